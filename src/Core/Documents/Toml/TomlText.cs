using System.Globalization;
using System.Text;
using SchemaBuildTasks.Reporting;
using static SchemaBuildTasks.Documents.TomlSyntaxError;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Checks each string, comment and line end before the lexer meets it. The lexer throws on some bad escapes, lets
/// others through, and keeps a message for every one, as it does for every doubled underscore in a number.
/// </summary>
internal static class TomlText
{
    /// <summary>Returns where a string closes, which may be on a later line. For any other token, returns its start.</summary>
    public static int CheckToken(SourceText source, int start, bool isValue)
    {
        switch (start < source.Bytes.Length ? (char)source.Buffer[start] : default)
        {
            case '"' or '\'':
                return CheckString(source, start);
            case '\r':
                CheckCharacter(source, start);
                break;
            case (>= '0' and <= '9') or '+' or '-' when isValue && source.Bytes[start..EndOfWord(source.Span(start, start))].IndexOf("__"u8) >= 0:
                throw NotAValue(source.Span(start, start));
            case '#':
                for (int at = start, end = source.LineEnd(start); at <= end && at < source.Bytes.Length; at++)
                {
                    CheckCharacter(source, at);
                }

                break;
        }

        return start;
    }

    private static int CheckString(SourceText source, int start)
    {
        var text = source.Bytes;
        var quotes = text[start..] is [var first, var second, var third, ..] && first == second && first == third ? 3 : 1;
        var delimiter = text.Slice(start, quotes);
        var at = start + quotes;
        for (; at == text.Length || text[at] != delimiter[0] || !text[at..].StartsWith(delimiter); at++)
        {
            if (at == text.Length || (quotes == 1 && text[at] is (byte)'\r' or (byte)'\n'))
            {
                throw StringNotClosed(source.Span(start, at), quotes);
            }

            if (text[at] is < 0x20 or 0x7F)
            {
                CheckCharacter(source, at);
            }
            else if (text[at] == '\\' && delimiter[0] == '"')
            {
                if (!IsEscape(text[(at + 1)..], quotes == 3))
                {
                    const string Message = "this backslash starts no escape that TOML knows; write a backslash as \\\\, or put the text in single quotes";
                    throw Mistake(source.Span(at, at + 1), Message);
                }

                at += text[at + 1] is (byte)'\\' or (byte)'"' ? 1 : 0;
            }
        }

        if (quotes == 3 && text[at..].StartsWith(delimiter[0] == '"' ? "\"\"\"\"\"\""u8 : "''''''"u8))
        {
            throw Mistake(source.Span(at, at + 6), "there are too many quotes at the end of the string");
        }

        return at;
    }

    private static DiagnosticException StringNotClosed(SourceSpan written, int quotes)
    {
        var (source, start) = (written.Source, written.Start);
        if (quotes == 3)
        {
            return Mistake(source.Span(start, start + quotes), "the string has no closing triple quote");
        }

        var quote = (char)source.Buffer[start];
        var curly = source.Bytes[start..written.End].LastIndexOf(quote == '"' ? "”"u8 : "’"u8);
        return curly >= 0
            ? Mistake(source.Span(start + curly, start + curly + 3), $"the string ends in a curly quote; use a straight one ({quote})")
            : Mistake(written, "the string has no closing quote on its line; use triple quotes for text of several lines");
    }

    private static bool IsEscape(ReadOnlySpan<byte> rest, bool mayEndLine)
    {
        var digits = rest switch { [(byte)'x', ..] => 2, [(byte)'u', ..] => 4, [(byte)'U', ..] => 8, _ => 0 };
        if (digits > 0)
        {
            return rest.Length > digits && !rest.Slice(1, digits).Contains((byte)0)
                && uint.TryParse(rest.Slice(1, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) && Rune.IsValid(code);
        }

        return (rest is [var letter, ..] && "btnfre\"\\"u8.Contains(letter)) || (mayEndLine && rest.TrimStart(" \t"u8) is [(byte)'\r' or (byte)'\n', ..]);
    }

    private static void CheckCharacter(SourceText source, int at)
    {
        var rest = source.Bytes[at..];
        if (rest[0] is (< 0x20 and not ((byte)'\t' or (byte)'\r' or (byte)'\n')) or 0x7F)
        {
            throw StrayText.At(source.Span(at, at))!;
        }

        if (rest[0] == '\r' && !rest.StartsWith("\r\n"u8) && source.HasLineFeed)
        {
            const string Message = "this line ends in a lone carriage return (CR), which TOML does not allow; save the file with LF or CRLF line ends";
            throw Mistake(source.Span(at, at), Message);
        }
    }
}
