using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>All that a run is told. Together with the files that it reads, this decides its result. Every path is a full one.</summary>
/// <param name="Folder">Where globs start, and what the paths in messages are relative to.</param>
/// <param name="Declaration">Where the request as a whole is written.</param>
internal sealed record RunRequest(string Folder, Declaration Declaration)
{
    public const int UsualMaxErrors = 100;

    public List<DataItem> Data { get; init; } = [];

    public List<Source> Sources { get; init; } = [];

    public List<CatalogItem> Catalogs { get; init; } = [];

    public List<ResolverItem> Resolvers { get; init; } = [];

    public List<Segment> Segments { get; init; } = [];

    /// <summary>The prefixes of the URLs that may be fetched.</summary>
    public List<RemotePrefix> Remotes { get; init; } = [];

    /// <summary>Whether a prefix was refused, so that "not found" would be a follow-on error.</summary>
    public bool LacksARemote { get; init; }

    /// <summary>The packed schemas of referenced projects.</summary>
    public List<PackageItem> Packages { get; init; } = [];

    /// <summary>Where to find the packages that carry schemas.</summary>
    public RestoredPackages? Restored { get; init; }

    /// <summary>The folder that all packages are unpacked in. The schemas there are other people's.</summary>
    public string? PackageFolder { get; init; }

    /// <summary>What the host could not make sense of.</summary>
    public List<Diagnostic> Problems { get; init; } = [];

    /// <summary>Null before the compiler has run. The checks that need a type then wait for a second run.</summary>
    public CompiledProgram? Program { get; init; }

    /// <summary>The name of the project's assembly, if there is a project.</summary>
    public string? ProgramName { get; init; }

    /// <summary>Null for a run that remembers nothing, and so embeds and packs nothing.</summary>
    public StateFolders? State { get; init; }

    /// <summary>For a run with no <see cref="State"/>: the results of other runs that it may use.</summary>
    public Func<ResultCache> OpenCache { get; init; } = ResultCache.None;

    /// <summary>False for a run beside a project's builds, which alone write its outputs, its log and its lock file.</summary>
    public bool WritesOutputs { get; init; } = true;

    /// <summary>Whether a planned file is to be validated. An editor wants only those that are open.</summary>
    public Predicate<string> IsWanted { get; init; } = _ => true;

    /// <summary>The namespace of the class of embedded schemas; null where C# cannot be compiled.</summary>
    public string? ClassNamespace { get; init; }

    public Dialect Dialect { get; init; } = Dialect.Latest;

    public bool AssertFormats { get; init; } = true;

    /// <summary>Whether an unreadable file in a source folder is a warning.</summary>
    public bool SourceWarnings { get; init; } = true;

    /// <summary>Whether every warning is an error, and the strict checks are made.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether settings files are checked against what the code of <see cref="Program"/> reads.</summary>
    public bool FindsBindings { get; init; }

    /// <summary>Whether launch profiles and Compose services are looked for.</summary>
    public bool FindsDeployments { get; init; }

    public List<DeclaredFile> Deployments { get; init; } = [];

    /// <summary>An environment that is declared to be deployed with no variables.</summary>
    public string? Environment { get; init; }

    /// <summary>The paths of keys that arrive at run time in every environment.</summary>
    public string[] Supplied { get; init; } = [];

    /// <summary>The folder of all projects' user secrets; null when they are not to be read, as in every build.</summary>
    public string? UserSecretsFolder { get; init; }

    /// <summary>Whether a placeholder is judged as the text that it is.</summary>
    public bool JudgesPlaceholders { get; init; }

    public string? ProjectFile { get; init; }

    public bool HasDeployments => FindsDeployments || Deployments.Count > 0 || Environment is not null;

    /// <summary>Whether anything is checked against the code of <see cref="Program"/>.</summary>
    public bool ReadsProgram => FindsBindings || HasDeployments;

    /// <summary>
    /// Whether a run with the <see cref="Program"/> is sure to follow this one, so that what depends on the code can wait for it.
    /// </summary>
    public bool ExpectsProgram { get; init; }

    /// <summary>The JSON files that the build copies to the output folder; null when that is not known.</summary>
    public List<string>? CopiedFiles { get; init; }

