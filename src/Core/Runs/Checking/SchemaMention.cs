using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Where a data file names its own schema: in a comment, or under a root <c>$schema</c> key.</summary>
internal sealed record SchemaMention(string Reference, Location Location)
{
    /// <summary>The documents of a YAML stream that it is for: its own, and those after it that name none. Null for the whole file.</summary>
    public StreamPart? Part { get; init; }

    public static List<SchemaMention> FindAll(Document document, DataFormat format)
    {
        var comments = NamedSchema.FindAll(document.Source, format);
        if (comments.Count == 0)
        {
            return InData(document, format) is { } mention ? [mention] : [];
        }

        return [.. comments.Select((comment, i) => new SchemaMention(comment.Reference, comment.Span.ToLocation())
        {
            Part = comments is [{ DocumentStart: 0 }] ? null : new(comment.DocumentStart, StartOf(i + 1)),
        })];

        int StartOf(int number) => number < comments.Count ? comments[number].DocumentStart : int.MaxValue;
    }

    public static List<SchemaMention> ReadAll(BinaryReader reader) =>
    [
        .. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new SchemaMention(reader.ReadString(), StoredDiagnostics.ReadLocation(reader))
        {
            Part = new StreamPart(reader.ReadInt32(), reader.ReadInt32()) is { End: > 0 } part ? part : null,
        }),
    ];

    public static void WriteAll(BinaryWriter writer, List<SchemaMention> mentions)
    {
        writer.Write(mentions.Count);
        foreach (var mention in mentions)
        {
            writer.Write(mention.Reference);
            StoredDiagnostics.Write(writer, mention.Location);
            writer.Write(mention.Part?.Start ?? 0);
            writer.Write(mention.Part?.End ?? 0);
        }
    }

    private static SchemaMention? InData(Document document, DataFormat format)
    {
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
            var isRootKey = hasBraces ? depth <= 1 && StartsAKey(text[..at]) : text[..at].TrimEnd("\"'"u8) is [] or [.., (byte)'\n' or (byte)'\r'];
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

    // JSON5 also has single quotes, and none.
    private static bool StartsAKey(ReadOnlySpan<byte> before) =>
        before is [.., (byte)'"' or (byte)'\''] || before.TrimEnd(" \t\r\n"u8) is [.., (byte)'{' or (byte)','];
}
