using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>Reads a string with JSON's escapes, or one in the single or curly quotes that were meant as double ones.</summary>
internal static class StringLiteral
{
    private const string Curly = "this is a curly quote; use a straight double quote (\")";
    private const int CurlyLength = 3;

    public static bool StartsWithQuote(ReadOnlySpan<byte> text) => text[0] is (byte)'"' or (byte)'\'' || StartsWithCurlyQuote(text);

    public static Token Read(ReadOnlySpan<byte> text, int start)
    {
        var opener = text[start];
        var from = start + (opener < 0x80 ? 1 : CurlyLength);
        var flaw = (char)opener switch
        {
            '"' => null,
            '\'' => new Flaw(start, from, "MON has no single quotes; use double quotes"),
            _ => new Flaw(start, from, Curly),
        };
        var at = from;
        for (; at < text.Length && text[at] is not ((byte)'\r' or (byte)'\n'); at++)
        {
            var closer = ClosingQuoteLength(text, at, opener);
            if (closer > 0)
            {
                var content = Unescape(text[..at], from, ref flaw);
                return new Token(TokenKind.String, start, at + closer, content, flaw);
            }

            if (text[at] < ' ')
            {
                flaw ??= new Flaw(at, at + 1, JsonSyntaxError.DescribeControlCharacter(text[at]));
            }

            at += text[at..] is [(byte)'\\', >= (byte)' ', ..] ? 1 : 0;
        }

        return new Token(TokenKind.UnclosedString, start, at, "", opener == '"' ? NotClosed(text, start, at) : flaw);
    }

    /// <summary>Zero when no quote at this offset closes the string. A straight double quote also closes a curly one.</summary>
    private static int ClosingQuoteLength(ReadOnlySpan<byte> text, int at, byte opener)
    {
        if (opener < 0x80)
        {
            return text[at] == opener ? 1 : 0;
        }

        if (text[at] == '"')
        {
            return 1;
        }

        return StartsWithCurlyQuote(text[at..]) ? CurlyLength : 0;
    }

    private static Flaw NotClosed(ReadOnlySpan<byte> text, int start, int end)
    {
        var curly = text[start..end].IndexOf("”"u8);
        return curly >= 0
            ? new Flaw(start + curly, start + curly + CurlyLength, "the string ends in a curly quote; use a straight double quote (\")")
            : new Flaw(start, end, "the string has no closing quote on its line; write a line break in a string as \\n");
    }

    // U+2018 to U+201F.
    private static bool StartsWithCurlyQuote(ReadOnlySpan<byte> text) => text is [0xE2, 0x80, >= 0x98 and <= 0x9F, ..];

    private static string Unescape(ReadOnlySpan<byte> text, int at, ref Flaw? flaw)
    {
        StringBuilder? content = null;
        while (flaw is null && text[at..].IndexOf((byte)'\\') is >= 0 and var plain)
        {
            (content ??= new()).Append(Encoding.UTF8.GetString(text.Slice(at, plain)));
            at += plain;
            if ("\"\\/bfnrt"u8.IndexOf(text[at + 1]) is >= 0 and var letter)
            {
                content.Append("\"\\/\b\f\n\r\t"[letter]);
                at += 2;
            }
            else if (!TryReadUnit(text[at..], out var unit))
            {
                flaw = new Flaw(at, at + 1, "this backslash starts no escape that MON knows; write a backslash as \\\\");
            }
            else if (!char.IsSurrogate(unit))
            {
                content.Append(unit);
                at += 6;
            }
            else if (TryReadUnit(text[(at + 6)..], out var low) && char.IsSurrogatePair(unit, low))
            {
                content.Append(unit).Append(low);
                at += 12;
            }
            else
            {
                flaw = new Flaw(at, at + 6, "this escape is half of a surrogate pair, which is no character; add the other half or remove it");
            }
        }

        var rest = Encoding.UTF8.GetString(text[at..]);
        return content is null ? rest : content.Append(rest).ToString();
    }

    private static bool TryReadUnit(ReadOnlySpan<byte> escape, out char unit)
    {
        ushort number = 0;
        var isUnitEscape = escape is [(byte)'\\', (byte)'u', _, _, _, _, ..];
        var isValid = isUnitEscape && ushort.TryParse(escape[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out number);
        unit = (char)number;
        return isValid;
    }
}
