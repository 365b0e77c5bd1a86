using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Explaining;

/// <summary>Tells a misspelt keyword from one that some tool has added.</summary>
internal static class MisspeltKeywords
{
    /// <summary>The keyword that an unknown key was meant to be: close to it, absent, and made for such a value. Otherwise null.</summary>
    public static string? Find(string name, Value value, Subschema schema)
    {
        if (IsAnnotation(name) || name.StartsWith("x-", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var letters = name.Replace("_", "").Replace("-", "").Trim();
        var slips = letters.Length switch { < 4 => 0, < 10 => 1, _ => 2 };
        var candidates = Keywords.Names.Concat(["$schema", "title", "description", "default", "examples"])
            .Where(keyword => schema.Value[keyword] is null && Takes(keyword, value)).ToList();
        var usual = name switch { "min" => "minimum", "max" => "maximum", "regex" => "pattern", "ref" => "$ref", "unique" => "uniqueItems", _ => letters };
        return candidates.Contains(usual) ? usual : NearMiss.Find(letters, candidates, slips);
    }

    /// <summary>The annotations of the drafts and of OpenAPI, and the editors' keywords that are common or look like a slip.</summary>
    private static bool IsAnnotation(string name) => name
        is "$schema" or "$comment" or "$vocabulary" or "title" or "description" or "default" or "examples" or "readOnly" or "writeOnly"
        or "example" or "discriminator" or "markdownDescription" or "enumDescriptions" or "defaultSnippets" or "errorMessage" or "$type";

    private static bool Takes(string keyword, Value value) => Keywords.Named(keyword) switch
    {
        null => keyword == "default" || value.Kind == (keyword == "examples" ? ValueKind.Array : ValueKind.String),
        { Keyword: Keyword.Id or Keyword.Anchor or Keyword.Definitions or Keyword.Nullable } => false,
        { Keyword: Keyword.Const } => true,
        { Keyword: Keyword.Type } => (value.Kind == ValueKind.Array ? value.Items : [value]).All(IsTypeName),
        { Keyword: Keyword.Required or Keyword.Enum or Keyword.AllOf or Keyword.AnyOf or Keyword.OneOf or Keyword.PrefixItems } =>
            value.Kind == ValueKind.Array,
        { Keyword: Keyword.Dependencies } or { Holds: Holds.SchemasByName } => value.Kind == ValueKind.Object,
        { Holds: Holds.Schemas } => SchemaDocument.IsSchema(value.Kind),
        { Keyword: Keyword.UniqueItems or Keyword.Deprecated } => value.Kind is ValueKind.True or ValueKind.False,
        { Keyword: < Keyword.AllOf or >= Keyword.Pattern } => value.Kind == ValueKind.String,
        _ => value.Kind == ValueKind.Number,
    };

    private static bool IsTypeName(Value value) => value.Text is "null" or "boolean" or "integer" or "number" or "string" or "array" or "object";
}
