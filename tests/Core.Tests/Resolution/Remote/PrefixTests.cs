using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using static SchemaBuildTasks.Tests.Resolution.RemoteProject;
using static SchemaBuildTasks.Tests.Support.LoopbackServer;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class PrefixTests : IDisposable
{
    private readonly RemoteProject project = new();

    private LoopbackServer Server => project.Server;

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("https://h.test/a", "https://h.test/a/s.json", true)]
    [InlineData("https://h.test/a/", "https://h.test/a/b/s.json?v=1", true)]
    [InlineData("https://h.test/a/s.json", "https://h.test/a/s.json", true)]
    [InlineData("HTTPS://H.test:443/", "https://h.TEST/s.json", true)]
    [InlineData("https://h.test/", "https://h.test", true)]
    [InlineData("https://h.test/a b/", "https://h.test/a%20b/s.json", true)]
    [InlineData("https://h.test/a/", "https://h.test/a/b%2Fs.json", true)]
    [InlineData("https://h.test/a", "https://h.test/ab/s.json", false)]
    [InlineData("https://h.test/a", "https://h.test/A/s.json", false)]
    [InlineData("https://h.test", "https://h.test.other.test/s.json", false)]
    [InlineData("https://h.test", "https://h.test@other.test/s.json", false)]
    [InlineData("https://h.test", "https://h.test\\@other.test/s.json", false)]
    [InlineData("https://h.test", "https://h.test:8443/s.json", false)]
    [InlineData("https://h.test", "http://h.test/s.json", false)]
    [InlineData("https://h.test/a", "https://h.test/a/../s.json", false)]
    [InlineData("https://h.test/a", "https://h.test/a/%2e%2E/s.json", false)]
    [InlineData("https://h.test/a", "https://h.test/a/..%2Fs.json", false)]
    [InlineData("https://h.test/a", "https://h.test/a/..\\s.json", false)]
    [InlineData("https://h.test/a", "https://h.test/a/..;/s.json", false)]
    public void A_prefix_matches_the_origin_and_whole_segments(string prefix, string url, bool isAllowed) =>
        Assert.Equal(isAllowed, RemotePrefix.Find([RemotePrefix.TryCreate(prefix, "", out _)!], Uris.Resolve("", url)) is not null);

    [Theory]
    [InlineData("h.test/schemas", "", "https://")]
    [InlineData("ftp://h.test/", "", "https://")]
    [InlineData("https://", "", "host")]
    [InlineData("https://h.test:port/", "", "host")]
    [InlineData("https://*.test/", "", "wildcard")]
    [InlineData("https://me:hunter2@h.test/", "", "TokenVariable")]
    [InlineData("https://h.test/?token=hunter2", "", "query")]
    [InlineData("https://h.test/", "hunter2+/==", "not its value")]
    public void A_wrong_item_is_explained_without_its_secret(string include, string variable, string words)
    {
        Assert.Null(RemotePrefix.TryCreate(include, variable, out var problem));
        Assert.Contains(words, problem);
        Assert.DoesNotContain("hunter2", problem);
    }

    [Fact]
    public void With_no_remote_resolver_the_error_shows_the_item_the_attempts_and_the_nearest_id()
    {
        var source = project.Folder.Write("s.json", $$"""{ "$id": "{{Server.Url}}/a/address.json" }""");
        var only = Assert.Single(new SchemaRegistry(new() { Sources = { source } }).Resolve(SchemaKey.Parse(Server.Url + "/a/adress.json")).Diagnostics);
        Assert.Equal(Codes.RemoteNotAllowed, only.Code);
        var howToAllow = $"to allow the download, add <SchemaRemote Include=\"{Server.Url}/a/\" />";
        Assert.EndsWith($"no SchemaSource has this $id; {howToAllow}; did you mean \"{Server.Url}/a/address.json\"?", only.Message);
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void A_url_outside_every_prefix_is_not_requested()
    {
        project.Prefixes = [(Server.Url + "/public", "")];
        var outcome = project.Build(Server.Serve("/private/s.json", Port));
        outcome.AssertOnly(Codes.RemoteNotAllowed, $"<SchemaRemote Include=\"{Server.Url}/private/\" />");
        Assert.False(outcome.IsVolatile);
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void A_redirect_must_stay_under_a_prefix()
    {
        project.Prefixes = [(Server.Url + "/public", "")];
        project.Build(Server.Serve("/public/s.json", Redirect(Server.Serve("/private/s.json", Port))))
            .AssertOnly(Codes.DownloadFailed, $"<SchemaRemote Include=\"{Server.Url}/private/\" />");
        Assert.Single(Server.Requests);
    }

    [Fact]
    public void Neither_a_redirect_nor_a_reference_reaches_a_local_file()
    {
        var local = Uris.FromPath(project.Folder.Write("local.json", Port));
        project.Build(Server.Serve("/moved.json", Redirect(local))).AssertOnly(Codes.DownloadFailed, "redirects");
        project.Build(Server.Serve("/s.json", $$"""{ "$ref": "{{local}}" }""")).AssertOnly(Codes.SchemaNotFound, "local file");
    }

    [Fact]
    public void A_token_does_not_follow_a_redirect_out_of_its_prefix()
    {
        project.Prefixes = [(Server.Url, ""), (Server.Url + "/private", "TOKEN")];
        project.Environment["TOKEN"] = "tok-1234\n";
        project.Build(Server.Serve("/private/s.json", Redirect(Server.Serve("/s.json", Port)))).AssertChecked();
        Assert.Equal([("/private/s.json", "Bearer tok-1234"), ("/s.json", null)], Server.Requests);
    }

    [Theory]
    [InlineData("tok_1234", "tok_1234")]
    [InlineData("tok_1234\nX: y", "")]
    public void A_token_stays_out_of_errors(string token, string body)
    {
        project.Prefixes = [(Server.Url, "TOKEN")];
        project.Environment["TOKEN"] = token;
        Assert.DoesNotContain("tok_1234", project.Build(Server.Serve("/s.json", body)).AssertOnly(Codes.DownloadFailed).ToString());
    }

    [Fact]
    public void A_secret_in_a_query_stays_out_of_the_log_and_the_lock()
    {
        var url = Server.Serve("/s.json?v=1&token=hunter2", Redirect(Server.Serve("/blob?sig=hunter3", Port)));
        project.Build(url).AssertChecked();
        Assert.DoesNotContain("hunter", project.Lock + string.Concat(project.Log));
        project.Build(url, options => options.Offline = options.LockedMode = true).AssertChecked();
    }

    [Fact]
    public void Meta_schemas_are_never_fetched()
    {
        project.Prefixes = [("http://json-schema.org/", "")];
        Assert.Empty(project.Build("http://json-schema.org/draft-07/schema#", options => options.Offline = true).Diagnostics);
    }

    [Fact]
    public void What_a_mirror_has_is_not_fetched()
    {
        project.Folder.Write("mirror/part.json", Port);
        var main = project.Folder.Write("main.json", $$"""{ "$ref": "{{Server.Url}}/part.json" }""");
        project.Build(Uris.FromPath(main), options: new() { Mirrors = { [Server.Url] = project.Folder["mirror"] } }).AssertChecked();
        Assert.Empty(Server.Requests);
    }
}
