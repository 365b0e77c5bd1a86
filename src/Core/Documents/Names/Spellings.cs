using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Finds the paths that lead to a file only where case is ignored, and so break a build on Linux. Thread-safe.</summary>
/// <param name="ignoresCase">Whether such a path can lead to a file here at all. If not, no folder is listed.</param>
internal sealed class Spellings(bool ignoresCase)
{
    private readonly Dictionary<string, HashSet<string>> namesByFolder = [];

    public Spellings()
        : this(Paths.IgnoresCase)
    {
    }

    /// <summary>
    /// How the end of a path is written and how it is on disk, from the first name that differs; null when none does. Only the names
    /// in <paramref name="written"/> count. Of a full path, those that lead to <paramref name="from"/> do not, as a property gave them.
    /// </summary>
    public Misspelling? Find(string path, string written, string from)
    {
        if (!ignoresCase)
        {
            return null;
        }

        var isFull = Path.IsPathRooted(written) || Uris.IsFile(written);
        var names = written.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var (asWritten, onDisk) = ("", "");
        Misspelling? found = null;
        foreach (var next in Enumerable.Reverse(names).Where(name => name != "."))
        {
            var name = Path.GetFileName(path);
            var leadsToStart = Paths.Comparer.Equals(path, from) || Paths.IsUnder(from, path);
            if (Path.GetDirectoryName(path) is not { } folder || (isFull && leadsToStart) || !Names(next, name))
            {
                break;
            }

            var real = NameOnDisk(folder, name);
            (asWritten, onDisk) = ($"{name}/{asWritten}", $"{real}/{onDisk}");
            found = real == name ? found : new Misspelling(asWritten[..^1], onDisk[..^1]);
            path = folder;
        }

        return found;
    }

    // A URI has escapes, and a mirror or a mon: import adds an extension.
    private static bool Names(string written, string name) =>
        written == name || Uris.Decode(written) == name || Uris.Decode(written) == Path.GetFileNameWithoutExtension(name);

    private static HashSet<string> NamesIn(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private string NameOnDisk(string folder, string name)
    {
        lock (namesByFolder)
        {
            if (!namesByFolder.TryGetValue(folder, out var names))
            {
                namesByFolder[folder] = names = NamesIn(folder);
            }

            return names.Contains(name) ? name : names.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;
        }
    }
}

/// <summary>The end of a path, as it is written and as it is on disk.</summary>
internal sealed record Misspelling(string Written, string OnDisk)
{
    public Diagnostic At(Location location) =>
        Diagnostic.Warning(Codes.WrongCase, location, $"\"{Written}\" is \"{OnDisk}\" on disk, so Linux will not find it; write it in the same case");
}
