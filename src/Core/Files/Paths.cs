using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Files;

/// <summary>File paths as project files spell them and as the platform compares them.</summary>
internal static class Paths
{
    public static bool IgnoresCase { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) || RuntimeInformation.IsOSPlatform(OSPlatform.OSX);

    public static StringComparer Comparer => IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path, with either kind of slash accepted and none at the end. It never uses the working directory.</summary>
    public static string Full(string folder, string path)
    {
        var full = Path.GetFullPath(Path.Combine(folder, path.Replace('\\', '/')));
        return full[full.Length - 1] == Path.DirectorySeparatorChar && full != Path.GetPathRoot(full) ? full.TrimEnd(Path.DirectorySeparatorChar) : full;
    }

    /// <summary>Whether one full path lies inside another.</summary>
    public static bool IsUnder(string path, string folder) =>
        path.Length > folder.Length
        && (path[folder.Length] == Path.DirectorySeparatorChar || folder[folder.Length - 1] == Path.DirectorySeparatorChar)
        && path.StartsWith(folder, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    public static bool IsUnderAny(string path, IEnumerable<string> folders)
    {
        foreach (var folder in folders)
        {
            if (IsUnder(path, folder))
            {
                return true;
            }
        }

        return false;
    }
}
