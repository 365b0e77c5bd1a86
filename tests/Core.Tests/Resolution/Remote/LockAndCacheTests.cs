using System.Security.Cryptography;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using static SchemaBuildTasks.Tests.Resolution.RemoteProject;
using static SchemaBuildTasks.Tests.Support.LoopbackServer;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class LockAndCacheTests : IDisposable
{
    private const string Main = """{ "$ref": "a.json" }""";

    private readonly RemoteProject project = new();
    private readonly string url;

    public LockAndCacheTests()
    {
        Server.Serve("/a.json", Port);
        url = Server.Serve("/s.json", Main);
    }

    private LoopbackServer Server => project.Server;

    public void Dispose() => project.Dispose();

    [Fact]
    public void The_lock_is_sorted_and_versioned_and_the_cache_is_by_hash()
    {
        project.Build(url).AssertChecked();
        Assert.Equal($$"""
            {
              "version": 1,
              "schemas": {
                "{{Server.Url}}/a.json": {
                  "sha256": "{{Sha256(Port)}}"
                },
                "{{url}}": {
                  "sha256": "{{Sha256(Main)}}"
                }
              }
            }

            """.ReplaceLineEndings("\n"), project.Lock);
        Assert.Equal(Port, File.ReadAllText(project.Folder["cache/v1/" + Sha256(Port)]));
        Assert.Equal([project.LockFile], Directory.GetFiles(project.Folder.Root));
    }

    [Fact]
    public void A_warm_cache_makes_no_request_and_writes_nothing()
    {
        var cold = project.Build(url);
        Server.Requests.Clear();
        var warm = project.Build(url).AssertChecked();
        Assert.Empty(Server.Requests);
        Assert.True(cold is { IsUpToDate: true, IsVolatile: false });
        Assert.Equal(cold.Schema.Resolved.Closure.Fingerprint, warm.Schema.Resolved.Closure.Fingerprint);
    }

    [Fact]
    public void The_lock_is_an_input()
    {
        var outcome = project.Build(url);
        File.Delete(project.LockFile);
        Assert.False(outcome.IsUpToDate);
    }

    [Fact]
    public void The_cached_files_are_inputs_because_the_server_may_no_longer_have_their_content()
    {
        var (cold, warm) = (project.Build(url), project.Build(url));
        project.ClearCache();
        Assert.False(cold.IsUpToDate || warm.IsUpToDate);
    }

    [Fact]
    public void Offline_and_locked_mode_make_no_request_for_what_is_not_locked()
    {
        project.Build(url, options => options.Offline = true).AssertOnly(Codes.DownloadFailed, "SchemaOffline");
        project.Build(url, options => options.LockedMode = true).AssertOnly(Codes.NotInLock, "UpdateSchemaLock");
        Assert.Empty(Server.Requests);
        Assert.False(File.Exists(project.LockFile));
    }

    [Fact]
    public void Locked_mode_fills_a_cold_cache()
    {
        project.Build(url);
        project.ClearCache();
        project.Build(url, options => options.LockedMode = true).AssertChecked();
        Assert.Equal(2, project.CacheFiles.Length);
    }

    [Theory]
    [InlineData(false, Severity.Warning)]
    [InlineData(true, Severity.Error)]
    public void Changed_content_is_reported_at_its_entry_and_the_lock_stays(bool isLocked, Severity severity)
    {
        project.Build(url);
        var before = project.Lock;
        project.ClearCache();
        Server.Serve("/b.json", "{}");
        Server.Serve("/a.json", """{ "$ref": "b.json" }""");
        var outcome = project.Build(url, options => options.LockedMode = isLocked);
        var only = outcome.AssertOnly(Codes.LockMismatch, "UpdateSchemaLock");
        new MarkedText(before.Replace($"\"{Server.Url}/a.json", $"«\"{Server.Url}/a.json")).AssertMarks([only]);
        Assert.Equal((severity, project.LockFile, true, before), (only.Severity, only.Location.File, outcome.IsVolatile, project.Lock));
    }

    [Fact]
    public void An_update_fetches_again_and_drops_unused_entries()
    {
        project.Build(url);
        Server.Serve("/s.json", "{}");
        Assert.Empty(project.Build(url, options => options.Update = options.LockedMode = true).Diagnostics);
        Assert.Contains(Sha256("{}"), project.Lock);
        Assert.DoesNotContain("a.json", project.Lock);
    }

    [Theory]
    [InlineData(404)]
    [InlineData(500)]
    public void An_update_that_fails_loses_no_entry(int status)
    {
        project.Build(url);
        var before = project.Lock;
        Server.Serve("/s.json", Answer(status));
        Assert.Contains(project.Build(url, options => options.Update = true).Diagnostics, found => found.Severity == Severity.Error);
        Assert.Equal(before, project.Lock);
    }

    [Fact]
    public void An_update_reports_an_entry_that_it_cannot_fetch_even_when_no_data_reaches_it()
    {
        project.Build(Server.Serve("/s.json", """{ "items": { "$ref": "a.json" } }"""));
        Server.Serve("/a.json", Answer(403));
        var only = project.Build(url, options => options.Update = true).AssertOnly(Codes.DownloadFailed, "a.json", "403");
        Assert.Equal((Severity.Error, project.LockFile), (only.Severity, only.Location.File));
    }

    [Fact]
    public void An_update_that_cannot_fetch_a_new_reference_drops_nothing_and_says_why()
    {
        project.Build(url);
        Server.Serve("/s.json", """{ "items": { "$ref": "b.json" } }""");
        Server.Serve("/b.json", Answer(403));
        project.Build(url, options => options.Update = true).AssertOnly(Codes.DownloadFailed, "keeps its unused entries", "403");
        Assert.Contains("a.json", project.Lock);
    }

    [Fact]
    public void An_ordinary_build_keeps_unused_entries()
    {
        project.Build(url);
        project.Build(Server.Serve("/other.json", "{}"));
        Assert.Equal(3, LockFile.Read(project.LockFile).Entries.Count);
    }

    [Fact]
    public void A_damaged_cache_entry_is_never_used_and_is_fetched_again()
    {
        project.Build(url);
        project.Folder.Write("cache/v1/" + Sha256(Port), "{}");
        project.Build(url, options => options.Offline = true).AssertOnly(Codes.DownloadFailed, "cache");
        project.Build(url).AssertChecked();
        project.Build(url, options => options.Offline = true).AssertChecked();
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\r\n", "\n")]
    public void A_committed_cache_and_lock_survive_a_change_of_line_ends(string served, string checkedOut)
    {
        Server.Serve("/a.json", "\uFEFF" + Port.Replace(" ", served) + "\n");
        project.Build(url);
        foreach (var file in project.CacheFiles.Append(project.LockFile))
        {
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings(checkedOut));
        }

        var before = project.Lock;
        project.Build(url, options => options.Offline = true).AssertChecked();
        Assert.Equal(before, project.Lock);
    }

    [Theory]
    [InlineData("«", "damaged")]
    [InlineData("{\n«<<<<<<< HEAD\n}", "merge conflict")]
    [InlineData("«[]", "version")]
    [InlineData("""{ "version": «2, "other": [] }""", "update the package")]
    [InlineData("""{ "version": 1, "schemas": «[] }""", "schemas")]
    [InlineData("""{ "version": 1, "schemas": { «"u": 1 } }""", "sha256")]
    [InlineData("""{ "version": 1, "schemas": { "u": { "sha256": «"../../../../../../../../../../../../../../../../../../../../.abc" } } }""", "sha256")]
    public void A_newer_or_damaged_lock_is_an_error_and_is_left_alone(string text, string words)
    {
        project.Folder.Write("schemas.lock.json", text);
        var marked = new MarkedText(text);
        marked.AssertMarks([project.Build(url).AssertOnly(Codes.InvalidLockFile, words)]);
        Assert.Equal(marked.Text, project.Lock);
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void An_update_replaces_a_damaged_lock_but_not_a_newer_one()
    {
        project.Folder.Write("schemas.lock.json", """{ "version": 2 }""");
        project.Build(url, options => options.Update = true).AssertOnly(Codes.InvalidLockFile);
        Assert.Equal("""{ "version": 2 }""", project.Lock);
        project.Folder.Write("schemas.lock.json", "<<<<<<<");
        project.Build(url, options => options.Update = true).AssertChecked();
        Assert.Equal(2, LockFile.Read(project.LockFile).Entries.Count);
    }

    [Fact]
    public void A_404_that_a_file_stands_in_for_is_locked_too()
    {
        project.Folder.Write("part.json", Port);
        var main = Uris.FromPath(project.Folder.Write("main.json", $$"""{ "$id": "{{Server.Url}}/main.json", "$ref": "part.json" }"""));
        project.Build(main).AssertChecked();
        Assert.False(project.Build(main, options => options.LockedMode = true).AssertChecked().IsVolatile);
        Assert.Single(Server.Requests);
    }

    [Fact]
    public void A_cache_or_lock_that_cannot_be_written_is_a_warning()
    {
        project.Folder.Write("cache", "a file in the way");
        Directory.CreateDirectory(project.LockFile);
        var outcome = project.Build(url);
        Assert.Equal([Codes.WrongType, Codes.OutputNotWritten, Codes.OutputNotWritten], outcome.Diagnostics.Select(found => found.Code));
        Assert.Single(outcome.Diagnostics, found => found.Severity == Severity.Error);
        Assert.True(outcome.IsVolatile);
    }

    [Fact]
    public void The_default_cache_is_in_the_folder_that_the_user_keeps_caches_in()
    {
        project.Environment["XDG_CACHE_HOME"] = project.Environment["LOCALAPPDATA"] = project.Folder["user"];
        project.Build(url, options => options.CacheDirectory = "");
        Assert.True(File.Exists(project.Folder["user/SchemaBuildTasks/v1/" + Sha256(Port)]));
    }

    [Fact]
    public async Task Eight_builds_at_once_share_a_cold_cache_and_one_lock()
    {
        var urls = Enumerable.Range(0, 8).Select(n => Server.Serve($"/{n}.json", $$"""{ "title": "{{n}}", "$ref": "s.json" }""")).ToList();
        using var start = new Barrier(urls.Count);
        var outcomes = await Task.WhenAll(urls.Select(own => Task.Factory.StartNew(
            () => project.Build(own, _ => start.SignalAndWait()), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.All(outcomes, outcome => Assert.False(outcome.AssertChecked().IsVolatile));
        Assert.Equal(10, project.CacheFiles.Length);
        Assert.Equal([project.LockFile], Directory.GetFiles(project.Folder.Root));
        Assert.All(urls, own => project.Build(own, options => options.Offline = options.LockedMode = true).AssertChecked());
    }

    [Fact]
    public void A_build_that_another_locked_other_content_under_does_not_trust_its_result()
    {
        using var slow = project.Remote();
        var request = new SchemaRequest(url);
        slow.Resolve(request);
        project.Build(Server.Serve("/s.json", Port));
        Assert.Empty(slow.Finish());
        Assert.True(request.IsVolatile);
        Assert.Contains(Sha256(Port), project.Lock);
    }

    private static string Sha256(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
