using System.Buffers.Binary;

namespace SchemaBuildTasks.Documents;

/// <summary>A quick hash of short UTF-8 text that fits a <see cref="Node"/>. It differs from process to process.</summary>
/// <remarks>With <see cref="HashCode"/> instead, the warm benchmarks take 5% longer on average, and up to 12%.</remarks>
internal static class TextHash
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private static readonly ulong Seed = (ulong)System.Diagnostics.Stopwatch.GetTimestamp() * Multiplier;

    public static int Of(ReadOnlySpan<byte> text)
    {
        var hash = Seed + (ulong)text.Length;
        ulong last;
        if (text.Length >= 8)
        {
            last = BinaryPrimitives.ReadUInt64LittleEndian(text[^8..]);
            for (; text.Length > 8; text = text[8..])
            {
                hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text)) * Multiplier;
                hash ^= hash >> 32;
            }
        }
        else if (text.Length >= 4)
        {
            last = BinaryPrimitives.ReadUInt32LittleEndian(text) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(text[^4..]) << 32);
        }
        else
        {
            last = text.Length == 0 ? 0 : (ulong)((text[0] << 8) | (text[text.Length >> 1] << 16) | (text[^1] << 24));
        }

        hash = (hash ^ last) * Multiplier;
        return (int)(((hash ^ (hash >> 32)) * Multiplier) >> 35);
    }
}
