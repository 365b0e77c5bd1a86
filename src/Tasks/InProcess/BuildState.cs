using System.Text;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>Writes what the targets need of a run: for the next build, for editors and for Clean.</summary>
internal sealed class BuildState(ProjectRequest project, RunRequest request)
{
    private string ProgramList => Path.Combine(project.StateFolder, "program.txt");

    /// <summary>The program as the last build left it. A listing builds nothing, so it cannot ask for the references.</summary>
    public CompiledProgram? LastProgram() =>
        File.Exists(ProgramList) && File.ReadAllLines(ProgramList) is [var assembly, .. var references] ? new(assembly, [.. references]) : null;

    public void Save(RunRecord record, bool hasErrors)
    {
        SaveForClean(record);
        if (request.Program is { } program)
        {
            AtomicFile.WriteIfChanged(ProgramList, Encoding.UTF8.GetBytes(string.Join('\n', [program.Assembly, .. program.References])));
        }
        else
        {
            SaveForEditors(record.Read, hasErrors);
        }

        // With no stamp the next build runs again, which is how a diagnostic comes back until it is fixed.
        if (record.IsRepeatable)
        {
            AtomicFile.Write(project.StampFile, PassStamp.Of(project, [.. record.Read, .. record.Written]));
        }
        else
        {
            AtomicFile.DeleteIfPresent(project.StampFile);
        }
    }

    // Clean deletes only what a run has written, never what an OutputFile merely names.
    private void SaveForClean(RunRecord record)
    {
        var list = Path.Combine(project.StateFolder, "outputs.txt");
        if (record.Outputs.Count > 0 || File.Exists(list))
        {
            var written = new HashSet<string>(File.Exists(list) ? File.ReadAllLines(list) : [], Paths.Comparer);
            written.UnionWith(record.Written.Select(output => output.Path));
            WriteList(list, record.Outputs.FindAll(written.Contains));
        }
    }

    /// <summary>For tools that compare times or watch files: the files that were read, and a mark that is newer than all of them.</summary>
    private void SaveForEditors(List<Input> read, bool hasErrors)
    {
        var files = read.FindAll(input => input.IsFile && !Paths.IsUnderAny(input.Path, request.BuildFolders));
        WriteList(Path.Combine(project.StateFolder, "inputs.txt"), files.ConvertAll(input => input.Path));
        if (!hasErrors)
        {
            AtomicFile.Write(Path.Combine(project.StateFolder, "checked"), []);
        }
    }

    private static void WriteList(string path, List<string> lines)
    {
        lines.Sort(StringComparer.Ordinal);
        AtomicFile.WriteIfChanged(path, Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }
}
