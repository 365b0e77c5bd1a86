using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Grammars;

/// <summary>What <c>new Regex</c> refuses.</summary>
internal static class RegexGrammar
{
    /// <summary>.NET's parser has no timeout, and takes more than linear time. A longer pattern is not judged.</summary>
    private const int Longest = 4096;

    public static Flaw? Judge(string text) => Judge(text, RegexOptions.None);

    public static Flaw? IgnoringWhitespace(string text) => Judge(text, RegexOptions.IgnorePatternWhitespace);

    private static Flaw? Judge(string text, RegexOptions options)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        try
        {
            // The syntax is the same from right to left, but .NET then skips the optimizations that can take it long.
            _ = new Regex(text, options | RegexOptions.RightToLeft | RegexOptions.CultureInvariant);
            return null;
        }
        catch (RegexParseException failure)
        {
            var end = Math.Clamp(failure.Offset, 1, text.Length);
            var advice = failure.Error == RegexParseError.QuantifierAfterNothing && text[end - 1] == '*'
                ? "write .* for any text"
                : "put a backslash before a character that should stand for itself";
            return new($"new Regex throws at character {end}: {InWords(failure.Error)}; {advice}") { Part = (end - 1)..end };
        }
    }

    // The exception's own message repeats the pattern, and is in the machine's language.
    private static string InWords(RegexParseError error) =>
        string.Concat(error.ToString().Select(c => char.IsUpper(c) ? " " + char.ToLowerInvariant(c) : c.ToString())).TrimStart();
}
