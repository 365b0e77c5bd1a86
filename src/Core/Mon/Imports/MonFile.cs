using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>A file that a resolver has looked for: read and parsed at once, and resolved once its imports are.</summary>
internal sealed class MonFile
{
    private readonly Findings pathFindings = new();
    private ResolvedFile? resolved;

    public MonFile(string path, MonSyntax syntax, string? builtinFolder)
    {
        Path = path;
        Syntax = syntax;
        ImportedPaths = syntax.ImportNodes.ConvertAll(import => ImportPath.Locate(import, path, builtinFolder, pathFindings));
    }

    public string Path { get; }

    public MonSyntax Syntax { get; }

    /// <summary>The full path that each import names, or null where it names none.</summary>
    public List<string?> ImportedPaths { get; }

    /// <summary>The file as it was read; null for text that did not come from disk.</summary>
    public Input? Input { get; private init; }

    public bool IsMissing { get; private init; }

    public static MonFile Load(string path, string? builtinFolder)
    {
        Input? input = null;
        try
        {
            return FileBytes.Read(path, read => input = read) is { } bytes
                ? new MonFile(path, MonSyntax.Read(path, bytes), builtinFolder) { Input = input }
                : Unreadable(input!, Diagnostic.Error(Codes.UnreadableFile, Location.StartOf(path), "the file does not exist"), isMissing: true);
        }
        catch (DiagnosticException failure)
        {
            return Unreadable(input!, failure.Diagnostic, isMissing: false);
        }
    }

    /// <summary>Runs the stages after the imports, the first time that it is asked to.</summary>
    /// <param name="imports">The file behind each import, or null where the import names none or is part of a cycle.</param>
    public ResolvedFile Resolve(MonFile?[] imports)
    {
        lock (pathFindings)
        {
            return resolved ??= Recursion.Run(() => RunStages(imports));
        }
    }

    private static MonFile Unreadable(Input input, Diagnostic why, bool isMissing) =>
        new(input.Path, MonSyntax.Unreadable(new SourceText(input.Path, [], 0), [why]), null) { Input = input, IsMissing = isMissing };

    private ResolvedFile RunStages(MonFile?[] imports)
    {
        var findings = new Findings();
        findings.All.AddRange(pathFindings.All);
        for (var i = 0; i < imports.Length; i++)
        {
            if (imports[i] is { IsMissing: true } missing)
            {
                ImportPath.ReportMissing(Syntax.ImportNodes[i], missing.Path, findings);
            }
        }

        if (!Syntax.IsWhole)
        {
            return new ResolvedFile(null, findings.All, 0);
        }

        var symbols = SymbolCollector.Collect(Syntax, Array.ConvertAll(imports, import => import?.resolved!.Symbols), findings);
        var budget = new Budget();
        new Evaluator(symbols, findings, budget).EvaluateAll();
        return new ResolvedFile(symbols, findings.All, budget.Created.Values);
    }
}

/// <summary>What came of one file. It no longer changes, and is shared by every file that imports it.</summary>
/// <param name="Symbols">Null when the file could not be read in full.</param>
/// <param name="Diagnostics">The mistakes found after parsing.</param>
/// <param name="CreatedValues">How many values its aliases, spreads and defaults made.</param>
internal sealed record ResolvedFile(Symbols? Symbols, List<Diagnostic> Diagnostics, long CreatedValues);
