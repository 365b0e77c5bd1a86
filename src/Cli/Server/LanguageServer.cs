using System.Diagnostics;
using SchemaBuildTasks.Files;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>
/// The protocol's methods. They are called one at a time and in order, so each takes the open files as they are at its turn,
/// and leaves the work to another thread.
/// </summary>
internal sealed class LanguageServer
{
    private const int NotInitialized = -32002;
    private const int IncrementalChanges = 2;

    private readonly Workspace workspace = new();
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Publisher publisher;
    private volatile OpenFiles files = OpenFiles.None;
    private volatile Phase phase;

    private LanguageServer(JsonRpc editor) => publisher = new Publisher(editor, workspace, () => files);

    private enum Phase
    {
        Starting,
        Serving,
        ShutDown,
    }

    /// <summary>Returns the exit code, when the editor says so or is gone.</summary>
    public static int Serve(Stream input, Stream output)
    {
        using var stop = new CancellationTokenSource();
        using var editor = new Connection(input, output);
        var server = new LanguageServer(editor);
        editor.AddLocalRpcTarget(server, new JsonRpcTargetOptions { UseSingleObjectParameterDeserialization = true });
        editor.StartListening();
        var token = stop.Token;
        _ = Task.Run(() => server.publisher.PublishAsync(token));
        _ = Task.Run(() => server.publisher.WatchAsync(token));
        Task.WaitAny(editor.Completion, server.ended.Task);
        stop.Cancel();
        return server.phase == Phase.ShutDown ? 0 : Commands.Failed;
    }

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public object Initialize(InitializeParams asked)
    {
        Require(Phase.Starting);
        Present(asked);
        var folders = asked.WorkspaceFolders ?? (asked.RootUri is null ? [] : [new(asked.RootUri)]);
        files = files with { Folders = [.. PathsOf(folders)] };
        phase = Phase.Serving;
        _ = asked.ProcessId is { } id ? EndWithAsync(id) : null;
        return new
        {
            ServerInfo = new { Name = "SchemaBuildTasks", Version = typeof(LanguageServer).Assembly.GetName().Version!.ToString(3) },
            Capabilities = new
            {
                PositionEncoding = "utf-16",
                TextDocumentSync = new { OpenClose = true, Change = IncrementalChanges },
                CodeActionProvider = new { CodeActionKinds = (string[])["quickfix"] },
                CompletionProvider = new { TriggerCharacters = (string[])["\"", "_", "="] },
                HoverProvider = true,
                DefinitionProvider = true,
                Workspace = new { WorkspaceFolders = new { Supported = true, ChangeNotifications = true } },
            },
        };
    }

    [JsonRpcMethod("shutdown")]
    public object? Shutdown(object? _ = null)
    {
        Require(Phase.Serving);
        phase = Phase.ShutDown;
        return null;
    }

    [JsonRpcMethod("exit")]
    public void Exit(object? _ = null) => ended.TrySetResult();

    [JsonRpcMethod("workspace/didChangeWorkspaceFolders", UseSingleObjectParameterDeserialization = true)]
    public void ChangeFolders(FoldersParams change) =>
        Update(files with { Folders = files.Folders.RemoveRange(PathsOf(change.Event.Removed)).AddRange(PathsOf(change.Event.Added)) });

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void Open(DocumentParams opened)
    {
        if (opened.TextDocument is (var uri, var version, { } text) && OpenFile.PathOf(uri) is { } path)
        {
            Update(files.With(new OpenFile(uri, path, version, new(text))));
        }
    }

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void Change(DocumentParams changed)
    {
        if (files.Named(changed.TextDocument.Uri) is { } file && changed.ContentChanges is { } changes)
        {
            Update(files.With(changes.Aggregate(file, (edited, change) => edited.After(change, changed.TextDocument.Version))));
        }
    }

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void Close(DocumentParams closed)
    {
        if (files.Named(closed.TextDocument.Uri) is { } file)
        {
            Update(files with { ByPath = files.ByPath.Remove(file.Path) });
        }
    }

    [JsonRpcMethod("textDocument/codeAction", UseSingleObjectParameterDeserialization = true)]
    public Task<List<CodeAction>?> OfferFixesAsync(CodeActionParams asked, CancellationToken cancellation) => AnswerAsync(
        Present(asked).TextDocument,
        (file, open) => asked.Context?.Only is { } kinds && !kinds.Contains("quickfix")
            ? []
            : QuickFixes.In(file, Present(asked.Range), workspace.Check(open, cancellation), open),
        cancellation);

    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public Task<List<CompletionItem>?> CompleteAsync(PositionParams asked, CancellationToken cancellation) =>
        AssistAsync(asked, needsValues: false, (assistant, _) => assistant.Completions(), cancellation);

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Task<Hover?> HoverAsync(PositionParams asked, CancellationToken cancellation) =>
        AssistAsync(asked, needsValues: true, (assistant, _) => assistant.Hover(), cancellation);

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public Task<List<FileRange>?> DefineAsync(PositionParams asked, CancellationToken cancellation) => AssistAsync(
        asked,
        needsValues: false,
        (assistant, open) => assistant.Definitions().ConvertAll(place => new FileRange(open.UriOf(place.File), TextRange.Of(place))),
        cancellation);

    private static IEnumerable<string> PathsOf(WorkspaceFolder[] folders) =>
        folders.Select(folder => OpenFile.PathOf(folder.Uri)).OfType<string>().Select(RealPath.Of);

    private static T Present<T>(T? parameter) =>
        parameter ?? throw new LocalRpcException("A parameter is missing") { ErrorCode = (int)JsonRpcErrorCode.InvalidParams };

    private void Require(Phase wanted)
    {
        if (phase != wanted)
        {
            var code = phase == Phase.Starting ? NotInitialized : (int)JsonRpcErrorCode.InvalidRequest;
            throw new LocalRpcException("The request is out of turn") { ErrorCode = code };
        }
    }

    private void Update(OpenFiles next)
    {
        Require(Phase.Serving);
        files = next;
        publisher.Refresh();
    }

    private Task<T?> AssistAsync<T>(PositionParams asked, bool needsValues, Func<Assistant, OpenFiles, T?> answer, CancellationToken stop)
    {
        return AnswerAsync(Present(asked).TextDocument, Answer, stop);

        T? Answer(OpenFile file, OpenFiles open)
        {
            var assistant = workspace.AssistantAt(file, file.OffsetOf(Present(asked.Position)), open, needsValues, stop);
            using var unsaved = new UnsavedFiles(open.ContentOf);
            return answer(assistant, open);
        }
    }

    private Task<T?> AnswerAsync<T>(TextDocument document, Func<OpenFile, OpenFiles, T?> answer, CancellationToken cancellation)
    {
        Require(Phase.Serving);
        var open = files;
        var file = open.Named(Present(document?.Uri));
        return Task.Run(() => file is null ? default : answer(file, open), cancellation);
    }

    /// <summary>An editor that was killed may have left its end of the pipe to a child.</summary>
    private async Task EndWithAsync(int editor)
    {
        // A server in a container cannot see its editor at all.
        for (var wasSeen = false; !ended.Task.IsCompleted; wasSeen = true)
        {
            try
            {
                Process.GetProcessById(editor).Dispose();
                await Task.Delay(TimeSpan.FromSeconds(2));
            }
            catch (ArgumentException)
            {
                _ = wasSeen && ended.TrySetResult();
                return;
            }
        }
    }
}
