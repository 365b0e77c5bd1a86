using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Turns one subschema's keywords into <see cref="Rules"/>. A keyword with a malformed value is left out: the project's
/// own schemas have been checked before this, and other people's must not fail on what can be done without.
/// </summary>
internal sealed class RuleCompiler
{
    private readonly Subschema schema;
    private readonly Document document;
    private readonly Rules rules = new();

    // The index of each keyword's value, or zero.
    private readonly int[] values = new int[(int)Keyword.Deprecated + 1];
    private Value[] dependencies = [];
    private ulong present;

    private RuleCompiler(Subschema schema)
    {
        this.schema = schema;
        document = schema.Value.Document;
    }

    private bool IsBuiltIn => schema.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn;

    private bool IsDotnetFormat =>
        IsBuiltIn && TextOf(Keyword.Format)?.StartsWith(DotnetFormats.Prefix, StringComparison.Ordinal) == true;

    public static Rules Compile(Subschema schema)
    {
        var compiler = new RuleCompiler(schema);
        compiler.FindKeywords();
        return compiler.Compile();
    }

    private static Types TypeNamed(string name) => name switch
    {
        "null" => Types.Null,
        "boolean" => Types.Boolean,
        "integer" => Types.Integer,
        "number" => Types.Number,
        "string" => Types.String,
        "array" => Types.Array,
        "object" => Types.Object,
        _ => Types.Any,
    };

    private static Types TypesIn(ValueTable table)
    {
        var types = Types.None;
        for (var number = 0; number < table.Count; number++)
        {
            types |= Rules.TypeOf(table[number].Kind);
        }

        return types;
    }

    private void FindKeywords()
    {
        var dialect = schema.Resource.Dialect;
        var onlyRefApplies = dialect.RefHidesSiblings && schema.References.Length > 0;
        var end = schema.Value.Kind == ValueKind.Object ? document.Next(schema.Index) : 0;
        for (var key = schema.Index + 1; key < end; key = document.Next(key + 1))
        {
            if (dialect.Find(document, key)?.Keyword is { } keyword && (!onlyRefApplies || keyword == Keyword.Deprecated))
            {
                values[(int)keyword] = key + 1;
                present |= 1UL << (int)keyword;
                if (keyword == Keyword.Dependencies && KindOf(keyword) == ValueKind.Object)
                {
                    dependencies = [.. dependencies, ValueOf(keyword)];
                }
            }
        }
    }

    private Rules Compile()
    {
        rules.Types = schema.Value.Kind == ValueKind.False ? Types.None : CompileTypes();
        rules.Types |= KindOf(Keyword.Nullable) == ValueKind.True ? Types.Null : Types.None;
        rules.IsDeprecated = KindOf(Keyword.Deprecated) == ValueKind.True;
        rules.Const = HasAny(Keyword.Const, Keyword.Const) ? ValueOf(Keyword.Const) : null;
        rules.Enum = KindOf(Keyword.Enum) == ValueKind.Array ? TableOf(Keyword.Enum, 0, stringsOnly: false) : null;
        rules.HasList = rules.Enum is not null || rules.Const.HasValue;
        rules.ListedTypes = rules switch
        {
            { Enum: { } table } => TypesIn(table),
            { Const: { } constant } => Rules.TypeOf(constant.Kind),
            _ => Types.Any,
        };
        rules.Number = HasAny(Keyword.MultipleOf, Keyword.ExclusiveMaximum) ? CompileNumber() : null;
        rules.String = HasAny(Keyword.MinLength, Keyword.ContentMediaType) ? CompileString() : null;
        rules.Array = HasAny(Keyword.PrefixItems, Keyword.UniqueItems) ? CompileArray() : null;
        rules.Object = HasAny(Keyword.Properties, Keyword.MaxProperties) ? CompileObject() : null;
        if (schema.References.Length > 0 || HasAny(Keyword.AllOf, Keyword.If)
            || HasAny(Keyword.UnevaluatedProperties, Keyword.UnevaluatedProperties) || HasAny(Keyword.UnevaluatedItems, Keyword.UnevaluatedItems))
        {
            rules.InPlace = CompileInPlace();
        }

        rules.Scope = schema.Resource.DynamicAnchors.Count > 0 ? schema.Resource : null;
        if (rules is { HasList: false, InPlace: null, IsDeprecated: false })
        {
            rules.Passing = rules.Types & ~((rules.Number is null ? 0 : Types.Number) | (rules.String is null ? 0 : Types.String)
                | (rules.Array is null ? 0 : Types.Array) | (rules.Object is null ? 0 : Types.Object));
        }

        if (schema.References is [{ DynamicAnchor: null } only] && rules.Scope is null && !HasAny(Keyword.AllOf, Keyword.Deprecated))
        {
            rules.SameAs = only.Target;
        }

        return rules;
    }

