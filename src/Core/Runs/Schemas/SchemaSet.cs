using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The schemas and catalogs of one run. A schema whose files have not changed is not read until a data file needs it. Thread-safe.
/// </summary>
internal sealed class SchemaSet : IDisposable
{
    private readonly RunRequest request;
    private readonly InputSet inputs;
    private readonly ResultCache cache;
    private readonly Dictionary<string, KnownSchema> known = [];
    private readonly List<Resolved> resolved = [];
    private readonly List<Input> usableInputs = [];
    private readonly Spellings spellings = new();

    public SchemaSet(RunRequest request, Plan plan, InputSet inputs, ResultCache cache, bool fetchesAgain = false)
    {
        this.request = request;
        this.inputs = inputs;
        this.cache = cache;
        Mon = new MonFiles(request.MonBuiltinPath, inputs, cache);
        Resolvers = new Resolvers(request, plan, inputs, fetchesAgain);
        var key = ContentHash.Combine(Resolvers.Signature, request.SourceWarnings ? 1 : 0);
        Sources = plan.Sources.Count == 0 || Resolvers.IsBroken ? new KnownSchema(0, false, []) : Recall(key) ?? ResolveSources(key);
        Catalogs = request.Catalogs.ConvertAll(item => Catalog.Load(item.PathOrUrl, Resolvers.Remote, item.Declaration()));
    }

    public Resolvers Resolvers { get; }

    /// <summary>All the sources together.</summary>
    public KnownSchema Sources { get; }

    public List<Catalog> Catalogs { get; }

    /// <summary>The files of the schemas that could be used. It is complete after <see cref="Record"/>.</summary>
    public IEnumerable<string> UsableFiles => usableInputs.Select(input => input.Path);

    /// <summary>One MON file may be both data and the schema of other data.</summary>
    public MonFiles Mon { get; }

    /// <summary>
    /// Null when a resolver is broken. <paramref name="toValidate"/> asks for one that is resolved and not only recalled.
    /// </summary>
    public KnownSchema? Get(SchemaName name, Check check, bool toValidate = false)
    {
        if (Resolvers.IsBroken)
        {
            return null;
        }

        var text = string.Join(
            ' ', name.Key.Namespace, name.Key.Fragment, name.Written, check.Dialect.Name, check.IsDeclared ? "declared" : "");
        lock (known)
        {
            if (known.TryGetValue(text, out var schema) && !(toValidate && schema.IsRecalled))
            {
                return schema;
            }

            // Any source could claim any id, so every answer depends on them all.
            var key = ContentHash.Combine([Resolvers.Signature, Sources.Fingerprint, ContentHash.Of(text + request.MonBuiltinPath)]);
            var recalled = toValidate ? null : Recall(key);
            return known[text] = recalled ?? (name.MonFile is { } file ? ResolveMonType(key, file, name) : Resolve(key, name, check));
        }
    }

    /// <summary>Starts the downloads that the checks of these files need, so that they run side by side.</summary>
    public void Prefetch(List<DataFile> files)
    {
        if (Resolvers is { Remote: not null, IsBroken: false })
        {
            var uris = files.SelectMany(file => file.Checks).Select(check => check.Schema?.Key.Namespace ?? "").Where(Uris.IsWeb)
                .Distinct().ToList();
            if (uris.Count > 1)
            {
                Resolvers.Loader.Prefetch(uris);
            }
        }
    }

    /// <summary>What is wrong with the resolvers, the catalogs, the sources and the paths of imports.</summary>
    public List<Diagnostic> Problems() =>
        [.. Resolvers.Problems, .. Catalogs.SelectMany(catalog => catalog.Diagnostics), .. Sources.Diagnostics, .. Mon.Warnings];

    /// <summary>A line for each download and, if the request asks for them, for each schema that was loaded.</summary>
    public List<string> Lines() => request.Debug && !Resolvers.IsBroken
        ? [.. Resolvers.Downloads, .. LoadedSchemas.Describe(Resolvers.Loader.Index, resolved.ConvertAll(one => one.Closure))]
        : Resolvers.Downloads;

    /// <summary>Adds what was read to the inputs and the cache. The lock file is an input, so this comes after it is written.</summary>
    public void Record()
    {
        foreach (var catalog in Catalogs)
        {
            inputs.AddRange(catalog.Inputs);
            inputs.MarkIncomplete(when: catalog.IsVolatile);
        }

        foreach (var (key, schema, closure, others) in resolved)
        {
            var read = new HashSet<Input>(others);
            var isVolatile = false;
            foreach (var asked in closure.Requests)
            {
                read.UnionWith(asked.Inputs);
                isVolatile |= asked.IsVolatile;
            }

            inputs.AddRange(read);
            usableInputs.AddRange(schema.IsUsable ? read : []);
            inputs.MarkIncomplete(when: isVolatile);
            if (!isVolatile && schema.Diagnostics.Count == 0)
            {
                cache.Keep(key, new Dependencies(schema.Fingerprint, [.. read], schema.UsesTypes).Write);
            }
        }
    }

