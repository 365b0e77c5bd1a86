using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What the check of one settings file against a program found.</summary>
internal sealed record BoundFile(string Path, List<Diagnostic> Mistakes, int Values, int KnownValues)
{
    public bool MayHaveIgnoreComments { get; init; }

    public FileResult ToResult()
    {
        var result = new FileResult(Path) { MayHaveIgnoreComments = MayHaveIgnoreComments };
        result.Mistakes.AddRange(Mistakes);
        result.Reach(Values > 0 ? FileStatus.Validated : FileStatus.NotChecked);
        return result;
    }
}

/// <summary>Checks each settings file of a program against what its code reads.</summary>
internal sealed class BindingCheck(RunRequest request, Plan plan, AnalysedProgram program, DataFiles files, InputSet inputs)
{
    private readonly ValueCheck values = new(program, request.Strict, request.Cancellation);
    private readonly Dictionary<string, DataFile> planned = plan.Files.ToDictionary(file => file.Path, Paths.Comparer);
    private readonly Dictionary<string, Document?> documents = new(Paths.Comparer);

    public List<BoundFile> Run()
    {
        var (found, loaded) = (program.Found, new LoadedFiles(request, plan, inputs));
        var roots = found.Reads.Select(read => read.Root).Prepend(found.Host).Distinct().ToDictionary(root => root, root => loaded.Of(root, found));
        var all = roots.Values.SelectMany(layers => layers).DistinctBy(file => file.Path, Paths.Comparer);
        return [.. all.Where(file => !IsRemoved(file.Path) && Read(file.Path) is not null).Select(file => Check(file, roots))];
    }

    private static bool IsObject(Document? document) => document is { Count: > 0, Root.Kind: ValueKind.Object };

    private bool IsRemoved(string path) => request.HasDefaultItems && !planned.ContainsKey(path)
        && Paths.IsUnder(path, request.ContentRoot) && path.EndsWith(".json", StringComparison.Ordinal);

    private List<Check> ChecksOf(string path) => planned.GetValueOrDefault(path)?.Checks ?? [];

    private BoundFile Check(LoadedFile file, Dictionary<ConfigurationRoot, List<LoadedFile>> roots)
    {
        var (document, checks) = (Read(file.Path)!, ChecksOf(file.Path));
        var isReadOtherwise = checks.Exists(check => check.Item.IsConfiguration == false || check.Item.ExpectsInvalid)
            || checks.Exists(check => check.Format is not (DataFormat.Json or DataFormat.StrictJson));

        // The first run has reported on the syntax of a file that it read as configuration.
        List<Diagnostic> mistakes = [.. isReadOtherwise || checks.Exists(check => check.IsConfiguration) ? [] : document.Diagnostics];
        var check = IsObject(document) && !isReadOtherwise ? new ReadCheck(program, values, SettingsOf(file, roots), request.Strict) : null;
        check?.Run();
        mistakes.AddRange(check?.Mistakes ?? []);

        var onlyWarns = checks.Count == 0 ? !Paths.IsUnder(file.Path, request.ContentRoot) : checks.TrueForAll(one => one.Item.OnlyWarns);
        return new BoundFile(file.Path, onlyWarns ? mistakes.ConvertAll(mistake => mistake.AsWarning()) : mistakes, check?.Values ?? 0, check?.KnownValues ?? 0)
        {
            MayHaveIgnoreComments = IgnoreComment.MayBeIn(document.Source.Bytes),
        };
    }

    private SettingsFile SettingsOf(LoadedFile file, Dictionary<ConfigurationRoot, List<LoadedFile>> roots)
    {
        var owners = roots.Keys.Where(root => roots[root].Exists(other => Paths.Comparer.Equals(other.Path, file.Path))).ToList();
        var relatives = roots[owners[0]];
        var layers = relatives.FindAll(other => other.Environment.Length == 0 || IsFor(other.Environment, file.Environment));
        var items = layers.SelectMany(layer => ChecksOf(layer.Path)).ToList();

        // With no file of its own, Production gets what all environments share.
        var isAnEnvironment = file.Environment.Length > 0 || !relatives.Exists(other => IsFor(other.Environment, "Production"));
        var hasEveryLayer = layers.TrueForAll(layer => Read(layer.Path) is not { } read || IsObject(read));
        return new SettingsFile(Read(file.Path)!, ObjectsOf(layers), program.Found.Reads.FindAll(read => owners.Contains(read.Root)))
        {
            Relatives = ObjectsOf(relatives),
            IsOfTheHost = owners.Contains(program.Found.Host),
            AppliesRequired = isAnEnvironment && !file.Environment.Contains('.') && hasEveryLayer,
            DeclaredSections = [.. items.Where(check => check.IsDeclared).Select(DeclaredSectionOf).OfType<string>()],
            Supplied = [.. items.SelectMany(check => check.Item.Supplied)],
        };

        static bool IsFor(string environment, string wanted) => environment.Equals(wanted, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A schema for the whole file need not describe every section, but a type for it does.</summary>
    private static string? DeclaredSectionOf(Check check) =>
        check.Item.Section.Length > 0 || TypeSchemas.IsDerived(check.Schema?.Key.Namespace ?? "") ? check.Item.Section : null;

    private List<Document> ObjectsOf(List<LoadedFile> layers) => layers.ConvertAll(layer => Read(layer.Path)).FindAll(IsObject)!;

    /// <summary>Null when there is no such file.</summary>
    private Document? Read(string path)
    {
        if (documents.TryAdd(path, null))
        {
            try
            {
                documents[path] = files.Open(path)?.Parse(DataFormat.Json, asConfiguration: true);
            }
            catch (DiagnosticException unreadable)
            {
                documents[path] = Document.Unreadable(SourceText.FromString(path, ""), [unreadable.Diagnostic.AsWarning()]);
            }
        }

        return documents[path];
    }
}
