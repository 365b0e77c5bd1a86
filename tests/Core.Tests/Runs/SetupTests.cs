using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Tests.Runs;

public sealed class SetupTests : IDisposable
{
    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port).Write("a.json", "{}");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("Format=yml", "did you mean \"yaml\"")]
    [InlineData("Severity=info", "warning or error")]
    [InlineData("Dialect=draft-07", "draft7")]
    [InlineData("AssertFormats=yes", "true or false")]
    [InlineData("Semantics=config", "configuration or json")]
    public void A_bad_value_names_the_good_ones(string metadata, string advice) =>
        Assert.Contains(advice, project.Data("a.json", "Schema=s.json", metadata).Expect("error SBT4002").Text);

    [Theory]
    [InlineData("SchemaMaxErrors", "-1")]
    [InlineData("SchemaDefaultDialect", "2021")]
    [InlineData("SchemaValidationEnabled", "no")]
    public void A_bad_property_is_an_error(string name, string value)
    {
        project.Properties[name] = value;
        Assert.Contains(name, project.Expect("error SBT4002").Text);
    }

    [Fact]
    public void Mistyped_metadata_is_a_warning_and_other_metadata_is_not()
    {
        project.Add("SchemaSource", "s.json", "File=a.json", "Link=x", "files=a.json");
        project.Expect();
        project.Add("SchemaSource", "s.json", "File=a.json");
        Assert.Contains("did you mean \"Files\"", project.Expect("warning SBT4002").Text);
    }

    [Fact]
    public void A_missing_file_suggests_its_neighbour_and_the_others_are_still_checked()
    {
        project.Write("order.json", """{"port": «null}""").Data("ordr.json", "Schema=s.json").Data("order.json", "Schema=s.json");
        var built = project.Expect("error SBT4001", "error SBT3001");
        Assert.Contains("did you mean \"order.json\"", built.Text);
        built.Counts(1, notChecked: 1);
    }

    [Fact]
    public void A_declared_file_needs_a_schema_unless_it_is_MON() =>
        project.Write("b.mon", "{ a: 1 }").Data("a.json").Data("b.mon").Expect("error SBT4004").Counts(1, notChecked: 1);

    [Fact]
    public void A_missing_schema_hides_no_syntax_error() =>
        project.Write("a.json", """{"a": «oops}""").Data("a.json", "Schema=gone.json").Expect("error SBT2001", "error SBT1001");

    [Fact]
    public void A_glob_with_no_match_is_a_warning() => project.Add("SchemaSource", "s.json", "Files=a.json; none/*.json").Expect("warning SBT4003").Counts(1);

    [Fact]
    public void A_glob_leaves_out_the_schema_itself_and_the_build_folders() =>
        project.Write("obj/x.json", "oops").Add("SchemaSource", "s.json", "Files=**/*.json").Expect().Counts(1);

    [Theory]
    [InlineData(".", "Files=a.json")]
    [InlineData(".", "OutputFile=b.json")]
    [InlineData(".", "BaseUri=schemas/")]
    [InlineData("s.json", "BaseUri=acme://schemas/")]
    public void Metadata_that_does_not_fit_the_source_is_an_error(string source, string metadata) =>
        project.Add("SchemaSource", source, metadata).Expect("error SBT4002");

    [Theory]
    [InlineData("C#/s.json", "C#/s.json#/$defs/p")]
    [InlineData("a#b.json", "a#b.json#/$defs/p")]
    [InlineData("a b.json", "a%20b.json#/$defs/p")]
    [InlineData("100%25.json", "100%25.json#/$defs/p")]
    [InlineData("x/s.json", "x\\s.json#/$defs/p")]
    public void A_path_may_hold_what_a_URI_would_escape(string file, string schema) =>
        project.Write(file, """{"$defs": {"p": {"type": "array"}}}""").Write("a.json", "«{}").Data("a.json", "Schema=" + schema).Expect("error SBT3001");

    [Fact]
    public void A_scanned_file_that_is_needed_is_one_error_and_no_warning() =>
        project.Write("lib/b.json", "{«oops").Add("SchemaSource", "lib").Data("a.json", "Schema=lib/b.json").Expect("error SBT1001");

    [Fact]
    public void A_MON_file_is_no_JSON_Schema()
    {
        project.Write("t.mon", "«{ a: 1 }").Write("s.json", """{"$ref": "t.mon"}""");
        project.Data("a.json", "Schema=s.json").Expect("error SBT2004");
    }

    [Fact]
    public void An_unknown_MON_type_suggests_the_nearest()
    {
        project.Write("t.mon", "{ Plan: #struct { a(Number) } }").Data("a.json", "Schema=t.mon#Plam");
        Assert.Contains("did you mean \"Plan\"", project.Expect("error SBT2011").Text);
    }

    [Fact]
    public void The_cap_keeps_errors_before_warnings_and_says_how_many_more()
    {
        project.Properties["SchemaMaxErrors"] = "2";
        project.Write("old.json", """{"items": {"deprecated": true}}""").Write("ints.json", """{"items": {"type": "integer"}}""");
        project.Folder.Write("many.json", """[1, "a", "b", "c"]""");
        project.Data("many.json", "Schema=old.json").Data("many.json", "Schema=ints.json");
        Assert.Contains("5 more mistakes", project.Expect("error SBT3001", "error SBT3001", "error SBT3016").Text);
    }

    [Fact]
    public void The_log_has_paths_from_the_repository_and_keeps_users_text_as_text()
    {
        project.Properties["SchemaErrorLog"] = "out/log.sarif";
        project.Write("my data/a.json", """{"port": «"{0} [x](y)"}""").Data("my data/a.json", "Schema=s.json").Expect("error SBT3001");
        var run = JsonNode.Parse(File.ReadAllText(project.Folder["out/log.sarif"]))!["runs"]![0]!;
        Assert.Equal("SBT3001", (string?)run["tool"]!["driver"]!["rules"]![0]!["id"]);
        Assert.Equal("my%20data/a.json", (string?)run["results"]![0]!["locations"]![0]!["physicalLocation"]!["artifactLocation"]!["uri"]);
        Assert.Contains(@"{{0}} [x\]\(y)", (string?)run["results"]![0]!["message"]!["text"]);

        project.Write("my data/a.json", "{}").Expect();
        File.Delete(project.Folder["out/log.sarif"]);
        project.Expect();
        Assert.Empty(JsonNode.Parse(File.ReadAllText(project.Folder["out/log.sarif"]))!["runs"]![0]!["results"]!.AsArray());
    }

    [Fact]
    public void A_glob_leaves_out_the_copies_in_another_projects_build_folders()
    {
        using var app = new TestProject().Write("port.json", TestProject.Port);
        app.Write("Tests/Tests.csproj", "").Write("Tests/bin/Debug/a.json", """{"port": ""}""");
        app.Write("tools/bin/a.json", """{"port": «""}""").Add("SchemaSource", "port.json", "Files=**/a.json").Expect("error SBT3001");
    }

    [Fact]
    public void A_file_that_waits_for_the_compiler_is_not_yet_counted_as_validated()
    {
        using var app = new TestProject().Default("appsettings.json", "{}").Data("appsettings.json", "Section=Smtp", "Schema=dotnet:type:Smtp");
        app.Expect().Counts(0, notChecked: 1);
    }
}
