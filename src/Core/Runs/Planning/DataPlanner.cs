using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Plans the checks: those of <c>SchemaData</c> items, of the sources' <c>Files</c>, and then of the default items.</summary>
internal sealed class DataPlanner(RunContext run, Plan plan)
{
    private static readonly string[] Names =
        ["Schema", "Format", "Severity", "Dialect", "AssertFormats", "Semantics", "Section", "Supplied", "OutputFile", "CopyToOutputDirectory", "Visible", "DefaultItem"];

    private readonly Setup setup = run.Setup;
    private readonly Dictionary<string, SchemaName> schemaNames = [];
    private readonly Dictionary<string, List<Match>> matches = new(Paths.Comparer);
    private readonly HashSet<string> replaced = new(Paths.Comparer);

    public void AddAll()
    {
        foreach (var source in plan.Sources)
        {
            Array.ForEach(source.Files, glob => FindMatches(source, glob));
        }

        var defaults = new List<RunItem>();
        foreach (var item in run.Request.OfType("SchemaData"))
        {
            var path = setup.Full(item.Include);
            if (IsWrittenByEveryRun(path))
            {
                plan.DoubtfulOutputs.Add(path);
            }
            else if (item["DefaultItem"].Length == 0)
            {
                AddDeclared(item, path);
            }
            else
            {
                defaults.Add(item);
            }
        }

        defaults = defaults.ConvertAll(DeclareIfUpdated);
        foreach (var (path, found) in matches)
        {
            if (!plan.Outputs.ContainsKey(path))
            {
                found.FindAll(match => !match.IsPlanned).ForEach(match => Add(new RunItem(match.Source.Item.Type, match.Source.Item.Include, match.Source.Item.DefinedIn, []), path, CheckOrigin.Declared, match));
            }
        }

        if (defaults.Count > 0 && run.OwnReference is not null)
        {
            AddDefaults(defaults);
        }
    }

    // A glob such as *.json would take these for data, from the second build on.
    private bool IsWrittenByEveryRun(string path) => Paths.Comparer.Equals(path, run.Settings.ErrorLog) || Paths.Comparer.Equals(path, run.Settings.LockFile);

    // An item with no Schema lends its other settings to the sources whose Files match its file.
    private void AddDeclared(RunItem item, string path)
    {
        if (item["Schema"].Length == 0 && matches.TryGetValue(path, out var found))
        {
            found.ForEach(match => Add(item, path, CheckOrigin.Declared, match));
        }
        else
        {
            Add(item, path, CheckOrigin.Declared);
        }
    }

    /// <summary>An Update that names a schema or an output declares a default item. Returns what is left of it as a default item.</summary>
    private RunItem DeclareIfUpdated(RunItem item)
    {
        var asksForMore = item["Schema"].Length > 0 || item["OutputFile"].Length > 0;
        if (!asksForMore && matches.Count == 0)
        {
            return item;
        }

        var path = setup.Full(item.Include);
        var included = plan.Find(path)?.Checks ?? [];
        if (asksForMore ? !included.Exists(check => HasUpdateOf(item, check.Item)) : included.Count == 0 && matches.ContainsKey(path) && !plan.Outputs.ContainsKey(path))
        {
            AddDeclared(item, path);
            if (item["Schema"].Length > 0 && item["Section"].Length == 0)
            {
                replaced.Add(path);
            }
        }

        return asksForMore ? new RunItem(item.Type, item.Include, item.DefinedIn, ["DefaultItem", item["DefaultItem"]]) : item;
    }

    // An Update reaches an earlier Include of the same file too, and that item has the say. Beside a later one it is a check of its own.
    private static bool HasUpdateOf(RunItem updated, RunItem included) =>
        Array.TrueForAll(["Schema", "Section", "OutputFile"], name => updated[name].Length == 0 || updated[name] == included[name]);

