using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Resolution;

/// <summary>Resolves schemas through a chain of resolvers, and keeps them, so that each is loaded and compiled once. Thread-safe.</summary>
public sealed class SchemaRegistry
{
    private readonly object gate = new();
    private readonly Dictionary<string, Schema> schemas = [];
    private readonly ResolverChain chain;
    private readonly SchemaLinker linker;
    private readonly Dialect defaultDialect;

    /// <summary>A registry that answers for files and meta-schemas only.</summary>
    public SchemaRegistry()
        : this(new SchemaRegistryOptions())
    {
    }

    /// <summary>A registry with the given resolvers and sources. It reads the sources now.</summary>
    public SchemaRegistry(SchemaRegistryOptions options)
    {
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

    internal SourceIndex Index { get; }

    /// <summary>The schema with this key, with all that it refers to. When that fails, its diagnostics say why.</summary>
    public Schema Resolve(SchemaKey key) => Resolve(key, "", defaultDialect);

    /// <summary>Resolves every schema of the sources in full, and returns what is wrong with them.</summary>
    public IReadOnlyList<Diagnostic> CheckSources() => [.. Index.ScanWarnings, .. ResolveSources().Diagnostics];

    /// <summary>The vocabularies that a meta-schema declares, and whether it requires each. None when it declares none or is not found.</summary>
    public IReadOnlyDictionary<string, bool> GetVocabularies(SchemaKey metaSchema) =>
        Resolve(metaSchema).Root?.Value is { } meta ? Dialect.VocabulariesOf(meta) : [];

    /// <summary><paramref name="written"/> is the text that the key was made from, which may be a relative <c>$id</c>.</summary>
    internal Schema Resolve(SchemaKey key, string written, Dialect dialect)
    {
        lock (gate)
        {
            var name = $"{key} {written} {dialect.Name}";
            if (!schemas.TryGetValue(name, out var schema))
            {
                var closure = new SchemaClosure(linker);
                schemas[name] = schema = new Schema(key, closure.Add(key, written, dialect), closure.Complete());
            }

            return schema;
        }
    }

    /// <summary>Starts, side by side, the downloads of those root schemas that no local resolver answers.</summary>
    internal void Prefetch(IEnumerable<string> uris)
    {
        lock (gate)
        {
            foreach (var uri in uris)
            {
                chain.Prefetch(Uris.Resolve("", uri));
            }
        }
    }

    internal SchemaClosure ResolveSources()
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

            return closure.Complete();
        }
    }

    /// <summary>Whether every file that it has read still has the same length and time.</summary>
    internal bool IsCurrent()
    {
        lock (gate)
        {
            return Index.Inputs.Concat(chain.Requests.SelectMany(request => request.Inputs)).All(input => input.IsUnchanged(byContent: false));
        }
    }
}
