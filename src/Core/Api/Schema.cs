using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>A resolved schema with all that it refers to. Immutable and thread-safe.</summary>
public sealed class Schema
{
    internal Schema(ResolvedSchema resolved) => Resolved = resolved;

    /// <summary>The key that it was resolved by.</summary>
    public SchemaKey Key => Resolved.Key;

    /// <summary>The schema as it is written, or null when it was not found.</summary>
    public Value? Value => Resolved.Root?.Value;

    /// <summary>What is wrong with the schema itself, or why it was not found.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Resolved.Closure.Diagnostics;

    internal ResolvedSchema Resolved { get; }

    /// <summary>
    /// Everything that is wrong: with reading the document, with this schema, and with the data. The data is valid when
    /// none of it is an error.
    /// </summary>
    public IReadOnlyList<Diagnostic> Validate(Document document, bool assertFormats = true)
    {
        var options = new ValidationOptions { AssertFormats = assertFormats };
        var found = Resolved.IsUsable ? Validator.Validate(Resolved, document, options).Diagnostics : [];
        found.InsertRange(0, Diagnostics);
        found.InsertRange(0, document.Diagnostics);
        return found;
    }
}
