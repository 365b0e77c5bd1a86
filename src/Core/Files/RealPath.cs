namespace SchemaBuildTasks.Files;

/// <summary>Tells when two paths lead to one file through symbolic links.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link in it followed, as far as they can be.</summary>
    public static string Of(string path) => Of(path, MostLinks);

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
            return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target ? Of(Paths.Full(parent, target), linksLeft - 1) : path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }
}
