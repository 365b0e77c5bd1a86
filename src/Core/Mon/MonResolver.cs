using System.Collections.Concurrent;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// Resolves MON files. It reads and resolves each file once however often it is imported, so it does not see later
/// edits. It is thread-safe, and its answers do not depend on the order in which they are asked for.
/// </summary>
public sealed class MonResolver
{
    private readonly ConcurrentDictionary<string, Lazy<MonFile>> files = new(Paths.Comparer);
    private readonly string? builtinFolder;

    /// <summary>Makes a resolver whose <c>mon:</c> imports come from <paramref name="builtinPath"/>, and fail if that is null or empty.</summary>
    public MonResolver(string? builtinPath) => builtinFolder = string.IsNullOrWhiteSpace(builtinPath) ? null : Path.GetFullPath(builtinPath);

    /// <summary>Resolves a file. Whatever is wrong with it or its imports is in the diagnostics of the result.</summary>
    public MonAnalysis Resolve(string path) => Analyse(Load(Path.GetFullPath(path)));

    /// <summary>Resolves parsed text as if it were the file that its name gives.</summary>
    public MonAnalysis Resolve(MonSyntax syntax)
    {
        // The text may differ from the file on disk, so nothing that depends on it can be kept for later calls.
        var file = new MonFile(Path.GetFullPath(syntax.Source.Name), syntax, builtinFolder);
        return new MonResolver(builtinFolder).Analyse(file);
    }

    /// <summary>Resolves text for a caller that can name no built-in folder, and that does not track the imports.</summary>
    internal static Document Read(SourceText source) =>
        new MonResolver(Environment.GetEnvironmentVariable("MON_BUILTIN_PATH")).Resolve(MonSyntax.Parse(source)).Document;

    private MonFile Load(string path) => files.GetOrAdd(path, _ => new Lazy<MonFile>(() => MonFile.Load(path, builtinFolder))).Value;

    private MonAnalysis Analyse(MonFile root)
    {
        var graph = new ImportGraph(root, Load);
        var diagnostics = new List<Diagnostic>(graph.Findings.All);
        Symbols? symbols = null;
        long created = 0;
        foreach (var (file, imports) in graph.Order)
        {
            var resolved = file.Resolve(imports);
            symbols = file == root ? resolved.Symbols : symbols;

            // A missing import is reported at the import.
            diagnostics.AddRange(file.IsMissing && file != root ? [] : file.Syntax.Diagnostics);
            diagnostics.AddRange(resolved.Diagnostics);

            // Each file has its own limit, but many files just below it must not exhaust the process either.
            created += resolved.CreatedValues;
            if (created > Limits.ExpandedValues)
            {
                if (!diagnostics.Exists(diagnostic => diagnostic.Code == Codes.ExpansionTooLarge))
                {
                    diagnostics.Add(Limits.ExpansionTooLarge(root.Syntax.ImportNodes[0].Span).Adding(" in this file and its imports together"));
                }

                break;
            }
        }

        return new MonAnalysis(root.Syntax.Source, symbols, diagnostics, graph);
    }
}
