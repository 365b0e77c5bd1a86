using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>The keywords of one subschema, ready to evaluate. Only <see cref="RuleCompiler"/> writes them.</summary>
/// <remarks>They are fields because, in code that has not been optimised yet, each property is a call and a compilation.</remarks>
internal sealed class Rules
{
    /// <summary>None for the schema <c>false</c>.</summary>
    internal Types Types = Types.Any;

    /// <summary>The types whose values pass with no further look.</summary>
    internal Types Passing;

    /// <summary>The types of the values in <see cref="Enum"/> and <see cref="Const"/>, so that no other value is compared.</summary>
    internal Types ListedTypes = Types.Any;
    internal bool HasList;
    internal ValueTable? Enum;
    internal Value? Const;
    internal bool IsDeprecated;
    internal NumberRules? Number;
    internal StringRules? String;
    internal ArrayRules? Array;
    internal ObjectRules? Object;
    internal InPlaceRules? InPlace;

    /// <summary>The resource to enter into the dynamic scope, when it has dynamic anchors.</summary>
    internal SchemaResource? Scope;

    /// <summary>The target of a <c>$ref</c> that is all there is to this subschema.</summary>
    internal Subschema? SameAs;

    public static Types TypeOf(ValueKind kind) => (Types)(1 << (int)kind);
}

/// <summary>The keywords that apply other subschemas to the same value.</summary>
internal sealed class InPlaceRules
{
    internal Reference[] References = [];
    internal Subschema[] AllOf = [];
    internal Subschema[]? AnyOf;
    internal Subschema[]? OneOf;

    // Made on first use, so that compiling one subschema never compiles those inside it.
    internal ConstantBranches? AnyOfConstants;
    internal ConstantBranches? OneOfConstants;
    internal Subschema? Not;
    internal Subschema? If;
    internal Subschema? Then;
    internal Subschema? Else;
    internal Subschema? UnevaluatedProperties;
    internal Subschema? UnevaluatedItems;

    public Subschema? UnevaluatedFor(ValueKind kind) => kind switch
    {
        ValueKind.Object => UnevaluatedProperties,
        ValueKind.Array => UnevaluatedItems,
        _ => null,
    };
}

internal sealed class NumberRules
{
    internal Bound[] Bounds = [];
    internal Bound? MultipleOf;
}

internal sealed class StringRules
{
    internal int MinLength;
    internal int MaxLength = int.MaxValue;
    internal PatternRule? Pattern;
    internal Format? Format;
    internal bool AlwaysAssertsFormat;
    internal bool IsBase64;
    internal bool IsJson;
}

internal sealed class ArrayRules
{
    internal int MinItems;
    internal int MaxItems = int.MaxValue;
    internal bool Unique;
    internal Subschema[] Prefix = [];

    /// <summary>For the items after the prefix.</summary>
    internal Subschema? Rest;
    internal Subschema? Contains;
    internal int MinContains = 1;
    internal int MaxContains = int.MaxValue;

    public Subschema? At(int position) => position < Prefix.Length ? Prefix[position] : Rest;
}

internal sealed class ObjectRules
{
    internal int MinProperties;
    internal int MaxProperties = int.MaxValue;

    /// <summary>The required names, and after them the other names in <c>properties</c>.</summary>
    internal ValueTable? Names;
    internal int RequiredCount;

    /// <summary>For each of <see cref="Names"/>, its subschema if it has one.</summary>
    internal Subschema?[] Properties = [];
    internal PatternRule[] Patterns = [];
    internal Subschema? Additional;
    internal Subschema? PropertyNames;

    /// <summary>The <c>x-nearMiss</c> of built-in schemas: a key that is almost one of <see cref="Names"/> is a warning.</summary>
    internal bool WarnsOfNearMisses;

    /// <summary>The objects of <c>dependencies</c>, <c>dependentRequired</c> and <c>dependentSchemas</c>.</summary>
    internal Value[] Dependencies = [];
}
