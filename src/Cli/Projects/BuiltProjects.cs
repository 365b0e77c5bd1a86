using System.IO.Enumeration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Cli;

/// <summary>Finds the records that builds have left, with no evaluation of a project.</summary>
internal static class BuiltProjects
{
    /// <summary>The last build of the project that a path names: its file, or its folder.</summary>
    public static RecordedBuild At(string path, string written)
    {
        string[] projects = Directory.Exists(path) ? [.. Directory.GetFiles(path, "*proj").Where(IsProjectFile).Order()] : [path];
        var names = string.Join(", ", projects.Select(Path.GetFileName));
        return projects switch
        {
            [var project] when IsProjectFile(project) => LastBuildOf(project)
                ?? throw new UsageException($"{Path.GetFileName(project)} has not been built with SchemaBuildTasks here; run dotnet build"),
            [_] or [] => throw new UsageException($"{written} is neither a project nor a folder with one"),
            _ => throw new UsageException($"{written} has several projects; name one of {names}"),
        };
    }

    /// <summary>The paths of the records in a folder and below it.</summary>
    public static List<string> RecordsUnder(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        try
        {
            var folders = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), options)
            {
                ShouldIncludePredicate = (ref entry) => entry.IsDirectory && entry.FileName.EndsWith(".schemas", StringComparison.Ordinal),
                ShouldRecursePredicate = (ref entry) => entry.FileName is not ("node_modules" or ".git" or ".vs" or ".venv"),
            };
            return [.. folders.Select(state => Path.Combine(state, RecordedBuild.FileName)).Where(File.Exists)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>For each project, the configuration and framework that was built last.</summary>
    public static List<RecordedBuild> LastBuilds(IEnumerable<string> records) =>
    [
        .. records.Select(RecordedBuild.Load).OfType<RecordedBuild>()
            .OrderByDescending(build => Math.Max(build.Evaluated.Ticks, build.Compiled.Ticks))
            .DistinctBy(build => build.ProjectFile, Paths.Comparer),
    ];

    /// <summary>The projects of the nearest folder above a file that has any.</summary>
    public static List<string> ProjectsAround(string file)
    {
        var folders = FoldersAbove(file).Select(folder => Glob.Expand(folder, "*.*proj", []));
        return folders.FirstOrDefault(projects => projects.Count > 0) ?? [];
    }

    /// <summary>Where the SDK's two layouts put a project's <c>obj</c>.</summary>
    public static IEnumerable<string> UsualPlacesOfState(string project) => FoldersAbove(project)
        .Select(folder => Path.Combine(folder, "artifacts", "obj", Path.GetFileNameWithoutExtension(project)))
        .Prepend(Path.GetFullPath("../obj", project));

    private static IEnumerable<string> FoldersAbove(string file)
    {
        for (var folder = Path.GetDirectoryName(file); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static bool IsProjectFile(string path) => Path.GetExtension(path).EndsWith("proj", StringComparison.OrdinalIgnoreCase);

    private static RecordedBuild? LastBuildOf(string project)
    {
        var real = RealPath.Of(project);
        return UsualPlacesOfState(project)
            .Concat(Checkout.RootOf(Path.GetDirectoryName(project)!) is { } root ? [root] : [Path.GetDirectoryName(project)!])
            .Select(place => LastBuilds(RecordsUnder(place)).Find(build => Paths.Comparer.Equals(RealPath.Of(build.ProjectFile), real)))
            .FirstOrDefault(build => build is not null);
    }
}