    private void AddDefaults(List<RunItem> items)
    {
        var sources = new HashSet<string>(plan.Sources.ConvertAll(source => source.Path), Paths.Comparer);
        var hasCatalog = run.Request.OfType("SchemaCatalog").Count > 0;
        foreach (var item in items)
        {
            var path = setup.Full(item.Include);
            var origin = item["DefaultItem"] == "hidden" ? CheckOrigin.Hidden : CheckOrigin.Default;
            var isWellKnown = WellKnownFiles.SchemaOf(path) is not null;
            if (plan.Outputs.ContainsKey(path))
            {
                if (isWellKnown || DataFormats.OfFile(path) != DataFormat.Json)
                {
                    plan.DoubtfulOutputs.Add(path);
                }
            }
            else if (plan.Find(path) is { } declared)
            {
                // What the runtime refuses stays wrong when a schema of the project's own checks the file too.
                if (isWellKnown && !replaced.Contains(path) && declared.Checks.TrueForAll(check => check.Schema is not null && check.IsConfiguration == WellKnownFiles.IsAppSettings(path)))
                {
                    Add(item, path, origin);
                }
            }
            else if ((origin == CheckOrigin.Default || hasCatalog) && (isWellKnown || !IsSchema(path, sources)))
            {
                Add(item, path, origin);
            }
        }
    }

    private static bool IsSchema(string path, HashSet<string> sources) =>
        sources.Contains(path) || (DataFormats.OfFile(path) is DataFormat.Json or DataFormat.Yaml && Paths.IsUnderAny(path, sources));

    private void FindMatches(Source source, string glob)
    {
        run.Inputs.Add(Input.OfGlob(run.Request.ProjectFolder, glob, run.Settings.BuildFolders, out var paths));
        plan.DoubtfulOutputs.UnionWith(paths.FindAll(IsWrittenByEveryRun));
        paths.RemoveAll(path => Paths.Comparer.Equals(path, source.Path) || IsWrittenByEveryRun(path));
        if (paths.Count == 0 && source is { Provider: null, Pack: false })
        {
            setup.Warn(Codes.NoMatchingFiles, source.Item, "Files", $"no file matches {SafeText.Quote(glob)}, which is relative to the project's folder, so this schema checks nothing there");
        }

        var (schema, reason) = (SchemaName.OfFile(source.Path), $"it matches Files=\"{glob}\" of {source.Provider ?? "a SchemaSource"}");
        foreach (var path in paths)
        {
            matches.TryAdd(path, []);
            matches[path].Add(new Match(source, schema, reason));
        }
    }

    private void Add(RunItem item, string path, CheckOrigin origin, Match? match = null)
    {
        match?.IsPlanned = true;
        setup.WarnOfMistypedNames(item, Names);
        var mistakes = setup.Diagnostics.Count;
        var schema = match?.Schema ?? SchemaOf(item);
        var hasSection = item["Section"].Length > 0;
        var dialect = setup.DialectOf(item, "Dialect", match?.Source.Dialect ?? run.Settings.Dialect);
        var check = new Check(item, origin, FormatOf(item, path), dialect, setup.Flag(item, "AssertFormats", run.Settings.AssertFormats))
        {
            Schema = schema,
            Reason = match?.Reason ?? "its item names it",
            OnlyWarns = setup.Either(item, "Severity", "warning", "error") ?? false,
            IsConfiguration = setup.Either(item, "Semantics", "configuration", "json") ?? (hasSection || item["Supplied"].Length > 0 || WellKnownFiles.IsAppSettings(path)),
            Section = item["Section"],
            Supplied = item["Supplied"],
            OutputFile = setup.PathOf(item, "OutputFile"),
        };
        if (hasSection && schema is not { MonFile: null })
        {
            setup.Error(Codes.InvalidSetting, item, "Section", "Section needs a Schema on the same item: a JSON Schema or a dotnet:type: for that section alone");
        }

        plan.AddOutput(check.OutputFile, path, item, setup);

        // A check on guessed settings would only add follow-on errors.
        if (setup.Diagnostics.Count == mistakes)
        {
            plan.Add(path, check);
        }
    }

    private DataFormat FormatOf(RunItem item, string path)
    {
        var named = item["Format"].Length == 0 ? DataFormats.OfFile(path) : DataFormats.Named(item["Format"]);
        if (named is null)
        {
            setup.Refuse(item, "Format", "one of " + DataFormats.Names);
        }

        return named ?? DataFormat.Json;
    }

    private SchemaName? SchemaOf(RunItem item)
    {
        var text = item["Schema"];
        return text.Length == 0 ? null : schemaNames.TryGetValue(text, out var name) ? name : schemaNames[text] = SchemaName.Parse(text, run.Request.ProjectFolder);
    }

    /// <summary>A source whose <c>Files</c> match a data file.</summary>
    private sealed record Match(Source Source, SchemaName Schema, string Reason)
    {
        public bool IsPlanned { get; set; }
    }
}
