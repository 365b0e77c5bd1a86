using System.Diagnostics;
using System.Threading.Channels;
using SchemaBuildTasks.Reporting;
using StreamJsonRpc;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>
/// Keeps the editor's diagnostics up to date with its text and with the disk. A burst of edits is checked once, at its end.
/// </summary>
internal sealed class Publisher(JsonRpc editor, Workspace workspace, Func<OpenFiles> current)
{
    private const int WarningMessage = 2;

    /// <summary>Watching the disk takes at most one part in this many of the time.</summary>
    private const int RestPerLook = 50;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> wanted = Channel.CreateBounded<bool>(1);
    private Dictionary<string, (OpenFile File, List<EditorDiagnostic> Found)> published = [];
    private List<string> logged = [];

    public void Refresh() => wanted.Writer.TryWrite(true);

    public async Task PublishAsync(CancellationToken stop)
    {
        await foreach (var _ in wanted.Reader.ReadAllAsync(stop))
        {
            await GuardAsync(async () =>
            {
                var files = current();
                var found = workspace.Check(files, stop);
                if (ReferenceEquals(files, current()))
                {
                    await SendAsync(files, found);
                }
            });
        }
    }

    /// <summary>It looks at times and holds no handle, so it needs no watcher of the editor's, and cannot be in a build's way.</summary>
    public async Task WatchAsync(CancellationToken stop)
    {
        for (var rest = ShortestRest; !stop.IsCancellationRequested;)
        {
            await Task.Delay(rest > ShortestRest ? rest : ShortestRest, stop);
            var start = Stopwatch.GetTimestamp();
            await GuardAsync(() =>
            {
                if (current() is { ByPath.Count: > 0 } files && workspace.NoticeChanges(files))
                {
                    Refresh();
                }

                return Task.CompletedTask;
            });
            rest = TimeSpan.FromSeconds(Math.Min(Stopwatch.GetElapsedTime(start).TotalSeconds * RestPerLook, 10));
        }
    }

    private async Task GuardAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            await LogAsync(Runs.Report.Failure(Location.StartOf("the editor's files"), failure).ToString());
        }
    }

    private async Task SendAsync(OpenFiles files, List<Diagnostic> found)
    {
        var byFile = found.ToLookup(one => files.At(one.Location.File)?.Uri);
        var before = published;
        published =
            files.ByPath.Values.ToDictionary(file => file.Uri, file => (file, byFile[file.Uri].Select(EditorDiagnostic.Of).ToList()));
        foreach (var closed in before.Keys.Except(published.Keys))
        {
            await SendAsync(new PublishParams(closed, null, []));
        }

        foreach (var (uri, (file, now)) in published)
        {
            if (!before.TryGetValue(uri, out var last) || !ReferenceEquals(last.File, file) || !last.Found.SequenceEqual(now))
            {
                await SendAsync(new PublishParams(uri, file.Version, now));
            }
        }

        // A broken schema or item is in a file that is not open, and is why an open one goes unchecked.
        var problems = byFile[null].Where(one => one.Code[3] != '3').Select(one => one.ToString()).ToList();
        foreach (var problem in problems.Except(logged))
        {
            await LogAsync(problem);
        }

        logged = problems;
    }

    private Task SendAsync(PublishParams diagnostics) =>
        editor.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", diagnostics);

    private Task LogAsync(string line) => editor.NotifyWithParameterObjectAsync("window/logMessage", new LogParams(WarningMessage, line));
}
