namespace SchemaBuildTasks.Documents;

/// <summary>
/// A line such as <c>name: "value"</c> that adds a scalar to an open object. It leaves the parser in the state that it found it in,
/// so it is read without tokens or events. Most lines are like this, and reading them so took a fifth off a first build of 1,000 files.
/// </summary>
/// <param name="Key">Where the key is written, with its quotes if it has any.</param>
/// <param name="Value">The same for the value.</param>
internal readonly record struct YamlPair(SourceSpan Key, SourceSpan Value)
{
    /// <summary>The pair at an offset, or null when there is anything more to the line: an escape, a tag, a comment or a next line of its value.</summary>
    public static YamlPair? At(YamlText text, int start, int indent)
    {
        var colon = EndOfScalar(text, start);
        if (colon == start || text[colon] != ':' || text[colon + 1] != ' ')
        {
            return null;
        }

        var valueStart = text.SkipSpaces(colon + 1);
        var end = EndOfScalar(text, valueStart);
        if (end == valueStart || !text.IsLineEnd(end))
        {
            return null;
        }

        var nextLine = text.NextLine(end);
        var next = text.SkipSpaces(nextLine);
        var mayGoOn = next < text.Length && (next - nextLine > indent || text.IsBlank(next));
        return mayGoOn && text[valueStart] != '"' ? null : new(text.Source.Span(start, colon), text.Source.Span(valueStart, end));
    }

    public static bool IsQuoted(SourceSpan scalar) => scalar.Source.Buffer[scalar.Start] == '"';

    public static ReadOnlySpan<byte> ContentOf(SourceSpan scalar) =>
        IsQuoted(scalar) ? scalar.Source.Bytes[(scalar.Start + 1)..(scalar.End - 1)] : scalar.Source.Bytes[scalar.Start..scalar.End];

    /// <summary>The end of a word, or of double quotes with no escape in them; the start when there is neither.</summary>
    private static int EndOfScalar(YamlText text, int start)
    {
        var at = start;
        if (text[start] == '"')
        {
            for (at++; text[at] is >= ' ' and not ('"' or '\\');)
            {
                at++;
            }

            return text[at] == '"' ? at + 1 : start;
        }

        while (text[at] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_' or '/' || (at > start && text[at] is '.' or '-'))
        {
            at++;
        }

        return at;
    }
}
