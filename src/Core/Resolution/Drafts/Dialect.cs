using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>A draft with a choice of vocabularies. Every difference between drafts is here or in <see cref="Keywords"/>.</summary>
internal sealed class Dialect
{
    public const string Names = "draft4, draft6, draft7, 2019-09, 2020-12";

    private readonly Draft draft;
    private readonly Vocabularies vocabularies;

    private Dialect(string name, string metaSchema, Draft draft, Vocabularies vocabularies = Vocabularies.Standard)
    {
        Name = name;
        MetaSchema = metaSchema;
        this.draft = draft;
        this.vocabularies = vocabularies;
    }

    /// <summary>The five drafts, oldest first.</summary>
    public static IReadOnlyList<Dialect> All { get; } = new Dialect[]
    {
        new("draft4", "http://json-schema.org/draft-04/schema", Draft.Four),
        new("draft6", "http://json-schema.org/draft-06/schema", Draft.Six),
        new("draft7", "http://json-schema.org/draft-07/schema", Draft.Seven),
        new("2019-09", "https://json-schema.org/draft/2019-09/schema", Draft.Of2019),
        new("2020-12", "https://json-schema.org/draft/2020-12/schema", Draft.Of2020),
    };

    public static Dialect Latest => All[^1];

    /// <summary>The schemas of OpenAPI 3.0, which are draft 4 with <c>nullable</c>.</summary>
    public static Dialect OpenApi30 { get; } = new("OpenAPI 3.0", All[0].MetaSchema, Draft.Four, Vocabularies.Standard | Vocabularies.OpenApi);

    public string Name { get; }

    public string MetaSchema { get; }

    public Draft Draft => draft;

    /// <summary>Its draft with the usual vocabularies.</summary>
    public Dialect Standard => All[(int)draft];

    public ReadOnlySpan<byte> IdKeyword => draft == Draft.Four ? "id"u8 : "$id"u8;

    public bool RefHidesSiblings => draft <= Draft.Seven;

    /// <summary>Whether <c>1.0</c> is not an integer.</summary>
    public bool IntegersHaveNoFraction => draft == Draft.Four;

    /// <summary>Whether the items that <c>contains</c> matches count as evaluated.</summary>
    public bool ContainsEvaluates => draft >= Draft.Of2020;

    /// <summary>Whether <c>format</c> is checked whatever the caller asks.</summary>
    public bool AssertsFormat => (vocabularies & Vocabularies.FormatAssertion) != 0;

    public static Dialect? Named(string name)
    {
        foreach (var dialect in All)
        {
            if (dialect.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return dialect;
            }
        }

        return null;
    }

    /// <summary>The draft that a <c>$schema</c> names, or null. The URI with no version in it means <paramref name="inherited"/>.</summary>
    public static Dialect? OfMetaSchema(string uri, Dialect? inherited)
    {
        // A hyper-schema adds only links, which validation does not depend on.
        var path = MetaSchemas.PathOf(Uris.WithoutFragment(uri))?.Replace("hyper-schema", "schema");
        foreach (var dialect in All)
        {
            if (MetaSchemas.PathOf(dialect.MetaSchema) == path)
            {
                return dialect;
            }
        }

        return path == "schema" ? inherited : null;
    }

    /// <summary>The dialect of the schemas inside an OpenAPI document; null for any other document.</summary>
    public static Dialect? OfOpenApi(Document document)
    {
        var version = document.Find(0, "openapi"u8);
        if (version < 0 || new Value(document, version).Text is not ['3', '.', var minor, ..])
        {
            return null;
        }

        return minor == '0' ? OpenApi30 : OfMetaSchema(document.Root["jsonSchemaDialect"]?.Text ?? "", null) ?? Latest;
    }

    public static Dictionary<string, bool> VocabulariesOf(Value metaSchema)
    {
        var declared = new Dictionary<string, bool>();
        foreach (var (uri, required) in metaSchema["$vocabulary"]?.Properties ?? [])
        {
            declared[uri.Text] = required.Kind == ValueKind.True;
        }

        return declared;
    }

    /// <summary>The keyword that a key of a schema is in this dialect, or null.</summary>
    public KeywordInfo? Find(Document schema, int key) =>
        Keywords.Named(schema.String(key)) is { } keyword && keyword.IsIn(draft, vocabularies) ? keyword : null;

    /// <summary>The dialect of a custom meta-schema that is written in this one, and the first vocabulary that it requires in vain.</summary>
    public Dialect Customize(string uri, Value metaSchema, out string? unknown)
    {
        unknown = null;
        var (chosen, itsDraft) = (Vocabularies.None, draft);
        foreach (var (name, required) in VocabulariesOf(metaSchema))
        {
            var vocabulary = Vocabularies.None;
            if (MetaSchemas.PathOf(name)?.Split('/') is ["draft", ("2019-09" or "2020-12") and var version, "vocab", var last])
            {
                itsDraft = version == "2019-09" ? Draft.Of2019 : Draft.Of2020;
                vocabulary = VocabularyNamed(last, itsDraft, required);
            }

            unknown ??= vocabulary == Vocabularies.None && required ? name : null;
            chosen |= vocabulary;
        }

        return new Dialect(uri, uri, itsDraft, chosen == Vocabularies.None ? vocabularies : chosen | Vocabularies.Core);
    }

    private static Vocabularies VocabularyNamed(string name, Draft draft, bool required) => name switch
    {
        "core" => Vocabularies.Core,
        "applicator" => draft == Draft.Of2019 ? Vocabularies.Applicator | Vocabularies.Unevaluated : Vocabularies.Applicator,
        "unevaluated" => Vocabularies.Unevaluated,
        "validation" => Vocabularies.Validation,
        "format" => required ? Vocabularies.FormatAssertion : Vocabularies.Format,
        "format-annotation" => Vocabularies.Format,
        "format-assertion" => Vocabularies.FormatAssertion,
        "content" => Vocabularies.Content,
        "meta-data" => Vocabularies.MetaData,
        _ => Vocabularies.None,
    };
}
