using static SchemaBuildTasks.Resolution.Draft;

namespace SchemaBuildTasks.Resolution;

/// <summary>Every keyword that has an effect: its vocabulary, where it holds subschemas, and the drafts that have it.</summary>
internal static class Keywords
{
    private static readonly Dictionary<string, KeywordInfo> ByName = Build();

    public static IEnumerable<string> Names => ByName.Keys;

    public static KeywordInfo? Named(string name) => ByName.TryGetValue(name, out var keyword) ? keyword : null;

    private static Dictionary<string, KeywordInfo> Build()
    {
        var table = new Dictionary<string, KeywordInfo>(64);
        var vocabulary = Vocabularies.Core;
        Add("id", Keyword.Id, last: Four);
        Add("$id", Keyword.Id, first: Six);
        Add("$ref", Keyword.Ref);
        Add("$anchor", Keyword.Anchor, first: Of2019);
        Add("$recursiveRef", Keyword.RecursiveRef, first: Of2019, last: Of2019);
        Add("$recursiveAnchor", Keyword.RecursiveAnchor, first: Of2019, last: Of2019);
        Add("$dynamicRef", Keyword.DynamicRef, first: Of2020);
        Add("$dynamicAnchor", Keyword.DynamicAnchor, first: Of2020);
        Add("definitions", Keyword.Definitions, Holds.SchemasByName);
        Add("$defs", Keyword.Definitions, Holds.SchemasByName, Of2019);

        // Editors honour this one in every draft, so real schemas use it in every draft.
        Add("deprecated", Keyword.Deprecated);

        vocabulary = Vocabularies.Applicator;
        Add("allOf", Keyword.AllOf, Holds.Schemas);
        Add("anyOf", Keyword.AnyOf, Holds.Schemas);
        Add("oneOf", Keyword.OneOf, Holds.Schemas);
        Add("not", Keyword.Not, Holds.Schemas);
        Add("if", Keyword.If, Holds.Schemas, Seven);
        Add("then", Keyword.Then, Holds.Schemas, Seven);
        Add("else", Keyword.Else, Holds.Schemas, Seven);
        Add("properties", Keyword.Properties, Holds.SchemasByName);
        Add("patternProperties", Keyword.PatternProperties, Holds.SchemasByName);
        Add("additionalProperties", Keyword.AdditionalProperties, Holds.Schemas);
        Add("propertyNames", Keyword.PropertyNames, Holds.Schemas, Six);
        Add("dependencies", Keyword.Dependencies, Holds.SchemasByName);
        Add("dependentSchemas", Keyword.Dependencies, Holds.SchemasByName, Of2019);
        Add("prefixItems", Keyword.PrefixItems, Holds.Schemas, Of2020);
        Add("items", Keyword.Items, Holds.Schemas);
        Add("additionalItems", Keyword.AdditionalItems, Holds.Schemas);
        Add("contains", Keyword.Contains, Holds.Schemas, Six);

        vocabulary = Vocabularies.Unevaluated;
        Add("unevaluatedProperties", Keyword.UnevaluatedProperties, Holds.Schemas, Of2019);
        Add("unevaluatedItems", Keyword.UnevaluatedItems, Holds.Schemas, Of2019);

        vocabulary = Vocabularies.Validation;
        Add("type", Keyword.Type);
        Add("enum", Keyword.Enum);
        Add("const", Keyword.Const, first: Six);
        Add("multipleOf", Keyword.MultipleOf);
        Add("minimum", Keyword.Minimum);
        Add("maximum", Keyword.Maximum);
        Add("exclusiveMinimum", Keyword.ExclusiveMinimum);
        Add("exclusiveMaximum", Keyword.ExclusiveMaximum);
        Add("minLength", Keyword.MinLength);
        Add("maxLength", Keyword.MaxLength);
        Add("pattern", Keyword.Pattern);
        Add("minItems", Keyword.MinItems);
        Add("maxItems", Keyword.MaxItems);
        Add("uniqueItems", Keyword.UniqueItems);
        Add("minContains", Keyword.MinContains, first: Of2019);
        Add("maxContains", Keyword.MaxContains, first: Of2019);
        Add("minProperties", Keyword.MinProperties);
        Add("maxProperties", Keyword.MaxProperties);
        Add("required", Keyword.Required);
        Add("dependentRequired", Keyword.Dependencies, first: Of2019);

        vocabulary = Vocabularies.Format | Vocabularies.FormatAssertion;
        Add("format", Keyword.Format);

        vocabulary = Vocabularies.OpenApi;
        Add("nullable", Keyword.Nullable);

        // Only draft 7 lets content be asserted.
        vocabulary = Vocabularies.Content;
        Add("contentEncoding", Keyword.ContentEncoding, first: Seven, last: Seven);
        Add("contentMediaType", Keyword.ContentMediaType, first: Seven, last: Seven);
        Add("contentSchema", Keyword.ContentSchema, Holds.Schemas, Of2019);
        return table;

        void Add(string name, Keyword keyword, Holds holds = Holds.Nothing, Draft first = Four, Draft last = Of2020) =>
            table[name] = new KeywordInfo(keyword, vocabulary, holds, first, last);
    }
}
