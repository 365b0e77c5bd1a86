using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// What a build was asked, as it left that in its state folder for the command line and the editor. It is the project's items and
/// properties as text, so they go through the same <see cref="RequestTranslator"/> as in the build.
/// </summary>
internal sealed class RecordedBuild
{
    public const string FileName = "request";

    /// <summary>It changes with the layout of <see cref="ProjectRequest.ToBytes"/>. A record of another one reads as no build.</summary>
    private const long FormatVersion = 1;

    private readonly Func<ResultCache> openCache;

    private RecordedBuild(ProjectRequest project) => (Project, openCache) = (project, ResultCache.InMemory(project.SharedFolder));

    public ProjectRequest Project { get; }

    public string ProjectFile => Project.Settings.Include;

    /// <summary>When the project's items were last recorded.</summary>
    public DateTime Evaluated { get; private init; }

    /// <summary>When its program was; long ago if it never was.</summary>
    public DateTime Compiled => File.GetLastWriteTimeUtc(BuildState.ProgramListOf(Project));

    public static bool TrySave(ProjectRequest project)
    {
        var content = StateFile.Seal(FormatVersion, writer => writer.Write(project.ToBytes()));
        return StateFile.TryWrite(Path.Combine(project.StateFolder, FileName), content);
    }

    /// <summary>Null when the record is damaged, or was copied here with its project, so that its paths lead elsewhere.</summary>
    public static RecordedBuild? Load(string path)
    {
        // The time comes first, so that an old record never has that of a new one.
        var written = File.GetLastWriteTimeUtc(path);
        using var reader = StateFile.Open(path, FormatVersion);
        var project = reader is null ? null : ProjectRequest.FromBytes(reader.ReadBytes((int)reader.BaseStream.Length));
        var isInPlace = project is not null
            && Paths.Comparer.Equals(RealPath.Of(project.StateFolder), RealPath.Of(Path.GetDirectoryName(path)!));
        return isInPlace && File.Exists(project!.Settings.Include) ? new RecordedBuild(project) { Evaluated = written } : null;
    }

    /// <summary>Both of the build's runs as one, which reads the build's results and changes nothing of its state or outputs.</summary>
    /// <param name="files">The data files that are in the project's folder now, of which some may be newer than the build.</param>
    public RunRequest ToRequest(IEnumerable<string> files)
    {
        var current = new ProjectRequest(Project.Settings, new CurrentItems(Project).With(files));
        var request = new RequestTranslator(current, new ItemLocator(ProjectFile).Locate).Translate();
        var program = new BuildState(Project, request).LastProgram();
        return request with
        {
            Program = File.Exists(program?.Assembly) ? program : null,
            ExpectsProgram = false,
            State = null,
            OpenCache = openCache,
            WritesOutputs = false,
            AcceptsFindings = false,
            SharesLockFile = true,

            // What this framework does not need, another may.
            HasChecksElsewhere = Project.HasSiblings ? _ => true : request.HasChecksElsewhere,
        };
    }
}
