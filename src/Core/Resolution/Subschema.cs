using System.Runtime.CompilerServices;
using SchemaBuildTasks.Documents;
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
