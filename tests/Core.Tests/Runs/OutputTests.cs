namespace SchemaBuildTasks.Tests.Runs;

public sealed class OutputTests : IDisposable
{
    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port).Write("a.mon", "{ port: 80 }");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("a.yaml", "port: 80", """{"port":80}""")]
    [InlineData("a.toml", "port = 80", """{"port":80}""")]
    [InlineData("a.yaml", "port: 1\n---\nport: 2", """[{"port":1},{"port":2}]""")]
    [InlineData("a.jsonl", "{}", "[{}]")]
    public void Valid_data_is_written_as_JSON(string name, string text, string json)
    {
        project.Write(name, text).Data(name, "Schema=s.json", "OutputFile=out/a.json").Expect();
        Assert.Equal(json, Output());
    }

    [Fact]
    public void A_MON_type_fills_in_its_defaults()
    {
        project.Write("t.mon", "{ T: #struct { port(Number) = 80 } }").Write("b.json", "{}").Data("b.json", "Schema=t.mon#T", "OutputFile=out/a.json").Expect();
        Assert.Equal("""{"port":80}""", Output());
    }

    [Fact]
    public void An_output_is_made_again_when_it_is_deleted_or_edited_and_is_otherwise_untouched()
    {
        project.Data("a.mon", "OutputFile=out/a.json").Expect();
        project.Expect().WasSkipped();
        File.Delete(project.Folder["out/a.json"]);
        project.Expect().Counts(0, upToDate: 1);
        File.WriteAllText(project.Folder["out/a.json"], "edited");
        project.Expect();
        Assert.Equal("""{"port":80}""", Output());

        var written = File.GetLastWriteTimeUtc(project.Folder["out/a.json"]);
        project.Write("a.mon", "{ port: 80 } // the same").Expect().Counts(1);
        Assert.Equal(written, File.GetLastWriteTimeUtc(project.Folder["out/a.json"]));
    }

    [Fact]
    public void Data_that_fails_any_of_its_checks_is_not_written()
    {
        project.Write("a.mon", "{ port: «null }").Data("a.mon", "OutputFile=out/a.json").Data("a.mon", "Schema=s.json").Expect("error SBT3001");
        Assert.False(File.Exists(project.Folder["out/a.json"]));
    }

    [Fact]
    public void A_stale_output_is_a_warning_when_the_mistake_is_one()
    {
        project.Data("a.mon", "Schema=s.json", "Severity=warning", "OutputFile=out/a.json").Expect();
        project.Write("a.mon", "{ port: «null }").Expect("warning SBT4005", "warning SBT3001");
    }

    [Theory]
    [InlineData("a.mon")]
    [InlineData("s.json")]
    [InlineData("link/s.json")]
    [InlineData("Program.cs")]
    public void An_output_never_overwrites_an_input_and_Clean_is_not_told_of_it(string output)
    {
        Directory.CreateSymbolicLink(project.Folder["link"], project.Folder.Root);
        project.Write("Program.cs", "return;");
        var before = File.ReadAllText(project.Folder[output]);
        project.Data("a.mon", "Schema=s.json", "OutputFile=" + output).Expect("error SBT4005");
        Assert.Equal(before, File.ReadAllText(project.Folder[output]));
        Assert.Empty(File.ReadAllText(project.Folder["obj/debug/outputs.txt"]));
    }

    [Fact]
    public void A_well_known_file_is_replaced_only_if_a_build_wrote_it()
    {
        project.Default("appsettings.json", """{"by": "hand"}""").Data("a.mon", "OutputFile=appsettings.json").Expect("error SBT4005");
        File.Delete(project.Folder["appsettings.json"]);
        project.Expect();
        project.Write("a.mon", "{ port: «oops }").Expect("error SBT1001");
        project.Write("a.mon", "{ port: 81 }").Expect();
        Assert.Contains("81", File.ReadAllText(project.Folder["appsettings.json"]));
    }

    [Fact]
    public void Two_files_cannot_share_an_output() =>
        project.Write("b.mon", "{}").Data("a.mon", "OutputFile=x.json").Data("b.mon", "OutputFile=x.json").Expect("error SBT4002");

    [Fact]
    public void A_bundle_inside_its_source_folder_is_not_a_source()
    {
        project.Write("lib/a.json", """{"$id": "acme:a", "$ref": "../s.json"}""");
        project.Add("SchemaSource", "lib").Add("SchemaSource", "lib/a.json", "OutputFile=lib/bundle.json").Expect();
        project.Write("s.json", """{"title": "changed"}""").Expect();
        Assert.Contains("changed", File.ReadAllText(project.Folder["lib/bundle.json"]));
    }

    [Fact]
    public void A_generated_settings_file_follows_its_origin_and_is_the_layer_under_the_others_in_the_same_build()
    {
        project.Write("host.json", """{"required": ["port"]}""").Write("appsettings.Test.json", "{}");
        project.Data("a.mon", "OutputFile=appsettings.json").Data("appsettings.Test.json", "Schema=host.json").Expect().Counts(2);
        project.Expect().WasSkipped();
        project.Write("a.mon", "{ port: 81 }").Expect();
        project.Write("a.mon", "{}").Write("appsettings.Test.json", "«{}").Expect("error SBT3002");
    }

    [Fact]
    public void An_output_that_is_also_data_is_checked_as_it_is_written()
    {
        project.Data("out/a.json", "Schema=s.json").Data("a.mon", "OutputFile=out/a.json").Expect().Counts(2);
        Assert.Equal(project.Folder["out/a.json"], Assert.Single(project.Write("a.mon", "{ port: null }").Build().Diagnostics).Location.File);
        project.Write("a.mon", "{ port: 81 }").Expect();
    }

    [Fact]
    public void Data_that_someone_wrote_is_not_replaced_by_an_output() =>
        project.Write("b.json", "{}").Data("b.json", "Schema=s.json").Data("a.mon", "OutputFile=b.json").Expect("error SBT4005");

    [Fact]
    public void The_log_and_the_lock_file_are_not_data()
    {
        project.Properties["SchemaErrorLog"] = "log.json";
        project.Write("only.json", """{"additionalProperties": false}""").Write("s.json", "{}").Write("schemas.lock.json", """{"version": 1}""");
        project.Add("SchemaSource", "only.json", "Files=*.json").Expect().Counts(1);
        project.Data("log.json", "DefaultItem=true").Data("schemas.lock.json", "Schema=only.json");
        project.Write("s.json", """{«"a": 1}""").Expect("error SBT3003").Counts(1);
        Assert.Contains("SBT3003", File.ReadAllText(project.Folder["log.json"]));
    }

    [Fact]
    public void The_log_does_not_replace_a_file_that_is_no_log()
    {
        project.Properties["SchemaErrorLog"] = "b.json";
        project.Default("b.json", "{}").Expect("error SBT4005");
    }

    [Fact]
    public void The_log_keeps_what_another_framework_found_until_that_is_edited()
    {
        (project.Properties["SchemaErrorLog"], project.Properties["TargetFrameworks"]) = ("log.sarif", "one;two");
        (project.Properties["TargetFramework"], project.Properties["StateFolder"]) = ("one", "obj/one");
        project.Write("b.json", """{"port": ""}""").Data("b.json", "Schema=s.json").Build();
        project.Items.RemoveAt(1);
        (project.Properties["TargetFramework"], project.Properties["StateFolder"]) = ("two", "obj/two");
        project.Expect();
        Assert.Contains("SBT3001", File.ReadAllText(project.Folder["log.sarif"]));
        project.Write("b.json", "{}").Data("a.mon").Expect();
        Assert.DoesNotContain("SBT3001", File.ReadAllText(project.Folder["log.sarif"]));
    }

    private string Output() => string.Concat(File.ReadAllText(project.Folder["out/a.json"]).Where(c => !char.IsWhiteSpace(c)));
}
