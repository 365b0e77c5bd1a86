using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>The types of <c>type</c>. Each <see cref="ValueKind"/> has the bit of its own number.</summary>
[Flags]
internal enum Types
{
    None = 0,
    Null = 1 << ValueKind.Null,
    Boolean = (1 << ValueKind.False) | (1 << ValueKind.True),
    Number = 1 << ValueKind.Number,
    String = 1 << ValueKind.String,
    Array = 1 << ValueKind.Array,
    Object = 1 << ValueKind.Object,
    Integer = 1 << 7,
    Any = Null | Boolean | Number | String | Array | Object | Integer,
}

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
    internal Subschema? Not;
    internal Subschema? If;
    internal Subschema? Then;
    internal Subschema? Else;
    internal Subschema? UnevaluatedProperties;
    internal Subschema? UnevaluatedItems;

    public Subschema? UnevaluatedFor(ValueKind kind) => kind == ValueKind.Object ? UnevaluatedProperties : kind == ValueKind.Array ? UnevaluatedItems : null;
}

internal sealed class NumberRules
{
    internal Bound[] Bounds = [];
    internal Bound? MultipleOf;
}

/// <summary>A number in a schema, and for a minimum or maximum the side on which values must lie.</summary>
internal sealed class Bound(Value written, bool isMinimum, bool isExclusive)
{
    internal readonly ExactNumber Number = ExactNumber.Parse(written.Document.Text(written.Index));

    public Value Written { get; } = written;

    public bool IsMinimum { get; } = isMinimum;

    public bool IsExclusive { get; } = isExclusive;

    public bool Admits(in ExactNumber number) =>
        !number.IsNaN && number.CompareTo(Number) is var order && (order == 0 ? !IsExclusive : order > 0 == IsMinimum);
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

/// <summary>A <c>pattern</c>, or a key of <c>patternProperties</c> with its subschema.</summary>
internal sealed class PatternRule
{
    internal readonly Pattern? Pattern;
    internal readonly string? Problem;

    public PatternRule(Value written, Subschema? schema)
    {
        Written = written;
        Schema = schema;
        Pattern = Pattern.TryCreate(written.Text, out Problem);
    }

    public Value Written { get; }

    public Subschema? Schema { get; }

    public Reporting.Diagnostic Invalid() =>
        Reporting.Diagnostic.Error(Reporting.Codes.InvalidPattern, Written.Location, $"this is not a valid regular expression: {Problem}");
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
