using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The schemas of one run. One whose files have not changed is not read until a data file needs it. Thread-safe.</summary>
internal sealed class SchemaSet
{
    private readonly RunContext run;
    private readonly Chain chain;
    private readonly Dictionary<string, KnownSchema> known = [];
    private readonly List<Resolved> resolved = [];

    public SchemaSet(RunContext run, Chain chain, bool hasSources)
    {
        this.run = run;
        this.chain = chain;
        var key = ContentHash.Combine(chain.Signature, run.Settings.SourceWarnings ? 1 : 0);
        Sources = !hasSources || chain.IsBroken ? new KnownSchema(0, false, []) : Recall(key) ?? ResolveSources(key);
    }

    /// <summary>All the sources together.</summary>
    public KnownSchema Sources { get; }

    /// <summary>Null when the chain is broken. <paramref name="toValidate"/> asks for one that is resolved and not only recalled.</summary>
    public KnownSchema? Get(SchemaName name, Dialect dialect, bool toValidate = false)
    {
        var text = string.Join(' ', name.Key.Namespace, name.Key.Fragment, name.Written, dialect.Name);
        lock (known)
        {
            if (chain.IsBroken || (known.TryGetValue(text, out var schema) && !(toValidate && schema.IsRecalled)))
            {
                return known.GetValueOrDefault(text);
            }

            var key = KeyOf(text);
            return known[text] = (toValidate ? null : Recall(key)) ?? (name.MonFile is null ? Resolve(key, name, dialect) : ResolveMonType(key, name));
        }
    }

    /// <summary>Starts the downloads that these schemas need, so that they run side by side.</summary>
    public void Prefetch(List<DataFile> files)
    {
        var uris = files.SelectMany(file => file.Checks).Select(check => check.Schema?.Key.Namespace ?? "").Where(Uris.IsWeb).Distinct().ToList();
        if (uris.Count > 1 && !chain.IsBroken)
        {
            chain.Registry.Prefetch(uris);
        }
    }

    /// <summary>Records what was resolved. The lock file is an input, so this comes after it is written.</summary>
    public void Finish()
    {
        foreach (var (key, schema, closure, others) in resolved)
        {
            var inputs = new HashSet<Input>(others);
            var isVolatile = false;
            foreach (var request in closure.Requests)
            {
                inputs.UnionWith(request.Inputs);
                isVolatile |= request.IsVolatile;
            }

            run.Inputs.AddRange(inputs);
            run.Inputs.MarkIncomplete(when: isVolatile);
            if (!isVolatile && schema.Diagnostics.Count == 0)
            {
                run.Memory.Keep(key, new Footprint(schema.Fingerprint, [.. inputs], schema.UsesTypes).Write);
            }
        }

        if (run.Settings.Debug && !chain.IsBroken)
        {
            LoadedSchemas.Print(run, chain.Registry.Index, resolved.ConvertAll(one => one.Closure));
        }
    }

    // Any source could claim any id, so every answer depends on them all.
    private long KeyOf(string text) => ContentHash.Combine(ContentHash.Combine(chain.Signature, Sources.Fingerprint), ContentHash.Of(text + run.Settings.MonBuiltinPath));

    private KnownSchema? Recall(long key)
    {
        if (run.Settings.Debug || run.Memory.RecallFootprint(key) is not { } footprint)
        {
            return null;
        }

        run.Inputs.AddRange(footprint.Inputs);
        return KnownSchema.Recalled(footprint);
    }

    private KnownSchema ResolveSources(long key)
    {
        var (closure, index) = (chain.Registry.ResolveSources(), chain.Registry.Index);
        var diagnostics = closure.Diagnostics.FindAll(diagnostic => !DeferredTypes.Raised(diagnostic));
        diagnostics.AddRange(run.Settings.SourceWarnings ? index.ScanWarnings : []);
        var sources = new KnownSchema(ContentHash.Combine(closure.Fingerprint, Footprint.OfContent(index.Inputs).Fingerprint), DeferredTypes.AreUsedBy(closure), diagnostics);
        resolved.Add(new Resolved(key, sources, closure, index.Inputs));
        return sources;
    }

    private KnownSchema Resolve(long key, SchemaName name, Dialect dialect)
    {
        var schema = chain.Registry.Resolve(name.Key, name.Written, dialect);
        var diagnostics = schema.Closure.Diagnostics.FindAll(diagnostic => !DeferredTypes.Raised(diagnostic));
        var found = new KnownSchema(schema.Closure.Fingerprint, DeferredTypes.AreUsedBy(schema.Closure), diagnostics) { Schema = schema };
        resolved.Add(new Resolved(key, found, schema.Closure, []));
        return found;
    }

    private KnownSchema ResolveMonType(long key, SchemaName name)
    {
        var (file, typeName) = (name.MonFile!, name.Key.Fragment);
        var analysis = run.Mon.Resolve(file);
        var footprint = Footprint.OfContent(analysis.Inputs);
        run.Inputs.AddRange(footprint.Inputs);
        var type = analysis.FindType(typeName);
        List<Diagnostic> diagnostics = !File.Exists(file)
            ? [Diagnostic.Error(Codes.SchemaNotFound, SchemaLinker.Unplaced, $"cannot find the schema \"{file}\": there is no such file{NearMiss.Suggest(NotFound.NearestFile(file))}")]
            : [.. analysis.Diagnostics];
        if (type is null && diagnostics.Count == 0)
        {
            var names = analysis.Types.Select(defined => defined.Name).ToList();
            var problem = typeName.Length == 0 ? $"name a type of {Path.GetFileName(file)} after a #" : $"{Path.GetFileName(file)} has no type {SafeText.Quote(typeName)}";
            var advice = NearMiss.Find(typeName, names) is { } nearest ? NearMiss.Suggest(nearest) : "; it defines " + SafeText.Shorten(string.Join(", ", names.DefaultIfEmpty("none")), 200);
            diagnostics.Add(Diagnostic.Error(Codes.UnknownType, SchemaLinker.Unplaced, problem + advice));
        }

        if (diagnostics.Count == 0)
        {
            run.Memory.Keep(key, footprint.Write);
        }

        return new KnownSchema(footprint.Fingerprint, false, diagnostics) { MonType = type };
    }

    private sealed record Resolved(long Key, KnownSchema Schema, SchemaClosure Closure, List<Input> OtherInputs);
}
