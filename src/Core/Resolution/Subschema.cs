using System.Runtime.CompilerServices;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Resolution;

/// <summary>One schema object or boolean. It does not change once its tree is linked.</summary>
internal sealed class Subschema(SchemaTree tree, SchemaResource resource, int index)
{
    private Rules? rules;

    public SchemaTree Tree { get; } = tree;

    public SchemaResource Resource { get; } = resource;

    public int Index { get; } = index;

    public Value Value => new(Tree.Document.Content.Document, Index);

    /// <summary>Its <c>$ref</c>, <c>$dynamicRef</c> and <c>$recursiveRef</c>.</summary>
    public Reference[] References { get; set; } = [];

    /// <summary>The subschemas written in it that apply to the same value, as those of <c>allOf</c> do. Null for none.</summary>
    public List<Subschema>? InPlace { get; set; }

    /// <summary>Compiled on first use. Threads that race here make equal rules, so either may win.</summary>
    public Rules Rules
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => rules ?? (rules = RuleCompiler.Compile(this));
    }
}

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
