using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>The content of a JSON text's escaped strings. Each is preceded by its start and end in the source.</summary>
internal sealed class UnescapedStrings
{
    private const int Header = 2 * sizeof(int);
    private byte[] buffer = [];
    private int length;

    public byte[] Buffer => buffer;

    public static (int Start, int End) SourceRange(byte[] buffer, int at) =>
        (BinaryPrimitives.ReadInt32LittleEndian(buffer.AsSpan(at - Header)), BinaryPrimitives.ReadInt32LittleEndian(buffer.AsSpan(at - sizeof(int))));

    /// <summary>Stores a string whose escapes are known to be well formed, and whose opening quote is at <paramref name="quote"/>.</summary>
    public Node Add(ReadOnlySpan<byte> escaped, int quote)
    {
        if (length + Header + escaped.Length > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(length + Header + escaped.Length + 128, buffer.Length * 2));
        }

        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(length), quote);
        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(length + sizeof(int)), quote + escaped.Length + 2);
        var start = length += Header;
        while (escaped.IndexOf((byte)'\\') is >= 0 and var backslash)
        {
            Append(escaped[..backslash]);
            escaped = escaped[backslash..];
            escaped = escaped[AppendEscape(escaped)..];
        }

        Append(escaped);
        return new Node(ValueKind.String, ~start, length - start, TextHash.Of(buffer.AsSpan(start, length - start)));
    }

    private static char Unit(ReadOnlySpan<byte> escape) => (char)int.Parse(escape[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    private int AppendEscape(ReadOnlySpan<byte> escape)
    {
        if (escape[1] != 'u')
        {
            buffer[length++] = (byte)((char)escape[1] switch { 'b' => '\b', 'f' => '\f', 'n' => '\n', 'r' => '\r', 't' => '\t', var same => same });
            return 2;
        }

        var unit = Unit(escape);
        var paired = char.IsHighSurrogate(unit) && escape[6..].StartsWith("\\u"u8) && char.IsLowSurrogate(Unit(escape[6..]));
        if (paired || !char.IsSurrogate(unit))
        {
            length += (paired ? new Rune(unit, Unit(escape[6..])) : new Rune(unit)).EncodeToUtf8(buffer.AsSpan(length));
            return paired ? 12 : 6;
        }

        // JSON allows half a surrogate pair. Encoding it like any other code point keeps different halves different.
        Append([(byte)(0xE0 | (unit >> 12)), (byte)(0x80 | ((unit >> 6) & 0x3F)), (byte)(0x80 | (unit & 0x3F))]);
        return 6;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(buffer.AsSpan(length));
        length += bytes.Length;
    }
}