    public void Dispose() => Resolvers.Remote?.Dispose();

    private static Diagnostic NoSuchType(string file, string typeName, List<string> names)
    {
        var name = Path.GetFileName(file);
        var problem = typeName.Length == 0 ? $"name a type of {name} after a #" : $"{name} has no type {SafeText.Quote(typeName)}";
        var advice = NearMiss.Find(typeName, names) is { } nearest
            ? NearMiss.Suggest(nearest)
            : "; it defines " + SafeText.Shorten(string.Join(", ", names.DefaultIfEmpty("none")), 200);
        return Diagnostic.Error(Codes.UnknownType, SchemaLinker.Unplaced, problem + advice);
    }

    private KnownSchema? Recall(long key)
    {
        if (request.Debug || cache.RecallUnchanged(key) is not { } dependencies)
        {
            return null;
        }

        inputs.AddRange(dependencies.Inputs);
        usableInputs.AddRange(dependencies.Inputs);
        return KnownSchema.Recalled(dependencies);
    }

    private KnownSchema ResolveSources(long key)
    {
        var (closure, index) = (Resolvers.Loader.ResolveSources(), Resolvers.Loader.Index);
        var diagnostics = closure.Diagnostics.FindAll(diagnostic => !DeferredTypes.Raised(diagnostic));
        diagnostics.AddRange(request.SourceWarnings ? index.ScanWarnings : []);
        diagnostics.AddRange(SchemaLint.Of(closure));
        var fingerprint = ContentHash.Combine(closure.Fingerprint, Dependencies.OfContent(index.Inputs).Fingerprint);
        var sources = new KnownSchema(fingerprint, DeferredTypes.AreUsedBy(closure), diagnostics);
        resolved.Add(new Resolved(key, sources, closure, index.Inputs));
        return sources;
    }

    private KnownSchema Resolve(long key, SchemaName name, Check check)
    {
        var schema = Resolvers.Loader.Resolve(name.Key, name.Written, check.Dialect);
        var diagnostics = schema.Closure.Diagnostics.FindAll(diagnostic => !DeferredTypes.Raised(diagnostic));
        diagnostics.AddRange(WrongCase(name));
        diagnostics.AddRange(check.IsDeclared ? SchemaLint.Of(schema.Closure) : []);
        var found = new KnownSchema(schema.Closure.Fingerprint, DeferredTypes.AreUsedBy(schema.Closure), diagnostics) { Schema = schema };
        resolved.Add(new Resolved(key, found, schema.Closure, []));
        return found;
    }

    private KnownSchema ResolveMonType(long key, string file, SchemaName name)
    {
        var typeName = name.Key.Fragment;
        var analysis = Mon.Resolve(file);
        var dependencies = Dependencies.OfContent(analysis.Inputs);
        var type = analysis.FindType(typeName);
        List<Diagnostic> diagnostics = [.. analysis.Diagnostics];
        if (!File.Exists(file))
        {
            var detail = $"cannot find the schema \"{file}\": there is no such file{NearMiss.Suggest(NotFound.NearestFile(file))}";
            diagnostics = [Diagnostic.Error(Codes.SchemaNotFound, SchemaLinker.Unplaced, detail)];
        }
        else if (type is null && diagnostics.Count == 0)
        {
            diagnostics = [NoSuchType(file, typeName, [.. analysis.Types.Select(defined => defined.Name)])];
        }

        diagnostics.AddRange(WrongCase(name));
        if (diagnostics.Count == 0 && Mon.Warnings.Count == 0)
        {
            cache.Keep(key, dependencies.Write);
            usableInputs.AddRange(dependencies.Inputs);
        }

        return new KnownSchema(dependencies.Fingerprint, false, diagnostics) { MonType = type };
    }

    private List<Diagnostic> WrongCase(SchemaName name)
    {
        var misspelling = Uris.ToPath(name.Key.Namespace) is { } path ? spellings.Find(path, name.Written, request.Folder) : null;
        return misspelling is null ? [] : [misspelling.At(SchemaLinker.Unplaced)];
    }

    private sealed record Resolved(long Key, KnownSchema Schema, SchemaClosure Closure, List<Input> OtherInputs);
}
