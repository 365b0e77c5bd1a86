using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>The baseline, comments and an item's NoWarn.</summary>
public sealed class AcceptingTests : IDisposable
{
    private const string Baseline = "schemas.baseline.json";

    private readonly TestProject project = new TestProject()
        .Write("s.json", """{"additionalProperties": {"type": "integer"}}""")
        .Data("a.yaml", "Schema=s.json");

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_baseline_holds_old_mistakes_past_the_limit_and_no_new_one()
    {
        var old = string.Concat(Enumerable.Range(0, 150).Select(n => $"k{n}: hunter2\n"));
        project.Write("a.yaml", old).UpdateBaseline();
        Assert.DoesNotContain("hunter2", File.ReadAllText(project.Folder[Baseline]));
        Assert.EndsWith(", 150 findings silenced", project.Write("a.yaml", "# Every line moves.\n" + old).Expect().Log);
        project.Expect().WasSkipped();
        project.Write("a.yaml", old + "new: «x\n").Expect("error SBT3001");
    }

    [Fact]
    public void Version_1_has_this_form_with_any_line_ends()
    {
        const string Stored = """
            {
              "version": 1,
              "entries": [
                { "file": "a.yaml", "code": "SBT3001", "path": "a" },
                { "file": "sub/b.yaml", "code": "SBT3001", "path": "[\"b c\"]" }
              ]
            }

            """;
        project.Write("a.yaml", "a: x").Write("sub/b.yaml", "b c: x").Data("sub/b.yaml", "Schema=s.json").UpdateBaseline();
        Assert.Equal(Stored.ReplaceLineEndings("\n"), File.ReadAllText(project.Folder[Baseline]));
        project.Write(Baseline, Stored.ReplaceLineEndings("\r\n")).Expect();
    }

