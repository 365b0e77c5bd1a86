using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// A part of a source as Tomlyn takes it: a string in which each CR LF is one line feed. It turns indexes back into byte offsets by
/// moving a cursor, which is cheap because tokens come in order.
/// </summary>
internal sealed class Utf16Text(SourceSpan part)
{
    private int index;
    private int offset = part.Start;

    public string Characters { get; } = Encoding.UTF8.GetString(part.Source.Bytes[part.Start..part.End]).Replace("\r\n", "\n");

    public int OffsetOf(long place)
    {
        var target = (int)Math.Clamp(place, 0, Characters.Length);
        var bytes = part.Source.Buffer;
        for (; index < target; index++)
        {
            offset += Characters[index] == '\n' && bytes[offset] == '\r' ? 2 : Width(Characters[index]);
        }

        for (; index > target; index--)
        {
            offset -= Characters[index - 1] == '\n' && offset > 1 && bytes[offset - 2] == '\r' ? 2 : Width(Characters[index - 1]);
        }

        return offset;
    }

    // A surrogate pair's four bytes go to its first half, so that no offset falls inside a character.
    private static int Width(char unit) => unit switch
    {
        < '\u0080' => 1,
        < '\u0800' => 2,
        _ when char.IsHighSurrogate(unit) => 4,
        _ when char.IsLowSurrogate(unit) => 0,
        _ => 3,
    };
}
