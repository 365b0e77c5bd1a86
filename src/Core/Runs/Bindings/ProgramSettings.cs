using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Lays the project's files as the program's configurations load them, and says what the project's items ask of each.</summary>
internal sealed class ProgramSettings
{
    private readonly RunRequest request;
    private readonly ProgramState program;
    private readonly ProgramModel model;
    private readonly DataFiles files;
    private readonly Dictionary<string, DataFile> planned;
    private readonly List<List<LoadedFile>> loaded;

    public ProgramSettings(RunRequest request, Plan plan, ProgramState program, DataFiles files, InputSet inputs)
    {
        this.request = request;
        this.program = program;
        this.files = files;
        model = program.Model!;
        planned = plan.Files.ToDictionary(file => file.Path, Paths.Comparer);
        var finder = new LoadedFiles(request, plan, inputs);
        loaded = [.. model.Configurations.Select(configuration => Present(finder.Of(configuration), configuration))];
        Stacks = [.. loaded.Zip(model.Configurations, (stack, owner) => new LayerStack(stack.ConvertAll(file => LayerOf(file, owner))))];
    }

    /// <summary>One for each of the model's configurations.</summary>
    public List<LayerStack> Stacks { get; }

    /// <summary>Each file that was looked for, and null for one that is not there.</summary>
    public Dictionary<string, Document?> Documents { get; } = new(Paths.Comparer);

    public IEnumerable<LoadedFile> Loaded => loaded.SelectMany(stack => stack);

    /// <summary>The path of the program's user secrets; null unless they are asked for.</summary>
    private string? UserSecrets => request.UserSecretsFolder is { } folder && UserSecretsId() is { } id
        ? Path.Combine(folder, id, "secrets.json")
        : null;

    /// <summary>What the rules go by, for some settings of one configuration.</summary>
    public RuleContext ContextOf(int configuration, Settings settings)
    {
        // A file is judged by all who read it, whichever configuration they have it from.
        var sharing = Enumerable.Range(0, loaded.Count)
            .Where(other => other == configuration || loaded[other].Exists(file => Loads(configuration, file.Path)))
            .ToList();
        var checks = settings.Roots.SelectMany(root => ChecksOf(root.Document.Name));
        List<string> declared = [.. checks.Where(check => check.IsDeclared).Select(DeclaredSectionOf).OfType<string>()];
        var reads = model.Reads.Where(read =>
            sharing.Contains(read.Configuration) && !declared.Exists(section => IsWithin(read.Key, section)));
        return new RuleContext(model, settings, [.. reads])
        {
            Assemblies = new Lazy<AssemblySet>(() => program.Assemblies),
            IsOfTheHost = sharing.Contains(0),
            DeclaredSections = declared,
            Sees = (read, setting) =>
                read.Configuration == configuration || read.Place is null || Has(read.Configuration, setting.Written.Document.Name),
        };
    }

    /// <summary>The readers of the root of every configuration.</summary>
    public List<Reader> ReadersOfAll() =>
        SettingsCheck.ReadersOf(new RuleContext(model, Stacks[0].For(""), [.. model.Reads]) { Assemblies = new(), IsOfTheHost = true });

    /// <summary>The host's configuration, and each other that reads variables or arguments, as a deployment starts them.</summary>
    public IEnumerable<DeployedContext> ContextsOf(Deployment deployment)
    {
        var environment = HostEnvironment.Of(deployment, model);
        return from configuration in Enumerable.Range(0, Stacks.Count)
               where model.Configurations[configuration].Sources.Any(DeploymentLayers.IsOfADeployment)
               let laid = StackOf(deployment, environment.Name, configuration).For(environment.Name)
               select new DeployedContext(deployment, environment, configuration, ContextOf(configuration, laid));
    }

    /// <summary>The configurations that have files, less those that have just the files of an earlier one.</summary>
    public IEnumerable<int> Distinct() => Enumerable.Range(0, loaded.Count)
        .Where(configuration => loaded[configuration].Count > 0)
        .DistinctBy(configuration => string.Join('\n', loaded[configuration].Select(file => file.Path + file.Environment)));

    /// <summary>The configurations that load a file.</summary>
    public List<int> ConfigurationsOf(Predicate<string> isTheFile) =>
        [.. Enumerable.Range(0, loaded.Count).Where(configuration => loaded[configuration].Exists(file => isTheFile(file.Path)))];

