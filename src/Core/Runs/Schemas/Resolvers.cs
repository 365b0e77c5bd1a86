using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The chain of resolvers that a request sets up. Its loader is made only when something has to be resolved.</summary>
internal sealed class Resolvers
{
    private readonly RunRequest request;
    private readonly InputSet inputs;
    private readonly SchemaRegistryOptions options = new();
    private readonly List<string> identity = [];

    /// <summary><paramref name="fetchesAgain"/> passes over the lock file and the cache.</summary>
    public Resolvers(RunRequest request, Plan plan, InputSet inputs, bool fetchesAgain)
    {
        this.request = request;
        this.inputs = inputs;
        AddSources(plan);
        request.Resolvers.ForEach(AddCustomResolver);
        plan.Packages.ForEach(AddPackage);
        options.LaterResolvers.Add(request.Program is { } program ? CompiledTypes(program) : new DeferredTypes());
        if (request.Remotes.Count > 0)
        {
            options.LaterResolvers.Add(Remote = RemoteSchemas(fetchesAgain));
        }

        options.LaterResolvers.Add(BuiltIn = new BuiltInSchemas(request.Segments));
        request.Segments.ForEach(segment => identity.AddRange([segment.Path, segment.FilePathPattern]));
        identity.AddRange([request.Dialect.Name, .. options.ForeignFolders, .. options.Skipped]);
        Signature = ContentHash.Of(string.Join('\n', identity));
    }

    /// <summary>Equal for two chains that give the same answers from the same files.</summary>
    public long Signature { get; }

    /// <summary>Why a custom resolver could not be set up.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>Whether a resolver is missing, so that "not found" would be a follow-on error.</summary>
    public bool IsBroken => Problems.Count > 0 || request.LacksARemote;

    public RemoteSchemas? Remote { get; }

    /// <summary>A line for each download so far.</summary>
    public List<string> Downloads { get; } = [];

    public BuiltInSchemas BuiltIn { get; }

    /// <summary>Not thread-safe.</summary>
    public SchemaLoader Loader => field ??= NewLoader();

    private SchemaLoader NewLoader()
    {
        // A lock file belongs to one project, and a custom resolver may answer each differently.
        var canShare = Remote is null && options.Resolvers.Count == 0 && request.Program is null;
        var loader = canShare ? SharedLoader() : new SchemaLoader(options, SchemaCheck.Run);
        inputs.AddRange(loader.Index.Inputs);
        return loader;
    }

    private SchemaLoader SharedLoader()
    {
        var loaders = request.SharedLoaders;
        lock (loaders)
        {
            if (!loaders.TryGetValue(Signature, out var loader) || !loader.IsCurrent())
            {
                loaders[Signature] = loader = new SchemaLoader(options, SchemaCheck.Run);
            }

            return loader;
        }
    }

    private void AddSources(Plan plan)
    {
        options.DefaultDialect = request.Dialect.Name;
        if (request.PackageFolder is { } packages)
        {
            options.ForeignFolders.Add(packages);
        }

        foreach (var source in plan.Sources)
        {
            identity.AddRange([source.Path, source.BaseUri, source.Dialect.Name]);
            if (source.BaseUri.Length > 0)
            {
                options.ListedMirrors.Add(new(source.BaseUri, source.Path));
            }
            else
            {
                options.SourcesWithDialects.Add(new SchemaSource(source.Path, source.Dialect));
            }
        }

        // Only those that a scan could meet, so that projects with the same sources have the same signature.
        var folders = options.SourcesWithDialects.ConvertAll(source => source.Path);
        if (folders.Count > 0)
        {
            List<string> written = [.. request.BuildFolders, .. plan.Outputs.Origins.Keys];
            written.AddRange([.. request.OwnFiles, request.CacheDirectory ?? ""]);
            options.Skipped.AddRange(written.FindAll(path => Paths.IsUnderAny(path, folders)));
        }
    }

    private void AddCustomResolver(ResolverItem item)
    {
        var assemblies = new List<Input>();
        try
        {
            options.Resolvers.Add(CustomResolver.Load(item.Assembly, item.Type, item.Options, item.Declaration(), assemblies));
        }
        catch (DiagnosticException failure)
        {
            Problems.Add(failure.Diagnostic);
        }

        inputs.AddRange(assemblies);
        var stamps = Convert.ToHexString(StateFile.Seal(0, writer => Input.WriteAll(writer, assemblies)));
        identity.AddRange([item.Assembly, item.Type, .. item.Options.Keys, .. item.Options.Values, stamps]);
    }

    private void AddPackage(SchemaPackage package)
    {
        options.LaterResolvers.Add(package);
        options.ForeignFolders.Add(package.Folder);
        identity.Add(package.Manifest);
    }

    private TypeSchemas CompiledTypes(CompiledProgram program)
    {
        identity.AddRange([program.Assembly, .. program.References]);
        return new TypeSchemas(program.Assembly, program.References);
    }

    private RemoteSchemas RemoteSchemas(bool fetchesAgain)
    {
        var remote = new RemoteOptions
        {
            Prefixes = request.Remotes,
            LockFile = request.LockFile,
            CacheDirectory = request.CacheDirectory ?? "",
            Offline = request.Offline,
            LockedMode = request.LockedMode,
            Update = fetchesAgain,
            Log = NoteDownload,
            Cancellation = request.Cancellation,
        };
        identity.AddRange([remote.LockFile, remote.CacheDirectory, remote.Offline ? "offline" : "", remote.LockedMode ? "locked" : ""]);
        identity.AddRange(request.Remotes.ConvertAll(prefix => prefix.ToString()));
        return new RemoteSchemas(remote);
    }

    private void NoteDownload(string line)
    {
        lock (Downloads)
        {
            Downloads.Add(line);
        }
    }
}
