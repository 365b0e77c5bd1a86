using System.Globalization;
using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Reads JSON5's strings, and its keys without quotes.</summary>
internal static class Json5Strings
{
    public static string ReadQuoted(Json5Text text)
    {
        var (start, quote) = (text.Position, text.Current);
        var content = new StringBuilder();
        text.Advance();
        while (text.Current != quote)
        {
            if (text.Current is Json5Text.End or '\r' or '\n')
            {
                throw NotClosed(text, start);
            }

            var character = text.Current;
            text.Advance();
            content.Append(character == '\\' ? ReadEscape(text) : char.ConvertFromUtf32(character));
        }

        text.Advance();
        return content.ToString();
    }

    /// <summary>Reads an identifier of ECMAScript 5.1, which is empty when none starts here.</summary>
    public static string ReadName(Json5Text text)
    {
        var name = new StringBuilder();
        while (text.Current == '\\' || Fits(text.Current))
        {
            var (start, character) = (text.Position, text.Current);
            text.Advance();
            if (character == '\\')
            {
                character = text.Current == 'u' ? ReadHex(text, 4) : -1;
            }

            if (!Fits(character))
            {
                throw text.Mistake(start, start + 1, "a key with this escape in it must be in quotes");
            }

            name.Append(char.ConvertFromUtf32(character));
        }

        return name.ToString();

        bool Fits(int character) => name.Length == 0 ? StartsName(character) : ContinuesName(character);
    }

    public static bool ContinuesName(int character) => StartsName(character) || character is '\u200C' or '\u200D' || CategoryOf(character)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation;

    private static bool StartsName(int character) =>
        character is '$' or '_' || CategoryOf(character) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber;

    private static UnicodeCategory CategoryOf(int character) => character < 0 ? UnicodeCategory.Control : CharUnicodeInfo.GetUnicodeCategory(character);

    private static DiagnosticException NotClosed(Json5Text text, int start)
    {
        var written = text.From(start);
        var line = written.Source.Bytes[start..written.End];
        var curly = line.IndexOf(line[0] == '"' ? "”"u8 : "’"u8);
        return curly >= 0
            ? text.Mistake(start + curly, start + curly + 3, "the string ends in a curly quote; use a straight one")
            : text.Mistake(start, written.End, "the string has no closing quote on its line; to go on below, end the line with a backslash");
    }

    /// <summary>Reads what follows a backslash.</summary>
    private static string ReadEscape(Json5Text text)
    {
        var (backslash, letter) = (text.Position - 1, text.Current);
        if (letter is 'x' or 'u')
        {
            var unit = ReadHex(text, letter == 'x' ? 2 : 4);
            return unit >= 0 ? ((char)unit).ToString() : throw NoEscape();
        }

        text.Advance();
        if (letter == '\r' && text.Current == '\n')
        {
            text.Advance();
        }

        return letter switch
        {
            '0' when text.Current is not (>= '0' and <= '9') => "\0",
            >= '0' and <= '9' => throw NoEscape(),
            'b' => "\b",
            'f' => "\f",
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            'v' => "\v",
            _ => letter == Json5Text.End || Json5Text.IsLineBreak(letter) ? "" : char.ConvertFromUtf32(letter),
        };

        DiagnosticException NoEscape() =>
            text.Mistake(backslash, backslash + 1, "this backslash starts no escape that JSON5 knows; write a backslash as \\\\");
    }

    /// <summary>Reads the letter of an escape and its digits; -1 when there are too few.</summary>
    private static int ReadHex(Json5Text text, int digits)
    {
        var value = 0;
        for (text.Advance(); digits > 0; digits--, text.Advance())
        {
            if (text.Current > 0x7F || !char.IsAsciiHexDigit((char)text.Current))
            {
                return -1;
            }

            value = (value * 16) + Uri.FromHex((char)text.Current);
        }

        return value;
    }
}
