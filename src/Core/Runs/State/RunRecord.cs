using System.Text;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Writes what a run leaves for the run after the compiler, for editors and for the next build.</summary>
internal sealed class RunRecord(RunContext run, Report report)
{
    public void Save(List<Input> inputs, List<Input> written, FileOutcome[] outcomes, bool sourcesUseTypes)
    {
        if (!run.Request.IsAfterCompiler)
        {
            written.Add(SaveDeferral(outcomes, sourcesUseTypes));
            SaveForEditors(inputs);
        }

        if (!run.Inputs.HasConflicts)
        {
            run.Memory.Save();
        }

        // With no stamp the next build runs again, which is how a diagnostic comes back until it is fixed.
        if (report.Diagnostics.Count == 0 && !run.Inputs.IsIncomplete && !run.Settings.Debug)
        {
            inputs.AddRange(written);
            AtomicFile.Write(run.Request.StampFile, PassStamp.Of(run.Request, inputs));
        }
        else if (File.Exists(run.Request.StampFile))
        {
            File.Delete(run.Request.StampFile);
        }
    }

    private Input SaveDeferral(FileOutcome[] outcomes, bool sourcesUseTypes)
    {
        var path = Deferral.PathFor(run.Request);
        var deferred = Array.FindAll(outcomes, outcome => outcome.IsDeferred);
        if (deferred.Length > 0 || sourcesUseTypes)
        {
            var content = new Deferral([.. deferred.Select(outcome => outcome.Path)], report.Diagnostics).ToBytes();
            AtomicFile.WriteIfChanged(path, content);
            return Input.Stamp(path).WithContent(content);
        }

        if (File.Exists(path))
        {
            File.Delete(path);
        }

        return Input.Stamp(path);
    }

    /// <summary>For tools that compare times or watch files: the files that were read, and a mark that is newer than all of them.</summary>
    private void SaveForEditors(List<Input> inputs)
    {
        var paths = new List<string>();
        foreach (var input in inputs)
        {
            if (input.IsFile && !Paths.IsUnderAny(input.Path, run.Settings.BuildFolders))
            {
                paths.Add(input.Path);
            }
        }

        paths.Sort(StringComparer.Ordinal);
        AtomicFile.WriteIfChanged(Path.Combine(run.Request.StateFolder, "inputs.txt"), Encoding.UTF8.GetBytes(string.Join('\n', paths)));
        if (!report.HasErrors)
        {
            AtomicFile.Write(Path.Combine(run.Request.StateFolder, "checked"), []);
        }
    }
}
