using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>Resolves schemas through a chain of resolvers, and keeps them, so that each is loaded and compiled once. Thread-safe.</summary>
internal sealed class SchemaLoader
{
    private readonly object gate = new();
    private readonly Dictionary<string, ResolvedSchema> schemas = [];
    private readonly ResolverChain chain;
    private readonly SchemaLinker linker;
    private readonly Dialect defaultDialect;
    private readonly OwnSchemaCheck? check;

    /// <summary>Reads the sources now.</summary>
    public SchemaLoader(SchemaRegistryOptions options, OwnSchemaCheck? check)
    {
        this.check = check;
        defaultDialect = Dialect.Named(options.DefaultDialect)
            ?? throw new ArgumentException($"\"{options.DefaultDialect}\" is not one of {Dialect.Names}.", nameof(options));
        var foreignFolders = new List<string>(options.ForeignFolders);
        var files = new SchemaFiles(foreignFolders);
        var mirrors = new List<ISchemaResolver>();
        foreach (var (baseUri, folder) in (List<KeyValuePair<string, string>>)[.. options.Mirrors, .. options.ListedMirrors])
        {
            foreignFolders.Add(Files.Paths.Full(Path.GetFullPath(folder), "."));
            mirrors.Add(new Mirror(baseUri, foreignFolders[^1], files));
        }

        var sources = new List<SchemaSource>(options.SourcesWithDialects);
        foreach (var path in options.Sources)
        {
            sources.Add(new SchemaSource(Path.GetFullPath(path), defaultDialect));
        }

        Index = new SourceIndex(files);
        if (sources.Count > 0)
        {
            Index.Add(sources, options.Skipped);
        }

        chain = new ResolverChain([.. options.Resolvers, Index, .. mirrors, files, .. options.LaterResolvers, new MetaSchemas()], options.Resolvers.Count);
        linker = new SchemaLinker(chain, Index);
    }

    public SourceIndex Index { get; }

    public ResolvedSchema Resolve(SchemaKey key) => Resolve(key, "", defaultDialect);

    /// <summary><paramref name="written"/> is the text that the key was made from, which may be a relative <c>$id</c>.</summary>
    public ResolvedSchema Resolve(SchemaKey key, string written, Dialect dialect)
    {
        lock (gate)
        {
            var name = $"{key} {written} {dialect.Name}";
            if (!schemas.TryGetValue(name, out var schema))
            {
                var closure = new SchemaClosure(linker);
                schemas[name] = schema = new ResolvedSchema(key, closure.Add(key, written, dialect), closure.Complete(check));
            }

            return schema;
        }
    }

    /// <summary>Starts, side by side, the downloads of those root schemas that no local resolver answers.</summary>
    public void Prefetch(IEnumerable<string> uris)
    {
        lock (gate)
        {
            foreach (var uri in uris)
            {
                chain.Prefetch(Uris.Resolve("", uri));
            }
        }
    }

    public SchemaClosure ResolveSources()
    {
        lock (gate)
        {
            for (var i = 0; chain.CanDownload && i < Index.Schemas.Count; i++)
            {
                if (linker.Find(new SchemaKey(Index.Schemas[i].Content.Uri!, ""), "", Index.Schemas[i].Source.Dialect, []).Target is { } root)
                {
                    linker.Prefetch(root.Tree);
                }
            }

            // A source with no $schema that another one refers to has that one's dialect, and is not also a root.
            var closure = new SchemaClosure(linker);
            closure.Diagnostics.AddRange(Index.Errors);
            foreach (var namesDialect in (bool[])[true, false])
            {
                foreach (var (content, source, _) in Index.Schemas)
                {
                    if (content.Document.Find(0, "$schema"u8) >= 0 == namesDialect && !closure.Holds(content))
                    {
                        closure.Add(new SchemaKey(content.Uri!, ""), "", source.Dialect);
                    }
                }
            }

            return closure.Complete(check);
        }
    }

    /// <summary>Whether every file that it has read still has the same length and time.</summary>
    public bool IsCurrent()
    {
        lock (gate)
        {
            return Index.Inputs.Concat(chain.Requests.SelectMany(request => request.Inputs)).All(input => input.IsUnchanged(byContent: false));
        }
    }
}
