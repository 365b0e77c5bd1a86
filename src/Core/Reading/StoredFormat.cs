using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Reading;

/// <summary>A JSON file with a format version, which a target writes and users commit.</summary>
/// <param name="Noun">What messages call it.</param>
/// <param name="Version">The newest version that can be read.</param>
/// <param name="Code">That of each diagnostic about it.</param>
/// <param name="Remedy">The command that writes it afresh.</param>
internal sealed record StoredFormat(string Noun, int Version, string Code, string Remedy)
{
    public bool IsNewer(Document document) => document.Count > 0 && VersionOf(document) > Version;

    /// <summary>The content under a key. Throws a <see cref="DiagnosticException"/> when the file is damaged or too new.</summary>
    public Value Open(Document document, string key, ValueKind kind)
    {
        var start = Location.StartOf(document.Name);
        if (document.Diagnostics.Count > 0 || document.Count == 0)
        {
            throw document.Diagnostics is [var first, ..]
                ? Damaged(first.Location, document.Source.Bytes.IndexOf("<<<<<<<"u8) >= 0 ? "it has a merge conflict" : first.Detail)
                : Damaged(start, "it is empty");
        }

        var (number, place) = (VersionOf(document), document.Root["version"]?.Location ?? start);
        if (number < 1)
        {
            throw Damaged(place, $"expected \"version\": {Version}");
        }

        if (number > Version)
        {
            var detail = $"the {Noun} has version {number}, which is newer than the version {Version} that this SchemaBuildTasks reads; update the package";
            throw new DiagnosticException(Code, place, detail);
        }

        return document.Root[key] is { } content && content.Kind == kind
            ? content
            : throw Damaged(document.Root[key]?.Location ?? start, $"expected an {(kind == ValueKind.Array ? "array" : "object")} under \"{key}\"");
    }

    public DiagnosticException Damaged(Location location, string detail) =>
        new(Code, location, $"the {Noun} is damaged: {detail}; repair it, restore it from source control, or write it afresh with \"{Remedy}\"");

    private static int VersionOf(Document document) =>
        document.Root["version"] is { Kind: ValueKind.Number } version && int.TryParse(version.Text, out var number) ? number : 0;
}
