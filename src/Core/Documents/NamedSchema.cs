using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>The schema that a file names in a comment, and where the reference is written.</summary>
internal sealed record NamedSchema(string Reference, SourceSpan Span)
{
    /// <summary>The offset of the YAML document that it is for.</summary>
    public int DocumentStart { get; private init; }

    /// <summary>Whether it is the word that tells an editor to check nothing.</summary>
    public static bool IsNone(string reference) => reference.Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Finds <c>#:schema ...</c>, or the first <c># yaml-language-server: $schema=...</c> of each document. It looks at the
    /// text alone, so a file that names no schema costs no parser.
    /// </summary>
    public static List<NamedSchema> FindAll(SourceText source, DataFormat format) => format switch
    {
        _ when source.Bytes.IndexOf("schema"u8) < 0 => [],
        DataFormat.Yaml => FindModelines(source),
        DataFormat.Toml when FindDirective(source) is { } directive => [directive],
        _ => [],
    };

    /// <summary>Whether a comment has the form that names a schema, wherever it stands.</summary>
    public static bool IsWellFormed(ReadOnlySpan<byte> comment, DataFormat format) =>
        !(format == DataFormat.Yaml ? AfterModeline(comment) : AfterDirective(comment)).IsEmpty;

    private static NamedSchema? FindDirective(SourceText source)
    {
        for (int start = 0, end; start < source.Bytes.Length; start = end + 1)
        {
            end = source.LineEnd(start);
            var line = source.Bytes[start..end].TrimStart(" \t"u8);
            if (line is not ([] or [(byte)'#', ..]))
            {
                break;
            }

            // As in the editors, the reference may have spaces in it.
            if (AfterDirective(line) is [_, ..] rest)
            {
                return Read(source, end - rest.Length, rest, rest.IndexOf(" #"u8));
            }
        }

        return null;
    }

    // A comment is for the document of the next line of content, so it may stand on either side of a "---".
    private static List<NamedSchema> FindModelines(SourceText source)
    {
        var found = new List<NamedSchema>();
        var (documentStart, inHeader) = (0, true);
        var (pending, isShort) = ((NamedSchema?)null, false);
        for (int start = 0, end; start < source.Bytes.Length; start = end + 1)
        {
            end = source.LineEnd(start);
            var line = source.Bytes[start..end];
            line = line.StartsWith("\uFEFF"u8) ? line[3..] : line;
            if (IsDocumentMarker(line))
            {
                documentStart = inHeader ? documentStart : start;
                inHeader = true;
                line = line[3..];
            }

            // Below the header, an indented line like a comment may be part of a multi-line string.
            var trimmed = line.TrimStart(" \t"u8);
            if (trimmed is [(byte)'#', ..] && (inHeader || line[0] == '#') && pending is null && AfterModeline(trimmed) is [_, ..] rest)
            {
                isShort = trimmed.IndexOf("yaml-language-server"u8) < 0;
                pending = Read(source, end - rest.Length, rest, rest.IndexOfAny((byte)' ', (byte)'\t'));
            }
            else if (trimmed is not ([] or [(byte)'#' or (byte)'%', ..]))
            {
                AddPending();
                inHeader = false;
            }
        }

        AddPending();
        return found;

        void AddPending()
        {
            // Among the keys, the short form is a key that is commented out.
            if (pending is not null && (inHeader || !isShort) && (found.Count == 0 || found[^1].DocumentStart != documentStart))
            {
                found.Add(pending with { DocumentStart = documentStart });
            }

            pending = null;
        }
    }

    private static bool IsDocumentMarker(ReadOnlySpan<byte> line) =>
        (line.StartsWith("---"u8) || line.StartsWith("..."u8)) && line[3..] is [] or [(byte)' ' or (byte)'\t', ..];

    private static ReadOnlySpan<byte> AfterModeline(ReadOnlySpan<byte> comment)
    {
        // Without its space, this is more likely a key that is commented out.
        if (comment is [_, (byte)' ' or (byte)'\t', ..] && After(comment[1..].TrimStart(" \t"u8), "$schema:"u8) is [_, ..] shortForm)
        {
            return shortForm;
        }

        var settings = After(After(comment.TrimStart("# \t"u8), "yaml-language-server"u8), ":"u8);
        var rest = settings.IndexOf("$schema"u8) is >= 0 and var at ? After(settings[at..], "$schema"u8) : [];
        return rest is [(byte)'=' or (byte)':', ..] ? rest[1..].TrimStart(" \t"u8) : [];
    }

    private static ReadOnlySpan<byte> AfterDirective(ReadOnlySpan<byte> comment) =>
        comment.StartsWith("#:schema "u8) || comment.StartsWith("#:schema\t"u8) ? After(comment, "#:schema"u8) : [];

    private static ReadOnlySpan<byte> After(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word) =>
        text.StartsWith(word) ? text[word.Length..].TrimStart(" \t"u8) : [];

    private static NamedSchema Read(SourceText source, int start, ReadOnlySpan<byte> rest, int length)
    {
        var reference = (length < 0 ? rest : rest[..length]).TrimEnd(" \t"u8);
        if (rest[0] is (byte)'"' or (byte)'\'' && rest[1..].IndexOf(rest[0]) is > 0 and var quoted)
        {
            reference = rest.Slice(1, quoted);
            start++;
        }

        return new NamedSchema(Encoding.UTF8.GetString(reference), source.Span(start, start + reference.Length));
    }
}
