using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Reporting;

/// <summary>Makes users' text safe to print: it cannot start a log line, move the cursor or command a CI agent.</summary>
internal static class SafeText
{
    private const int LongestValue = 60;

    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (!IsUnsafe(text, i))
            {
                escaped?.Append(text[i]);
                continue;
            }

            escaped ??= new StringBuilder().Append(text, 0, i);
            escaped.Append(text[i] switch
            {
                '\n' => "\\n",
                '\r' => "\\r",
                '\t' => "\\t",
                var other => "\\u" + ((int)other).ToString("x4", CultureInfo.InvariantCulture),
            });
        }

        return escaped?.ToString() ?? text;
    }

    /// <summary>The text in double quotes, shortened when it is long.</summary>
    public static string Quote(string text) => "\"" + Shorten(text).Replace("\"", "\\\"") + "\"";

    public static string Shorten(string text, int longest = LongestValue)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        return text.Remove(char.IsHighSurrogate(text[longest - 4]) ? longest - 4 : longest - 3) + "...";
    }

    private static bool IsUnsafe(string text, int i) => text[i] switch
    {
        < ' ' or (>= '\u007f' and <= '\u009f') => true,

        // Line separators, and the marks that reorder the text around them.
        (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => true,

        // Azure Pipelines, GitHub Actions and TeamCity obey these anywhere in a line.
        '#' => StartsAt(text, i, "##vso[") || StartsAt(text, i, "##[") || StartsAt(text, i, "##teamcity["),
        ':' => (i == 0 || text[i - 1] == ' ') && i + 2 < text.Length && text[i + 1] == ':' && char.IsLetter(text[i + 2]),
        var c when char.IsHighSurrogate(c) => i + 1 == text.Length || !char.IsLowSurrogate(text[i + 1]),
        var c when char.IsLowSurrogate(c) => i == 0 || !char.IsHighSurrogate(text[i - 1]),
        > '\u009f' => IsInvisible(text, i),
        _ => false,
    };

    // Two names that differ by one of these look the same. Joiners and selectors are part of the spelling in emoji and some scripts.
    private static bool IsInvisible(string text, int i) => text[i] switch
    {
        '\u200c' or '\u200d' or (>= '\ufe00' and <= '\ufe0f') => i == 0 || char.IsAscii(text[i - 1]),
        '\u034f' or '\u115f' or '\u1160' or '\u2800' or '\u3164' or '\uffa0' => true,
        var c => char.GetUnicodeCategory(c) is UnicodeCategory.Format or UnicodeCategory.SpaceSeparator,
    };

    private static bool StartsAt(string text, int i, string command) =>
        string.Compare(text, i, command, 0, command.Length, StringComparison.OrdinalIgnoreCase) == 0;
}
