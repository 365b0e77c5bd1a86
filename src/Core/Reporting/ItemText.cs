namespace SchemaBuildTasks.Reporting;

/// <summary>Spells a path or URL for a message that shows an item to paste into a project file.</summary>
internal static class ItemText
{
    public static string Escape(string text) => text
        .Replace("%", "%25").Replace(";", "%3B").Replace("*", "%2A").Replace("?", "%3F").Replace("$(", "%24(").Replace("@(", "%40(")
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace("\"", "&quot;");
}
