using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>One file of a configuration, or anything else that sets keys.</summary>
/// <param name="Root">Its keys; null when it is there but cannot be read.</param>
/// <param name="Environment">The environment that loads it; empty when all do.</param>
internal sealed record Layer(Value? Root, string Environment = "")
{
    /// <summary>Where the program adds it; null with no program.</summary>
    public ConfigurationSource? Source { get; init; }

    /// <summary>The paths of keys that arrive at run time wherever it is loaded.</summary>
    public IReadOnlyList<string> Supplied { get; init; } = [];

    /// <summary>For a layer of a deployment, the variables or arguments that it is made of.</summary>
    public IReadOnlyList<KeyedVariable> Variables { get; init; } = [];

    public Setting Keys => field ??= Setting.Merge(Root is { } root ? [root] : [], []);

    public static Layer Of(Document file, string environment) =>
        new(file is { Count: > 0, Root.Kind: ValueKind.Object } ? file.Root : null, environment);

    /// <summary><c>Development.local</c> also loads what <c>Development</c> does.</summary>
    public bool IsLoadedIn(string environment) =>
        Environment.Length == 0 || (environment + ".").StartsWith(Environment + ".", StringComparison.OrdinalIgnoreCase);
}

/// <summary>The layers of one configuration, of every environment, lowest first.</summary>
internal sealed class LayerStack(List<Layer> layers)
{
    public const string Production = "Production";

    private const string Stem = "appsettings";
    private const string Extension = ".json";

    public List<Layer> Layers => layers;

    /// <summary>Those that have a file. The first is empty, and stands for all the others.</summary>
    public List<string> Environments =>
        [.. layers.Select(layer => layer.Environment).Prepend("").Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>
    /// The stack that the usual host gives a file, as far as its check needs it. <paramref name="read"/> gives null for no file.
    /// </summary>
    public static LayerStack Around(Value file, Func<string, Document?> read)
    {
        var name = file.Document.Name;
        List<Layer> Present(IEnumerable<string> paths) =>
            [.. from path in paths let document = read(path) where document is not null select Layer.Of(document, EnvironmentOf(path)!)];

        var isProduction = Production.Equals(EnvironmentOf(name), StringComparison.OrdinalIgnoreCase);
        var production = Present(isProduction ? [] : ProductionFiles(name).Except(Below(name))).Take(1);
        return new([.. Present(Below(name)), new Layer(file, EnvironmentOf(name) ?? ""), .. production]);
    }

    /// <summary>The other files whose presence or content can change this file's result.</summary>
    public static string[] Neighbours(string fullPath) =>
        [.. Below(fullPath).Concat(ProductionFiles(fullPath)).Where(other => !other.Equals(fullPath, StringComparison.OrdinalIgnoreCase))];

    /// <summary>The environment in a file's name: empty for the base file, and null for a file that is not a layer.</summary>
    public static string? EnvironmentOf(string fullPath) =>
        !WellKnownFiles.IsAppSettings(fullPath) ? null : Path.GetFileName(fullPath)[Stem.Length..^Extension.Length] switch
        {
            "" => "",
            ['.', _, ..] dotted => dotted[1..],
            _ => null,
        };

    public bool HasFileFor(string environment) =>
        layers.Exists(layer => layer.Environment.Equals(environment, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a layer of any environment has a key.</summary>
    public bool Has(string key) => layers.Exists(layer => layer.Keys.Find(key) is not null);

    /// <summary>Whether a layer of any environment gives something to a key.</summary>
    public bool Fills(string key) => layers.Exists(layer => layer.Keys.Find(key) is { Text.Length: > 0 } or { Children.Count: > 0 }
        || layer.Variables.Any(one => one.Variable.Value is null && one.Key.Equals(key, StringComparison.OrdinalIgnoreCase)));

    public Settings For(string environment)
    {
        var loaded = layers.FindAll(layer => layer.IsLoadedIn(environment));
        var all = new Settings(this, environment, loaded);
        var added = loaded.FindAll(layer => layer.Source is null || all.Meets(layer.Source.Conditions, at: null) != false);
        return added.Count == loaded.Count ? all : new Settings(this, environment, added);
    }

    /// <summary>The files that this one lies over, lowest first. <c>appsettings.Development.local.json</c> lies over two.</summary>
    private static List<string> Below(string fullPath)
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
    private static string[] ProductionFiles(string fullPath) => EnvironmentOf(fullPath) is null
        ? []
        : [fullPath[..EndOfStem(fullPath)] + ".Production" + Extension, fullPath[..EndOfStem(fullPath)] + ".production" + Extension];

    private static int EndOfStem(string fullPath) => fullPath.Length - Path.GetFileName(fullPath.AsSpan()).Length + Stem.Length;
}
