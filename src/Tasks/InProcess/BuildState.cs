using System.Text;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Writes what the targets need of a run: for the next build, for editors and for Clean. What cannot be written is left to the next build.
/// </summary>
internal sealed class BuildState(ProjectRequest project, RunRequest request)
{
    public static string ProgramListOf(ProjectRequest project) => Path.Combine(project.StateFolder, "program.txt");

    /// <summary>The program as the last build left it. A listing builds nothing, so it cannot ask for the references.</summary>
    public CompiledProgram? LastProgram() =>
        ReadLines(ProgramListOf(project)) is [var framework, var documentation, var assembly, .. var references]
            ? new(assembly, [.. references]) { Framework = framework, Documentation = documentation.Length > 0 ? documentation : null }
            : null;

    /// <summary>
    /// Where one framework's runs leave what they found for the baseline. The run after the compiler has the first one's too.
    /// </summary>
    public static string FindingsOf(ProjectRequest project, string framework) =>
        Path.Combine(project.SharedFolder, $"{ContentHash.Of(framework):x16}.findings");

    /// <summary>What each framework's runs found. The files are deleted, so that a later update cannot take them for its own.</summary>
    public List<AcceptedFindings> TakeFindings()
    {
        var paths = Glob.Expand(project.SharedFolder, "*.findings", []);
        var frameworks = project.HasSiblings
            ? ItemReader.Split(project.Settings["TargetFrameworks"])
            : [project.Settings["TargetFramework"]];
        List<AcceptedFindings> found =
            [.. frameworks.Select(framework => AcceptedFindings.Load(FindingsOf(project, framework))).OfType<AcceptedFindings>()];
        paths.ForEach(path => StateFile.TryDelete(path));
        return found;
    }

    public void Save(RunRecord record, bool hasErrors, List<LogLine> diagnostics)
    {
        var isSaved = SaveForClean(record);
        isSaved &= request.Program is { } program ? SaveProgram(program) : SaveForEditors(record.Read, hasErrors);
        isSaved &= project.IsAfterCompiler || RecordedBuild.TrySave(project);

        // With no stamp that holds, the next build runs again, which is how an error comes back until it is fixed.
        if (record.IsRepeatable && isSaved)
        {
            StateFile.TryWrite(project.StampFile, PassStamp.Of(project, [.. record.Read, .. record.Written], diagnostics));
        }
        else
        {
            // One that stays does no harm: it holds only for the inputs of the run that wrote it.
            StateFile.TryDelete(project.StampFile);
        }
    }

    private static string[]? ReadLines(string path) =>
        StateFile.TryRead(path) is { } bytes ? Encoding.UTF8.GetString(bytes).Split('\n') : null;

    private static bool WriteLines(string path, IEnumerable<string> lines) =>
        StateFile.TryWriteIfChanged(path, Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    private static bool WriteSorted(string path, List<string> lines)
    {
        lines.Sort(StringComparer.Ordinal);
        return WriteLines(path, lines);
    }

    // Also when it is the same, since its time says when the program was last built.
    private bool SaveProgram(CompiledProgram program)
    {
        string[] lines = [program.Framework, program.Documentation ?? "", program.Assembly, .. program.References];
        return StateFile.TryWrite(ProgramListOf(project), Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    // Clean deletes only what a run has written, never what an OutputFile merely names. No run makes a link.
    private bool SaveForClean(RunRecord record)
    {
        var list = Path.Combine(project.StateFolder, "outputs.txt");
        if (record.Outputs.Count == 0 && !File.Exists(list))
        {
            return true;
        }

        if (ReadLines(list) is not { } earlier)
        {
            return false;
        }

        var written = new HashSet<string>(earlier, Paths.Comparer);
        written.UnionWith(record.Written.Select(output => output.Path));
        return WriteSorted(list, record.Outputs.FindAll(path => written.Contains(path) && !RealPath.IsLink(new FileInfo(path))));
    }

    /// <summary>For tools that compare times or watch files: the files that were read, and a mark that is newer than all of them.</summary>
    private bool SaveForEditors(List<Input> read, bool hasErrors)
    {
        var files = read.FindAll(input => input.IsFile && !Paths.IsUnderAny(input.Path, request.BuildFolders));
        var isListed = WriteSorted(Path.Combine(project.StateFolder, "inputs.txt"), files.ConvertAll(input => input.Path));

        // An old list under a new mark would hide the edits of a new input from Visual Studio.
        return isListed && !hasErrors && StateFile.TryWrite(project.CheckedMark, []);
    }
}
