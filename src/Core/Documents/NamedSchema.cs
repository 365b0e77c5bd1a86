using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>The schema that a file names in a comment, and where the reference is written.</summary>
internal sealed record NamedSchema(string Reference, SourceSpan Span)
{
    /// <summary>
    /// Finds <c># yaml-language-server: $schema=...</c> or <c>#:schema ...</c>. It looks at the text alone, so a file
    /// that names no schema costs no parser.
    /// </summary>
    public static NamedSchema? Find(SourceText source, DataFormat format)
    {
        var text = source.Bytes;
        if (format is not (DataFormat.Yaml or DataFormat.Toml) || text.IndexOf("schema"u8) < 0)
        {
            return null;
        }

        var inHeader = true;
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = source.LineEnd(start);
            var line = text[start..end].TrimStart(" \t"u8);
            if (line is not [(byte)'#', ..])
            {
                inHeader &= line.IsEmpty || (format == DataFormat.Yaml && (line[0] == '%' || line.TrimEnd(" \t"u8).SequenceEqual("---"u8)));
                continue;
            }

            // Below the header, a line like this may be part of a multi-line string, unless it is YAML and not indented.
            var isComment = inHeader || (format == DataFormat.Yaml && text[start] == '#');
            var rest = format == DataFormat.Yaml ? AfterModeline(line) : AfterDirective(line);
            if (isComment && !rest.IsEmpty)
            {
                // As in the editors, a modeline's reference ends at a space, and a directive's may have spaces in it.
                var length = format == DataFormat.Yaml ? rest.IndexOfAny((byte)' ', (byte)'\t') : rest.IndexOf(" #"u8);
                return Read(source, end - rest.Length, rest, length < 0 ? rest.Length : length);
            }
        }

        return null;
    }

    private static ReadOnlySpan<byte> AfterModeline(ReadOnlySpan<byte> comment)
    {
        var settings = After(After(comment.TrimStart("# \t"u8), "yaml-language-server"u8), ":"u8);
        return settings.IndexOf("$schema"u8) is >= 0 and var at ? After(After(settings[at..], "$schema"u8), "="u8) : [];
    }

    private static ReadOnlySpan<byte> AfterDirective(ReadOnlySpan<byte> comment) =>
        comment.StartsWith("#:schema "u8) || comment.StartsWith("#:schema\t"u8) ? After(comment, "#:schema"u8) : [];

    private static ReadOnlySpan<byte> After(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word) =>
        text.StartsWith(word) ? text[word.Length..].TrimStart(" \t"u8) : [];

    private static NamedSchema? Read(SourceText source, int start, ReadOnlySpan<byte> rest, int length)
    {
        var reference = rest[..length].TrimEnd(" \t"u8);
        if (rest[0] is (byte)'"' or (byte)'\'' && rest[1..].IndexOf(rest[0]) is > 0 and var quoted)
        {
            reference = rest.Slice(1, quoted);
            start++;
        }

        // The word "none" tells an editor to check nothing.
        return reference.SequenceEqual("none"u8) ? null : new NamedSchema(Encoding.UTF8.GetString(reference), source.Span(start, start + reference.Length));
    }
}
