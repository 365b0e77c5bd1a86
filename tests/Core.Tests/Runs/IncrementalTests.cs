namespace SchemaBuildTasks.Tests.Runs;

public sealed class IncrementalTests : IDisposable
{
    private readonly TestProject project = new TestProject()
        .Write("s.json", """{"$ref": "lib/p.json"}""").Write("lib/p.json", TestProject.Port).Write("t.json", TestProject.Port)
        .Write("a.json", """{"port": 1}""").Write("b.json", """{"port": 2}""")
        .Data("a.json", "Schema=s.json").Data("b.json", "Schema=t.json");

    public void Dispose() => project.Dispose();

    [Fact]
    public void Only_the_files_that_depend_on_a_change_are_validated()
    {
        project.Expect().Counts(2);
        project.Expect().WasSkipped();
        project.Write("lib/p.json", "{}").Expect().Counts(1, upToDate: 1);
        project.Write("b.json", "{}").Expect().Counts(1, upToDate: 1);
        project.Write("b.json", "{}").Expect().Counts(0, upToDate: 2);
    }

    [Fact]
    public void A_mistake_is_replayed_word_for_word()
    {
        var first = project.Write("a.json", """{"port": «"é"}""").Expect("error SBT3001");
        var second = project.Expect("error SBT3001");
        second.Counts(0, upToDate: 2);
        Assert.Equal(first.Text, second.Text);
    }

    [Fact]
    public void Another_framework_of_the_project_uses_the_same_results()
    {
        project.Expect();
        project.Properties["StateFolder"] = "obj/other";
        project.Expect().Counts(0, upToDate: 2);
    }

    [Fact]
    public void Projects_in_one_build_share_a_compiled_schema_while_it_is_unchanged()
    {
        using var other = new TestProject().Write("a.json", """{"port": 1}""").Data("a.json", "Schema=" + project.Folder["s.json"]);
        var shared = project.Registries;
        project.Expect();
        var registry = Assert.Single(shared).Value;
        other.Registries = shared;
        other.Expect();
        Assert.Same(registry, Assert.Single(shared).Value);

        project.Write("lib/p.json", """{"required": ["host"]}""");
        other.Registries = shared;
        other.Write("a.json", "«{}").Expect("error SBT3002");
    }

    [Fact]
    public void A_file_that_is_edited_during_a_run_is_checked_by_the_next()
    {
        // The last file is missing, so the run asks where its item is after it has read the others.
        project.Data("gone.json", "Schema=s.json").WhenLocating = () => project.Folder.Write("a.json", """{"port": ""}""");
        project.Expect("error SBT4001");
        project.Items.RemoveAt(project.Items.Count - 1);
        Assert.Equal("SBT3001", Assert.Single(project.Build().Diagnostics).Code);
    }

    [Fact]
    public void A_cancelled_run_leaves_no_pass()
    {
        project.Expect();
        project.Write("a.json", """{"port": «""}""");
        Assert.Throws<OperationCanceledException>(() => project.Build(new CancellationToken(canceled: true)));
        project.Expect("error SBT3001");
    }

    [Fact]
    public void An_environments_file_depends_on_the_file_under_it()
    {
        project.Write("db.json", """{"required": ["Host"]}""").Write("appsettings.json", """{"Host": "h"}""").Write("appsettings.Test.json", "{}");
        project.Data("appsettings.Test.json", "Schema=db.json").Expect();
        File.Delete(project.Folder["appsettings.json"]);
        Assert.Equal("SBT3002", Assert.Single(project.Build().Diagnostics).Code);
    }

    [Theory]
    [InlineData("BaseUri=vendor://v1/")]
    [InlineData("Dialect=draft7")]
    public void A_deleted_source_folder_is_noticed_although_nothing_in_it_was_read(string metadata)
    {
        Directory.CreateDirectory(project.Folder["vendor"]);
        project.Add("SchemaSource", "vendor", metadata).Expect();
        project.Expect().WasSkipped();
        Directory.Delete(project.Folder["vendor"]);
        project.Expect("error SBT4001");
    }

    [Fact]
    public void A_relative_link_in_a_linked_folder_is_followed_from_where_it_really_is()
    {
        project.Write("store/real.json", "{}").Write("store/current/other", "");
        File.CreateSymbolicLink(project.Folder["store/current/c.json"], "../real.json");
        Directory.CreateSymbolicLink(project.Folder["config"], project.Folder["store/current"]);
        project.Data("config/c.json", "DefaultItem=true").Expect();
        project.Expect().WasSkipped();
        project.Write("store/real.json", """{"$schema": "../t.json", "port": ""}""");
        Assert.Equal("SBT3001", Assert.Single(project.Build().Diagnostics).Code);
    }

    [Fact]
    public void An_update_of_the_lock_file_reaches_what_only_a_type_may_refer_to()
    {
        using var server = new LoopbackServer();
        project.Properties["SchemaCacheDirectory"] = "cache";
        project.Add("SchemaRemote", server.Url).Data("a.json", "Schema=" + server.Serve("/s.json", "{}")).Expect();
        var locked = File.ReadAllText(project.Folder["schemas.lock.json"]);

        server.Serve("/s.json", TestProject.Port);
        project.Items.RemoveAt(project.Items.Count - 1);
        project.Properties["Mode"] = "UpdateLock";
        project.Data("a.json", "Schema=dotnet:type:Exported").Expect();
        var updated = File.ReadAllText(project.Folder["schemas.lock.json"]);
        Assert.Contains("/s.json", updated);
        Assert.NotEqual(locked, updated);
    }
}
