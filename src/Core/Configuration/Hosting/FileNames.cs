using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Names that Windows and macOS take for a well-known file's, and that Linux does not.</summary>
internal static class FileNames
{
    private const string Stem = "appsettings";

    private static readonly string[] Environments = ["Development", "Staging", "Production"];

    private static readonly string[] ToolFiles =
        ["launchSettings.json", "global.json", "dotnet-tools.json", "runtimeconfig.template.json", "xunit.runner.json"];

    public static void Check(string file, string seenAs, ProjectClues clues, List<Diagnostic> found)
    {
        var name = Path.GetFileName(seenAs);
        var environment = ConfigurationLayers.EnvironmentOf(seenAs);
        var loaded = environment switch
        {
            null => InUsualCase(name, ToolFiles),
            "" => Stem + ".json",
            _ => $"{Stem}.{InUsualCase(environment, Environments)}.json",
        };
        var folder = Path.GetFileName(Path.GetDirectoryName(seenAs)) ?? "";
        if (loaded == "launchSettings.json" && InUsualCase(folder, ["Properties"]) != folder)
        {
            (name, loaded) = ($"{folder}/{name}", "Properties/" + loaded);
        }

        if (loaded != name && (environment is null || !IsLoadedAnyway(name, environment, clues)))
        {
            var detail = $"on Linux, where the case of a name counts, {name} is not loaded in place of {loaded}; rename it";
            found.Add(Diagnostic.Warning(Codes.FileNotLoaded, Location.StartOf(file), detail));
        }
    }

    private static string InUsualCase(string name, string[] usual) => Array.Find(usual, one => one.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;

    /// <summary>Whether the code names the file, or the project spells its environment in this way.</summary>
    private static bool IsLoadedAnyway(string name, string environment, ProjectClues clues) => name.StartsWith(Stem, StringComparison.Ordinal)
        ? clues.Mentions(name + "\"", $"_ENVIRONMENT\": \"{environment}\"", "EnvironmentName.ToLower")
        : clues.Mentions(name + "\"", $"\"{name[..Stem.Length]}.{{");
}
