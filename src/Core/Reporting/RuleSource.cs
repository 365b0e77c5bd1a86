using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Reporting;

/// <summary>Says where a rule is written, as in <c>order.schema.json:7</c>.</summary>
internal static class RuleSource
{
    public static string NameOf(Document document) => Shorten(document.Name);

    public static string Of(SourceSpan rule) => $"{Shorten(rule.Source.Name)}:{rule.Source.LineOf(rule.Start)}";

    public static string Of(Value rule) => Of(rule.Document.FirstCharacter(rule.Index));

    /// <summary>A schema that this library makes has no file to open, so its lines are left out.</summary>
    public static string Of(Subschema schema, string keyword = "")
    {
        var rule = schema.Value[keyword] is { } value ? new Value(value.Document, value.Index - 1) : schema.Value;
        var name = rule.Document.FirstCharacter(rule.Index).Source.Name;
        return schema.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn && !Path.IsPathRooted(name) ? name : Of(rule);
    }

    private static string Shorten(string name) => Path.IsPathRooted(name) ? Path.GetFileName(name) : Uris.Display(name);
}
