using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Cli.Server;

namespace SchemaBuildTasks.Tests.Cli;

/// <summary>The editor's side of the protocol, written byte by byte, with a server in this process.</summary>
internal sealed class Editor : IDisposable
{
    private const char Cursor = '¦';

    private static readonly TimeSpan RetryPolicy = TimeSpan.FromMinutes(1);

    private readonly string root;
    private readonly Stream toServer;
    private readonly BlockingCollection<JsonNode> messages = [];
    private readonly Dictionary<string, int> versions = [];
    private readonly Dictionary<string, JsonNode> published = [];
    private readonly Task<int> server;
    private int requests;

    public Editor(string root, bool initializes = true)
    {
        this.root = root;
        var (input, output) = (new Pipe(), new Pipe());
        toServer = input.Writer.AsStream();
        server = OnItsOwnThread(() => LanguageServer.Serve(input.Reader.AsStream(), output.Writer.AsStream()));
        _ = OnItsOwnThread(() => Listen(output.Reader.AsStream()));
        if (initializes)
        {
            Ask("initialize", new { processId = (int?)null, rootUri = UriOf(""), capabilities = new { } });
            Tell("initialized", new { });
        }
    }

    public int ExitCode => server.Wait(RetryPolicy) ? server.Result : throw new TimeoutException("The server did not end");

    public string UriOf(string name) => new Uri(Path.Combine(root, name)).AbsoluteUri;

    /// <summary>Opens a file or replaces its text, without saving. Returns the place that ¦ marks.</summary>
    public object Type(string name, string marked)
    {
        var (uri, text, before) = (UriOf(name), marked.Replace(Cursor.ToString(), ""), marked.Split(Cursor)[0].Split('\n'));
        if (versions.TryAdd(name, 1))
        {
            Tell("textDocument/didOpen", new { textDocument = new { uri, version = 1, languageId = "", text } });
        }
        else
        {
            Change(name, new { text });
        }

        return new { textDocument = new { uri }, position = new { line = before.Length - 1, character = before[^1].Length } };
    }

    public void Change(string name, params object[] contentChanges) =>
        Tell("textDocument/didChange", new { textDocument = new { uri = UriOf(name), version = ++versions[name] }, contentChanges });

    /// <summary>Waits until the file's latest text is said to have diagnostics with these codes.</summary>
    public JsonArray Expect(string name, params string[] codes)
    {
        while (published.GetValueOrDefault(UriOf(name)) is not { } said || !Fits(said))
        {
            Next();
        }

        return published[UriOf(name)]["diagnostics"]!.AsArray();

        bool Fits(JsonNode said) => ((int?)said["version"] ?? versions[name]) == versions[name]
            && said["diagnostics"]!.AsArray().Select(found => (string)found!["code"]!).SequenceEqual(codes);
    }

    /// <summary>The whole response.</summary>
    public JsonNode Ask(string method, object? parameters = null)
    {
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", id = ++requests, method, @params = parameters }));
        return NextResponse();
    }

    public void Tell(string method, object? parameters = null) =>
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    public void Send(string body) =>
        toServer.Write(Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}"));

    public JsonNode NextResponse() => Next() is var message && message["method"] is null ? message : NextResponse();

    public void HangUp() => toServer.Dispose();

    public void Dispose()
    {
        HangUp();
        _ = ExitCode;
    }

    private static Task<int> OnItsOwnThread(Func<int> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private JsonNode Next()
    {
        Assert.True(messages.TryTake(out var message, RetryPolicy), "The server said no more after " + string.Join('\n', published.Values));
        if ((string?)message["method"] == "textDocument/publishDiagnostics")
        {
            published[(string)message["params"]!["uri"]!] = message["params"]!;
        }

        return message;
    }

    private int Listen(Stream stream)
    {
        for (var header = ""; stream.ReadByte() is >= 0 and var next;)
        {
            header += (char)next;
            if (header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
            {
                var body = new byte[int.Parse(header.Split(':', '\r')[1], CultureInfo.InvariantCulture)];
                stream.ReadExactly(body);
                messages.Add(JsonNode.Parse(body)!);
                header = "";
            }
        }

        return 0;
    }
}
