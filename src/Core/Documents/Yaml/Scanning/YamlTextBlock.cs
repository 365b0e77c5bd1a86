using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;
using static SchemaBuildTasks.Documents.YamlTokenQueue;

namespace SchemaBuildTasks.Documents;

/// <summary>Scans the indented lines of text after <c>|</c> or <c>&gt;</c>.</summary>
internal sealed class YamlTextBlock(YamlText text, int start, int parentIndent)
{
    private const int Unknown = -1;

    private readonly StringBuilder value = new();
    private int indent = Unknown;
    private char chomping;
    private int end = start + 1;

    // The line breaks since the last line of text.
    private int breaks;

    public Scalar Scan()
    {
        var hasText = ReadLines(ReadHeader());
        value.Append('\n', chomping == '+' ? breaks : chomping == '-' || !hasText ? 0 : Math.Min(breaks, 1));
        return new Scalar(value.ToString(), text[start] == '|' ? ScalarStyle.Literal : ScalarStyle.Folded, At(start), At(end));
    }

    /// <summary>Returns the start of the next line.</summary>
    private int ReadHeader()
    {
        for (; (text[end] is '+' or '-' && chomping == default) || (text[end] is >= '1' and <= '9' && indent == Unknown); end++)
        {
            (chomping, indent) = text[end] is '+' or '-' ? (text[end], indent) : (chomping, Math.Max(parentIndent, 0) + text[end] - '0');
        }

        var after = text.SkipSpacesAndTabs(end);
        return text.IsLineEnd(after) || (after > end && text[after] == '#') ? text.NextLine(text.Source.LineEnd(after))
            : throw YamlSyntaxError.At(text, start, start + 1, $"the text of a '{text[start]}' block starts on the next line; if the '{text[start]}' is part of the value, put the value in quotes");
    }

    private bool ReadLines(int line)
    {
        var (hasText, canFold) = (false, false);
        for (int widest = line, widestSpaces = 0, lineEnd; !text.EndsDocument(line); line = text.NextLine(lineEnd))
        {
            var first = text.SkipSpaces(line);
            var spaces = first - line;
            lineEnd = text.Source.LineEnd(first);
            if (first == lineEnd && (indent == Unknown || spaces <= indent))
            {
                (widest, widestSpaces) = spaces > widestSpaces ? (line, spaces) : (widest, widestSpaces);
                breaks++;
                continue;
            }

            if (indent == Unknown && spaces > parentIndent)
            {
                indent = spaces >= widestSpaces ? spaces
                    : throw YamlSyntaxError.At(text, widest, widest + widestSpaces, "this blank line has more spaces than the first line of text after it; delete them");
            }

            if (indent == Unknown || spaces < indent)
            {
                return text[first] == '\t' ? throw YamlSyntaxError.Tab(text, first) : hasText;
            }

            // In a > block, the break between two lines that are not indented further is a space.
            var folds = text[start] == '>' && !text.IsBlank(line + indent);
            _ = !(canFold && folds) ? value.Append('\n', breaks) : breaks == 1 ? value.Append(' ') : value.Append('\n', breaks - 1);
            value.Append(text[line + indent, lineEnd]);
            (hasText, canFold, end, breaks) = (true, folds, lineEnd, lineEnd < text.Length || first == lineEnd ? 1 : 0);
        }

        return hasText;
    }
}
