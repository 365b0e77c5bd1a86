using System.Globalization;
using System.Text;
using SchemaBuildTasks.Reporting;
using static SchemaBuildTasks.Documents.TomlSyntaxError;

namespace SchemaBuildTasks.Documents;

/// <summary>Checks strings, comments and line ends, and finds where they end.</summary>
internal static class TomlText
{
    public static int EndOfComment(SourceText source, int start)
    {
        var end = source.LineEnd(start);
        for (var at = start; at < end; at++)
        {
            if (source.Buffer[at] is < 0x20 or 0x7F)
            {
                CheckCharacter(source, at);
            }
        }

        return end;
    }

    /// <summary>The offset after the closing quotes, which may be on a later line.</summary>
    public static int EndOfString(SourceText source, int start, out bool isTriple)
    {
        var text = source.Bytes;
        var quotes = text[start..] is [var first, var second, var third, ..] && first == second && first == third ? 3 : 1;
        var delimiter = text.Slice(start, quotes);
        var at = start + quotes + OrdinaryLength(text[(start + quotes)..], text[start]);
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

        isTriple = quotes == 3;
        return isTriple ? EndOfTripleQuotes(source, at) : at + 1;
    }

    // Most strings have no escape or control character, and a search passes them much sooner than a loop over their bytes.
    private static int OrdinaryLength(ReadOnlySpan<byte> text, byte quote)
    {
        var length = Math.Max(0, text.IndexOfAny(quote, (byte)'\\', (byte)0x7F));
        return text[..length].IndexOfAnyInRange((byte)0, (byte)0x1F) is >= 0 and var control ? control : length;
    }

    // One or two quotes may end the text, straight before the three that close it.
    private static int EndOfTripleQuotes(SourceText source, int at)
    {
        var rest = source.Bytes[at..];
        var quotes = rest.Length - rest.TrimStart(rest[0]).Length;
        return quotes < 6 ? at + quotes : throw Mistake(source.Span(at, at + 6), "there are too many quotes at the end of the string");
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

    // The lexer throws on some bad escapes, and lets others through.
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

    public static void CheckCharacter(SourceText source, int at)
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
