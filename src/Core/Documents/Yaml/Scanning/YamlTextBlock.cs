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
        var keptBreaks = chomping switch
        {
            '+' => breaks,
            '-' => 0,
            _ => hasText ? Math.Min(breaks, 1) : 0,
        };
        value.Append('\n', keptBreaks);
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
        if (text.IsLineEnd(after) || (after > end && text[after] == '#'))
        {
            return text.Source.NextLine(text.Source.LineEnd(after));
        }

        var sign = text[start];
        var message = $"the text of a '{sign}' block starts on the next line; if the '{sign}' is part of the value, put the value in quotes";
        throw YamlSyntaxError.At(text, start, start + 1, message);
    }

    private bool ReadLines(int line)
    {
        var (hasText, canFold) = (false, false);
        for (int widest = line, widestSpaces = 0, lineEnd; !text.EndsDocument(line); line = text.Source.NextLine(lineEnd))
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
                if (spaces < widestSpaces)
                {
                    const string Message = "this blank line has more spaces than the first line of text after it; delete them";
                    throw YamlSyntaxError.At(text, widest, widest + widestSpaces, Message);
                }

                indent = spaces;
            }

            if (indent == Unknown || spaces < indent)
            {
                return text[first] == '\t' ? throw YamlSyntaxError.Tab(text, first) : hasText;
            }

            // In a > block, the break between two lines that are not indented further is a space.
            var folds = text[start] == '>' && !text.IsBlank(line + indent);
            AppendBreaks(canFold && folds);
            value.Append(text[line + indent, lineEnd]);
            (hasText, canFold, end, breaks) = (true, folds, lineEnd, lineEnd < text.Length || first == lineEnd ? 1 : 0);
        }

        return hasText;
    }

    private void AppendBreaks(bool areFolded)
    {
        if (areFolded && breaks == 1)
        {
            value.Append(' ');
        }
        else
        {
            value.Append('\n', areFolded ? breaks - 1 : breaks);
        }
    }
}
