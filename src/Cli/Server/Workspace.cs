using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Knows which project each open file is of, and checks it with that project's request. Thread-safe.</summary>
internal sealed class Workspace
{
    private readonly object turn = new();
    private readonly CheckedGroup loose;
    private List<Project> projects = [];
    private (List<string> Named, List<string> Places) searched = ([], []);
    private List<string> strays = [];
    private volatile Guided? guided;

    public Workspace()
    {
        var cache = ResultCache.InMemory(sharedFolder: null);
        loose = new(_ => RequestBuilder.ForLooseFiles(strays) with { OpenCache = cache });
    }

    /// <summary>All that the runs of the open files find.</summary>
    public List<Diagnostic> Check(OpenFiles files, CancellationToken cancellation)
    {
        lock (turn)
        {
            return [.. GroupsOf(files, cancellation).SelectMany(group => group.Diagnostics).DistinctBy(found => found.Identity)];
        }
    }

    /// <param name="file">The file that is asked about.</param>
    /// <param name="offset">The place in its text.</param>
    /// <param name="files">All the open files.</param>
    /// <param name="needsValues">False when it is enough to know the keys, which an edit of a settings file does not change.</param>
    /// <param name="cancellation">Ends the wait for a check.</param>
    public Assistant AssistantAt(OpenFile file, int offset, OpenFiles files, bool needsValues, CancellationToken cancellation)
    {
        // So completion, which is asked for at each keystroke, does not wait for that keystroke's check.
        if (!needsValues && guided is { } last && last.Path == file.Path && files.DiffersOnlyIn(file, last.Files))
        {
            return Assistant.At(file, offset, last.Guides);
        }

        lock (turn)
        {
            var requests = GroupsOf(files, cancellation).Where(group => group.Uses(file)).Select(group => group.RequestOn(files)).ToList();
            if (file.Bytes.Length > Limits.FileBytes)
            {
                return new Assistant();
            }

            if (DataFormats.OfFile(file.Path) == DataFormat.Mon)
            {
                return new MonAssistant(file, offset, requests.FirstOrDefault()?.MonBuiltinPath);
            }

            var guides = requests.Select(request => FileGuide.Of(request, IsTheFile)).OfType<FileGuide>().ToList();
            guided = guides.Exists(guide => !guide.IsOfVariables) ? new(file.Path, files, guides) : null;
            return Assistant.At(file, offset, guides);
        }

        bool IsTheFile(string path) => ReferenceEquals(files.At(path), file);
    }

    /// <summary>Looks for new builds, and for changes to the files that are not open. Returns whether there is one.</summary>
    public bool NoticeChanges(OpenFiles files)
    {
        var builds = FindBuilds(PlacesToSearch(files));
        lock (turn)
        {
            var hasNewBuild = TakeUp(builds);
            var stale = projects.Select(project => project.Group).Append(loose).Where(group => group.NoticeChanges()).ToList();
            guided = stale.Count > 0 ? null : guided;
            return hasNewBuild || stale.Count > 0;
        }
    }

    private static List<RecordedBuild> FindBuilds(List<string> places) =>
        BuiltProjects.LastBuilds(places.SelectMany(BuiltProjects.RecordsUnder));

    /// <summary>An open file's project may be outside the editor's folders, or keep its state outside them.</summary>
    private static List<string> PlacesToSearch(OpenFiles files)
    {
        var ofFiles = files.ByPath.Keys.SelectMany(BuiltProjects.ProjectsAround).SelectMany(BuiltProjects.UsualPlacesOfState);
        return [.. files.Folders, .. ofFiles.Where(place => !Paths.IsUnderAny(place, files.Folders) && Directory.Exists(place)).Distinct()];
    }

    private bool TakeUp(List<RecordedBuild> builds)
    {
        var before = projects;
        var found = builds.OrderBy(build => build.ProjectFile, StringComparer.Ordinal).Select(build => new Project(build));
        projects = [.. found.Select(project => before.Find(old => old.Stamp == project.Stamp) ?? project)];
        var isNew = !projects.SequenceEqual(before);
        guided = isNew ? null : guided;
        return isNew;
    }

    private void SearchNewPlaces(OpenFiles files)
    {
        List<string> named = [.. files.Folders, .. files.ByPath.Keys];
        var places = named.SequenceEqual(searched.Named) ? searched.Places : PlacesToSearch(files);
        if (!places.SequenceEqual(searched.Places))
        {
            TakeUp(FindBuilds(places));
        }

        searched = (named, places);
    }

    private List<CheckedGroup> GroupsOf(OpenFiles files, CancellationToken cancellation)
    {
        SearchNewPlaces(files);

        // Only a run can tell whether a project uses a file outside its folder, as it may a Compose file.
        var outside = files.ByPath.Values.Where(file => !projects.Exists(project => project.Holds(file))).ToList();
        var concerned = projects.Where(project => outside.Count > 0 || files.ByPath.Values.Any(project.Holds));
        var groups = concerned.Select(project => project.Group).ToList();
        groups.ForEach(group => group.Check(files, cancellation));

        var unclaimed = outside.Where(file => !groups.Exists(group => group.Uses(file))).Select(file => file.Path);
        var now = unclaimed.Where(path => DataFormats.OfExtension(path) is not null).ToList();
        if (!now.SequenceEqual(strays))
        {
            strays = now;
            loose.Forget();
        }

        if (strays.Count > 0)
        {
            loose.Check(files, cancellation);
            groups.Add(loose);
        }

        return groups;
    }

    private sealed record Guided(string Path, OpenFiles Files, List<FileGuide> Guides);

    private sealed class Project(RecordedBuild build)
    {
        private string Folder => field ??= RealPath.Of(build.Project.ProjectFolder);

        /// <summary>Equal for two looks at one build.</summary>
        public (string, DateTime, DateTime) Stamp { get; } = (build.Project.StateFolder, build.Evaluated, build.Compiled);

        public CheckedGroup Group => field ??= new(open => build.ToRequest(FilesWith(open)));

        public bool Holds(OpenFile file) => Paths.IsUnder(file.Path, Folder);

        /// <summary>The project's files, under the path that its build gave its folder.</summary>
        private IEnumerable<string> FilesWith(List<string> open)
        {
            var folder = build.Project.ProjectFolder;
            var respelt = open.Select(path => Paths.IsUnder(path, Folder) ? Path.Join(folder, path.AsSpan(Folder.Length)) : path);
            return respelt.Concat(Glob.Expand(folder, "*.json", []));
        }
    }
}
