using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Runs;

/// <summary>A file that one configuration of a program loads.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Environment">The environment that loads it; empty when all do.</param>
/// <param name="Source">Where the program adds it.</param>
internal sealed record LoadedFile(string Path, string Environment, ConfigurationSource Source);

/// <summary>Finds the files of a program's configurations among those of the project.</summary>
internal sealed class LoadedFiles(RunRequest request, Plan plan, InputSet inputs)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly List<Candidate> planned = plan.Files.ConvertAll(file =>
        new Candidate(file.Path, file.Checks[0].Item.LinkedAs ?? file.Path));

    /// <summary>Lowest first. A file that is added twice counts where it is added last.</summary>
    public List<LoadedFile> Of(ProgramConfiguration configuration)
    {
        // A full path is one of the machine that runs the program.
        var files = configuration.Files.Where(file => !Path.IsPathRooted(file.Name) && !file.Name.Contains('\0')).SelectMany(Find).ToList();
        var fixedPaths = files.Where(file => file.Environment.Length == 0).Select(file => file.Path).ToHashSet(Paths.Comparer);
        files.RemoveAll(file => file.Environment.Length > 0 && fixedPaths.Contains(file.Path));
        return [.. files.AsEnumerable().Reverse().DistinctBy(file => file.Path, Paths.Comparer).Reverse()];
    }

    private List<LoadedFile> Find(ConfigurationSource source)
    {
        var parts = Paths.Full(request.ContentRoot, source.Name).Split(ConfigurationSource.AnyEnvironment);
        var (start, end) = (parts[0], parts.Length > 1 ? parts[^1] : "");
        var candidates = planned.FindAll(file => file.SeenAs.StartsWith(start, AnyCase) && file.SeenAs.EndsWith(end, AnyCase));
        if (parts.Length == 1)
        {
            var found = candidates.Find(file => file.SeenAs == start) ?? candidates.Find(file => file.SeenAs.Length == start.Length);
            return [new LoadedFile(found?.Path ?? start, "", source)];
        }

        if (!request.HasDefaultItems || !Paths.IsUnder(start, request.ContentRoot))
        {
            inputs.Add(
                Input.OfGlob(Path.GetDirectoryName(start)!, $"{Path.GetFileName(start)}*{end}", request.BuildFolders, out var onDisk));
            candidates.AddRange(onDisk.ConvertAll(path => new Candidate(path, path)));
        }

        candidates.RemoveAll(file => file.SeenAs.Length <= start.Length + end.Length || WellKnownFiles.IsNeverLoaded(file.SeenAs));
        candidates.Sort((one, other) => string.CompareOrdinal(one.SeenAs, other.SeenAs));
        return candidates.ConvertAll(file => new LoadedFile(file.Path, file.SeenAs[start.Length..^end.Length], source))
            .FindAll(file => !file.Environment.Contains(Path.DirectorySeparatorChar));
    }

    /// <summary>A file, and the path under which the program sees it. A name in another case counts, as it does on Windows.</summary>
    private sealed record Candidate(string Path, string SeenAs);
}
