using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Reads a data file, unless it is missing or is a default item to leave alone.</summary>
internal sealed class FileOpener(RunContext run, SchemaChooser chooser, DataFile file, FileOutcome outcome)
{
    public DataContent? Read()
    {
        var first = file.Checks[0];
        if (first.Origin == CheckOrigin.Hidden && chooser.FromCatalog(file.Path) is null)
        {
            return null;
        }

        if (!first.IsDeclared && first.Format != DataFormat.Mon && chooser.ByPath(file.Path) is null)
        {
            return ReadIfItNamesASchema(first);
        }

        if (run.Read(file.Path, out var input) is { } bytes)
        {
            return new DataContent(run, file.Path, bytes, input.Hash);
        }

        outcome.NotChecked("it does not exist");
        if (first.IsDeclared)
        {
            outcome.Obstacles.Add(Diagnostic.Error(Codes.MissingFile, run.Host.Locate(first.Item), Directory.Exists(file.Path)
                ? $"{run.Relative(file.Path)} is a folder; name its files with a glob, such as {run.Relative(file.Path)}/**/*.json"
                : $"the data file {run.Relative(file.Path)} does not exist{NearMiss.Suggest(NotFound.NearestFile(file.Path))}"));
        }

        return null;
    }

    // A project may hold many large files that are none of our business. For those, only the length and time are inputs.
    private DataContent? ReadIfItNamesASchema(Check check)
    {
        var stamp = Input.Stamp(file.Path);
        var key = ContentHash.Of(StateFile.Seal((int)check.Format, writer => Input.WriteAll(writer, [stamp])));
        run.Inputs.Add(stamp);
        using var earlier = run.Memory.Recall(key);
        try
        {
            if (earlier is null && FileBytes.Read(file.Path) is { } bytes && stamp.WithContent(bytes) is var input
                && new DataContent(run, file.Path, bytes, input.Hash) is var content && content.FindMention(check) is not null)
            {
                run.Inputs.Add(input);
                return content;
            }

            run.Memory.Keep(key, _ => { });
        }
        catch (DiagnosticException unreadable)
        {
            run.Inputs.MarkIncomplete(when: unreadable.Diagnostic.Code != Codes.FileTooLarge);
        }

        outcome.List("not checked: " + FileOutcome.NoSchema);
        return null;
    }
}