    public List<Check> ChecksOf(string path) => planned.GetValueOrDefault(path)?.Checks ?? [];

    /// <summary>Whether the project has taken away a file's default item.</summary>
    public bool IsRemoved(string path) =>
        request.HasDefaultItems && !planned.ContainsKey(path) && Paths.IsUnder(path, request.ContentRoot)
        && path.EndsWith(".json", StringComparison.Ordinal);

    /// <summary>Whether an item says that a file is not .NET configuration after all.</summary>
    public bool IsReadOtherwise(string path) => ChecksOf(path).Exists(check =>
        check.Item.IsConfiguration == false || check.Item.ExpectsInvalid || check.Format is not (DataFormat.Json or DataFormat.StrictJson));

    public bool OnlyWarns(string path) => path != UserSecrets && IsOthers(path);

    private bool IsOthers(string path) =>
        ChecksOf(path) is [_, ..] checks ? checks.TrueForAll(check => check.Item.OnlyWarns) : !Paths.IsUnder(path, request.ContentRoot);

    private static bool IsWithin(string path, string section) =>
        section.Length == 0 || (path + ":").StartsWith(section + ":", StringComparison.OrdinalIgnoreCase);

    /// <summary>A schema for the whole file need not describe every section, but a type for it does.</summary>
    private static string? DeclaredSectionOf(Check check) =>
        check.Item.Section.Length > 0 || TypeSchemas.IsDerived(check.Schema?.Key.Namespace ?? "") ? check.Item.Section : null;

    private bool Loads(int configuration, string path) => loaded[configuration].Exists(file => Paths.Comparer.Equals(file.Path, path));

    private bool Has(int configuration, string layer) =>
        Loads(configuration, layer) || model.Configurations[configuration].Sources.Any(source => DeploymentLayers.NameOf(source) == layer);

    private static int PositionOf(ConfigurationSource? source, ProgramConfiguration configuration) =>
        configuration.Sources.TakeWhile(other => !ReferenceEquals(other, source)).Count();

    private List<LoadedFile> Present(List<LoadedFile> found, ProgramConfiguration configuration)
    {
        if (configuration.Sources.LastOrDefault(source => source.Kind == SourceKind.UserSecrets) is { } secrets && UserSecrets is { } path)
        {
            found = [.. found.Append(new(path, "Development", secrets)).OrderBy(file => PositionOf(file.Source, configuration))];
        }

        return found.FindAll(file => Read(file.Path) is not null);
    }

    private LayerStack StackOf(Deployment deployment, string environment, int configuration)
    {
        var sources = model.Configurations[configuration];
        var reachable = Stacks[configuration].Layers.Where(layer => !deployment.IsContainer
            || !(layer.Source?.Kind == SourceKind.UserSecrets || EnvironmentRule.DiffersInCase(layer, environment)));
        var own = DeploymentLayers.Of(deployment, sources, model)
            .Select(layer =>
                layer with { Supplied = [.. deployment.Supplied, .. request.Supplied, .. sources.AssignedOver(layer.Source)] });
        return new LayerStack([.. reachable.Concat(own).OrderBy(layer => PositionOf(layer.Source, sources))]);
    }

    private Layer LayerOf(LoadedFile file, ProgramConfiguration owner) => Layer.Of(Read(file.Path)!, file.Environment) with
    {
        Source = file.Source,
        Supplied =
            [.. ChecksOf(file.Path).SelectMany(check => check.Item.Supplied), .. request.Supplied, .. owner.AssignedOver(file.Source)],
    };

    private string? UserSecretsId() => program.Assemblies.Own?.Annotations
        .Find(annotation => annotation.Name == Platform.Configuration + "UserSecrets.UserSecretsIdAttribute")?.Arguments[0] as string;

    private Document? Read(string path)
    {
        if (Documents.TryAdd(path, null))
        {
            try
            {
                Documents[path] = files.Open(path)?.Parse(DataFormat.Json, asConfiguration: true);
            }
            catch (DiagnosticException unreadable)
            {
                Documents[path] = Document.Unreadable(SourceText.FromString(path, ""), [unreadable.Diagnostic.AsWarning()]);
            }
        }

        return Documents[path];
    }
}
