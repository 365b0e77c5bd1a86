using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>A reference keyword and, after linking, its target or the reason why it has none.</summary>
internal sealed class Reference(Subschema owner, Keyword keyword, Value value)
{
    public Subschema Owner { get; } = owner;

    public Keyword Keyword { get; } = keyword;

    public Value Value { get; } = value;

    public SchemaKey Key { get; } = Parse(owner.Resource.Uri, value.Text, keyword == Keyword.DynamicRef);

    public Subschema? Target { get; set; }

    /// <summary>The dynamic anchor that may replace <see cref="Target"/> during an evaluation.</summary>
    public string? DynamicAnchor { get; set; }

    /// <summary>Why there is no target.</summary>
    public IReadOnlyList<Diagnostic> Problems { get; set; } = [];

    private static SchemaKey Parse(string baseUri, string text, bool isDynamic) => new(Uris.Resolve(baseUri, text), Uris.Fragment(text), isDynamic);
}
