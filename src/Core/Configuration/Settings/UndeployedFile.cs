using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Recognises a file that becomes JSON only on its way to the application, and says so in place of a syntax error that would mislead.
/// </summary>
internal static class UndeployedFile
{
    private const string EncryptedDetail =
        "the file is encrypted by git-crypt, so it cannot be checked; unlock the checkout, or remove the file's item";

    private const string PlaceholderDetail = "the file is not JSON until this placeholder is replaced; "
        + "put it in quotes, since configuration reads \"8080\" as a number and \"true\" as a boolean";

    /// <summary>
    /// The error for a file of a locked git-crypt checkout; otherwise null. Its code makes it a warning for a default item.
    /// </summary>
    public static Diagnostic? Encrypted(string path, ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("\0GITCRYPT\0"u8) ? Diagnostic.Error(Codes.InvalidEncoding, Location.StartOf(path), EncryptedDetail) : null;

    /// <summary>The error to give for a syntax error that is at a placeholder; otherwise null.</summary>
    public static Diagnostic? BarePlaceholder(SourceText source, Diagnostic error)
    {
        if (error.Code != Codes.SyntaxError)
        {
            return null;
        }

        var at = OffsetOf(source, error.Location);
        var before = source.Bytes[..at];

        // The reader takes the first brace of {{X}} for the start of an object.
        at -= before.EndsWith("{"u8) && source.Bytes[at..].StartsWith("{"u8) ? 1 : 0;
        var length = Placeholders.LengthAtStart(source.Bytes[at..source.LineEnd(at)]);
        return length > 0 ? Diagnostic.Error(Codes.SyntaxError, source.Locate(at, at + length), PlaceholderDetail) : null;
    }

    private static int OffsetOf(SourceText source, Location location)
    {
        var start = 0;
        for (var line = 1; line < location.Line; line++)
        {
            start = source.LineEnd(start);
            start += source.Bytes[start..].StartsWith("\r\n"u8) ? 2 : 1;
        }

        var bytes = source.Bytes[start..source.LineEnd(start)];
        var text = Encoding.UTF8.GetString(bytes);
        return start + Math.Min(bytes.Length, Encoding.UTF8.GetByteCount(text.AsSpan(0, Math.Min(text.Length, location.Column - 1))));
    }
}
