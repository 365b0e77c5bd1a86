using System.CommandLine;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Cli;

/// <summary>Turns a command line into the typed request of a run. The options' names go no further than this.</summary>
internal sealed class RequestBuilder(ParseResult parsed, Options options, Shell shell)
{
    /// <summary>Stands for the file in a diagnostic about an option.</summary>
    public const string CommandLine = "command line";

    private const string StandardInput = "-";

    private const string OnlyABuildWrites =
        "a project's baseline is written by dotnet build -t:UpdateSchemaBaseline; name another with --baseline";

    private static readonly Declaration Here = _ => Location.StartOf(CommandLine);

    /// <summary>The last build of <c>--project</c>; null without that option.</summary>
    public RecordedBuild? Build => field ??= parsed.GetValue(options.Project) is { } path ? BuiltProjects.At(Existing(path), path) : null;

    private string[] Named => parsed.GetValue(options.Paths) ?? [];

    private string InputPath => Path.Combine(shell.Folder, "stdin");

    private DataFormat? Format => parsed.GetValue(options.Format) is { } name
        ? DataFormats.Named(name)
            ?? throw new UsageException($"--format is one of {DataFormats.Names}{NearMiss.Suggest(name, DataFormats.Names.Split(", "))}")
        : null;

    /// <summary>What <c>check</c> with no option makes of these files, of which there is at least one.</summary>
    public static RunRequest ForLooseFiles(List<string> files)
    {
        var own = Path.GetDirectoryName(files[0])!;
        var folder = Checkout.RootOf(own) ?? own;
        return new(folder, Here)
        {
            Data = files.ConvertAll(path => new DataItem(path, CheckOrigin.Default, Here)),
            MonBuiltinPath = MonBuiltinPath(folder),
            OtherBaselines = [.. Repository.BaselinesAbove(files)],
            LeavesOutCode = _ => true,
        };
    }

    public RunRequest ForSchemas() => new(shell.Folder, Here)
    {
        Sources = [.. All(options.Sources).Select(path => new Source(Existing(path), Dialect.Latest, Here) { Written = path })],
        Remotes =
            [.. All(options.Allowed).Select(url => RemotePrefix.TryCreate(url, "", out var problem) ?? throw new UsageException(problem))],
        Offline = parsed.GetValue(options.Offline),
        LockedMode = parsed.GetValue(options.Locked),
        CacheDirectory = parsed.GetValue(options.Cache) is { } cache ? Full(cache) : null,
        MonBuiltinPath = MonBuiltinPath(shell.Folder),

        // One call sees only some of the files that the lock file serves.
        SharesLockFile = true,
    };

    public RunRequest ForOneFile()
    {
        var path = parsed.GetRequiredValue(options.File);
        var item = new DataItem(path == StandardInput ? InputPath : Existing(path), CheckOrigin.Declared, Here) { Format = Format };
        return Directory.Exists(item.Path)
            ? throw new UsageException(path + " is a folder")
            : WithInput(ForSchemas() with { Data = [item] }, [path]);
    }

    /// <summary>Whether a file is among the paths that were named. With none, every file is.</summary>
    public bool IsAskedAbout(string file) =>
        Named.Length == 0 || file == CommandLine
        || FullPaths([.. Named, .. All(options.Deployment.Files)])
            .Any(path => Paths.Comparer.Equals(path, file) || Paths.IsUnder(file, path));

    public RunRequest ForFiles()
    {
        var hasFiles = All(options.Deployment.Files).Length > 0;
        return parsed.GetValue(options.Deployment.Service) is not null && !hasFiles
            ? throw new UsageException("--service names a service of --deployment; give that too")
            : WithDeployment(ForData());
    }

    public RunRequest ForSettings() => ForData() is { Program: not null } request
        ? WithDeployment(request)
        : throw new UsageException("settings needs a built program; give --project or --program");

    private RunRequest WithDeployment(RunRequest request)
    {
        var named = All(options.Deployment.Files);
        return named.Concat(Named).Count(path => path == StandardInput) > 1
            ? throw new UsageException("standard input can be read only once")
            : WithInput(options.Deployment.AddTo(request, parsed, path => FullPaths([path])[0]), named);
    }

    private RunRequest ForData()
    {
        if (parsed.GetValue(options.Project) is not null)
        {
            return parsed.GetValue(options.Program) is null
                ? ForProject()
                : throw new UsageException("give --project or --program, not both");
        }

        var program = parsed.GetValue(options.Program) is { } assembly ? BuiltProgram.At(Existing(assembly)) : null;
        var named = Named is [_, ..] given ? given : [program?.Folder ?? "."];
        var paths = FullPaths(named);
        var request = ForSchemas() with
        {
            Catalogs = Catalogs(),
            Data = Items(paths),
            NamedFolders = [.. paths.Where(Directory.Exists)],
            Program = program,
            FindsBindings = program is not null,
        };
        var roots = ContentRoots.Of(request);
        return WithInput(request with { ContentRoots = roots, LeavesOutCode = path => !Paths.IsUnderAny(path, roots) }, named);
    }

