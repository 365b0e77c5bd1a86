namespace SchemaBuildTasks.Files;

/// <summary>
/// Finds files by a pattern with <c>*</c>, <c>?</c> and <c>**</c>. As in MSBuild, a name with a wildcard matches in
/// any case. Alternatives for one name are separated by <c>|</c>.
/// </summary>
internal sealed class Glob
{
    private static readonly char[] Wildcards = ['*', '?'];

    private readonly string[] segments;
    private readonly HashSet<string> skipped;
    private readonly HashSet<string> found = new(Paths.Comparer);
    private readonly HashSet<string> followedLinks = new(Paths.Comparer);

    private Glob(string pattern, IEnumerable<string> skippedFolders)
    {
        segments = pattern.Split('/');
        skipped = new HashSet<string>(skippedFolders, Paths.Comparer);
    }

    public static bool HasWildcard(string pattern) => pattern.IndexOfAny(Wildcards) >= 0;

    /// <summary>
    /// The full paths that match, in ordinal order. A wildcard never enters <paramref name="skippedFolders"/>,
    /// <c>node_modules</c>, <c>.git</c>, or the <c>bin</c> and <c>obj</c> beside a project file.
    /// </summary>
    public static List<string> Expand(string folder, string pattern, IEnumerable<string> skippedFolders)
    {
        pattern = pattern.Replace('\\', '/');
        var wildcard = pattern.IndexOfAny(Wildcards);
        var slash = wildcard < 0 ? pattern.LastIndexOf('/') : pattern.LastIndexOf('/', wildcard);
        var rest = pattern.Remove(0, slash + 1);
        var glob = new Glob(rest.EndsWith("**", StringComparison.Ordinal) ? rest + "/*" : rest, skippedFolders);
        glob.Walk(new DirectoryInfo(Paths.Full(folder, pattern.Substring(0, slash + 1))), 0);
        var files = new List<string>(glob.found);
        files.Sort(StringComparer.Ordinal);
        return files;
    }

    /// <summary>Whether one name fits one segment of a pattern, ignoring case.</summary>
    public static bool Matches(string segment, string name)
    {
        int at = 0, star = -1, resume = 0;
        for (var i = 0; i < name.Length;)
        {
            if (at < segment.Length && segment[at] == '*')
            {
                star = at++;
                resume = i;
            }
            else if (at < segment.Length && (segment[at] == '?' || char.ToUpperInvariant(segment[at]) == char.ToUpperInvariant(name[i])))
            {
                at++;
                i++;
            }
            else if (star >= 0)
            {
                at = star + 1;
                i = ++resume;
            }
            else
            {
                return false;
            }
        }

        while (at < segment.Length && segment[at] == '*')
        {
            at++;
        }

        return at == segment.Length;
    }

    private static FileSystemInfo[] Entries(DirectoryInfo folder)
    {
        try
        {
            return folder.Exists ? folder.GetFileSystemInfos() : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool HoldsProject(FileSystemInfo[] entries) =>
        Array.Exists(entries, entry => entry is FileInfo && entry.Extension.EndsWith("proj", StringComparison.OrdinalIgnoreCase));

    private void Walk(DirectoryInfo folder, int at)
    {
        var segment = segments[at];
        if (!HasWildcard(segment))
        {
            var path = Path.Combine(folder.FullName, segment);
            Visit(at == segments.Length - 1 ? new FileInfo(path) : new DirectoryInfo(path), at);
            return;
        }

        if (segment == "**")
        {
            Walk(folder, at + 1);
        }

        var names = segment.Split('|');
        var entries = Entries(folder);
        Array.Sort(entries, (a, b) => string.CompareOrdinal(a.Name, b.Name));
        foreach (var entry in entries)
        {
            if (entry is DirectoryInfo inner && IsSkipped(inner, entries))
            {
                continue;
            }

            if (segment != "**")
            {
                if (Array.Exists(names, name => Matches(name, entry.Name)))
                {
                    Visit(entry, at);
                }
            }
            else if (entry is DirectoryInfo deeper && !LeadsBack(deeper))
            {
                Walk(deeper, at);
            }
        }
    }

    private bool IsSkipped(DirectoryInfo folder, FileSystemInfo[] siblings) =>
        folder.Name is "node_modules" or ".git" || skipped.Contains(folder.FullName) || (folder.Name is "bin" or "obj" && HoldsProject(siblings));

    private void Visit(FileSystemInfo entry, int at)
    {
        if (at == segments.Length - 1 && entry is FileInfo { Exists: true })
        {
            found.Add(entry.FullName);
        }
        else if (at < segments.Length - 1 && entry is DirectoryInfo folder)
        {
            Walk(folder, at + 1);
        }
    }

    /// <summary>Whether a folder is a link to one that the walk is in or has followed a link to, which would never end.</summary>
    private bool LeadsBack(DirectoryInfo folder)
    {
        if ((folder.Attributes & FileAttributes.ReparsePoint) == 0)
        {
            return false;
        }

        var (link, target) = (Path.Combine(RealPath.Of(folder.Parent!.FullName), folder.Name), RealPath.Of(folder.FullName));
#if !NET
        // .NET Framework cannot read a link. At worst it lists other files than the worker did, and so runs it again.
        target = target == link ? folder.Name : target;
#endif
        return Paths.IsUnder(link, target) || !followedLinks.Add(target);
    }
}
