using System.Text;

namespace SchemaBuildTasks.Files;

/// <summary>
/// A 64-bit hash that tells whether content changed. It is the same in every process, and is not cryptographic:
/// loading the platform's cryptography would cost a build more than all of its hashing does.
/// </summary>
internal static class ContentHash
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    public static long Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static long Of(byte[] bytes) => Of(bytes, bytes.Length);

    /// <summary>Never zero, which stands for "not hashed".</summary>
    public static long Of(byte[] bytes, int length)
    {
        long hash = length;
#if NET
        // Precompiled code cannot inline BitConverter, and a call for each word would cost more than the hash.
        var words = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, long>(bytes.AsSpan(0, length));
#else
        var words = new long[length / sizeof(long)];
        Buffer.BlockCopy(bytes, 0, words, 0, words.Length * sizeof(long));
#endif
        foreach (var word in words)
        {
            hash = Combine(hash, word);
        }

        long last = 0;
        for (var at = words.Length * sizeof(long); at < length; at++)
        {
            last = (last << 8) | bytes[at];
        }

        hash = Combine(hash, last);
        return hash == 0 ? 1 : hash;
    }

    public static long Combine(long[] values)
    {
        long hash = values.Length;
        foreach (var value in values)
        {
            hash = Combine(hash, value);
        }

        return hash;
    }

    public static long Combine(long hash, long value)
    {
        var mixed = ((ulong)(hash ^ value) + 1) * Multiplier;
        mixed = (mixed ^ (mixed >> 32)) * Multiplier;
        return (long)(mixed ^ (mixed >> 29));
    }
}