    [Fact]
    public void An_entry_accepts_one_finding_and_one_missing_key()
    {
        project.Write("s.json", """{"required": ["a", "b"], "properties": {"c": {"type": "integer"}}}""").Write("a.yaml", "a: 1\nc: x\n").UpdateBaseline();
        project.Expect();
        project.Write("a.yaml", "«c: x\n").Expect("error SBT3002");
        project.Write("a.yaml", "«b: 1\nc: x\n").Expect("error SBT3002");
        project.Write("a.yaml", "a: 1\nc: x\n---\na: 1\nb: 1\nc: «x\n").Expect("error SBT3001");
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_never_accepted_and_keeps_its_entries()
    {
        project.Write("a.yaml", "a: x").UpdateBaseline();
        project.Write("a.yaml", "a: «[x").UpdateBaseline();
        Assert.Equal("SBT1001", Assert.Single(project.Build().Diagnostics).Code);
        project.Write("a.yaml", "a: x").Expect();
    }

    [Theory]
    [InlineData("{\n  \"version\": 1,\n«<<<<<<< HEAD\n", "merge conflict")]
    [InlineData("""{"version": 1, "entries": [{"file": «1}]}""", "\"file\"")]
    [InlineData("""{"version": 1, "entries": [{"file": "a", "code": «"3001", "path": ""}]}""", "a code")]
    [InlineData("""{"version": 2, "entries": [{"file": "a", "document": «"a", "code": "SBT3001", "path": ""}]}""", "an array of strings")]
    [InlineData("""{"version": «3}""", "update the package")]
    public void A_damaged_baseline_is_an_error_and_a_build_leaves_it(string text, string says)
    {
        Assert.Contains(says, project.Write("a.yaml", "a: 1").Write(Baseline, text).Expect("error SBT4010").Text);
        Assert.Equal(text.Replace("«", ""), File.ReadAllText(project.Folder[Baseline]));
    }

    [Fact]
    public void An_update_replaces_a_damaged_baseline_but_not_a_newer_one()
    {
        project.Write("a.yaml", "a: x").Write(Baseline, "<<<<<<<").UpdateBaseline();
        project.Expect();
        Assert.Contains("SBT4010", project.Write(Baseline, """{"version": 3}""").UpdateBaseline().Text);
        Assert.Equal("""{"version": 3}""", File.ReadAllText(project.Folder[Baseline]));
    }

    [Fact]
    public void An_exception_that_silences_nothing_is_a_message_and_fails_strict_mode()
    {
        project.Write("a.yaml", "a: x").UpdateBaseline();
        var log = project.Write("a.yaml", "a: 1 # schema-ignore SBT3001").Expect().Log;
        Assert.Contains("a.yaml(1,8,1,21): message SBT4011", log);
        Assert.Contains("silences nothing in a.yaml", log);
        project.Properties["SchemaStrict"] = "true";
        Assert.Equal(["SBT4011", "SBT4011"], project.Build().Diagnostics.Select(found => found.Code));
    }

    [Fact]
    public void The_run_after_the_compiler_knows_what_the_first_one_silenced()
    {
        using var app = new ProgramProject("""config.GetValue<int>("Port"); config.GetValue<int>("Size");""");
        app.Settings("""
            {"Port": "x", "Logging": {"LogLevel": {"Default": "Loud"}},
             "Size": "x" // schema-ignore SBT3001
            }
            """);
        app.With("AcceptsFindings", "true").Expect();
        app.With("Mode", "UpdateBaseline").Build();
        app.Project.Properties.Remove("Mode");
        app.With("AcceptsFindings", "").With("SchemaStrict", "true").Expect();
        Assert.Equal(2, JsonNode.Parse(File.ReadAllText(app.Project.Folder[Baseline]))!["entries"]!.AsArray().Count);
    }

    [Theory]
    [InlineData("a.yaml", "# schema-ignore SBT3001: a reason\n# More words.\na: x\nb: «x\n")]
    [InlineData("a.yaml", "a: x # schema-ignore SBT3005, SBT3001\r\nb: «x\r\n")]
    [InlineData("a.yaml", "a: «\"# schema-ignore SBT3001\"\n")]
    [InlineData("a.yaml", "a: | # schema-ignore SBT3001\n  # schema-ignore SBT3001\nb: «x\n")]
    [InlineData("a.json", "{\"a\": \"x\", /* schema-ignore SBT3001 */\n// schema-ignore SBT3005\n\"b\": «\"x\"}")]
    [InlineData("a.yaml", "a: x # schema-ignore: SBT3001: a reason\nb: «x\n")]
    [InlineData("a.toml", "a = 'x' #schema-ignore SBT3001\nb = «'x'\n")]
    [InlineData("a.mon", "{\n// schema-ignore SBT3001\na: \"x\",\nb: «\"x\" }")]
    public void A_comment_silences_its_codes_on_one_line(string name, string text)
    {
        project.Items.RemoveAll(item => item.Type == "SchemaData");
        project.Write(name, text).Data(name, "Schema=s.json").Expect("error SBT3001");
    }

    [Fact]
    public void When_one_result_of_the_log_is_suppressed_every_result_says_whether_it_is()
    {
        project.Properties["SchemaErrorLog"] = "log.sarif";
        project.Write("a.yaml", "a: x # schema-ignore SBT3001\nb: «x").Expect("error SBT3001");
        var results = JsonNode.Parse(File.ReadAllText(project.Folder["log.sarif"]))!["runs"]![0]!["results"]!.AsArray();
        Assert.Equal([0, 1], results.Select(result => result!["suppressions"]!.AsArray().Count));
    }

    [Fact]
    public void An_item_silences_a_code_in_its_own_files()
    {
        project.Write("a.yaml", "a: «x").Write("b.yaml", "a: x").Data("b.yaml", "Schema=s.json", "NoWarn=SBT3005; sbt3001")
            .Expect("error SBT3001");
    }

    [Fact]
    public void An_accepted_file_has_its_output_and_is_suppressed_in_the_log()
    {
        project.Properties["SchemaErrorLog"] = "log.sarif";
        project.Write("a.yaml", "a: x # schema-ignore SBT3001").Write("b.yaml", "b: x");
        project.Data("b.yaml", "Schema=s.json", "OutputFile=obj/b.json").UpdateBaseline();
        project.Write("b.yaml", "b: y").Expect();
        Assert.Contains("\"y\"", File.ReadAllText(project.Folder["obj/b.json"]));
        var results = JsonNode.Parse(File.ReadAllText(project.Folder["log.sarif"]))!["runs"]![0]!["results"]!.AsArray();
        Assert.Equal(["inSource", "external"], results.Select(result => (string?)result!["suppressions"]![0]!["kind"]));
    }
}
