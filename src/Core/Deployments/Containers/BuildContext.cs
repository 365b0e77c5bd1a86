using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Deployments;

/// <summary>Relates an image to the files that it is built from.</summary>
internal static class BuildContext
{
    /// <summary>The script that the image has under a file name, if it is in the repository.</summary>
    public static SourceText? FindScript(Image image, string name, DeployedProject project, DeploymentFiles files)
    {
        var copied = image.Steps.SelectMany(step => step.Sources.Where(word => word.FileName == name || step.Words[^1].FileName == name));
        var paths = copied.Select(word => PathOf(image, word.Text));
        if (name.EndsWith(".sh", StringComparison.Ordinal))
        {
            // It may come with a whole folder, or with the published files.
            var folders = NamesProject(image, project) ? FoldersOf(image).Append(project.Folder) : FoldersOf(image);
            paths = paths.Concat(folders.Select(folder => Path.Combine(folder, name)));
        }

        return paths.OfType<string>().Select(files.Text).OfType<SourceText>()
            .FirstOrDefault(text => text.Bytes.StartsWith("#!"u8) || text.Name.EndsWith(".sh", StringComparison.Ordinal));
    }

    /// <summary>Projects in two folders may have one name. Null if the image is built from this one.</summary>
    public static string? WhyAnotherProject(Image image, DeployedProject project, DeploymentFiles files)
    {
        if (project.ProjectFile is not { } projectFile)
        {
            return null;
        }

        var named = ProjectFilesNamed(image, projectFile).ToList();
        var nearby = FoldersOf(image).Select(folder => Path.Combine(folder, Path.GetFileName(projectFile)));
        var isNearby = named.Concat(nearby).Contains(projectFile, Paths.Comparer);
        var rivals = named.Concat(isNearby ? [] : nearby).Except([projectFile], Paths.Comparer);
        if (rivals.FirstOrDefault(files.Exists) is { } other)
        {
            return $"its Dockerfile builds {Path.GetRelativePath(image.Context, other)}, another project of this name";
        }

        var isInReach = Paths.IsUnder(projectFile, image.Context) || Paths.IsUnder(image.Context, project.Folder);
        return isNearby || isInReach ? null : "this project is not in its build context";
    }

    private static bool NamesProject(Image image, DeployedProject project) =>
        project.ProjectFile is { } file && ProjectFilesNamed(image, file).Contains(file, Paths.Comparer);

    private static IEnumerable<string> ProjectFilesNamed(Image image, string projectFile)
    {
        var name = Path.GetFileName(projectFile);
        var words = image.Steps.SelectMany(step => step.CopiesFromContext ? step.Sources : step.Words);
        return words.Where(word => word.FileName == name).Select(word => PathOf(image, word.Text)).OfType<string>();
    }

    /// <summary>The Dockerfile's folder, the context, and the folders that are copied or published whole.</summary>
    private static IEnumerable<string> FoldersOf(Image image)
    {
        if (Path.IsPathRooted(image.File))
        {
            yield return Path.GetDirectoryName(image.File)!;
        }

        yield return image.Context;
        var published = image.Steps.SelectMany(step => step.Words.SkipWhile(word => word.Text != "publish").Skip(1).Take(1));
        var folders = image.Steps.SelectMany(step => step.Sources).Concat(published)
            .Where(word => !word.Text.StartsWith('-') && !word.Text.EndsWith("proj", StringComparison.Ordinal))
            .Select(word => PathOf(image, word.Text));
        foreach (var folder in folders.OfType<string>())
        {
            yield return folder;
        }
    }

    /// <summary>Null for a wildcard, an address or a path that is not known.</summary>
    private static string? PathOf(Image image, string text) =>
        Unknown.Known(text) is null || text.AsSpan().IndexOfAny("*?:<") >= 0 ? null : Paths.Full(image.Context, text.TrimStart('/'));
}
