namespace SchemaBuildTasks.Cli;

/// <summary>Text with the places of its lines. Lines and columns start at 0, and columns count UTF-16 units.</summary>
internal sealed class TextLines(string text)
{
    public string Text => text;

    public int Count => Starts.Count;

    private List<int> Starts => field ??= FindStarts();

    /// <summary>A place past the end of a line, or of the text, is that end.</summary>
    public int OffsetOf(int line, int column) => line switch
    {
        < 0 => 0,
        _ when line >= Starts.Count => text.Length,
        _ => Starts[line] + Math.Clamp(column, 0, EndOf(line) - Starts[line]),
    };

    public (int Line, int Column) PlaceOf(int offset)
    {
        var found = Starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return (line, offset - Starts[line]);
    }

    /// <summary>With its line end.</summary>
    public string Line(int line) => text[OffsetOf(line, 0)..OffsetOf(line + 1, 0)];

    private int EndOf(int line) =>
        text.AsSpan(Starts[line]).IndexOfAny('\r', '\n') is >= 0 and var found ? Starts[line] + found : text.Length;

    private List<int> FindStarts()
    {
        List<int> starts = [0];
        while (text.AsSpan(starts[^1]).IndexOfAny('\r', '\n') is >= 0 and var length)
        {
            var end = starts[^1] + length;
            starts.Add(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
        }

        return starts;
    }
}
