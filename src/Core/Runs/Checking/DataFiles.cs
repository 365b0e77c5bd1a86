using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Opens the data files of one run, each as an input of it. Thread-safe.</summary>
internal sealed class DataFiles(RunRequest request, InputSet inputs, ResultCache cache, MonFiles mon)
{
    private readonly Dictionary<string, DataContent?> layers = new(Paths.Comparer);

    /// <summary>Null when there is no such file. Throws a <see cref="DiagnosticException"/> when it cannot be read.</summary>
    public DataContent? Open(string path, ReusedMemory? memory = null)
    {
        if (!WellKnownFiles.IsAppSettings(path))
        {
            return Read(path, memory);
        }

        // Each environment's check needs the files below it too, so they are kept.
        lock (layers)
        {
            return layers.TryGetValue(path, out var known) ? known : layers[path] = Read(path, memory: null);
        }
    }

    /// <summary>
    /// A project may hold many large files that are none of our business. For those, only the length and time are inputs.
    /// </summary>
    public DataContent? OpenIfItNamesASchema(Check check, ReusedMemory? memory)
    {
        if (request.Given(check.Item.Path) is not null)
        {
            return Read(check.Item.Path, memory) is { } given && given.NamesASchema(check) ? given : null;
        }

        var stamp = Input.Stamp(check.Item.Path);
        inputs.Add(stamp);
        var namesNone = ContentHash.Of(StateFile.Seal((int)check.Format, writer => Input.WriteAll(writer, [stamp])));
        using var earlier = cache.Recall(namesNone);
        try
        {
            if (earlier is not null || Read(stamp, memory) is not { } content)
            {
                return null;
            }

            if (content.NamesASchema(check))
            {
                inputs.Add(content.Input);
                return content;
            }

            cache.Keep(namesNone, _ => { });
        }
        catch (DiagnosticException unreadable)
        {
            inputs.MarkIncomplete(when: unreadable.Diagnostic.Code != Codes.FileTooLarge);
        }

        return null;
    }

    private DataContent? Read(string path, ReusedMemory? memory)
    {
        var stamp = Input.Stamp(path);
        DataContent? content = null;
        try
        {
            return content = Read(stamp, memory);
        }
        finally
        {
            inputs.Add(content?.Input ?? stamp);
        }
    }

    private DataContent? Read(Input stamp, ReusedMemory? memory) => FileBytes.Read(stamp, memory?.Bytes ?? [], out var length) is { } bytes
        ? new DataContent(stamp.WithContent(bytes, length), bytes, length, cache, mon) { Memory = memory }
        : null;
}
