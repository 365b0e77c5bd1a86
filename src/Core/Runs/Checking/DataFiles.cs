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
    public DataContent? Open(string path)
    {
        if (!WellKnownFiles.IsAppSettings(path))
        {
            return Read(path);
        }

        // Each environment's check needs the files below it too.
        lock (layers)
        {
            return layers.TryGetValue(path, out var known) ? known : layers[path] = Read(path);
        }
    }

    /// <summary>A project may hold many large files that are none of our business. For those, only the length and time are inputs.</summary>
    public DataContent? OpenIfItNamesASchema(Check check)
    {
        if (request.Given(check.Item.Path) is not null)
        {
            return Read(check.Item.Path) is { } given && given.FindMentions(check).Count > 0 ? given : null;
        }

        var stamp = Input.Stamp(check.Item.Path);
        inputs.Add(stamp);
        var namesNone = ContentHash.Of(StateFile.Seal((int)check.Format, writer => Input.WriteAll(writer, [stamp])));
        using var earlier = cache.Recall(namesNone);
        try
        {
            if (earlier is not null || FileBytes.Read(stamp) is not { } bytes)
            {
                return null;
            }

            var input = stamp.WithContent(bytes);
            var content = new DataContent(input, bytes, cache, mon);
            if (content.FindMentions(check).Count > 0)
            {
                inputs.Add(input);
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

    private DataContent? Read(string path)
    {
        if (request.Given(path) is { } given)
        {
            return new DataContent(Input.Stamp(path).WithContent(given), given, cache, mon);
        }

        Input? input = null;
        var bytes = FileBytes.Read(path, read => inputs.Add(input = read));
        return bytes is null ? null : new DataContent(input!, bytes, cache, mon);
    }
}
