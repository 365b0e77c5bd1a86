using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>An HTTP server on the loopback address that sends exactly the bytes a test gives it, broken ones included.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly X509Certificate2? certificate;

    public LoopbackServer(X509Certificate2? certificate = null)
    {
        this.certificate = certificate;
        listener.Start();
        Url = $"{(certificate is null ? "http" : "https")}://{listener.LocalEndpoint}";
        _ = Task.Run(Listen);
    }

    public delegate Task Page(Stream output, CancellationToken stopped);

    public string Url { get; }

    public ConcurrentDictionary<string, Page> Pages { get; } = [];

    public ConcurrentQueue<(string Path, string? Authorization)> Requests { get; } = [];

    public static Page Answer(int status, string body = "", params string[] headers) => Answer(status, Encoding.UTF8.GetBytes(body), headers);

    public static Page Answer(int status, byte[] body, params string[] headers) => async (output, stopped) =>
    {
        var extra = string.Concat(headers.Select(header => header + "\r\n"));
        await Raw($"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{extra}\r\n")(output, stopped);
        await output.WriteAsync(body, stopped);
    };

    public static Page Redirect(string location) => Answer(302, "", "Location: " + location);

    public static Page Raw(string text) => (output, stopped) => output.WriteAsync(Encoding.UTF8.GetBytes(text), stopped).AsTask();

    /// <summary>Each page once, and the last one from then on.</summary>
    public static Page InTurn(params Page[] pages)
    {
        var next = -1;
        return (output, stopped) => pages[Math.Min(Interlocked.Increment(ref next), pages.Length - 1)](output, stopped);
    }

    /// <summary>Serves a body with status 200, and returns its URL.</summary>
    public string Serve(string path, string body) => Serve(path, Answer(200, body));

    public string Serve(string path, Page page)
    {
        Pages[path] = page;
        return Url + path;
    }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
    }

    private async Task Listen()
    {
        while (true)
        {
            _ = Respond(await listener.AcceptTcpClientAsync(stop.Token));
        }
    }

    private async Task Respond(TcpClient client)
    {
        try
        {
            await using Stream stream = certificate is null ? client.GetStream() : new SslStream(client.GetStream());
            if (stream is SslStream secure)
            {
                await secure.AuthenticateAsServerAsync(certificate!);
            }

            using var reader = new StreamReader(stream, leaveOpen: true);
            var lines = new List<string>();
            while (await reader.ReadLineAsync(stop.Token) is { Length: > 0 } line)
            {
                lines.Add(line);
            }

            if (lines is [var first, ..] && first.Split(' ') is [_, var path, _])
            {
                Requests.Enqueue((path, lines.Find(line => line.StartsWith("Authorization: ", StringComparison.Ordinal))?["Authorization: ".Length..]));
                await Pages.GetValueOrDefault(path, Answer(404))(stream, stop.Token);
            }
        }
        catch (Exception failure) when (failure is IOException or AuthenticationException or OperationCanceledException)
        {
            // The client gave up, which is what several tests are about.
        }
        finally
        {
            client.Dispose();
        }
    }
}
