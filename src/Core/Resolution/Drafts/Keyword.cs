namespace SchemaBuildTasks.Resolution;

internal enum Keyword
{
    Id, Ref, Anchor, DynamicRef, DynamicAnchor, RecursiveRef, RecursiveAnchor, Definitions,
    AllOf, AnyOf, OneOf, Not, If, Then, Else,
    Properties, PatternProperties, AdditionalProperties, UnevaluatedProperties, PropertyNames, Dependencies, Required, MinProperties, MaxProperties,
    PrefixItems, Items, AdditionalItems, UnevaluatedItems, Contains, MinContains, MaxContains, MinItems, MaxItems, UniqueItems,
    Type, Nullable, Enum, Const, MultipleOf, Minimum, Maximum, ExclusiveMinimum, ExclusiveMaximum,
    MinLength, MaxLength, Pattern, Format, ContentEncoding, ContentMediaType, ContentSchema, Deprecated,
}

/// <summary>Where a keyword's value has subschemas.</summary>
internal enum Holds
{
    Nothing,

    /// <summary>It is one, or an array of them.</summary>
    Schemas,

    /// <summary>It is an object whose values may be.</summary>
    SchemasByName,
}

[Flags]
internal enum Vocabularies
{
    None = 0,
    Core = 1,
    Applicator = 2,
    Unevaluated = 4,
    Validation = 8,
    Format = 16,
    FormatAssertion = 32,
    Content = 64,
    MetaData = 128,
    OpenApi = 256,
    Standard = Core | Applicator | Unevaluated | Validation | Format | Content | MetaData,
}

internal enum Draft
{
    Four,
    Six,
    Seven,
    Of2019,
    Of2020,
}

/// <summary>One row of <see cref="Keywords"/>.</summary>
internal sealed class KeywordInfo(Keyword keyword, Vocabularies vocabulary, Holds holds, Draft first, Draft last)
{
    public Keyword Keyword { get; } = keyword;

    public Holds Holds { get; } = holds;

    /// <summary>Whether its subschemas apply to the same value as the schema around them.</summary>
    public bool AppliesInPlace => Keyword is (>= Keyword.AllOf and <= Keyword.Else) or Keyword.Dependencies;

    public bool IsIn(Draft draft, Vocabularies vocabularies) => draft >= first && draft <= last && (vocabularies & vocabulary) != 0;
}
