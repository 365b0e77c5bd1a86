using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Where a YAML scalar is written, and its text if that is not simply what stands there or between its quotes.
/// Each scan takes the column of the key or dash that the scalar belongs to.
/// </summary>
internal readonly record struct SimpleScalar(int Start, int End, byte[]? Decoded = null, bool IsOneLine = true)
{
    public bool IsEmpty => End == Start;

    /// <summary>A scalar in quotes, or the first line of a plain one. It is empty when none starts here.</summary>
    public static SimpleScalar Scan(YamlText text, int start, int column, bool inBrackets = false)
    {
        var quote = text[start];
        if (quote is not ('"' or '\''))
        {
            var isPlain = quote != '*' && YamlItem.CanStartPlain(text, start, inBrackets);
            return new SimpleScalar(start, isPlain ? YamlStrings.EndOfPlainLine(text, start, inBrackets) : start);
        }

        var stop = start + 1;
        while (text[stop] is >= ' ' and not '\\' and var character && character != quote)
        {
            stop++;
        }

        return text[stop] == quote && text[stop + 1] != quote ? new SimpleScalar(start, stop + 1) : ScanEscaped(text, start, column);
    }

    public static SimpleScalar ScanPlainLines(YamlText text, int start, int column)
    {
        var lastLine = start;
        return From(YamlStrings.Plain(text, start, column, inBrackets: false, ref lastLine), isOneLine: lastLine == start);
    }

    public static SimpleScalar ScanBlock(YamlText text, int start, int column) => From(new YamlTextBlock(text, start, column).Scan(), isOneLine: false);

    public bool IsPlain(YamlText text) => !IsEmpty && text[Start] is not ('"' or '\'' or '|' or '>');

    public bool IsKey(YamlText text) => !IsEmpty && IsOneLine && text.IsSign(End, ':');

    public ReadOnlySpan<byte> Content(YamlText text)
    {
        var quotes = IsPlain(text) ? 0 : 1;
        return Decoded ?? text.Source.Bytes[(Start + quotes)..(End - quotes)];
    }

    private static SimpleScalar ScanEscaped(YamlText text, int start, int column)
    {
        var lastLine = start;
        return From(YamlStrings.Quoted(text, start, column, ref lastLine), isOneLine: lastLine == start);
    }

    private static SimpleScalar From(YamlDotNet.Core.Tokens.Scalar token, bool isOneLine) =>
        new((int)token.Start.Index, (int)token.End.Index, Encoding.UTF8.GetBytes(token.Value), isOneLine);
}
