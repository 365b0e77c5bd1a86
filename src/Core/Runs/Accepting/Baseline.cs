using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>One finding that a team has accepted. <paramref name="File"/> is a full path.</summary>
internal sealed record BaselineEntry(string File, string Code, string Path)
{
    /// <summary>The <see cref="DocumentLabels"/> of the one document of a YAML stream that it is for; none for any document.</summary>
    public string[] Document { get; init; } = [];

    /// <summary>One entry, or for missing keys one each, so that accepting one does not hide the next.</summary>
    public static List<BaselineEntry> Of(Diagnostic finding)
    {
        var keys = finding.Code == Codes.MissingProperty ? MissingKeysIn(finding.Detail) : [];
        var paths = keys.Count == 0
            ? [finding.DataPath]
            : keys.ConvertAll(key => finding.DataPath.Length == 0 ? key : $"{finding.DataPath}.{key}");
        return paths.ConvertAll(path => new BaselineEntry(finding.Location.File, finding.Code, path));
    }

    /// <summary>The names in a message such as <c>missing the required properties "a" and "b"</c>.</summary>
    private static List<string> MissingKeysIn(string message)
    {
        var parts = message[Math.Max(0, message.IndexOf("the required ", StringComparison.Ordinal))..].Split('"');
        var count = parts[0].StartsWith("the required ", StringComparison.Ordinal) ? parts.Length / 2 : 0;
        return [.. Enumerable.Range(0, count).TakeWhile(i => i == 0 || parts[2 * i] is ", " or " and ").Select(i => parts[(2 * i) + 1])];
    }

    /// <summary>Whatever their documents.</summary>
    public bool Equals(BaselineEntry? other) =>
        other is not null && Paths.Comparer.Equals(File, other.File) && Code == other.Code && Path == other.Path;

    public override int GetHashCode() => HashCode.Combine(Paths.Comparer.GetHashCode(File), Code, Path);
}

internal sealed record WrittenEntry(BaselineEntry Entry, Value Written);

/// <summary><c>schemas.baseline.json</c>. docs/reference/accepting.md describes the format.</summary>
internal sealed class Baseline
{
    public const string FileName = "schemas.baseline.json";

    private static readonly StoredFormat Format = new("baseline", 2, Codes.InvalidBaseline, "dotnet build -t:UpdateSchemaBaseline")
    {
        FileName = FileName,
        Key = "entries",
        Mark = "\"SBT",
    };

    /// <summary>Each with where it is written. An entry that is there twice accepts two findings.</summary>
    public List<WrittenEntry> Entries { get; } = [];

    /// <summary>Why it cannot be used, or null. A file that does not exist is an empty one.</summary>
    public Diagnostic? Problem { get; private set; }

    /// <summary>Whether not even an update may replace it.</summary>
    public bool MustStay { get; private set; }

    /// <summary>
    /// A mistake in a value, or a warning about a schema. A file that cannot be read is not checked at all, so that stays.
    /// </summary>
    public static bool CanHold(Diagnostic finding) => Path.IsPathRooted(finding.Location.File) && finding.Code switch
    {
        Codes.TooManyDiagnostics => false,
        [_, _, _, '2', ..] => finding.Severity == Severity.Warning,
        [_, _, _, var kind, ..] => kind == '3',
        _ => false,
    };

    public static Baseline Read(string path, Action<Input> record)
    {
        var baseline = new Baseline();
        try
        {
            if (FileBytes.Read(path, record) is { } bytes)
            {
                baseline.Parse(DocumentReader.Read(path, bytes, DataFormat.Json), Path.GetDirectoryName(path)!);
            }
        }
        catch (DiagnosticException failure)
        {
            baseline.Problem = failure.Diagnostic;
            baseline.MustStay |= failure.Diagnostic.Code != Codes.InvalidBaseline;
            baseline.Entries.Clear();
        }

        return baseline;
    }

    /// <summary>One entry to a line, in an order that is the same on every system, so that branches merge.</summary>
    public static byte[] ToBytes(List<BaselineEntry> entries, string folder)
    {
        var lines = entries.ConvertAll(entry =>
        {
            var file = JsonWriter.Quote(Path.GetRelativePath(folder, entry.File).Replace('\\', '/'));
            var labels = string.Join(", ", entry.Document.Select(label => JsonWriter.Quote(label)));
            var document = labels.Length == 0 ? "" : $"\"document\": [{labels}], ";
            return $"\n    {{ \"file\": {file}, {document}\"code\": \"{entry.Code}\", \"path\": {JsonWriter.Quote(entry.Path)} }}";
        });
        lines.Sort(StringComparer.Ordinal);

        // The oldest format that can hold them, so that an older release can still read the file.
        var version = entries.Exists(entry => entry.Document.Length > 0) ? 2 : 1;
        return Encoding.UTF8.GetBytes($"{{\n  \"version\": {version},\n  \"entries\": [{string.Join(',', lines)}\n  ]\n}}\n");
    }

    private static string TextOf(Value entry, string key) => entry[key] is { Kind: ValueKind.String } value && !value.Text.Contains('\0')
        ? value.Text
        : throw Format.Damaged(
            entry.Document.FirstCharacter((entry[key] ?? entry).Index).ToLocation(), $"expected a string under \"{key}\"");

    private static string[] LabelsOf(Value entry) => entry["document"] switch
    {
        null => [],
        { Kind: ValueKind.Array } labels when labels.Items.All(label => label.Kind == ValueKind.String) =>
            [.. labels.Items.Select(label => label.Text)],
        { } other => throw Format.Damaged(other.Location, "expected an array of strings under \"document\""),
    };

    private void Parse(Document document, string folder)
    {
        MustStay = Format.MustStay(document);
        foreach (var entry in Format.Open(document, ValueKind.Array).Items)
        {
            var (file, code) = (Paths.Full(folder, TextOf(entry, "file")), TextOf(entry, "code"));
            Entries.Add(Codes.IsWellFormed(code)
                ? new WrittenEntry(new BaselineEntry(file, code, TextOf(entry, "path")) { Document = LabelsOf(entry) }, entry)
                : throw Format.Damaged(entry["code"]!.Value.Location, "expected a code such as \"SBT3001\""));
        }
    }
}
