using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Where a data file names its own schema: in a comment, or under a root <c>$schema</c> key.</summary>
internal sealed record SchemaMention(string Reference, Location Location)
{
    public static SchemaMention? Find(Document document, DataFormat format)
    {
        if (NamedSchema.Find(document.Source, format) is { } comment)
        {
            return new SchemaMention(comment.Reference, comment.Span.ToLocation());
        }

        if (document.Count == 0)
        {
            return InBrokenText(document.Source, hasBraces: format is not (DataFormat.Yaml or DataFormat.Toml));
        }

        return document.Root["$schema"] is { Kind: ValueKind.String, Text: not "" } value ? new SchemaMention(value.Text, value.Location) : null;
    }

    // A syntax error must not turn a file that names its schema into one that is left alone.
    private static SchemaMention? InBrokenText(SourceText source, bool hasBraces)
    {
        var text = source.Bytes;
        var depth = 0;
        for (int from = 0, at; (at = text[from..].IndexOf("$schema"u8)) >= 0; from = at + 1)
        {
            at += from;
            depth += text[from..at].Count((byte)'{') - text[from..at].Count((byte)'}');
            var isRootKey = hasBraces ? depth <= 1 && text[..at].EndsWith("\""u8) : text[..at].TrimEnd("\"'"u8) is [] or [.., (byte)'\n' or (byte)'\r'];
            if (isRootKey && text[(at + "$schema".Length)..].TrimStart("\"' \t"u8) is [(byte)':' or (byte)'=', .. var after])
            {
                var value = after.TrimStart("\"' \t"u8);
                var length = value.IndexOfAny("\"'\r\n"u8) is >= 0 and var end ? end : value.Length;
                var start = text.Length - value.Length;
                return length == 0 ? null : new SchemaMention(Encoding.UTF8.GetString(value[..length]).Trim(), source.Locate(start, start + length));
            }
        }

        return null;
    }
}
