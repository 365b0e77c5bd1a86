namespace SchemaBuildTasks.Documents;

/// <summary>Says where a rule is written, as in <c>order.schema.json:7</c>.</summary>
internal static class RuleSource
{
    public static string NameOf(Document document) => Shorten(document.Name);

    public static string Of(SourceSpan rule) => $"{Shorten(rule.Source.Name)}:{rule.Source.LineOf(rule.Start)}";

    public static string Of(Value rule) => Of(rule.Document.FirstCharacter(rule.Index));

    private static string Shorten(string name) => Path.IsPathRooted(name) ? Path.GetFileName(name) : Uris.Display(name);
}
