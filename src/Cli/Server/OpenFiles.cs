using System.Collections.Immutable;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>A file as the editor has it.</summary>
/// <param name="Uri">As the editor spells it.</param>
/// <param name="Path">With links followed, since the editor and the build may have come to it by different ways.</param>
/// <param name="Version">The editor's count of its changes.</param>
/// <param name="Lines">Its text.</param>
internal sealed record OpenFile(string Uri, string Path, int? Version, TextLines Lines)
{
    public byte[] Bytes { get; } = Encoding.UTF8.GetBytes(Lines.Text);

    /// <summary>Null for a URI that names no file, such as that of a new and unnamed one.</summary>
    public static string? PathOf(string uri)
    {
        // VS Code writes C:\ as /c%3A/.
        var path = Uris.ToPath(uri);
        path = OperatingSystem.IsWindows() && path is [var drive, ':', .. var rest] ? $"{char.ToUpperInvariant(drive)}:{rest}" : path;
        return path is null ? null : RealPathOf(path);
    }

    /// <summary>A file that is itself a link keeps its name, which says what kind of file it is.</summary>
    public static string RealPathOf(string path) => System.IO.Path.GetDirectoryName(path) is { } folder
        ? System.IO.Path.Combine(RealPath.Of(folder), System.IO.Path.GetFileName(path))
        : path;

    public int OffsetOf(Position position) => Lines.OffsetOf(position.Line, position.Character);

    public TextRange RangeOf(int start, int end)
    {
        var (from, to) = (Lines.PlaceOf(start), Lines.PlaceOf(end));
        return new(new(from.Line, from.Column), new(to.Line, to.Column));
    }

    public OpenFile After(ContentChange change, int? version)
    {
        var start = change.Range is null ? 0 : OffsetOf(change.Range.Start);
        var end = change.Range is null ? Lines.Text.Length : Math.Max(start, OffsetOf(change.Range.End));
        return new(Uri, Path, version, new(string.Concat(Lines.Text.AsSpan(0, start), change.Text, Lines.Text.AsSpan(end))));
    }
}

/// <summary>The editor's folders and open files at one moment. Immutable.</summary>
internal sealed record OpenFiles(ImmutableList<string> Folders, ImmutableDictionary<string, OpenFile> ByPath)
{
    public static OpenFiles None => new([], ImmutableDictionary.Create<string, OpenFile>(Paths.Comparer));

    public OpenFile? Named(string uri) => OpenFile.PathOf(uri) is { } path ? ByPath.GetValueOrDefault(path) : null;

    public OpenFile? At(string path)
    {
        if (ByPath.TryGetValue(path, out var file))
        {
            return file;
        }

        // Following links costs a look at each folder, and a run asks about hundreds of files.
        var name = Path.GetFileName(path);
        var mayBeOpen = Path.IsPathRooted(path) && ByPath.Keys.Any(open => open.EndsWith(name, StringComparison.OrdinalIgnoreCase));
        return mayBeOpen ? ByPath.GetValueOrDefault(OpenFile.RealPathOf(path)) : null;
    }

    public byte[]? ContentOf(string path) => At(path)?.Bytes;

    public string UriOf(string path) => At(path)?.Uri ?? Uris.FromPath(path);

    /// <summary>Whether it has this very text of a file.</summary>
    public bool Has(OpenFile file) => ReferenceEquals(file, ByPath.GetValueOrDefault(file.Path));

    public bool DiffersOnlyIn(OpenFile file, OpenFiles other) => ByPath.Count == other.ByPath.Count
        && ByPath.Values.All(open => open.Path == file.Path || other.Has(open));

    public OpenFiles With(OpenFile file) => this with { ByPath = ByPath.SetItem(file.Path, file) };
}