    public RunRequest ForChecking()
    {
        var request = ForFiles();
        var updates = parsed.GetValue(options.UpdateBaseline);
        if (parsed.GetValue(options.Project) is not null)
        {
            var isNamed = parsed.GetValue(options.Baseline) is not null;
            return request with
            {
                Strict = request.Strict || parsed.GetValue(options.Strict),
                AcceptsFindings = updates && !isNamed ? throw new UsageException(OnlyABuildWrites) : updates,
                Baseline = isNamed ? OwnBaseline(updates) : request.Baseline,
            };
        }

        var own = OwnBaseline(updates);
        var replaced = parsed.GetValue(options.Baseline) is null || IsInProject() ? null : Full(Baseline.FileName);
        return request with
        {
            Strict = parsed.GetValue(options.Strict),
            AcceptsFindings = updates,
            Baseline = own,
            OtherBaselines =
                [.. Repository.BaselinesAbove(request.Data.Select(item => item.Path)).Where(path => path != own && path != replaced)],
        };
    }

    private static string? MonBuiltinPath(string folder) =>
        Environment.GetEnvironmentVariable("MON_BUILTIN_PATH") is { Length: > 0 } path ? Paths.Full(folder, path) : null;

    /// <summary>The options add to what the build recorded, and so does a named file that the project does not have.</summary>
    private RunRequest ForProject()
    {
        var (recorded, given) = (Build!.ToRequest(Repository.DataFilesIn(Build.Project.ProjectFolder)), ForSchemas());
        var own = recorded.Data.Select(item => item.Path).ToHashSet(Paths.Comparer);
        var others = Items(FullPaths(Named)).Where(item => item.Schema is not null || (item.IsNamed && !own.Contains(item.Path)));
        var request = recorded with
        {
            Data = [.. recorded.Data, .. others],
            Sources = [.. recorded.Sources, .. given.Sources],
            Catalogs = [.. recorded.Catalogs, .. Catalogs()],
            Remotes = [.. recorded.Remotes, .. given.Remotes],
            Offline = recorded.Offline || given.Offline,
            LockedMode = recorded.LockedMode || given.LockedMode,
            CacheDirectory = given.CacheDirectory ?? recorded.CacheDirectory,
        };
        return WithInput(request, Named);
    }

    private List<CatalogItem> Catalogs() =>
        [.. All(options.Catalogs).Select(catalog => new CatalogItem(Uris.SchemeLength(catalog) > 0 ? catalog : Existing(catalog), Here))];

    private string[] FullPaths(string[] named) => Array.ConvertAll(named, path => path == StandardInput ? InputPath : Existing(path));

    private string[] All(Option<string[]> option) => parsed.GetValue(option) ?? [];

    private string Full(string path) =>
        path.Length > 0 && !path.Contains('\0') ? Paths.Full(shell.Folder, path) : throw new UsageException("a path is empty");

    private string Existing(string path) => Path.Exists(Full(path))
        ? Full(path)
        : throw new UsageException($"{path} does not exist{NearMiss.Suggest(NotFound.NearestFile(Full(path)))}");

    private bool IsInProject() => Directory.EnumerateFiles(shell.Folder, "*.??proj").Any();

    /// <summary>A project's baseline also has what only its build finds, so that one is used but neither judged nor written.</summary>
    private string? OwnBaseline(bool updates)
    {
        if (parsed.GetValue(options.Baseline) is { } named)
        {
            return updates ? Full(named) : Existing(named);
        }

        var usual = Full(Baseline.FileName);
        if ((!updates && !File.Exists(usual)) || !IsInProject())
        {
            return usual;
        }

        return updates ? throw new UsageException(OnlyABuildWrites) : null;
    }

    private List<DataItem> Items(string[] paths)
    {
        var schema = parsed.GetValue(options.Schema) is { } text ? SchemaName.Parse(text, shell.Folder) : null;
        var item = new DataItem("", schema is null ? CheckOrigin.Default : CheckOrigin.Declared, Here) { Schema = schema, Format = Format };
        var (items, seen) = (new List<DataItem>(), new HashSet<string>(Paths.Comparer));
        foreach (var path in paths.Where(path => !Directory.Exists(path) && seen.Add(path)))
        {
            items.Add(item with { Path = path, IsNamed = true, Format = item.Format ?? (path == InputPath ? DataFormat.Json : null) });
        }

        // A folder may hold the schema too, and the files of this tool.
        seen.Add(schema is null ? "" : Uris.ToPath(schema.Key.Namespace) ?? "");
        foreach (var path in paths.Where(Directory.Exists).SelectMany(Repository.DataFilesIn))
        {
            if (Path.GetFileName(path.AsSpan()) is not (Baseline.FileName or "schemas.lock.json") && seen.Add(path))
            {
                items.Add(item with { Path = path });
            }
        }

        return items;
    }

    private RunRequest WithInput(RunRequest request, string[] named)
    {
        if (!named.Contains(StandardInput))
        {
            return request;
        }

        if (Format == DataFormat.Mon)
        {
            throw new UsageException("MON is read from a file, since its imports are relative to one");
        }

        var (content, buffer) = (new MemoryStream(), new byte[1 << 16]);
        using var input = shell.OpenInput();
        while (content.Length <= Limits.FileBytes && input.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
        }

        var (path, bytes) = (InputPath, content.ToArray());
        return bytes.Length > Limits.FileBytes
            ? throw new UsageException("standard input is larger than the limit of 256 MiB")
            : request with { Given = asked => asked == path ? bytes : null };
    }
}
