using System.Globalization;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>Turns a project's items and properties into the typed request of a run. Their names go no further than this.</summary>
internal sealed class RequestTranslator
{
    private const string SchemaFile = "AppSettingsSchemaFile";

    private static readonly string[] SourceNames = ["Files", "BaseUri", "OutputFile", "Embed", "Pack", "Dialect"];

    private static readonly string[] DataNames =
    [
        "Schema", "Format", "Severity", "Dialect", "AssertFormats", "Semantics", "Section", "Supplied", "OutputFile", "NoWarn", "Expect",
        "CopyToOutputDirectory", "Visible", "DefaultItem",
    ];

    private readonly ProjectRequest project;
    private readonly string folder;
    private readonly Func<ProjectItem, string, Location> locate;
    private readonly ItemReader settings;
    private readonly List<Diagnostic> problems = [];
    private readonly Dictionary<string, string> links = new(Paths.Comparer);

    // Parsing a name looks at the disk, and thousands of items may have the same one.
    private readonly Dictionary<string, SchemaName> schemaNames = [];

    public RequestTranslator(ProjectRequest project, Func<ProjectItem, string, Location> locate)
    {
        this.project = project;
        this.locate = locate;
        folder = project.ProjectFolder;
        settings = Read(project.Settings);
        project.OfType("Link").ForEach(item => links.TryAdd(Full(item.Include), LinkOf(item)));
    }

    /// <summary>The project's reference to this package; null when it gets the package through another one.</summary>
    private ProjectItem? OwnReference => project.OfType("PackageReference").Find(IsThisPackage);

    /// <summary>Whether the project itself asks for this package, and so for the checks that need no item.</summary>
    private bool IsAskedFor => OwnReference is not null || settings["IsImportedByProject"].Length > 0;

    public RunRequest Translate()
    {
        // The targets act on these before a run starts, but only a run can say that one is mistyped.
        Array.ForEach(["SchemaValidationEnabled", "SchemaRunOutOfProcess"], name => settings.Flag(name));

        if (Paths.IgnoresCase)
        {
            problems.AddRange(new ItemSpellings(project, locate, new Spellings()).Warnings());
        }

        problems.AddRange(EmptyGlobs.Warnings(project));
        var others = new OtherBuilds(project);
        var dialect = settings.DialectOf("SchemaDefaultDialect") ?? Dialect.Latest;
        var hasDefaultItems = (settings.Flag("EnableDefaultSchemaItems") ?? true) && IsAskedFor;
        var isExecutable = settings["OutputType"].EndsWith("exe", StringComparison.OrdinalIgnoreCase);
        var findsBindings = settings.Flag("SchemaFindBindings") ?? hasDefaultItems;
        var remotes = project.OfType("SchemaRemote").ConvertAll(RemoteOf);
        return new RunRequest(folder, settings.Locate)
        {
            Dialect = dialect,
            AssertFormats = settings.Flag("SchemaAssertFormats") ?? true,
            SourceWarnings = settings.Flag("SchemaSourceWarnings") ?? true,
            Strict = settings.Flag("SchemaStrict") ?? false,
            HasDefaultItems = hasDefaultItems,
            FindsBindings = findsBindings && isExecutable,
            FindsDeployments = (settings.Flag("SchemaFindDeployments") ?? findsBindings) && isExecutable,
            Deployments = Deployments(isExecutable),
            ProjectFile = project.Settings.Include,
            LeavesOutCode = _ => isExecutable && IsAskedFor && !findsBindings && !others.NeverFindBindings(),
            HasChecksElsewhere = others.MayCheck,
            ExpectsProgram = settings["Compiles"].Length > 0 || settings["AcceptsFindings"].Length > 0,
            CopiedFiles = settings["Copied"].Length > 0 ? [.. ItemReader.Split(settings["Copied"]).Select(Full)] : null,
            SettingsSchema = settings.Path(SchemaFile) is { } schema ? new OutputItem(schema, _ => settings.Locate(SchemaFile)) : null,
            Debug = settings.Flag("SchemaDebug") ?? false,
            Offline = settings.Flag("SchemaOffline") ?? false,
            LockedMode = settings.Flag("SchemaLockedMode") ?? false,
            SharesLockFile = settings["KeepsLockEntries"].Length > 0,
            MaxErrors = MaxErrors(),
            SilencedCodes = settings.CodesIn("NoWarn"),
            Baseline = Full(Baseline.FileName),
            AcceptsFindings = settings["AcceptsFindings"].Length > 0,
            ProgramName = settings["AssemblyName"] is { Length: > 0 } name ? name : null,
            ErrorLog = settings.Path("SchemaErrorLog") is { } log ? new OutputItem(log, _ => settings.Locate("SchemaErrorLog")) : null,
            CacheDirectory = settings.Path("SchemaCacheDirectory"),
            MonBuiltinPath = settings.Path("MonBuiltinPath"),
            PackageFolder = settings.Path("PackageRoot"),
            BuildFolders = [.. Array.ConvertAll(ItemReader.Split(settings["BuildFolders"]), Full)],
            ClassNamespace = settings["Language"] == "C#" ? settings["RootNamespace"] : null,
            State = State(),
            Program = Program(),
            Restored = Restored(),
            Sources = Sources(dialect),
            Data = Data(),
            Catalogs = project.OfType("SchemaCatalog").ConvertAll(CatalogOf),
            Resolvers = project.OfType("SchemaResolver").ConvertAll(ResolverOf),
            Segments = project.OfType("JsonSchemaSegment").ConvertAll(item => new Segment(Full(item.Include), item["FilePathPattern"])),
            Packages = project.OfType("ProjectReference").ConvertAll(PackageOf),
            Remotes = remotes.FindAll(remote => remote is not null)!,
            LacksARemote = remotes.Contains(null),
            Problems = problems,
        };
    }

