using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The bytes of one data file. They are parsed only when no earlier run knows the answer. Thread-safe.</summary>
internal sealed class DataContent(Input input, byte[] bytes, int length, ResultCache cache, MonFiles mon)
{
    private Parsed? parsed;
    private long monFingerprint;

    public Input Input => input;

    public string Path => input.Path;

    public bool MayHaveIgnoreComments { get; } = IgnoreComment.MayBeIn(new ReadOnlySpan<byte>(bytes, 0, length));

    /// <summary>Where the first document that is parsed may lie. A later one must not overwrite it.</summary>
    public ReusedMemory? Memory { get; init; }

    private bool MayBeUtf16 => bytes.AsSpan(0, Math.Min(length, 256)).IndexOf((byte)0) >= 0;

    /// <summary>A hash of all that goes into the file's values, which for MON includes its imports.</summary>
    public long Fingerprint(DataFormat format)
    {
        if (format == DataFormat.Mon && monFingerprint == 0)
        {
            monFingerprint = mon.Fingerprint(Path);
        }

        return ContentHash.Combine(format == DataFormat.Mon ? monFingerprint : input.Hash, (int)format);
    }

    public Document Parse(DataFormat format, bool asConfiguration)
    {
        if (format == DataFormat.Mon)
        {
            return mon.Resolve(Path).Document;
        }

        lock (input)
        {
            if (parsed is null || parsed.Format != format || parsed.AsConfiguration != asConfiguration)
            {
                var document = asConfiguration
                    ? ConfigurationFile.Read(Path, length == bytes.Length ? bytes : bytes[..length], format)
                    : DocumentReader.Read(Path, bytes, length, format, room: parsed is null ? Memory?.Nodes : null);
                parsed = new Parsed(document, format, asConfiguration);
            }

            return parsed.Document;
        }
    }

    /// <summary>The schemas that the file names, and where.</summary>
    public List<SchemaMention> FindMentions(Check check)
    {
        if (!check.IsDeclared && check.Format != DataFormat.Mon && !MayMention())
        {
            return [];
        }

        var key = ContentHash.Combine(ContentHash.Of("mention " + Path), Fingerprint(check.Format));
        using var earlier = cache.Recall(key);
        if (earlier is not null)
        {
            return SchemaMention.ReadAll(earlier);
        }

        var mentions = SchemaMention.FindAll(Parse(check.Format, check.IsConfiguration), check.Format);
        cache.Keep(key, writer => SchemaMention.WriteAll(writer, mentions));
        return mentions;
    }

    /// <summary>Also in a comment that is malformed.</summary>
    public bool NamesASchema(Check check) => FindMentions(check).Count > 0 || FindMalformedComment(check.Format) is not null;

    /// <summary>The warning for a comment that was meant to name a schema, and does not; null when there is none.</summary>
    public Diagnostic? FindMalformedComment(DataFormat format)
    {
        // Most files are spared the parser, which also decodes the text.
        var text = new ReadOnlySpan<byte>(bytes, 0, length);
        var mayHaveOne = format is DataFormat.Yaml or DataFormat.Toml && (MayBeUtf16 || MalformedComment.MayBeIn(text, format));
        return mayHaveOne ? MalformedComment.Find(Parse(format, asConfiguration: false).Source, format) : null;
    }

    private bool MayMention()
    {
        var text = new ReadOnlySpan<byte>(bytes, 0, length);
        return MayBeUtf16 || text.IndexOf("$schema"u8) >= 0 || text.IndexOf("#:schema"u8) >= 0;
    }

    private sealed record Parsed(Document Document, DataFormat Format, bool AsConfiguration);
}