    private Types CompileTypes()
    {
        var index = values[(int)Keyword.Type];
        if (KindOf(Keyword.Type) != ValueKind.Array)
        {
            return KindOf(Keyword.Type) == ValueKind.String ? TypeNamed(document.String(index)) : Types.Any;
        }

        var types = Types.None;
        for (int at = index + 1, end = document.Next(index); at < end; at = document.Next(at))
        {
            types |= TypeNamed(new Value(document, at).Text);
        }

        return types == Types.None ? Types.Any : types;
    }

    private InPlaceRules CompileInPlace() => new()
    {
        References = schema.References,
        AllOf = SchemasOf(Keyword.AllOf) ?? [],
        AnyOf = SchemasOf(Keyword.AnyOf),
        OneOf = SchemasOf(Keyword.OneOf),
        Not = SchemaOf(Keyword.Not),
        If = SchemaOf(Keyword.If),
        Then = SchemaOf(Keyword.Then),
        Else = SchemaOf(Keyword.Else),
        UnevaluatedProperties = SchemaOf(Keyword.UnevaluatedProperties),
        UnevaluatedItems = SchemaOf(Keyword.UnevaluatedItems),
    };

    private NumberRules CompileNumber()
    {
        // In draft 4, exclusiveMinimum is a boolean that changes the meaning of minimum.
        var bounds = new List<Bound>();
        Add(Keyword.Minimum, isMinimum: true, KindOf(Keyword.ExclusiveMinimum) == ValueKind.True);
        Add(Keyword.ExclusiveMinimum, isMinimum: true, isExclusive: true);
        Add(Keyword.Maximum, isMinimum: false, KindOf(Keyword.ExclusiveMaximum) == ValueKind.True);
        Add(Keyword.ExclusiveMaximum, isMinimum: false, isExclusive: true);
        var divisor = KindOf(Keyword.MultipleOf) == ValueKind.Number ? new Bound(ValueOf(Keyword.MultipleOf), false, false) : null;
        return new NumberRules { Bounds = bounds.ToArray(), MultipleOf = divisor is { Number.IsPositive: true } ? divisor : null };

        void Add(Keyword keyword, bool isMinimum, bool isExclusive)
        {
            if (KindOf(keyword) == ValueKind.Number)
            {
                bounds.Add(new Bound(ValueOf(keyword), isMinimum, isExclusive));
            }
        }
    }

    private StringRules CompileString() => new()
    {
        MinLength = CountOf(Keyword.MinLength, 0),
        MaxLength = CountOf(Keyword.MaxLength, int.MaxValue),
        Pattern = KindOf(Keyword.Pattern) == ValueKind.String ? new PatternRule(ValueOf(Keyword.Pattern), null) : null,
        Format = TextOf(Keyword.Format) is { } format ? FormatNamed(format) : null,
        AlwaysAssertsFormat = schema.Resource.Dialect.AssertsFormat || IsDotnetFormat,
        IsBase64 = TextOf(Keyword.ContentEncoding) == "base64",
        IsJson = TextOf(Keyword.ContentMediaType) == "application/json" && TextOf(Keyword.ContentEncoding) is null or "base64",
    };

    private Format? FormatNamed(string name) => IsDotnetFormat ? DotnetFormats.Named(name) : Format.Named(name);

