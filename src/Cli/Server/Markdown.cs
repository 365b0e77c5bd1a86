using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Puts users' text into a hover, where it must stay text and never become a link or a picture.</summary>
internal static class Markdown
{
    public static string Text(string text) => string.Concat(text.Select(c => "\\`*_[]<>#|~&".Contains(c) ? "\\" + c : c.ToString()));

    public static string Code(string text)
    {
        var line = text.Length == 0 ? "\"\"" : SafeText.Escape(SafeText.Shorten(text, 200));
        var fence = FenceFor(line, "`");
        return fence.Length == 1 ? $"`{line}`" : $"{fence} {line} {fence}";
    }

    public static string Block(string language, string text) => $"{FenceFor(text, "```")}{language}\n{text}\n{FenceFor(text, "```")}";

    private static string FenceFor(string text, string fence)
    {
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += "`";
        }

        return fence;
    }
}
