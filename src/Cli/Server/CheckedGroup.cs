using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>The files that one request checks, and what its last run read and found. Not thread-safe.</summary>
/// <param name="requestFor">Makes the request, given the paths of the open files.</param>
internal sealed class CheckedGroup(Func<List<string>, RunRequest> requestFor)
{
    private readonly HashSet<string> known = new(Paths.Comparer);
    private (List<string> Open, RunRequest Request)? made;
    private OpenFiles? seen;
    private List<Input> inputs = [];

    public List<Diagnostic> Diagnostics { get; private set; } = [];

    /// <summary>Whether a run has planned or read the open file, or looked for it.</summary>
    public bool Uses(OpenFile file) => known.Contains(file.Path);

    /// <summary>The request on the editor's text. It fetches and writes nothing.</summary>
    public RunRequest RequestOn(OpenFiles files)
    {
        List<string> open = [.. files.ByPath.Keys];
        if (made is not { } last || !last.Open.SequenceEqual(open))
        {
            using var unsaved = new UnsavedFiles(files.ContentOf);
            made = last = (open, requestFor(open) with { Offline = true, WritesOutputs = false });
            seen = null;
        }

        return last.Request with { Given = files.ContentOf };
    }

    /// <summary>Runs the request again, unless no file that it uses has been edited.</summary>
    public void Check(OpenFiles files, CancellationToken cancellation)
    {
        var request = RequestOn(files) with { Cancellation = cancellation };
        if (seen is not null && files.ByPath.Values.Where(Uses).All(seen.Has))
        {
            return;
        }

        var result = Run.Validate(request with { IsWanted = Note });
        (Diagnostics, inputs, seen) = (result.Diagnostics, result.Record?.Read ?? [], files);
        inputs.ForEach(input => Note(input.Path));

        bool Note(string path)
        {
            var file = files.At(path);
            known.UnionWith(file is null ? [] : [file.Path]);
            return file is not null;
        }
    }

    /// <summary>Whether a file on disk has changed since the last run. The next check then starts afresh.</summary>
    public bool NoticeChanges()
    {
        using var unsaved = new UnsavedFiles(seen is null ? _ => null : seen.ContentOf);
        if (seen is null || inputs.TrueForAll(input => input.IsUnchanged(byContent: false)))
        {
            return false;
        }

        Forget();
        return true;
    }

    public void Forget() => (made, seen) = (null, null);
}
