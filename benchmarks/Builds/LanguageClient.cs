using System.Diagnostics;
using System.Text.Json;
using System.Threading.Channels;
using StreamJsonRpc;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>An editor with one open file, and a language server in a process of its own.</summary>
internal sealed class LanguageClient : IDisposable
{
    private readonly Process server;
    private readonly JsonRpc rpc;
    private readonly string uri;
    private readonly Channel<JsonElement> published = Channel.CreateUnbounded<JsonElement>();
    private int version = 1;

    public LanguageClient(string file, string program, params string[] arguments)
    {
        uri = new Uri(file).AbsoluteUri;
        server = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        var (input, output) = (server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        rpc = new JsonRpc(new HeaderDelimitedMessageHandler(input, output, new SystemTextJsonFormatter()));
        rpc.AddLocalRpcTarget(new Listener(published.Writer));
        rpc.StartListening();
        Ask("initialize", new { rootUri = new Uri(Path.GetDirectoryName(file)!).AbsoluteUri, capabilities = new { } });
        Tell("initialized", new { });
        Tell("textDocument/didOpen", new { textDocument = new { uri, languageId = "json", version, text = File.ReadAllText(file) } });
    }

    public long Bytes
    {
        get
        {
            server.Refresh();
            return server.WorkingSet64;
        }
    }

    /// <summary>Replaces one character.</summary>
    public void Type(int line, int character, char text)
    {
        var range = new { start = new { line, character }, end = new { line, character = character + 1 } };
        var textDocument = new { uri, version = ++version };
        Tell("textDocument/didChange", new { textDocument, contentChanges = new[] { new { range, text } } });
    }

    /// <summary>Waits for those of the latest text, and counts them.</summary>
    public int Diagnostics()
    {
        var said = published.Reader.ReadAsync().AsTask().Result;
        return said.GetProperty("version").GetInt32() == version ? said.GetProperty("diagnostics").GetArrayLength() : Diagnostics();
    }

    public string Complete(int line, int character) =>
        Ask("textDocument/completion", new { textDocument = new { uri }, position = new { line, character } }).ToString();

    public void Dispose()
    {
        rpc.Dispose();
        server.Kill();
        server.Dispose();
    }

    private JsonElement Ask(string method, object parameters) => rpc.InvokeWithParameterObjectAsync<JsonElement>(method, parameters).Result;

    private void Tell(string method, object parameters) => rpc.NotifyWithParameterObjectAsync(method, parameters).Wait();

    private sealed class Listener(ChannelWriter<JsonElement> published)
    {
        [JsonRpcMethod("textDocument/publishDiagnostics", UseSingleObjectParameterDeserialization = true)]
        public void Publish(JsonElement diagnostics) => published.TryWrite(diagnostics);
    }
}
