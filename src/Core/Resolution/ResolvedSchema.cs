using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>A root schema with all that it refers to. Immutable and thread-safe.</summary>
internal sealed class ResolvedSchema(SchemaKey key, Subschema? root, SchemaClosure closure)
{
    public SchemaKey Key { get; } = key;

    /// <summary>Null when it was not found.</summary>
    public Subschema? Root { get; } = root;

    public SchemaClosure Closure { get; } = closure;

    /// <summary>Whether data can be validated against it. A schema with a mistake would only add follow-on errors.</summary>
    public bool IsUsable { get; } = root is not null && !closure.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);
}
