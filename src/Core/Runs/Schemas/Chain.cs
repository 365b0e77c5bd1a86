using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The chain of resolvers that a request sets up. Its registry is made only when something has to be resolved.</summary>
internal sealed class Chain
{
    private readonly RunContext run;
    private readonly SchemaRegistryOptions options = new();
    private readonly List<string> identity = [];
    private SchemaLoader? registry;

    public Chain(RunContext run, Plan plan)
    {
        this.run = run;
        AddSources(plan);
        foreach (var item in run.Request.OfType("SchemaResolver"))
        {
            AddCustomResolver(item);
        }

        foreach (var package in plan.Packages)
        {
            options.LaterResolvers.Add(package);
            options.ForeignFolders.Add(package.Folder);
            identity.Add(package.Manifest);
        }

        options.LaterResolvers.Add(run.Request.IsAfterCompiler ? CompiledTypes() : new DeferredTypes());
        if (run.Request.OfType("SchemaRemote") is [_, ..] prefixes)
        {
            options.LaterResolvers.Add(Remote = RemoteOf(prefixes));
        }

        options.LaterResolvers.Add(BuiltIn = new BuiltInSchemas(Segments()));
        identity.AddRange([run.Settings.Dialect.Name, .. options.ForeignFolders, .. options.Skipped]);
        Signature = ContentHash.Of(string.Join('\n', identity));
    }

    /// <summary>Equal for two chains that give the same answers from the same files.</summary>
    public long Signature { get; }

    /// <summary>Whether a resolver could not be set up, so that "not found" would be a follow-on error.</summary>
    public bool IsBroken { get; private set; }

    public RemoteSchemas? Remote { get; }

    public BuiltInSchemas BuiltIn { get; }

    /// <summary>Not thread-safe.</summary>
    public SchemaLoader Registry
    {
        get
        {
            if (registry is null)
            {
                // A lock file belongs to one project, and a custom resolver may answer each differently.
                registry = Remote is null && options.Resolvers.Count == 0 && !run.Request.IsAfterCompiler ? SharedRegistry() : new SchemaLoader(options, SchemaCheck.Run);
                run.Inputs.AddRange(registry.Index.Inputs);
            }

            return registry;
        }
    }

    private SchemaLoader SharedRegistry()
    {
        var registries = run.Host.Registries;
        lock (registries)
        {
            return registries.TryGetValue(Signature, out var known) && known.IsCurrent() ? known : registries[Signature] = new SchemaLoader(options, SchemaCheck.Run);
        }
    }

    private void AddSources(Plan plan)
    {
        options.DefaultDialect = run.Settings.Dialect.Name;
        if (run.Setup.PathOf(run.Request.Settings, "PackageRoot") is { } packages)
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
            List<string> written = [.. run.Settings.BuildFolders, .. plan.Outputs.Keys, run.Settings.ErrorLog ?? "", run.Settings.CacheDirectory ?? "", run.Settings.LockFile];
            options.Skipped.AddRange(written.FindAll(path => Paths.IsUnderAny(path, folders)));
        }
    }

    private void AddCustomResolver(RunItem item)
    {
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (var i = 0; i < item.Pairs.Length; i += 2)
        {
            settings[item.Pairs[i]] = item.Pairs[i + 1];
        }

        settings.Remove("Type");
        var inputs = new List<Input>();
        try
        {
            options.Resolvers.Add(CustomResolver.Load(run.Setup.Full(item.Include), item["Type"], settings, run.Host.Locate(item), inputs));
        }
        catch (DiagnosticException failure)
        {
            run.Setup.Diagnostics.Add(failure.Diagnostic);
            IsBroken = true;
        }

        run.Inputs.AddRange(inputs);
        identity.AddRange([item.Include, .. item.Pairs, Convert.ToHexString(StateFile.Seal(0, writer => Input.WriteAll(writer, inputs)))]);
    }

    private TypeSchemas CompiledTypes()
    {
        var assembly = run.Setup.Full(run.Request.Settings["Assembly"]);
        var references = run.Request.OfType("ReferencePath").ConvertAll(item => run.Setup.Full(item.Include));
        identity.AddRange([assembly, .. references]);
        return new TypeSchemas(assembly, references);
    }

    private RemoteSchemas RemoteOf(List<RunItem> items)
    {
        var remote = new RemoteOptions
        {
            LockFile = run.Settings.LockFile,
            CacheDirectory = run.Settings.CacheDirectory ?? "",
            Offline = run.Settings.Offline || run.Settings.Mode == RunMode.List,
            LockedMode = run.Settings.LockedMode,
            Update = run.Settings.Mode == RunMode.UpdateLock,
            Log = line => run.Say(RunMessageKind.Answer, line),
            Cancellation = run.Host.Cancellation,
        };
        identity.AddRange([remote.LockFile, remote.CacheDirectory, remote.Offline ? "offline" : "", remote.LockedMode ? "locked" : ""]);
        foreach (var item in items)
        {
            identity.Add(item.Include);
            run.Setup.WarnOfMistypedNames(item, ["TokenVariable"]);
            if (RemotePrefix.TryCreate(item.Include, item["TokenVariable"], out var problem) is { } prefix)
            {
                remote.Prefixes.Add(prefix);
            }
            else
            {
                run.Setup.Error(Codes.InvalidSetting, item, "", problem);
                IsBroken = true;
            }
        }

        return new RemoteSchemas(remote);
    }

    private List<Segment> Segments()
    {
        var segments = new List<Segment>();
        foreach (var item in run.Request.OfType("JsonSchemaSegment"))
        {
            segments.Add(new Segment(run.Setup.Full(item.Include), item["FilePathPattern"]));
            identity.AddRange([segments[^1].Path, segments[^1].FilePathPattern]);
        }

        return segments;
    }
}
