using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Reading;

/// <summary>A JSON file with a format version, which a target writes and users commit.</summary>
/// <param name="Noun">What messages call it.</param>
/// <param name="Version">The newest version that can be read.</param>
/// <param name="Code">That of each diagnostic about it.</param>
/// <param name="Remedy">The command that writes it afresh.</param>
internal sealed record StoredFormat(string Noun, int Version, string Code, string Remedy)
{
    /// <summary>The usual name. A file that has it is of this kind, however damaged.</summary>
    public required string FileName { get; init; }

    /// <summary>The key of the content.</summary>
    public required string Key { get; init; }

    /// <summary>Text that an entry has, by which a damaged file of another name is known.</summary>
    public required string Mark { get; init; }

    /// <summary>Whether the file may not be written afresh: it has a newer format, or is of another kind.</summary>
    public bool MustStay(Document document) => IsOfAnotherKind(document) || (document.Count > 0 && VersionOf(document) > Version);

    /// <summary>The content. Throws a <see cref="DiagnosticException"/> when the file is damaged, too new or of another kind.</summary>
    public Value Open(Document document, ValueKind kind)
    {
        var start = Location.StartOf(document.Name);
        if (IsOfAnotherKind(document))
        {
            var name = RealPath.Behind(new FileInfo(document.Name)).Name;
            throw new DiagnosticException(Code, start, $"{name} is not a {Noun}, and is never replaced by one; choose another file");
        }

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

        var expected = kind == ValueKind.Array ? "array" : "object";
        return document.Root[Key] is { } content && content.Kind == kind
            ? content
            : throw Damaged(document.Root[Key]?.Location ?? start, $"expected an {expected} under \"{Key}\"");
    }

    public DiagnosticException Damaged(Location location, string detail) =>
        new(
            Code,
            location,
            $"the {Noun} is damaged: {detail}; repair it, restore it from source control, or write it afresh with \"{Remedy}\"");

    private static int VersionOf(Document document) =>
        document.Root["version"] is { Kind: ValueKind.Number } version && int.TryParse(version.Text, out var number) ? number : 0;

    private bool IsOfAnotherKind(Document document)
    {
        var text = document.Source.Bytes;
        if (Paths.Comparer.Equals(RealPath.Behind(new FileInfo(document.Name)).Name, FileName) || text.Trim(" \t\r\n"u8).IsEmpty)
        {
            return false;
        }

        if (document.Count > 0 && (VersionOf(document) < 1 || document.Root[Key] is null))
        {
            return true;
        }

        var hasNoEntries = document is { Count: > 0, Root.Count: 2 } && document.Root[Key] is { Kind: >= ValueKind.Array, Count: 0 };
        var hasEntries = text.IndexOf(Encoding.UTF8.GetBytes($"\"{Key}\"")) >= 0 && text.IndexOf(Encoding.UTF8.GetBytes(Mark)) >= 0;
        return !hasNoEntries && !hasEntries;
    }
}
