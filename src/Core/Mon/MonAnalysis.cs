using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>A resolved MON file: its data, its mistakes, and its types and anchors. Immutable and thread-safe.</summary>
public sealed class MonAnalysis
{
    private readonly Symbols? symbols;
    private readonly Lazy<Document> document;
    private readonly Lazy<Dictionary<string, Value>> anchors;

    internal MonAnalysis(SourceText source, Symbols? symbols, List<Diagnostic> found, ImportGraph graph)
    {
        this.symbols = symbols;
        var diagnostics = found.Count < 2 ? found : InOrder(found, source.Name);
        Diagnostics = diagnostics;
        Inputs = graph.Inputs;
        Imports = graph.Imports;
        document = new(() => diagnostics.Count == 0 ? WriteData(source, graph.Order) : Document.Unreadable(source, diagnostics));
        anchors = new(() => WriteAnchors(source));
    }

    /// <summary>The resolved data, each value positioned where it is written. It has no roots when there are diagnostics.</summary>
    public Document Document => document.Value;

    /// <summary>The mistakes of the file and then those of its imports, each once, in the order of the source.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// The structs and enums that the file defines or imports by name. When there are diagnostics, some may be absent, and
    /// the others accept any value where they use an unknown type.
    /// </summary>
    public IReadOnlyList<MonType> Types =>
        symbols is null ? [] : [.. symbols.Types.Values.Select(symbol => symbol.Meaning).OfType<MonType>()];

    /// <summary>The resolved values of the anchors that the file defines or imports by name, less those with errors.</summary>
    public IReadOnlyDictionary<string, Value> Anchors => anchors.Value;

    /// <summary>Null when the file could not be read in full.</summary>
    internal Symbols? Symbols => symbols;

    /// <summary>The file and everything that it reaches, with the files that were looked for and not found.</summary>
    internal IReadOnlyList<Input> Inputs { get; }

    /// <summary>The imports of the file and of all that it reaches, each with the path that it names.</summary>
    internal List<(ImportNode Import, string Path)> Imports { get; }

    /// <summary>Reads and resolves a file. <paramref name="builtinPath"/> is the folder behind <c>mon:</c> imports.</summary>
    public static MonAnalysis Load(string path, string? builtinPath = null) => new MonResolver(builtinPath).Resolve(path);

    /// <summary>The one of <see cref="Types"/> that has this name, or null.</summary>
    public MonType? FindType(string name) => symbols?.Types.Find(name)?.Meaning;

    private static List<Diagnostic> InOrder(List<Diagnostic> diagnostics, string ownFile) =>
    [
        .. diagnostics.DistinctBy(diagnostic => diagnostic.Identity)
            .OrderBy(diagnostic => diagnostic.Location.File == ownFile ? "" : diagnostic.Location.File, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Location.Line)
            .ThenBy(diagnostic => diagnostic.Location.Column),
    ];

    private Document WriteData(SourceText source, List<ImportGraph.Step> files)
    {
        var data = symbols!.Root.Value!.ToDocument(source);
        data.Copies = new MonCopies(data, files);
        return data;
    }

    private Dictionary<string, Value> WriteAnchors(SourceText source)
    {
        var values = new Dictionary<string, Value>();
        foreach (var (name, symbol) in symbols?.Anchors ?? [])
        {
            if (symbol.Meaning?.Value is { IsBroken: false } value)
            {
                values.Add(name, value.ToDocument(source).Root);
            }
        }

        return values;
    }
}