    private static bool IsThisPackage(ProjectItem reference) =>
        reference.Include.Equals("SchemaBuildTasks", StringComparison.OrdinalIgnoreCase);

    private ItemReader Read(ProjectItem item) => new(item, folder, locate, problems);

    private string Full(string path) => Paths.Full(folder, path);

    private int MaxErrors()
    {
        if (int.TryParse(settings["SchemaMaxErrors"], NumberStyles.None, CultureInfo.InvariantCulture, out var most))
        {
            return most == 0 ? int.MaxValue : most;
        }

        settings.RefuseUnlessEmpty("SchemaMaxErrors", "a whole number, where 0 means no limit");
        return RunRequest.UsualMaxErrors;
    }

    private StateFolders State() => new(project.StateFolder, project.SharedFolder)
    {
        Siblings = project.HasSiblings
            ? new SiblingFrameworks(settings["TargetFramework"], settings["TargetFrameworks"], project.Settings.Include)
            : null,
        HasLostDeferral = settings["Unsaved"].Length > 0,
    };

    private CompiledProgram? Program()
    {
        if (settings.Path("Assembly") is not { } assembly)
        {
            return null;
        }

        var files = project.OfType("Assembly").ConvertAll(item => item.Include);
        var assemblies = files.FindAll(path =>
            path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".exe", StringComparison.Ordinal));
        return new CompiledProgram(assembly, assemblies.ConvertAll(Full))
        {
            Documentation = settings.Path("Documentation"),
            Framework = settings["TargetMoniker"],
        };
    }

    private RestoredPackages? Restored()
    {
        return settings.Path("AssetsFile") is { } assets
            ? new(assets, settings["TargetFramework"], settings["TargetMoniker"], DeclarationOf)
            : null;

        Declaration DeclarationOf(string id) => Read(new ProjectItem("PackageReference", id, project.Settings.Include, [], [])).Locate;
    }

    private List<Source> Sources(Dialect dialect)
    {
        var sources = project.OfType("SchemaSource").ConvertAll(item => SourceOf(item, dialect));
        if (sources.Find(source => source.Pack) is { } packed && KeepsValidatorPrivate())
        {
            problems.Add(Diagnostic.Warning(Codes.ValidatorIsPrivate, packed.Declaration("Pack"), WhyValidatorIsPrivate()));
        }

        return sources;
    }

    private string WhyValidatorIsPrivate()
    {
        const string Harm = "keeps the validator from the projects that use this one, so nothing would check their files";
        if (project.OfType("GlobalPackageReference").Find(IsThisPackage) is not { } global)
        {
            return $"this schema is packed, but PrivateAssets on the SchemaBuildTasks reference {Harm}; remove PrivateAssets from that reference";
        }

        return $"this schema is packed, but a GlobalPackageReference is private, which {Harm}; in this project, write"
            + " <GlobalPackageReference Remove=\"SchemaBuildTasks\" />"
            + $" and <PackageReference Include=\"SchemaBuildTasks\" VersionOverride=\"{global["Version"]}\" />";
    }

    private bool KeepsValidatorPrivate() =>
        Array.Exists(ItemReader.Split(OwnReference?["PrivateAssets"].ToLowerInvariant() ?? ""), asset =>
            asset is "all" or "buildtransitive");

    private Source SourceOf(ProjectItem item, Dialect dialect)
    {
        var values = Read(item);
        values.WarnOfMistypedNames(SourceNames, "SchemaData", DataNames);
        return new Source(values.FullPath, values.DialectOf("Dialect") ?? dialect, values.Locate)
        {
            Written = item.Include,
            Files = ItemReader.Split(item["Files"]),
            BaseUri = item["BaseUri"],
            OutputFile = values.Path("OutputFile"),
            Embed = values.Flag("Embed") ?? false,
            Pack = values.Flag("Pack") ?? false,
        };
    }

    private List<DeclaredFile> Deployments(bool isExecutable)
    {
        var files = project.OfType("SchemaDeployment").ConvertAll(DeploymentOf);
        if (!isExecutable && files is [var first, ..])
        {
            const string Detail = "this item checks nothing, because the project is a library; move it to the project that is deployed";
            problems.Add(Diagnostic.Warning(Codes.DeploymentOfALibrary, first.Place, Detail));
        }

        return isExecutable ? files : [];
    }

    private DeclaredFile DeploymentOf(ProjectItem item)
    {
        var values = Read(item);
        values.WarnOfMistypedNames(["Name", "Service", "Environment", "Supplied"], "SchemaData", DataNames);
        return new DeclaredFile(values.FullPath, values.Locate())
        {
            Name = Given("Name"),
            Service = Given("Service"),
            Environment = Given("Environment"),
            Supplied = ItemReader.Split(item["Supplied"]),
        };

        string? Given(string name) => item[name] is { Length: > 0 } value ? value : null;
    }

    private List<DataItem> Data()
    {
        var items = project.OfType("SchemaData").ConvertAll(DataOf);
        if (!IsAskedFor)
        {
            items.RemoveAll(item => item is { Origin: not CheckOrigin.Declared, AsksForMore: false });
        }

        return items;
    }

    private DataItem DataOf(ProjectItem item)
    {
        var itsProblems = new List<Diagnostic>();
        var values = new ItemReader(item, folder, locate, itsProblems);
        values.WarnOfMistypedNames(DataNames, "SchemaSource", SourceNames);
        var origin = item["DefaultItem"] switch
        {
            "" => CheckOrigin.Declared,
            "hidden" => CheckOrigin.Hidden,
            "above" => CheckOrigin.Above,
            _ => CheckOrigin.Default,
        };
        var format = DataFormats.Named(item["Format"]);
        if (format is null)
        {
            values.RefuseUnlessEmpty("Format", "one of " + DataFormats.Names);
        }

        return new DataItem(values.FullPath, origin, values.Locate)
        {
            Schema = item["Schema"] is { Length: > 0 } schema ? SchemaOf(schema) : null,
            Format = format,
            Dialect = values.DialectOf("Dialect"),
            AssertFormats = values.Flag("AssertFormats"),
            OnlyWarns = values.Either("Severity", "warning", "error") ?? false,
            SilencedCodes = values.CodesIn("NoWarn"),
            ExpectsInvalid = values.Either("Expect", "invalid", "valid") ?? false,
            IsConfiguration = values.Either("Semantics", "configuration", "json"),
            Section = item["Section"],
            Supplied = ItemReader.Split(item["Supplied"]),
            OutputFile = values.Path("OutputFile"),
            LinkedAs = origin == CheckOrigin.Default && links.TryGetValue(values.FullPath, out var link) ? link : null,
            Problems = itsProblems,
        };
    }

    /// <summary>Where the build puts a linked file, as a path under the project's folder.</summary>
    private string LinkOf(ProjectItem item)
    {
        var named = Array.Find([item["TargetPath"], item["Link"]], path => path.Length > 0);
        return Full(named ?? $"./{item["LinkFolder"]}/{Path.GetFileName(Full(item.Include))}");
    }

    private SchemaName SchemaOf(string text) =>
        schemaNames.TryGetValue(text, out var name) ? name : schemaNames[text] = SchemaName.Parse(text, folder);

    private CatalogItem CatalogOf(ProjectItem item)
    {
        var values = Read(item);
        values.WarnOfMistypedNames(["Severity"]);
        var onlyWarns = values.Either("Severity", "warning", "error") ?? false;
        return new CatalogItem(Uris.SchemeLength(item.Include) > 0 ? item.Include : values.FullPath, values.Locate, onlyWarns);
    }

    private PackageItem PackageOf(ProjectItem item) =>
        new(Full(item["Manifest"]), "the project " + Path.GetFileNameWithoutExtension(item.Include), Read(item).Locate);

    private ResolverItem ResolverOf(ProjectItem item)
    {
        var options = item.Names.ToDictionary(name => name, name => item[name], StringComparer.OrdinalIgnoreCase);
        options.Remove("Type");
        return new ResolverItem(Full(item.Include), item["Type"], options, Read(item).Locate);
    }

    private RemotePrefix? RemoteOf(ProjectItem item)
    {
        var values = Read(item);
        values.WarnOfMistypedNames(["TokenVariable"]);
        var prefix = RemotePrefix.TryCreate(item.Include, item["TokenVariable"], out var problem);
        if (prefix is null)
        {
            problems.Add(Diagnostic.Error(Codes.InvalidSetting, values.Locate(), problem));
        }

        return prefix;
    }
}
