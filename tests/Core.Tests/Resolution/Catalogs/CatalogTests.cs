using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class CatalogTests : IDisposable
{
    private readonly RemoteProject project = new();

    private ScratchFolder Folder => project.Folder;

    private Location Item => Location.StartOf(Folder["App.csproj"]);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("a.json", "x/y/a.json", true)]
    [InlineData("a.json", "ba.json", false)]
    [InlineData("a.json", "A.json", false)]
    [InlineData("*.a.json", "x/.b.a.json", true)]
    [InlineData(".env*", ".env.local", true)]
    [InlineData("*rc", ".babelrc", true)]
    [InlineData("a.?", "a.b", true)]
    [InlineData("deploy/*.yml", "ops/deploy/a.yml", true)]
    [InlineData("/deploy/*.yml", "deploy/a.yml", true)]
    [InlineData("./deploy/*.yml", "deploy/a.yml", true)]
    [InlineData("**/deploy/*.yml", "deploy/x/a.yml", false)]
    [InlineData("**/deploy/*.yml", "redeploy/a.yml", false)]
    [InlineData("**/deploy/**.yml", "deploy/a.yml", true)]
    [InlineData("deploy/**/*.yml", "deploy/a.yml", true)]
    [InlineData("a/b/**/c/*.yml", "a/b/x/b/y/c/a.yml", true)]
    [InlineData("a/b/**/c/*.yml", "a/x/b/c/a.yml", false)]
    [InlineData("deploy/**", "deploy/x/a", true)]
    [InlineData("a.{yml,y{a,e}ml}", "a.yaml", true)]
    [InlineData("v[0-9][!a].json", "v1b.json", true)]
    [InlineData("v[0-9][!a].json", "v1a.json", false)]
    [InlineData("t/!(config).yml", "t/bug.yml", true)]
    [InlineData("t/!(config).yml", "t/config2.yml", true)]
    [InlineData("t/!(config).yml", "t/config.yml", false)]
    [InlineData("!(a|b).yml", "c.yml", true)]
    [InlineData("@(a|b)?(.x)+(1|2).yml", "b121.yml", true)]
    [InlineData("@(a|b)?(.x)+(1|2).yml", "b.x.yml", false)]
    [InlineData("a[(.json", "a[(.json", true)]
    [InlineData("*.json !b.json", "a.json", true)]
    [InlineData("*.json !b.json", "b.json", false)]
    [InlineData("!**/old/** *.json", "old/x/a.json", false)]
    [InlineData("*a*a*a*a*a*a*a*a*a*a*a*a*a*a*b*", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false)]
    public void Globs_match_the_end_of_a_path(string globs, string path, bool matches) => Assert.Equal(matches, Load(globs).Match(Folder[path]) is not null);

    [Theory]
    [InlineData("x.yml", "0")]
    [InlineData("compose.yml", "1")]
    [InlineData("tasks/x.yml", "3")]
    [InlineData("tasks/compose.yml", "1")]
    [InlineData(".github/workflows/compose.yml", "4")]
    public void The_most_specific_glob_wins_and_of_equals_the_first(string path, string entry) =>
        Assert.Equal(entry, Load("*.yml", "compose.yml", "compose.yml", "**/tasks/*.yml", "**/.github/workflows/*.yml").Match(Folder[path])!.Entry);

    [Fact]
    public void The_folders_that_a_repository_is_cloned_into_do_not_count()
    {
        Directory.CreateDirectory(Folder["tasks/.git"]);
        var catalog = Load("**/tasks/**/*.yml");
        Assert.Null(catalog.Match(Folder["tasks/x/a.yml"]));
        Assert.NotNull(catalog.Match(Folder["tasks/tasks/a.yml"]));
    }

    [Fact]
    public void A_match_has_an_absolute_uri_and_says_how_to_opt_out()
    {
        var match = Load("*.yml").Match(Folder["ops/a;b.yml"])!;
        Assert.Equal(Uris.FromPath(Folder["schemas/0.json"]) + "#/$defs/a", match.Uri);
        Assert.Equal("""; the catalog entry "0" chose this schema by the glob "*.yml"; to opt out, add <SchemaData Remove="ops/a%3Bb.yml" />""", match.Note);
    }

    [Fact]
    public void A_changed_catalog_is_a_changed_input_with_another_hash()
    {
        var first = Load("*.yml");
        Assert.NotEqual(first.Hash, Load("*.yaml").Hash);
        Assert.False(Assert.Single(first.Inputs).IsUnchanged());
    }

    [Theory]
    [InlineData("«[]", Codes.InvalidCatalog, Severity.Error)]
    [InlineData("""{ "schemas": «? }""", Codes.SyntaxError, Severity.Error)]
    [InlineData(
        """{ "schemas": [«1, «{ "fileMatch": [] }, { "url": "u", "fileMatch": «"a" }, { "url": "u", "fileMatch": [«1] }, { "url": "u" }] }""",
        Codes.InvalidCatalog, Severity.Warning)]
    [InlineData("""{ "schemas": [{ "url": "u", "fileMatch": [«"{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}"] }] }""", Codes.InvalidCatalog, Severity.Warning)]
    public void Mistakes_are_reported_where_they_are(string text, string code, Severity severity)
    {
        var diagnostics = Catalog.Load(Folder.Write("catalog.json", text), null, Item).Diagnostics;
        new MarkedText(text).AssertMarks(diagnostics);
        Assert.All(diagnostics, found => Assert.Equal((code, severity), (found.Code, found.Severity)));
    }

    [Fact]
    public void A_missing_catalog_is_reported_at_its_item_and_is_an_input()
    {
        var catalog = Catalog.Load(Folder["catalog.json"], null, Item);
        Assert.Equal((Codes.MissingFile, Item.File), catalog.Diagnostics.Select(found => (found.Code, found.Location.File)).Single());
        Load("a");
        Assert.False(catalog.Inputs.Single().IsUnchanged());
    }

    [Fact]
    public void A_remote_catalog_needs_a_prefix_is_locked_and_cannot_name_a_file()
    {
        var url = project.Server.Serve("/api/catalog.json", $$"""
            { "schemas": [{ "url": "../s.json", "fileMatch": ["a.yml"] }, { "url": "{{Uris.FromPath(Folder["s.json"])}}", "fileMatch": ["b.yml"] }] }
            """);
        Assert.Contains($"<SchemaRemote Include=\"{project.Server.Url}/api/\" />", Catalog.Load(url, null, Item).Diagnostics.Single().Message);
        foreach (var offline in (bool[])[false, true])
        {
            using var remote = project.Remote(options => options.Offline = offline);
            var catalog = Catalog.Load(url, remote, Item);
            Assert.Empty(catalog.Diagnostics.Concat(remote.Finish()));
            Assert.Equal(project.Server.Url + "/s.json", catalog.Match(Folder["a.yml"])!.Uri);
            Assert.Null(catalog.Match(Folder["b.yml"]));
            Assert.True(catalog.Inputs.Count == 2 && catalog.Inputs.TrueForAll(input => input.IsUnchanged()) && !catalog.IsVolatile);
        }
    }

    [Theory]
    [InlineData(404)]
    [InlineData(403)]
    public void A_catalog_that_cannot_be_fetched_is_reported_at_its_item(int status)
    {
        using var remote = project.Remote();
        var catalog = Catalog.Load(project.Server.Serve("/catalog.json", LoopbackServer.Answer(status)), remote, Item);
        Assert.Equal((Codes.DownloadFailed, Item.File), catalog.Diagnostics.Select(found => (found.Code, found.Location.File)).Single());
        Assert.True(catalog.IsVolatile);
    }

    [SuiteTheory]
    [InlineData(".github/workflows/ci.yml", "github-workflow.json")]
    [InlineData(".github/workflows/docker-compose.yml", "github-workflow.json")]
    [InlineData(".github/dependabot.yml", "dependabot-2.0.json")]
    [InlineData(".github/ISSUE_TEMPLATE/bug.yml", "github-issue-forms.json")]
    [InlineData(".github/ISSUE_TEMPLATE/config.yml", "github-issue-config.json")]
    [InlineData("docker-compose.override.yml", "compose-spec.json")]
    [InlineData("data/orders.json", null)]
    public void The_catalog_of_SchemaStore_knows_the_usual_files(string path, string? schema)
    {
        var catalog = Catalog.Load(PublicSuites.Folder("schemastore/catalog.json"), null, Item);
        Assert.Empty(catalog.Diagnostics);
        Assert.Equal(schema, catalog.Match(Folder[path])?.Uri.Split('/')[^1]);
    }

    /// <summary>One entry, named by its number, for each list of globs.</summary>
    private Catalog Load(params string[] entries) => Catalog.Load(Folder.Write("catalog.json", JsonSerializer.Serialize(new
    {
        schemas = entries.Select((globs, n) => new { name = $"{n}", url = $"schemas/{n}.json#/$defs/a", fileMatch = globs.Split(' ') }),
    })), null, Item);
}