    /// <summary>
    /// Whether each JSON file under <see cref="Folder"/> was given a default item, so that one with none is not to be checked.
    /// </summary>
    public bool HasDefaultItems { get; init; }

    /// <summary>Where to write the schema of all that the program reads, for editors.</summary>
    public OutputItem? SettingsSchema { get; init; }

    /// <summary>Whether to print every schema that is loaded.</summary>
    public bool Debug { get; init; }

    /// <summary>How many diagnostics are shown for each file.</summary>
    public int MaxErrors { get; init; } = UsualMaxErrors;

    /// <summary>The codes of warnings that are not wanted.</summary>
    public string[] SilencedCodes { get; init; } = [];

    /// <summary>The request's own baseline, which need not exist.</summary>
    public string? Baseline { get; init; }

    /// <summary>Those of other requests. They silence findings too, but are neither written nor judged.</summary>
    public List<string> OtherBaselines { get; init; } = [];

    /// <summary>
    /// Whether the run is made to update <see cref="Baseline"/>: it passes over that, and accepts every finding that one can hold.
    /// </summary>
    public bool AcceptsFindings { get; init; }

    /// <summary>Whether a run of another configuration may check a file in a way that this one does not.</summary>
    public Predicate<string> HasChecksElsewhere { get; init; } = _ => false;

    /// <summary>Whether another run may check a settings file against a program's code, while this one does not.</summary>
    public Predicate<string> LeavesOutCode { get; init; } = _ => false;

    /// <summary>The folders whose settings <see cref="Program"/> is taken to load, each on its own; none for just its own.</summary>
    public List<string> ContentRoots { get; init; } = [];

    /// <summary>
    /// The folders that are asked for by name, beside <see cref="Folder"/>. They are checked even when they hold a published program.
    /// </summary>
    public List<string> NamedFolders { get; init; } = [];

    /// <summary>The content of a file that is not on disk, such as standard input or unsaved text; null for any other.</summary>
    public Func<string, byte[]?> Given { get; init; } = _ => null;

    public OutputItem? ErrorLog { get; init; }

    public bool Offline { get; init; }

    public bool LockedMode { get; init; }

    /// <summary>Whether the lock file also serves other requests, so that an entry that this one does not use must stay.</summary>
    public bool SharesLockFile { get; init; }

    public string? CacheDirectory { get; init; }

    public string? MonBuiltinPath { get; init; }

    /// <summary>Where a build puts its own files, which no glob or scan enters.</summary>
    public List<string> BuildFolders { get; init; } = [];

    /// <summary>Loaders that several runs share, by the set-up that made them. Lock it to use it.</summary>
    public Dictionary<long, SchemaLoader> SharedLoaders { get; init; } = [];

    public CancellationToken Cancellation { get; init; }

    /// <summary>For showing progress. Any thread may call it.</summary>
    public Action? AfterEachFile { get; init; }

    public string LockFile { get; } = Path.Combine(Folder, "schemas.lock.json");

    /// <summary>The files that runs write for the request as a whole, which are neither data nor schemas.</summary>
    public string[] OwnFiles => [LockFile, ErrorLog?.Path ?? "", SettingsSchema?.Path ?? "", Baseline ?? ""];

    /// <summary>Whether this run takes over what an earlier one had to leave until the compiler had run.</summary>
    public bool IsSecondRun => Program is not null && State is not null;

    /// <summary>The folder of the settings files that <see cref="Program"/> loads.</summary>
    public string ContentRoot => Program?.Folder ?? Folder;

    /// <summary>
    /// A file that a diagnostic points into, for what is around that place. Null when it cannot be read or is not wanted.
    /// </summary>
    public Document? ReadForContext(string path, Predicate<byte[]> isWanted, Action<Input>? record = null)
    {
        try
        {
            var bytes = Given(path) ?? (Path.IsPathRooted(path) ? FileBytes.Read(path, record ?? (_ => { })) : null);
            var format = Data.Find(item => item.Format is not null && item.Path == path)?.Format ?? DataFormats.OfFile(path);
            return bytes is not null && isWanted(bytes) ? DocumentReader.Read(path, bytes, format) : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>A path as the user would write it.</summary>
    public string Relative(string path) => Path.IsPathRooted(path) ? Path.GetRelativePath(Folder, path).Replace('\\', '/') : path;
}
