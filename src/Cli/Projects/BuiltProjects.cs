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
        return projects switch
        {
            [var project] when IsProjectFile(project) => LastBuildOf(project)
                ?? throw new UsageException($"{Path.GetFileName(project)} has not been built with SchemaBuildTasks here; run dotnet build"),
            [_] or [] => throw new UsageException($"{written} is neither a project nor a folder with one"),
            _ => throw new UsageException($"{written} has several projects; name one of {string.Join(", ", projects.Select(Path.GetFileName))}"),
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

    private static bool IsProjectFile(string path) => Path.GetExtension(path).EndsWith("proj", StringComparison.OrdinalIgnoreCase);

    private static RecordedBuild? LastBuildOf(string project)
    {
        var real = RealPath.Of(project);
        return PlacesOfState(project)
            .Select(place => LastBuilds(RecordsUnder(place)).Find(build => Paths.Comparer.Equals(RealPath.Of(build.ProjectFile), real)))
            .FirstOrDefault(build => build is not null);
    }

    /// <summary>The SDK's two layouts, and then the whole checkout, for a project that puts <c>obj</c> elsewhere.</summary>
    private static IEnumerable<string> PlacesOfState(string project)
    {
        var own = Path.GetDirectoryName(project)!;
        yield return Path.Combine(own, "obj");
        for (var folder = own; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Combine(folder, "artifacts", "obj", Path.GetFileNameWithoutExtension(project));
        }

        yield return Checkout.RootOf(own) ?? own;
    }
}
