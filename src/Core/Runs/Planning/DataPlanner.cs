using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Plans the checks: those of declared items, of the sources' globs, and then of the default items.</summary>
internal sealed class DataPlanner(RunRequest request, List<Source> sources, InputSet inputs, PlannedOutputs outputs, List<Diagnostic> problems)
{
    private readonly List<DataFile> files = [];
    private readonly Dictionary<string, DataFile> byPath = new(Paths.Comparer);
    private readonly Dictionary<string, List<Match>> matches = new(Paths.Comparer);

    private readonly HashSet<string> ownFiles = new(request.OwnFiles, Paths.Comparer);

    // Well-known files whose default item was given a schema in place of the built-in one.
    private readonly HashSet<string> replaced = new(Paths.Comparer);

    public List<DataFile> Plan()
    {
        foreach (var source in sources)
        {
            Array.ForEach(source.Files, glob => FindMatches(source, glob));
        }

        var items = request.Data.FindAll(item => !IsWrittenByEveryRun(item.Path));
        items.FindAll(item => item.Origin == CheckOrigin.Declared).ForEach(AddDeclared);
        var defaults = DefaultItems.ThatApply(items, request, inputs).ConvertAll(DeclareIfItAsksForMore);
        AddOtherMatches();

        var sourcePaths = new HashSet<string>(sources.ConvertAll(source => source.Path), Paths.Comparer);
        defaults.ForEach(item => AddDefault(item, sourcePaths));
        return files;
    }

    // A change to a default item may have reached a declared item of the same file too, and then that one has the say.
    private static bool AsksTheSame(DataItem changed, DataItem declared) =>
        (changed.Schema is null || changed.Schema.Key == declared.Schema?.Key)
        && (changed.Section.Length == 0 || changed.Section == declared.Section)
        && (changed.OutputFile is null || changed.OutputFile == declared.OutputFile)
        && changed.ExpectsInvalid == declared.ExpectsInvalid;

    private static bool IsSchema(string path, HashSet<string> sourcePaths) =>
        sourcePaths.Contains(path) || (DataFormats.OfFile(path) is DataFormat.Json or DataFormat.Yaml && Paths.IsUnderAny(path, sourcePaths));

    // A glob such as *.json would take these for data, from the second build on.
    private bool IsWrittenByEveryRun(string path)
    {
        var isWritten = ownFiles.Contains(path);
        if (isWritten)
        {
            outputs.Doubtful.Add(path);
        }

        return isWritten;
    }

    private void FindMatches(Source source, string glob)
    {
        inputs.Add(Input.OfGlob(request.Folder, glob, request.BuildFolders, out var paths));
        paths.RemoveAll(path => IsWrittenByEveryRun(path) || Paths.Comparer.Equals(path, source.Path));
        if (paths.Count == 0 && source is { Provider: null, Pack: false })
        {
            var detail = $"no file matches {SafeText.Quote(glob)}, which is relative to the project's folder, so this schema checks nothing there";
            problems.Add(Diagnostic.Warning(Codes.NoMatchingFiles, source.Declaration(nameof(source.Files)), detail));
        }

        var schema = SchemaName.OfFile(source.Path);
        var reason = $"it matches Files=\"{glob}\" of {source.Provider ?? "a SchemaSource"}";
        foreach (var path in paths)
        {
            matches.TryAdd(path, []);
            matches[path].Add(new Match(source, schema, reason));
        }
    }

    // An item with no schema lends its other settings to the sources that match its file.
    private void AddDeclared(DataItem item)
    {
        if (item.Schema is null && matches.TryGetValue(item.Path, out var found))
        {
            found.ForEach(match => Add(item, CheckOrigin.Declared, match));
        }
        else
        {
            Add(item, CheckOrigin.Declared);
        }
    }

    /// <summary>A default item that names a schema or an output is a declared one. Returns what is left of it as a default item.</summary>
    private DataItem DeclareIfItAsksForMore(DataItem item)
    {
        var planned = byPath.GetValueOrDefault(item.Path);
        if (!item.AsksForMore)
        {
            if (planned is null && matches.ContainsKey(item.Path) && !outputs.Contains(item.Path))
            {
                AddDeclared(item);
            }

            return item;
        }

        if (planned is null || !planned.Checks.Exists(check => AsksTheSame(item, check.Item)))
        {
            AddDeclared(item);
            if (item is { Schema: not null, Section: "" })
            {
                replaced.Add(item.Path);
            }
        }

        return new DataItem(item.Path, item.Origin, item.Declaration) { LinkedAs = item.LinkedAs, OnlyWarns = item.Origin == CheckOrigin.Above };
    }

