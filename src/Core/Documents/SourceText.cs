using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>A file's text as valid UTF-8. Places in it are byte offsets until a diagnostic needs a line and column.</summary>
internal sealed class SourceText(string name, byte[] bytes, int length)
{
    private int[]? lineStarts;
    private bool? hasLineFeed;

    /// <summary>The full path of the file, or the URL or name of text that is not in one.</summary>
    public string Name { get; } = name;

    public byte[] Buffer { get; } = bytes;

    public ReadOnlySpan<byte> Bytes => new(Buffer, 0, length);

    public bool HasLineFeed => hasLineFeed ??= Bytes.Contains((byte)'\n');

    public static SourceText FromString(string name, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.StartsWith('\uFEFF') ? text[1..] : text);
        return new SourceText(name, bytes, bytes.Length);
    }

    public SourceSpan Span(int start, int end) => new(this, start, end);

    public Location Locate(int start, int end)
    {
        var (line, column) = Position(start);
        var (endLine, endColumn) = Position(Math.Max(start, end));
        return new Location(Name, line, column, endLine, endColumn);
    }

    public int LineOf(int offset)
    {
        var found = Array.BinarySearch(lineStarts ??= FindLineStarts(), offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public int LineStart(int offset) => Bytes[..offset].LastIndexOfAny((byte)'\r', (byte)'\n') + 1;

    public int LineEnd(int offset) => Bytes[offset..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found ? offset + found : length;

    public override string ToString() => Encoding.UTF8.GetString(Bytes);

    private (int Line, int Column) Position(int offset)
    {
        offset = Math.Clamp(offset, 0, length);
        var line = LineOf(offset);
        return (line, Encoding.UTF8.GetCharCount(Bytes[lineStarts![line - 1]..offset]) + 1);
    }

    private int[] FindLineStarts()
    {
        var text = Bytes;
        var starts = new List<int> { 0 };
        for (var at = 0; text[at..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found;)
        {
            at += found;
            at += text[at..].StartsWith("\r\n"u8) ? 2 : 1;
            starts.Add(at);
        }

        return [.. starts];
    }
}

/// <summary>Where something is written: byte offsets into a text, the end excluded.</summary>
internal readonly record struct SourceSpan(SourceText Source, int Start, int End)
{
    public Location ToLocation() => Source.Locate(Start, End);
}
