using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>A file's text as valid UTF-8. Places in it are byte offsets until a diagnostic needs a line and column.</summary>
internal sealed class SourceText(string name, byte[] bytes, int length)
{
    private const int MilestoneDistance = 2048;

    private Milestone[]? milestones;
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
        var (_, line, column) = Position(start);
        var (_, endLine, endColumn) = Position(Math.Max(start, end));
        return new Location(Name, line, column, endLine, endColumn);
    }

    public int LineOf(int offset) => Position(offset).Line;

    public int LineStart(int offset) => Bytes[..offset].LastIndexOfAny((byte)'\r', (byte)'\n') + 1;

    public int LineEnd(int offset) => Bytes[offset..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found ? offset + found : length;

    /// <summary>The start of the line after the one that ends at an offset.</summary>
    public int NextLine(int lineEnd) => Math.Min(length, lineEnd + (Bytes[lineEnd..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));

    public override string ToString() => Encoding.UTF8.GetString(Bytes);

    // Counting on from the nearest milestone costs the same in a file of one huge line as in one of many short ones.
    // Counting from the start instead, a 10 MB file at the limit of 1,000 mistakes takes 60 times as long to read.
    private Milestone Position(int offset)
    {
        offset = Math.Clamp(offset, 0, length);
        return (milestones ??= PlaceMilestones())[offset / MilestoneDistance].MoveTo(Bytes, offset);
    }

    private Milestone[] PlaceMilestones()
    {
        var placed = new Milestone[(length / MilestoneDistance) + 1];
        placed[0] = new Milestone(0, 1, 1);
        for (var i = 1; i < placed.Length; i++)
        {
            // Never inside a character, nor between CR and LF.
            var offset = i * MilestoneDistance;
            while (offset < length && (Buffer[offset] is >= 0x80 and < 0xC0 || (Buffer[offset] == '\n' && Buffer[offset - 1] == '\r')))
            {
                offset--;
            }

            placed[i] = placed[i - 1].MoveTo(Bytes, offset);
        }

        return placed;
    }

    private readonly record struct Milestone(int Offset, int Line, int Column)
    {
        public Milestone MoveTo(ReadOnlySpan<byte> text, int target)
        {
            var passed = text[Offset..target];
            var returns = passed.Count((byte)'\r');
            var breaks = passed.Count((byte)'\n') + (returns == 0 ? 0 : returns - passed.Count("\r\n"u8));
            var units = Encoding.UTF8.GetCharCount(passed[(passed.LastIndexOfAny((byte)'\r', (byte)'\n') + 1)..]);
            return new Milestone(target, Line + breaks, (breaks == 0 ? Column : 1) + units);
        }
    }
}