    private void AddOtherMatches()
    {
        foreach (var (path, found) in matches)
        {
            foreach (var match in outputs.Contains(path) ? [] : found.FindAll(match => !match.IsPlanned))
            {
                Add(new DataItem(path, CheckOrigin.Declared, match.Source.Declaration), CheckOrigin.Declared, match);
            }
        }
    }

    private void AddDefault(DataItem item, HashSet<string> sourcePaths)
    {
        var path = item.Path;
        var isWellKnown = WellKnownSchemaOf(item) is not null;
        if (outputs.Contains(path))
        {
            if (isWellKnown || DataFormats.OfFile(path) != DataFormat.Json)
            {
                outputs.Doubtful.Add(path);
            }
        }
        else if (byPath.TryGetValue(path, out var declared))
        {
            if (isWellKnown && KeepsBuiltInCheck(declared, item))
            {
                Add(item, item.Origin);
            }
        }
        else if ((item.Origin != CheckOrigin.Hidden || request.Catalogs.Count > 0) && (isWellKnown || !IsSchema(path, sourcePaths)))
        {
            Add(item, item.Origin);
        }
    }

    // What the runtime refuses stays wrong when a schema of the project's own checks the file too.
    private bool KeepsBuiltInCheck(DataFile file, DataItem item) => !replaced.Contains(file.Path)
        && file.Checks.TrueForAll(check => check is { Schema: not null, Item.ExpectsInvalid: false })
        && file.Checks.TrueForAll(check => check.IsConfiguration == WellKnownFiles.IsAppSettings(item.SeenAs));

    // Other tools have files named *.run.json too.
    private string? WellKnownSchemaOf(DataItem item) =>
        DefaultItems.IsStrayRunFile(item, inputs) && !SdkFiles.HoldsProfiles(item.Path, inputs.Add) ? null : WellKnownFiles.SchemaOf(item.SeenAs);

    private void Add(DataItem item, CheckOrigin origin, Match? match = null)
    {
        match?.IsPlanned = true;
        var check = CheckOf(item, origin, match);
        var found = ProblemsOf(check);
        problems.AddRange(found);

        // A check on guessed settings would only add follow-on errors.
        if (found.Exists(problem => problem.Severity == Severity.Error))
        {
            return;
        }

        if (!byPath.TryGetValue(item.Path, out var file))
        {
            files.Add(byPath[item.Path] = file = new DataFile(item.Path));
        }

        file.Checks.Add(check);
    }

    private Check CheckOf(DataItem item, CheckOrigin origin, Match? match)
    {
        var format = item.Format ?? DataFormats.OfFile(item.Path);
        var dialect = item.Dialect ?? match?.Source.Dialect ?? request.Dialect;
        var isConfiguration = item.IsConfiguration ?? (item.Section.Length > 0 || item.Supplied.Length > 0 || WellKnownFiles.IsAppSettings(item.SeenAs));
        return new Check(item, origin, format, dialect, item.AssertFormats ?? request.AssertFormats, isConfiguration)
        {
            Schema = match?.Schema ?? item.Schema,
            Reason = match?.Reason ?? "its item names it",
            WellKnown = WellKnownSchemaOf(item),
        };
    }

    private List<Diagnostic> ProblemsOf(Check check)
    {
        var item = check.Item;
        var found = new List<Diagnostic>(item.Problems);
        if (item.Section.Length > 0 && check.Schema is not { MonFile: null })
        {
            const string Detail = "Section needs a Schema on the same item: a JSON Schema or a dotnet:type: for that section alone";
            found.Add(Diagnostic.Error(Codes.InvalidSetting, item.Declaration(nameof(item.Section)), Detail));
        }

        if (item.OutputFile is { } output && outputs.Add(output, item.Path, item.Declaration, request) is { } clash)
        {
            found.Add(clash);
        }

        return found;
    }

    /// <summary>A source whose glob matches a data file.</summary>
    private sealed record Match(Source Source, SchemaName Schema, string Reason)
    {
        public bool IsPlanned { get; set; }
    }
}
