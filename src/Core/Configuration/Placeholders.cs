namespace SchemaBuildTasks.Configuration;

/// <summary>Recognises the marks that deployment tools replace: <c>#{X}#</c>, <c>#{X}</c>, <c>${X}</c>, <c>$(X)</c>, <c>{{X}}</c> and <c>__X__</c>.</summary>
internal static class Placeholders
{
    public static bool AreIn(string text) => Has(text, "#{", "}") || Has(text, "${", "}") || Has(text, "$(", ")") || Has(text, "{{", "}}") || Has(text, "__", "__");

    private static bool Has(string text, string opening, string closing) =>
        text.IndexOf(opening, StringComparison.Ordinal) is >= 0 and var start && text.LastIndexOf(closing, StringComparison.Ordinal) > start + opening.Length;
}
