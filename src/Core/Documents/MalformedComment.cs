using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Finds a comment that would be a <see cref="NamedSchema"/> but for its punctuation, so that its file goes unchecked.</summary>
internal static class MalformedComment
{
    private static ReadOnlySpan<byte> Server => "yaml-language-server"u8;

    public static bool MayBeIn(ReadOnlySpan<byte> text, DataFormat format) => Search(text, format) is not null;

    public static Diagnostic? Find(SourceText source, DataFormat format)
    {
        if (Search(source.Bytes, format) is not var (start, end))
        {
            return null;
        }

        var form = format == DataFormat.Yaml ? "# yaml-language-server: $schema=PATH" : "#:schema PATH";
        var detail = $"this comment names no schema as it is written; write it as \"{form}\"";
        return Diagnostic.Warning(Codes.MalformedSchemaComment, source.Locate(start, end), detail);
    }

    private static (int Start, int End)? Search(ReadOnlySpan<byte> text, DataFormat format)
    {
        // Below the header, only the language server's name shows that a comment is not a key that is commented out.
        var readsAll = format == DataFormat.Yaml && text.IndexOf(Server) >= 0;
        var inHeader = true;
        for (int start = text.StartsWith("\uFEFF"u8) ? 3 : 0, end; start < text.Length && (inHeader || readsAll); start = end + 1)
        {
            end = text[start..].IndexOfAny("\r\n"u8) is >= 0 and var length ? start + length : text.Length;
            var line = inHeader ? text[start..end].TrimStart(" \t"u8) : text[start..end];
            if (line is [(byte)'#', ..] && !NamedSchema.IsWellFormed(line, format) && IsAttempt(line, format, inHeader))
            {
                return (end - line.Length, end);
            }

            inHeader &= line is [] or [(byte)'#' or (byte)'%', ..] || line.StartsWith("---"u8);
        }

        return null;
    }

    private static bool IsAttempt(ReadOnlySpan<byte> comment, DataFormat format, bool inHeader)
    {
        var words = Encoding.UTF8.GetString(comment.TrimStart("#: \t"u8)).Split([' ', '\t', ':', '='], 2, StringSplitOptions.TrimEntries);
        if (words is not [var first, var rest])
        {
            return false;
        }

        if (first == "yaml-language-server")
        {
            return format == DataFormat.Yaml && rest.TrimStart(':', '$', ' ').StartsWith("schema", StringComparison.OrdinalIgnoreCase);
        }

        // "#$schema: s.json" is how a key is commented out.
        var isKey = comment.StartsWith("#$schema:"u8) || comment.StartsWith("#schema:"u8) || rest.StartsWith('=');
        var isOnePath = rest.EndsWith(".json", StringComparison.Ordinal) && !rest.Contains(' ');
        return inHeader && first is "schema" or "$schema" && isOnePath && !isKey;
    }
}
