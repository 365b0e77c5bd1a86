namespace SchemaBuildTasks.Files;

/// <summary>Tells when two paths lead to one file through symbolic links.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link in it followed, as far as they can be.</summary>
    public static string Of(string path) => Of(path, MostLinks);

    /// <summary>The file that a link leads to, or the file itself. .NET's own answer is wrong for <c>../x</c> in a linked folder.</summary>
    public static FileInfo Behind(FileInfo file) => IsLink(file) ? new FileInfo(Of(file.FullName)) : file;

    public static bool IsLink(FileInfo file) => file.Exists && (file.Attributes & FileAttributes.ReparsePoint) != 0;

    private static string Of(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Of(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        try
        {
            return linksLeft > 0 && TargetOf(new FileInfo(path)) is { } target ? Of(Paths.Full(parent, target), linksLeft - 1) : path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }

#if NET
    private static string? TargetOf(FileInfo file) => file.LinkTarget;
#else
    // This build runs on .NET too. On .NET Framework, which cannot read a link, a link counts as changed in every build.
    private static string? TargetOf(FileInfo file)
    {
        try
        {
            return (string?)typeof(FileSystemInfo).GetProperty("LinkTarget")?.GetValue(file);
        }
        catch (System.Reflection.TargetInvocationException)
        {
            return null;
        }
    }
#endif
}
