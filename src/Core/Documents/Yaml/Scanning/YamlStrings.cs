using System.Globalization;
using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;

namespace SchemaBuildTasks.Documents;

/// <summary>Scans scalars in quotes and without. One of several lines moves <c>lastLine</c> to the start of its last.</summary>
internal static class YamlStrings
{
    private const string Escapes = "0abt\tnvfre \"/\\N_LP";
    private const string Escaped = "\0\a\b\t\t\n\v\f\r\e \"/\\\u0085\u00A0\u2028\u2029";

    public static Scalar Plain(YamlText text, int start, int indent, bool inBrackets, ref int lastLine)
    {
        var end = EndOfPlainLine(text, start, inBrackets);
        StringBuilder? lines = null;
        while (true)
        {
            var gap = text.Gap(end, skipsComments: false);
            var next = MayContinuePlain(text, gap, indent, inBrackets) ? EndOfPlainLine(text, gap.End, inBrackets) : gap.End;
            if (next == gap.End)
            {
                break;
            }

            lines ??= new StringBuilder(text[start, end]);
            Fold(lines, gap).Append(text[gap.End, next]);
            (lastLine, end) = (gap.End, next);
        }

        return new Scalar(lines?.ToString() ?? text[start, end], ScalarStyle.Plain, At(start), At(end));
    }

    public static Scalar Quoted(YamlText text, int start, int indent, ref int lastLine)
    {
        var quote = text[start];
        var escape = quote == '"' ? '\\' : '\'';
        StringBuilder? value = null;
        int from = start + 1, at = from;
        while (text[at] != quote || (quote == '\'' && text[at + 1] == quote))
        {
            if (text[at] != escape && !text.IsLineEnd(at))
            {
                at++;
                continue;
            }

            value ??= new StringBuilder();
            var isJoined = text[at] == '\\' && text.IsLineEnd(at + 1);
            if (text[at] == escape && !isJoined)
            {
                value.Append(text[from, at]);
                from = at = AppendEscape(text, at, value);
                continue;
            }

            // The parsers that applications use ask for no indentation within single quotes, although YAML does.
            var gap = text.Gap(isJoined ? at + 1 : at, skipsComments: false);
            if (text.EndsDocument(gap.End) || (quote == '"' && gap.Indent <= indent && text[gap.End] != quote))
            {
                throw YamlSyntaxError.QuoteNotClosed(text, start);
            }

            _ = isJoined ? value.Append(text[from, at]).Append('\n', gap.Breaks - 1) : Fold(value.Append(text[from, at].AsSpan().TrimEnd(" \t")), gap);
            lastLine = from = at = gap.End;
        }

        var style = quote == '"' ? ScalarStyle.DoubleQuoted : ScalarStyle.SingleQuoted;
        return new Scalar(value?.Append(text[from, at]).ToString() ?? text[from, at], style, At(start), At(at + 1));
    }

    private static bool MayContinuePlain(YamlText text, YamlGap gap, int indent, bool inBrackets)
    {
        var isIndentedLine = gap.Breaks > 0 && (gap.Indent > indent || (inBrackets && gap.HasTab));
        return isIndentedLine && text[gap.End] != '#' && !text.EndsDocument(gap.End);
    }

    private static StringBuilder Fold(StringBuilder value, YamlGap gap) => gap.Breaks == 1 ? value.Append(' ') : value.Append('\n', gap.Breaks - 1);

    public static int EndOfPlainLine(YamlText text, int at, bool inBrackets)
    {
        for (var end = at; ; at++)
        {
            var character = text[at];
            if (character is ' ' or '\t')
            {
                continue;
            }

            var startsComment = character == '#' && end < at;
            var endsKey = character == ':' && text.IsSign(at, ':', inBrackets);
            if (character < ' ' || startsComment || endsKey || (inBrackets && text.IsBracketOrComma(at)))
            {
                return end;
            }

            end = at + 1;
        }
    }

    /// <summary>Returns the offset after the escape.</summary>
    private static int AppendEscape(YamlText text, int at, StringBuilder value)
    {
        var letter = text[at + 1];
        if (text[at] == '\'' || Escapes.Contains(letter))
        {
            value.Append(text[at] == '\'' ? '\'' : Escaped[Escapes.IndexOf(letter)]);
            return at + 2;
        }

        var end = at + 2 + letter switch { 'x' => 2, 'u' => 4, 'U' => 8, _ => 0 };
        var digits = end <= text.Length ? text[at + 2, end] : "";
        if (!uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) || code > 0x10FFFF)
        {
            const string Message = "this backslash starts no escape that YAML knows; write a backslash as \\\\, or put the text in single quotes";
            throw YamlSyntaxError.At(text, at, at + 1, Message);
        }

        _ = code <= char.MaxValue ? value.Append((char)code) : value.Append(char.ConvertFromUtf32((int)code));
        return end;
    }
}
