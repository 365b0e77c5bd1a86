using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using MAB.DotIgnore;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Finds a folder's data files, less those that git ignores and those in the folders of builds and editors.</summary>
internal static class Repository
{
    public static List<string> DataFilesIn(string folder)
    {
        // A folder that git ignores as a whole, such as a published one, was asked for all the same.
        var listed = Checkout.RootOf(folder) is null ? null : AskGit(folder);
        var files = listed is [_, ..]
            ? listed.FindAll(IsWanted).ConvertAll(name => Path.GetFullPath(name, folder)).FindAll(File.Exists)
            : Walk(folder, []);
        files.Sort(StringComparer.Ordinal);
        return files;
    }

    /// <summary>The baselines in the folders of these files and above them, as far as the checkout reaches.</summary>
    public static IEnumerable<string> BaselinesAbove(IEnumerable<string> files)
    {
        var seen = new HashSet<string>(Paths.Comparer);
        foreach (var file in files)
        {
            for (var folder = Path.GetDirectoryName(file); folder is not null && seen.Add(folder); folder = ParentInCheckout(folder))
            {
                if (Path.Combine(folder, Baseline.FileName) is var path && File.Exists(path))
                {
                    yield return path;
                }
            }
        }
    }

    private static string? ParentInCheckout(string folder) => Checkout.IsRoot(folder) ? null : Path.GetDirectoryName(folder);

    private static bool IsSkipped(string folderName) =>
        folderName is "bin" or "obj" or "node_modules" or ".git" or ".vs" or ".idea" or ".venv";

    private static bool IsData(string name) => DataFormats.OfExtension(name) is not null;

    private static bool IsWanted(string relativePath) => IsData(relativePath) && !Array.Exists(relativePath.Split('/'), IsSkipped);

    /// <summary>Only git knows which ignored files are committed anyway. Null when it is not installed, or refuses the folder.</summary>
    private static List<string>? AskGit(string folder)
    {
        // By its full path, since a bare name is first looked for in the current folder.
        var places = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);
        if (places.Select(place => Path.Combine(place, OperatingSystem.IsWindows() ? "git.exe" : "git")).FirstOrDefault(File.Exists) is not { } git)
        {
            return null;
        }

        var start = new ProcessStartInfo(
            git, ["-c", "core.fsmonitor=false", "ls-files", "--cached", "--others", "--exclude-standard", "-z"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // A hook gets these as paths that are relative to the top of the checkout.
        Array.ForEach(["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"], name => start.Environment.Remove(name));
        try
        {
            using var process = Process.Start(start)!;
            var names = process.StandardOutput.ReadToEnd().Split('\0', StringSplitOptions.RemoveEmptyEntries);
            process.WaitForExit();
            return process.ExitCode == 0 ? [.. names] : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>Without git, each <c>.gitignore</c> on the way is read. A link to a folder is not entered.</summary>
    private static List<string> Walk(string folder, List<Func<FileSystemInfo, bool?>> ignoring)
    {
        var entries = new DirectoryInfo(folder).GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 });
        if (Array.Find(entries, entry => entry is FileInfo { Name: ".gitignore" }) is { } rules)
        {
            ignoring = [IgnoredBy(rules.FullName), .. ignoring];
        }

        var files = new List<string>();
        foreach (var entry in entries)
        {
            var isWanted = entry is FileInfo ? IsData(entry.Name) : !IsSkipped(entry.Name) && entry.LinkTarget is null;

            // The nearest file that has a rule for it decides.
            if (isWanted && ignoring.Select(ignores => ignores(entry)).FirstOrDefault(verdict => verdict is not null) != true)
            {
                files.AddRange(entry is FileInfo ? [entry.FullName] : Walk(entry.FullName, ignoring));
            }
        }

        return files;
    }

    /// <summary>The verdict of the last rule that matches, or null when none does.</summary>
    private static Func<FileSystemInfo, bool?> IgnoredBy(string rules)
    {
        try
        {
            var (list, folder) = (new IgnoreList(rules), Path.GetDirectoryName(rules)!);
            return entry =>
            {
                var path = Path.GetRelativePath(folder, entry.FullName).Replace('\\', '/');
                var rule = list.Rules.LastOrDefault(one => one.IsMatch(path, entry is DirectoryInfo));
                return !rule?.PatternFlags.HasFlag(PatternFlags.NEGATION);
            };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Checking a file too many is better than checking none.
            return _ => null;
        }
    }
}