    private ArrayRules CompileArray()
    {
        // Before 2020-12, an array of items is the prefix, and additionalItems is for the rest.
        var tuple = SchemasOf(Keyword.Items);
        return new ArrayRules
        {
            MinItems = CountOf(Keyword.MinItems, 0),
            MaxItems = CountOf(Keyword.MaxItems, int.MaxValue),
            Unique = KindOf(Keyword.UniqueItems) == ValueKind.True,
            Prefix = tuple ?? SchemasOf(Keyword.PrefixItems) ?? [],
            Rest = SchemaOf(tuple is null ? Keyword.Items : Keyword.AdditionalItems),
            Contains = SchemaOf(Keyword.Contains),
            MinContains = CountOf(Keyword.MinContains, 1),
            MaxContains = CountOf(Keyword.MaxContains, int.MaxValue),
        };
    }

    private ObjectRules CompileObject()
    {
        var properties = values[(int)Keyword.Properties];
        var count = KindOf(Keyword.Properties) == ValueKind.Object ? document.Nodes[properties].Length : 0;
        var names = TableOf(Keyword.Required, count, stringsOnly: true);
        var compiled = new ObjectRules
        {
            MinProperties = CountOf(Keyword.MinProperties, 0),
            MaxProperties = CountOf(Keyword.MaxProperties, int.MaxValue),
            Names = names.Count + count > 0 ? names : null,
            RequiredCount = names.Count,
            Properties = new Subschema?[names.Count + count],
            Patterns = KindOf(Keyword.PatternProperties) == ValueKind.Object ? CompilePatterns() : [],
            Additional = SchemaOf(Keyword.AdditionalProperties),
            PropertyNames = SchemaOf(Keyword.PropertyNames),
            Dependencies = dependencies,
            WarnsOfNearMisses = IsBuiltIn && document.Find(schema.Index, "x-nearMiss"u8) >= 0,
        };
        for (var key = properties + 1; count-- > 0; key = document.Next(key + 1))
        {
            compiled.Properties[names.Add(key)] = SchemaAt(key + 1);
        }

        return compiled;
    }

    private PatternRule[] CompilePatterns()
    {
        var index = values[(int)Keyword.PatternProperties];
        var patterns = new PatternRule[document.Nodes[index].Length];
        for (int i = 0, key = index + 1; i < patterns.Length; i++, key = document.Next(key + 1))
        {
            patterns[i] = new PatternRule(new Value(document, key), SchemaAt(key + 1));
        }

        return patterns;
    }

    private ValueTable TableOf(Keyword keyword, int spare, bool stringsOnly)
    {
        var index = values[(int)keyword];
        var count = KindOf(keyword) == ValueKind.Array ? document.Nodes[index].Length : 0;
        var table = new ValueTable(document, count + spare);
        for (var at = index + 1; count-- > 0; at = document.Next(at))
        {
            if (!stringsOnly || document.Nodes[at].Kind == ValueKind.String)
            {
                table.Add(at);
            }
        }

        return table;
    }

    private Subschema[]? SchemasOf(Keyword keyword)
    {
        if (KindOf(keyword) != ValueKind.Array)
        {
            return null;
        }

        var index = values[(int)keyword];
        var schemas = new Subschema[document.Nodes[index].Length];
        for (int i = 0, at = index + 1; i < schemas.Length; i++, at = document.Next(at))
        {
            schemas[i] = SchemaAt(at);
        }

        return schemas.Length == 0 && keyword != Keyword.Items ? null : schemas;
    }

    /// <summary>The subschema at a place where there must be one. Anything else there accepts every value.</summary>
    private Subschema SchemaAt(int index) => schema.Tree.At(index) ?? new Subschema(schema.Tree, schema.Resource, index);

    private Subschema? SchemaOf(Keyword keyword) => values[(int)keyword] > 0 ? schema.Tree.At(values[(int)keyword]) : null;

    private int CountOf(Keyword keyword, int otherwise) =>
        KindOf(keyword) == ValueKind.Number ? ExactNumber.Parse(document.Text(values[(int)keyword])).ToCount() : otherwise;

    private string? TextOf(Keyword keyword) => KindOf(keyword) == ValueKind.String ? document.String(values[(int)keyword]) : null;

    private Value ValueOf(Keyword keyword) => new(document, values[(int)keyword]);

    private ValueKind KindOf(Keyword keyword) => values[(int)keyword] > 0 ? document.Nodes[values[(int)keyword]].Kind : ValueKind.Null;

    private bool HasAny(Keyword first, Keyword last) => (present & ((2UL << (int)last) - (1UL << (int)first))) != 0;
}
