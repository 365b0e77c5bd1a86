using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Steps through well-formed UTF-8 that may hold lone surrogates, which the framework's decoders refuse.</summary>
internal static class CodePoints
{
    public static int ReadForward(ReadOnlySpan<byte> utf8, ref int position)
    {
        int value = utf8[position++];
        if (value < 0x80)
        {
            return value;
        }

        value &= value < 0xE0 ? 0x1F : value < 0xF0 ? 0x0F : 0x07;
        while (position < utf8.Length && IsContinuation(utf8[position]))
        {
            value = (value << 6) | (utf8[position++] & 0x3F);
        }

        return value;
    }

    public static int ReadBackward(ReadOnlySpan<byte> utf8, ref int position)
    {
        do
        {
            position--;
        }
        while (position > 0 && IsContinuation(utf8[position]));

        var start = position;
        return ReadForward(utf8, ref start);
    }

    public static string Decode(ReadOnlySpan<byte> utf8)
    {
        // The three-byte form of every surrogate starts with this byte.
        if (!utf8.Contains((byte)0xED))
        {
            return Encoding.UTF8.GetString(utf8);
        }

        var text = new StringBuilder();
        for (var position = 0; position < utf8.Length;)
        {
            var codePoint = ReadForward(utf8, ref position);
            _ = codePoint <= char.MaxValue ? text.Append((char)codePoint) : text.Append(char.ConvertFromUtf32(codePoint));
        }

        return text.ToString();
    }

    private static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;
}
