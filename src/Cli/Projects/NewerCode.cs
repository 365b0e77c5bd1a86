using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Cli;

/// <summary>Tells when a project has changed since its last build, whose record may then be out of date.</summary>
internal static class NewerCode
{
    /// <summary>A project file or source file that is newer than the build; null when there is none.</summary>
    public static string? Find(RecordedBuild build, RunRequest request)
    {
        var built = build.Evaluated > build.Compiled ? build.Evaluated : build.Compiled;
        var projects = request.Program is null ? [] : WithReferences(build.ProjectFile);
        var sources = projects.SelectMany(project => Glob.Expand(Path.GetDirectoryName(project)!, "**/*.cs|*.fs|*.vb", Skipped(project)));
        return ProjectXml.FilesOf(build.ProjectFile).FirstOrDefault(path => File.GetLastWriteTimeUtc(path) > built)
            ?? sources.FirstOrDefault(path => File.GetLastWriteTimeUtc(path) > build.Compiled);

        List<string> Skipped(string project) =>
            [.. request.BuildFolders, Path.GetFullPath("../obj", project), Path.GetFullPath("../bin", project)];
    }

    private static List<string> WithReferences(string project)
    {
        List<string> projects = [project];
        for (var i = 0; i < projects.Count; i++)
        {
            var folder = Path.GetDirectoryName(projects[i])!;
            var references = ProjectXml.Read(projects[i])
                .Where(element => ProjectXml.IsNamed(element, "ProjectReference"))
                .SelectMany(element => ItemPattern.Parse(element.Attribute("Include")?.Value, folder))
                .Select(pattern => pattern.Full);
            projects.AddRange([.. references.Where(File.Exists).Except(projects, Paths.Comparer)]);
        }

        return projects;
    }
}
