using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>A schema with an id of its own, or the root of a document: a base URI, a dialect and a set of anchors.</summary>
internal sealed class SchemaResource(string uri, Dialect dialect, int index, Value? id)
{
    /// <summary>The name under which <c>$recursiveAnchor</c> is kept among the dynamic anchors.</summary>
    public const string RecursiveAnchor = "";

    public string Uri { get; } = uri;

    public Dialect Dialect { get; } = dialect;

    public int Index { get; } = index;

    public Value? Id { get; } = id;

    public Dictionary<string, Subschema> Anchors { get; } = [];

    public Dictionary<string, Subschema> DynamicAnchors { get; } = [];
}
