using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using static SchemaBuildTasks.Tests.Resolution.RemoteProject;
using static SchemaBuildTasks.Tests.Support.LoopbackServer;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class DownloadTests : IDisposable
{
    private const string HalfAnAnswer = "HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\n{}";

    private readonly RemoteProject project = new();

    private LoopbackServer Server => project.Server;

    public void Dispose() => project.Dispose();

    [Fact]
    public void Each_download_logs_one_line()
    {
        var part = Server.Serve("/a/part.json", Port);
        var main = Server.Serve("/a/main.json", """{ "allOf": [{ "$ref": "part.json" }, { "$ref": "part.json#" }] }""");
        project.Build(main).AssertChecked();
        Assert.Equal([main, part], project.Log.Select(line => line.Split(' ')[1]));
        Assert.Equal(2, Server.Requests.Count);
    }

    [Fact]
    public void A_404_is_not_found_and_is_asked_for_again()
    {
        var outcome = project.Build(Server.Url + "/s.json");
        Assert.DoesNotContain("SchemaRemote", outcome.AssertOnly(Codes.SchemaNotFound, "404", Server.Url).Message);
        Assert.True(outcome.IsVolatile);
        Assert.Single(Server.Requests);
        project.Build(Server.Serve("/s.json", Port)).AssertChecked();
    }

    [Theory]
    [InlineData("", null, "give the SchemaRemote item a TokenVariable")]
    [InlineData("TOKEN", null, "TOKEN, which should hold the token, is not set")]
    [InlineData("TOKEN", "tok-1234", "check the token in the environment variable TOKEN")]
    public void A_401_says_what_to_do_about_the_token(string variable, string? token, string advice)
    {
        project.Prefixes = [(Server.Url, variable)];
        project.Environment["TOKEN"] = token!;
        AssertFails(Answer(401), "401", advice);
        Assert.Single(Server.Requests);
    }

    [Theory]
    [InlineData(429)]
    [InlineData(500)]
    [InlineData(503)]
    public void A_transient_failure_is_tried_again(int status)
    {
        project.Build(Server.Serve("/s.json", InTurn(Answer(status), Answer(status), Answer(200, Port)))).AssertChecked();
        Assert.Equal(3, Server.Requests.Count);
    }

    [Fact]
    public void A_lasting_500_fails_after_four_tries()
    {
        AssertFails(Answer(500), "500", "tried 4 times");
        Assert.Equal(4, Server.Requests.Count);
    }

    [Fact]
    public void A_retry_waits_as_long_as_the_server_asks()
    {
        long? refusedAt = null;
        var url = Server.Serve("/s.json", (output, stopped) =>
        {
            refusedAt ??= Environment.TickCount64;
            var answer = Environment.TickCount64 - refusedAt < 900 ? Answer(429, "", "Retry-After: 1") : Answer(200, Port);
            return answer(output, stopped);
        });
        project.Build(url).AssertChecked();
        Assert.Equal(2, Server.Requests.Count);
    }

    [Fact]
    public void A_wait_beyond_the_time_limit_is_not_begun()
    {
        AssertFails(Answer(429, "", "Retry-After: 3600"), "429", "3600 seconds");
        Assert.Single(Server.Requests);
    }

    [Fact]
    public void A_redirect_loop_ends() => AssertFails(Redirect("s.json"), "loop");

    [Fact]
    public void A_redirect_moves_the_base_of_references_also_with_a_warm_cache()
    {
        Server.Serve("/v2/part.json", Port);
        var url = Server.Serve("/latest.json", Redirect(Server.Serve("/v2/main.json", """{ "$ref": "part.json" }""")));
        project.Build(url).AssertChecked();
        project.Build(url, options => options.Offline = true).AssertChecked();
    }

    [Fact]
    public void A_stalled_body_meets_the_time_limit()
    {
        var url = Server.Serve("/s.json", async (output, stopped) =>
        {
            await Raw(HalfAnAnswer)(output, stopped);
            await Task.Delay(Timeout.Infinite, stopped);
        });
        project.Build(url, options => options.TimeLimit = TimeSpan.FromSeconds(2)).AssertOnly(Codes.DownloadFailed, "limit of 2 seconds");
    }

    [Fact]
    public void A_cancelled_build_stops_waiting()
    {
        using var cancellation = new CancellationTokenSource();
        var url = Server.Serve("/s.json", async (_, stopped) =>
        {
            await cancellation.CancelAsync();
            await Task.Delay(Timeout.Infinite, stopped);
        });
        Assert.ThrowsAny<OperationCanceledException>(() => project.Build(url, options => options.Cancellation = cancellation.Token));
    }

    [Theory]
    [InlineData(HalfAnAnswer)]
    [InlineData("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\n{}\r\n")]
    public void A_cut_off_body_is_refused_even_when_it_parses(string answer) => AssertFails(Raw(answer), "cut off");

    [Fact]
    public void An_answer_that_is_not_http_fails_clearly() => AssertFails(Raw("hello\r\n\r\n"), "the connection failed");

    [Fact]
    public void An_oversized_answer_is_refused_by_its_header() => AssertFails(Raw("HTTP/1.1 200 OK\r\nContent-Length: 40000000\r\n\r\n"), "32 MiB");

    [Fact]
    public void The_size_limit_counts_what_an_answer_expands_to()
    {
        var body = Gzip(new string(' ', 33 << 20) + "{}");
        AssertFails(Answer(200, body, "Content-Encoding: gzip"), "32 MiB");
    }

    [Fact]
    public void A_compressed_answer_is_read() => project.Build(Server.Serve("/s.json", Answer(200, Gzip(Port), "Content-Encoding: gzip"))).AssertChecked();

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    [InlineData("deflate")]
    public void Broken_compression_fails_clearly(string encoding) => AssertFails(Answer(200, "this was never compressed", "Content-Encoding: " + encoding));

    [Theory]
    [InlineData("<!doctype html><html>Sign in</html>", "HTML")]
    [InlineData("error: no such page", "line 1")]
    [InlineData("", "cannot be used")]
    [InlineData("[1]", "not a schema")]
    public void An_answer_that_is_no_schema_is_neither_cached_nor_locked(string body, string words) => AssertFails(Answer(200, body), words);

    [Theory]
    [InlineData("/s.yaml", "text/plain")]
    [InlineData("/s", "application/yaml")]
    public void Yaml_is_known_by_its_extension_or_media_type(string path, string type)
    {
        var url = Server.Serve(path, Answer(200, "properties:\n  port: { type: integer }\n", "Content-Type: " + type));
        project.Build(url).AssertChecked();
        project.Build(url, options => options.Offline = true).AssertChecked();
    }

    [Fact]
    public void An_untrusted_certificate_is_refused()
    {
        using var key = ECDsa.Create();
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pfx), null);
        using var secure = new LoopbackServer(certificate);
        project.Prefixes = [(secure.Url, "")];
        project.Build(secure.Serve("/s.json", Port)).AssertOnly(Codes.DownloadFailed, "TLS", "certificate");
        Assert.Empty(secure.Requests);
    }

    [Fact]
    public void A_host_that_is_down_fails_clearly()
    {
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        project.Prefixes = [($"http://{closed.LocalEndPoint}", "")];
        project.Build($"http://{closed.LocalEndPoint}/s.json").AssertOnly(Codes.DownloadFailed, "the connection failed");
    }

    [Fact]
    public void The_proxy_of_the_system_is_used()
    {
        var origin = Server.Url.Replace("127.0.0.1", "schemas.localhost");
        var usual = HttpClient.DefaultProxy;
        HttpClient.DefaultProxy = new WebProxy(Server.Url);
        try
        {
            // Only a request to a proxy has a whole URL in its first line.
            Server.Serve(origin + "/s.json", Port);
            project.Prefixes = [(origin, "")];
            project.Build(origin + "/s.json").AssertChecked();
        }
        finally
        {
            HttpClient.DefaultProxy = usual;
        }
    }

    [Fact]
    public void The_references_of_a_schema_download_side_by_side()
    {
        ServeOnlyTogether("/a.json", "/b.json", "/c.json");
        project.Build(Server.Serve("/s.json", """{ "anyOf": [{ "$ref": "a.json" }, { "$ref": "b.json" }, { "$ref": "c.json" }] }""")).AssertChecked();
    }

    [Fact]
    public void Roots_download_side_by_side_unless_a_source_has_them()
    {
        ServeOnlyTogether("/a.json", "/b.json");
        string[] urls = [Server.Url + "/a.json", Server.Url + "/b.json#/properties/port", Server.Url + "/own.json"];
        using var remote = project.Remote();
        var own = project.Folder.Write("own.json", $$"""{ "$id": "{{urls[2]}}" }""");
        var registry = new SchemaRegistry(new() { LaterResolvers = { remote }, Sources = { own } });
        registry.Loader.Prefetch(urls);
        Assert.All(urls, url => Assert.Empty(registry.Resolve(SchemaKey.Parse(url)).Diagnostics));
        Assert.Equal(["/a.json", "/b.json"], Server.Requests.Select(request => request.Path).Order());
    }

    [Fact]
    public void The_references_of_several_sources_download_side_by_side()
    {
        ServeOnlyTogether("/a.json", "/b.json");
        project.Folder.Write("schemas/a.json", $$"""{ "$ref": "{{Server.Url}}/a.json" }""");
        project.Folder.Write("schemas/b.json", $$"""{ "$ref": "{{Server.Url}}/b.json" }""");
        using var remote = project.Remote();
        Assert.Empty(new SchemaRegistry(new() { LaterResolvers = { remote }, Sources = { project.Folder["schemas"] } }).CheckSources());
    }

    [Fact]
    public void An_endless_chain_of_references_meets_a_limit()
    {
        for (var i = 0; i < 10; i++)
        {
            Server.Serve($"/{i}.json", $$"""{ "$ref": "{{i + 1}}.json" }""");
        }

        project.Build(Server.Url + "/0.json", options => options.MostDownloads = 5).AssertOnly(Codes.DownloadFailed, "limit of 5 downloads");
    }

    private static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    /// <summary>Answers none of the paths until all have been asked for.</summary>
    private void ServeOnlyTogether(params string[] paths)
    {
        var (all, waiting) = (new TaskCompletionSource(), paths.Length);
        Array.ForEach(paths, path => Server.Serve(path, async (output, stopped) =>
        {
            _ = Interlocked.Decrement(ref waiting) == 0 && all.TrySetResult();
            await all.Task.WaitAsync(stopped);
            await Answer(200, Port)(output, stopped);
        }));
    }

    private void AssertFails(Page page, params string[] words)
    {
        var outcome = project.Build(Server.Serve("/s.json", page));
        outcome.AssertOnly(Codes.DownloadFailed, [Server.Url + "/s.json", .. words]);
        Assert.True(outcome.IsVolatile);
        Assert.Empty(project.CacheFiles);
        Assert.False(File.Exists(project.LockFile));
    }
}
