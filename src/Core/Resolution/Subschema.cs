using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>One schema object or boolean. It does not change once its tree is linked.</summary>
internal sealed class Subschema(SchemaTree tree, SchemaResource resource, int index)
{
    public SchemaTree Tree { get; } = tree;

    public SchemaResource Resource { get; } = resource;

    public int Index { get; } = index;

    public Value Value => new(Tree.Document.Content.Document, Index);

    /// <summary>Its <c>$ref</c>, <c>$dynamicRef</c> and <c>$recursiveRef</c>.</summary>
    public Reference[] References { get; set; } = [];

    /// <summary>The subschemas written in it that apply to the same value, as those of <c>allOf</c> do. Null for none.</summary>
    public List<Subschema>? InPlace { get; set; }

    /// <summary>Where the validator keeps what it compiles from this subschema, so that finding it takes no look-up.</summary>
    public object? Compiled { get; set; }

    /// <summary>Where it, or a keyword of it, is written. A schema that this library makes has no file to open, so its lines are left out.</summary>
    public string SourceOf(string keyword = "")
    {
        var rule = Value[keyword] is { } value ? new Value(value.Document, value.Index - 1) : Value;
        var name = rule.Document.FirstCharacter(rule.Index).Source.Name;
        return Tree.Document.Content.Origin == SchemaOrigin.BuiltIn && !Path.IsPathRooted(name) ? name : RuleSource.Of(rule);
    }
}
