using System.Collections.Concurrent;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Resolution;

/// <summary>Resolves schemas through a chain of resolvers, and keeps them, so that each is loaded and compiled once. Thread-safe.</summary>
public sealed class SchemaRegistry
{
    private readonly ConcurrentDictionary<ResolvedSchema, Schema> schemas = new();

    /// <summary>A registry that answers for files and meta-schemas only.</summary>
    public SchemaRegistry()
        : this(new SchemaRegistryOptions())
    {
    }

    /// <summary>A registry with the given resolvers and sources. It reads the sources now.</summary>
    public SchemaRegistry(SchemaRegistryOptions options) => Loader = new SchemaLoader(options, SchemaCheck.Run);

    internal SchemaLoader Loader { get; }

    /// <summary>The schema with this key, with all that it refers to. When that fails, its diagnostics say why.</summary>
    public Schema Resolve(SchemaKey key) => schemas.GetOrAdd(Loader.Resolve(key), resolved => new Schema(resolved));

    /// <summary>Resolves every schema of the sources in full, and returns what is wrong with them.</summary>
    public IReadOnlyList<Diagnostic> CheckSources()
    {
        var closure = Loader.ResolveSources();
        return [.. Loader.Index.ScanWarnings, .. closure.Diagnostics, .. SchemaLint.Of(closure)];
    }

    /// <summary>The vocabularies that a meta-schema declares, and whether it requires each. None when it declares none or is not found.</summary>
    public IReadOnlyDictionary<string, bool> GetVocabularies(SchemaKey metaSchema) =>
        Resolve(metaSchema).Value is { } meta ? Dialect.VocabulariesOf(meta) : [];
}
