using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary><c>schemas.lock.json</c> as it was at one moment. docs/reference/remote-schemas.md describes the format.</summary>
internal sealed class LockFile
{
    private const int WaitMilliseconds = 20;

    private static readonly StoredFormat Format = new("lock file", 1, Codes.InvalidLockFile, "dotnet build -t:UpdateSchemaLock")
    {
        FileName = "schemas.lock.json",
        Key = "schemas",
        Mark = "\"http",
    };

    private readonly Dictionary<string, Value> keys = [];

    private LockFile(string path) => Stamp = Input.Stamp(path);

    /// <summary>Its length and time alone. The hash of each answer already says whether a change to it matters.</summary>
    public Input Stamp { get; }

    public Dictionary<string, LockEntry> Entries { get; } = [];

    /// <summary>Why it cannot be used, or null. A file that does not exist is an empty one.</summary>
    public Diagnostic? Problem { get; private set; }

    /// <summary>Whether not even an update may replace it.</summary>
    public bool MustStay { get; private set; }

    public static LockFile Read(string path)
    {
        var file = new LockFile(path);
        try
        {
            if (FileBytes.Read(path) is { } bytes)
            {
                file.Parse(DocumentReader.Read(path, bytes, DataFormat.Json));
            }
        }
        catch (DiagnosticException failure)
        {
            file.Problem = failure.Diagnostic;
            file.Entries.Clear();
        }

        return file;
    }

    public static void Write(string path, Dictionary<string, LockEntry> entries)
    {
        var urls = new List<string>(entries.Keys);
        urls.Sort(StringComparer.Ordinal);
        var text = new StringBuilder("{\n  \"version\": " + Format.Version + ",\n  \"schemas\": {");
        foreach (var url in urls)
        {
            var entry = entries[url];
            text.Append(url == urls[0] ? "\n    " : ",\n    ").Append(JsonWriter.Quote(url)).Append(": {\n      ")
                .Append(entry.IsAbsent ? "\"absent\": true" : "\"sha256\": " + JsonWriter.Quote(entry.Sha256))
                .Append(entry.RedirectedTo is null ? "" : ",\n      \"redirectedTo\": " + JsonWriter.Quote(entry.RedirectedTo))
                .Append(entry.IsYaml ? ",\n      \"format\": \"yaml\"" : "")
                .Append("\n    }");
        }

        CommittedFile.WriteIfChanged(path, Encoding.UTF8.GetBytes(text.Append(urls.Count > 0 ? "\n  }\n}\n" : "}\n}\n").ToString()));
    }

    /// <summary>Keeps every other build from changing the file until the result is disposed. A killed build releases it too.</summary>
    public static IDisposable Reserve(string path, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        for (var waited = 0; ; waited += WaitMilliseconds)
        {
            try
            {
                return new FileStream(
                    path + ".busy", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && waited < (File.Exists(path + ".busy") ? 30_000 : 500))
            {
                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(WaitMilliseconds);
            }
        }
    }

    public Location Locate(string url) => keys[url].Location;

    private static LockEntry ParseEntry(Value key, Value entry)
    {
        if (entry["absent"]?.Kind == ValueKind.True)
        {
            return LockEntry.Absent;
        }

        if (entry["sha256"] is not { Kind: ValueKind.String, Text: { Length: 64 } hash }
            || hash.AsSpan().Trim("0123456789abcdefABCDEF").Length > 0)
        {
            throw Format.Damaged((entry["sha256"] ?? key).Location, "expected a \"sha256\" of 64 hexadecimal digits");
        }

        if (entry["redirectedTo"] is { } moved && !Uris.IsWeb(moved.Text))
        {
            throw Format.Damaged(moved.Location, "expected an http or https URL");
        }

        if (entry["format"] is { Text: not "yaml" } format)
        {
            throw Format.Damaged(format.Location, "expected \"yaml\"");
        }

        return new LockEntry(hash.ToLowerInvariant(), entry["redirectedTo"]?.Text, entry["format"] is not null);
    }

    private void Parse(Document document)
    {
        MustStay = Format.MustStay(document);
        foreach (var (key, entry) in Format.Open(document, ValueKind.Object).Properties)
        {
            Entries[key.Text] = ParseEntry(key, entry);
            keys[key.Text] = key;
        }
    }
}
