using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The bytes of one data file. They are parsed only when no earlier run knows the answer.</summary>
internal sealed class DataContent(RunContext run, string path, byte[] bytes, long hash)
{
    private Document? document;
    private int documentMode;
    private MonAnalysis? analysis;
    private long monFingerprint;

    public string Path { get; } = path;

    /// <summary>A hash of all that goes into the file's values, which for MON includes its imports.</summary>
    public long Fingerprint(DataFormat format)
    {
        if (format == DataFormat.Mon && monFingerprint == 0)
        {
            var key = ContentHash.Of("mon " + Path + run.Settings.MonBuiltinPath);
            var footprint = run.Memory.RecallFootprint(key) ?? Footprint.OfContent(ResolveMon().Inputs);
            run.Memory.Keep(key, footprint.Write);
            run.Inputs.AddRange(footprint.Inputs);
            monFingerprint = footprint.Fingerprint;
        }

        return ContentHash.Combine(format == DataFormat.Mon ? monFingerprint : hash, (int)format);
    }

    public Document Parse(DataFormat format, bool asConfiguration)
    {
        var mode = asConfiguration ? ~(int)format : (int)format;
        if (document is null || mode != documentMode)
        {
            document = format == DataFormat.Mon ? ResolveMon().Document : asConfiguration ? ConfigurationFile.Read(Path, bytes, format) : DocumentReader.Read(Path, bytes, format);
            documentMode = mode;
        }

        return document;
    }

    /// <summary>The schema that the file names, and where; null when it names none.</summary>
    public SchemaMention? FindMention(Check check)
    {
        var mayBeWide = bytes.AsSpan(0, Math.Min(bytes.Length, 256)).Contains((byte)0);
        if (!mayBeWide && !check.IsDeclared && check.Format != DataFormat.Mon && bytes.AsSpan().IndexOf("$schema"u8) < 0 && bytes.AsSpan().IndexOf("#:schema"u8) < 0)
        {
            return null;
        }

        var key = ContentHash.Combine(ContentHash.Of("mention " + Path), Fingerprint(check.Format));
        using var earlier = run.Memory.Recall(key);
        if (earlier is not null)
        {
            return earlier.ReadString() is { Length: > 0 } reference ? new SchemaMention(reference, StoredDiagnostics.ReadLocation(earlier)) : null;
        }

        var mention = SchemaMention.Find(Parse(check.Format, check.IsConfiguration), check.Format);
        run.Memory.Keep(key, writer =>
        {
            writer.Write(mention?.Reference ?? "");
            StoredDiagnostics.Write(writer, mention?.Location ?? Location.StartOf(""));
        });
        return mention;
    }

    private MonAnalysis ResolveMon()
    {
        if (analysis is null)
        {
            analysis = run.Mon.Resolve(Path);
            run.Inputs.AddRange(analysis.Inputs);
        }

        return analysis;
    }
}
