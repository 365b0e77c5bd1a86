using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>The one place where bytes become text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.</summary>
internal static class TextDecoder
{
    /// <summary>
    /// Bytes that are not text are reported once and replaced, so that a caller who only warns of them can go on.
    /// The array is never changed, but the text may go on using it.
    /// </summary>
    public static SourceText Decode(string name, byte[] bytes, List<Diagnostic> diagnostics) =>
        Decode(name, bytes, bytes.Length, diagnostics);

    public static SourceText Decode(string name, byte[] buffer, int length, List<Diagnostic> diagnostics)
    {
        var bytes = new ReadOnlySpan<byte>(buffer, 0, length);
        if (MayBeWide(bytes) && DetectWide(bytes) is { } wide)
        {
            return DecodeWide(name, bytes, wide, diagnostics);
        }

        var text = bytes is [0xEF, 0xBB, 0xBF, ..]
            ? new SourceText(name, bytes[3..].ToArray(), length - 3)
            : new SourceText(name, buffer, length);
        return Utf8.IsValid(text.Bytes) ? text : Repair(name, text.Bytes, diagnostics);
    }

    /// <summary>
    /// The encoding that <see cref="Decode(string, byte[], List{Diagnostic})"/> takes. It throws on bytes that are not text.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        (MayBeWide(bytes) ? DetectWide(bytes) : null)
            ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static bool MayBeWide(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 2 && (bytes[0] is 0 or >= 0xFE || bytes[..Math.Min(bytes.Length, 64)].IndexOf((byte)0) >= 0);

    private static Encoding? DetectWide(ReadOnlySpan<byte> bytes)
    {
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..] or [_, _, 0, 0, _, _, _, 0, ..] or [not 0, 0, 0, 0]:
                return new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true);
            case [0, 0, 0xFE, 0xFF, ..] or [0, 0, _, _, 0, _, _, _, ..] or [0, 0, 0, not 0]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true);
            case [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]:
                return new UnicodeEncoding(bigEndian: bytes[0] == 0xFE, byteOrderMark: true, throwOnInvalidBytes: true);
        }

        // With no mark, UTF-16 shows as ASCII characters whose other byte is zero. One stray zero in UTF-8 is not enough.
        int even = 0, odd = 0, units = Math.Min(bytes.Length, 512) / 2;
        for (var i = 0; i < units; i++)
        {
            even += bytes[2 * i] == 0 ? 1 : 0;
            odd += bytes[(2 * i) + 1] == 0 ? 1 : 0;
        }

        var zeros = Math.Max(even, odd);
        return zeros * 2 > units || (zeros >= 2 && zeros * 8 >= units && Math.Min(even, odd) * 2 < zeros)
            ? new UnicodeEncoding(bigEndian: even > odd, byteOrderMark: true, throwOnInvalidBytes: true)
            : null;
    }

    private static SourceText DecodeWide(string name, ReadOnlySpan<byte> bytes, Encoding encoding, List<Diagnostic> diagnostics)
    {
        bytes = bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes;
        try
        {
            return SourceText.FromString(name, encoding.GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            var source = SourceText.FromString(name, Encoding.GetEncoding(encoding.CodePage).GetString(bytes));
            var at = Math.Max(0, source.Bytes.IndexOf("\uFFFD"u8));
            var label = encoding is UTF32Encoding ? "UTF-32" : "UTF-16";
            diagnostics.Add(Diagnostic.Error(Codes.InvalidEncoding, source.Locate(at, at + 3),
                $"the file starts as {label}, but the bytes here are not valid {label}; save it again as UTF-8"));
            return source;
        }
    }

    private static SourceText Repair(string name, ReadOnlySpan<byte> bytes, List<Diagnostic> diagnostics)
    {
        var at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out var used) == OperationStatus.Done)
        {
            at += used;
        }

        var source = SourceText.FromString(name, Encoding.UTF8.GetString(bytes));
        diagnostics.Add(Diagnostic.Error(Codes.InvalidEncoding, source.Locate(at, at + 3),
            $"the byte 0x{bytes[at]:X2} is not valid UTF-8; the file is probably in a legacy code page such as Windows-1252, so save it as UTF-8"));
        return source;
    }
}
