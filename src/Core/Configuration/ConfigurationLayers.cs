namespace SchemaBuildTasks.Configuration;

/// <summary>How <c>appsettings.{Environment}.json</c> lies over <c>appsettings.json</c>. All of it follows from the path alone.</summary>
internal static class ConfigurationLayers
{
    private const string Stem = "appsettings";
    private const string Extension = ".json";

    /// <summary>The other files whose presence or content can change this file's result.</summary>
    public static string[] Neighbours(string fullPath)
    {
        var neighbours = Below(fullPath);
        neighbours.AddRange(Production(fullPath));
        neighbours.RemoveAll(other => other.Equals(fullPath, StringComparison.OrdinalIgnoreCase));
        return neighbours.ToArray();
    }

    /// <summary>The environment in a file's name: empty for the base file, and null for a file that is not a layer.</summary>
    public static string? EnvironmentOf(string fullPath) => !WellKnownFiles.IsAppSettings(fullPath) ? null
        : Path.GetFileName(fullPath)[Stem.Length..^Extension.Length] switch
        {
            "" => "",
            ['.', _, ..] dotted => dotted[1..],
            _ => null,
        };

    /// <summary>The files that this one lies over, lowest first. <c>appsettings.Development.local.json</c> lies over two.</summary>
    public static List<string> Below(string fullPath)
    {
        var below = new List<string>();
        if (EnvironmentOf(fullPath) is { Length: > 0 })
        {
            for (var dot = EndOfStem(fullPath); dot < fullPath.Length - Extension.Length; dot = fullPath.IndexOf('.', dot + 1))
            {
                below.Add(fullPath[..dot] + Extension);
            }
        }

        return below;
    }

    /// <summary>The names that the Production file beside this one may have.</summary>
    public static string[] Production(string fullPath) => EnvironmentOf(fullPath) is null
        ? []
        : [fullPath[..EndOfStem(fullPath)] + ".Production" + Extension, fullPath[..EndOfStem(fullPath)] + ".production" + Extension];

    private static int EndOfStem(string fullPath) => fullPath.Length - Path.GetFileName(fullPath.AsSpan()).Length + Stem.Length;
}
