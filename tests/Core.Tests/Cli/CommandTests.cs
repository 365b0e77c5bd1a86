using System.Text.Json.Nodes;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private const string Bad = """{"$schema": "/s.json", "port": "x"}""";

    private readonly CommandLine tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void A_folder_is_checked_without_what_is_ignored_or_built_and_nothing_is_written()
    {
        foreach (var name in (string[])[".github/a.json", "ignored/a.json", "sub/a.local.json", "obj/a.json", "web/node_modules/a.json"])
        {
            tool.Write(name, Bad.Replace("/s.json", new Uri(tool.Folder["s.json"]).AbsoluteUri));
        }

        tool.Write(".gitignore", "ignored/\n").Write("sub/.gitignore", "*.local.json\n").Write("fixture.json", "{");
        var before = Directory.GetFileSystemEntries(tool.Folder.Root, "*", SearchOption.AllDirectories);
        var called = tool.Run("check");
        Assert.Equal((1, 3), (called.ExitCode, called.Lines.Length));
        Assert.StartsWith(".github/a.json(1,", called.Lines[0]);
        Assert.Equal("Schemas: 1 validated, 2 not checked", called.Lines[2]);
        Assert.Equal(before, Directory.GetFileSystemEntries(tool.Folder.Root, "*", SearchOption.AllDirectories));
        Assert.Equal(1, tool.Run("check ignored").ExitCode);
    }

    [Fact]
    public void A_named_file_with_no_schema_is_said_to_be_not_checked()
    {
        var called = tool.Write("a.yaml", "a: 1").Write("README.md", "{\"$schema\": \"gone\"").Run("check a.yaml README.md");
        Assert.Equal(0, called.ExitCode);
        Assert.StartsWith("Not checked: 2 with no schema", called.Lines[0]);
        Assert.Equal("Schemas: 0 validated, 2 not checked", called.Lines[1]);
    }

    [Theory]
    [InlineData("check --schema s.json -", """{"port": 1}""", 0)]
    [InlineData("check --schema s.json --format yaml -", "port: x", 1)]
    [InlineData("check -", """{"$schema": "s.json", "port": "x"}""", 1)]
    [InlineData("check --schema s.json -", """{"port": "x"} // schema-ignore SBT3001""", 0)]
    public void Standard_input_is_a_file(string arguments, string input, int exitCode)
    {
        tool.Input = input;
        Assert.Equal(exitCode, tool.Run(arguments).ExitCode);
    }

    [Theory]
    [InlineData("check --shema s.json", "did you mean \"--schema\"?")]
    [InlineData("chekc", "did you mean \"check\"?")]
    [InlineData("check --report sarf", "did you mean \"sarif\"?")]
    [InlineData("check --format yml", "did you mean \"yaml\"?")]
    [InlineData("check gone.json", "gone.json does not exist")]
    [InlineData("check --schema gone.json s.json", "cannot find the schema")]
    [InlineData("check --program s.json", "not the assembly")]
    [InlineData("check --allow example.com", "example.com")]
    [InlineData("check --baseline gone.json", "does not exist")]
    [InlineData("convert", "argument")]
    public void A_wrong_call_exits_with_2(string arguments, string says)
    {
        var called = tool.Run(arguments);
        Assert.Equal(2, called.ExitCode);
        Assert.Contains(says, called.Errors + called.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("bundle --help")]
    public void Help_has_examples(string arguments)
    {
        var called = tool.Run(arguments);
        Assert.Equal(0, called.ExitCode);
        Assert.Contains("Examples:", called.Output);
    }

    [Fact]
    public void A_response_file_holds_options()
    {
        tool.Write("a.json", """{"port": "x"}""").Write("schemas.rsp", "# Always.\n--schema s.json\n");
        Assert.Equal(1, tool.Run(["check", "@" + tool.Folder["schemas.rsp"], "a.json"]).ExitCode);
    }

    [Fact]
    public void The_json_report_has_version_1()
    {
        tool.Write("a.json", """{"$schema": "s.json", "port": "x"}""").Write("b.json", "{}");
        var report = JsonNode.Parse(tool.Run("check a.json b.json --report json").Output)!;
        var expected = JsonNode.Parse("""
            {"version": 1, "validated": 1, "silenced": 0, "leftAlone": 0, "settingsWithoutCode": 0,
             "diagnostics": [{"file": "a.json", "line": 1, "column": 31, "endLine": 1, "endColumn": 34, "severity": "error", "code": "SBT3001",
                              "path": "port", "message": "port: expected an integer, found the string \"x\" (s.json:1)"}],
             "notChecked": [{"file": "b.json", "reason": "it names no schema, and neither a well-known name nor a catalog gives it one"}]}
            """);
        Assert.True(JsonNode.DeepEquals(expected, report), report.ToJsonString());
    }

    [Fact]
    public void Data_cannot_forge_an_annotation()
    {
        var called = tool.Write("a,b.json", """{"port": "%0A\n::error::forged"}""").Run("check --schema s.json --report github a,b.json");
        var command = Assert.Single(called.Lines, line => line.StartsWith("::", StringComparison.Ordinal));
        Assert.StartsWith("::error file=a%2Cb.json,line=1,endLine=1,col=10,endColumn=32,title=SBT3001::port: ", command);
        Assert.Contains("%250A", command);
    }

    [Fact]
    public void A_baseline_is_written_on_request_and_a_projects_own_is_only_read()
    {
        tool.Write("a.yaml", "port: x").Write("web/a.yaml", "port: x").Write("web/schemas.baseline.json", """
            {"version": 1, "entries": [{"file": "a.yaml", "code": "SBT3001", "path": "port"}, {"file": "a.yaml", "code": "SBT3005", "path": "of.the.build"}]}
            """);
        Assert.Equal(1, tool.Run("check --schema s.json").ExitCode);
        Assert.Contains("has 1 entry", tool.Run("check --schema s.json --update-baseline").Output);
        Assert.Equal(0, tool.Run("check --schema s.json --strict").ExitCode);
        Assert.Equal(2, tool.Write("App.csproj", "").Run("check --update-baseline").ExitCode);
    }

    [Fact]
    public void A_file_whose_schema_is_broken_is_not_blamed()
    {
        var called = tool.Write("a.json", """{"$schema": "broken.json"}""").Write("broken.json", "{\n,}").Run("list a.json");
        Assert.Contains("not checked: line 2 of broken.json: ", called.Output);
    }

    [Fact]
    public void What_was_not_checked_is_counted_by_reason_as_the_list_has_it()
    {
        foreach (var name in (string[])["a.json", "b.json", "c.json"])
        {
            tool.Write(name, $$"""{"$schema": "https://schemas.invalid/x/{{name}}"}""");
        }

        tool.Write("web/appsettings.json", "{}");
        Assert.Equal(
            [
                "Not checked: 3 with a schema at a URL (add --allow), 1 with no schema (add --schema or --catalog); "
                    + "\"dotnet schemas list\" names them",
                "Schemas: 1 validated, 4 not checked; 1 settings file was not checked against the code (add --project or --program)",
            ],
            tool.Run("check --offline").Lines);
        var listed = tool.Run("list").Lines;
        Assert.Equal(4, listed.Count(line => line.Contains("not checked")));
        Assert.EndsWith("add --allow https://schemas.invalid/x/", listed[0]);
    }

    [Theory]
    [InlineData("--schema https://schemas.invalid/s.json", "add --allow https://schemas.invalid/")]
    [InlineData("--schema https://schemas.invalid/s.json --allow https://schemas.invalid/ --offline", "--offline is on")]
    [InlineData("--schema https://schemas.invalid/s.json --allow https://schemas.invalid/ --offline --locked", "--locked is on")]
    [InlineData("--schema acme:s", "no --source")]
    [InlineData("--catalog catalog.json", "SBT3001")]
    public void Advice_names_options_and_no_item(string options, string says)
    {
        tool.Write("a.yaml", "port: x").Write("catalog.json", """{"schemas": [{"name": "A", "url": "s.json", "fileMatch": ["a.yaml"]}]}""");
        var output = tool.Run("check a.yaml " + options).Output;
        Assert.Contains(says, output);
        Assert.DoesNotMatch("Schema[A-Z]", output);
    }

    [Fact]
    public void A_path_may_start_with_an_at_sign()
    {
        var called = tool.Write("@types/a.json", """{"port": "x"}""").Run("check --schema s.json @types/a.json");
        Assert.StartsWith("@types/a.json(1,10,1,13): error SBT3001", called.Output);
    }

    [Fact]
    public void Without_git_the_nearest_ignore_file_decides()
    {
        tool.Write(".gitignore", "*.yaml\n!top.yaml\nout/\n").Write("sub/.gitignore", "!kept.yaml\ntop.yaml\n");
        tool.Write("out/.gitignore", "!*.yaml");
        string[] names = ["top.yaml", "kept.yaml", "sub/kept.yaml", "sub/top.yaml", "sub/other.yaml", "out/a.yaml"];
        Array.ForEach(names, name => tool.Write(name, "a: 1"));
        Assert.Equal(["s.json", "sub/kept.yaml", "top.yaml"], tool.Run("list").Lines.Select(line => line.Split(':')[0]));
    }

    [Theory]
    [InlineData("""{"name": "mine", "version": "1.0.0"}""")]
    [InlineData("""{"version": 1, "entries": [{"title": "A post"}]}""")]
    [InlineData("[]")]
    [InlineData("# Notes")]
    public void An_update_replaces_no_file_of_another_kind(string text)
    {
        tool.Write("mine.json", text).Write("a.yaml", "port: x");
        var called = tool.Run("check a.yaml --schema s.json --baseline mine.json --update-baseline");
        Assert.Equal(1, called.ExitCode);
        Assert.Contains("mine.json is not a baseline", called.Output);
        Assert.Equal(text, File.ReadAllText(tool.Folder["mine.json"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("""{"version": 1, "entries": [ <<<<<<< {"file": "a.yaml", "code": "SBT3005", "path": "port"}""")]
    public void An_update_replaces_a_damaged_baseline_of_any_name(string text)
    {
        tool.Write("old.json", text).Write("a.yaml", "port: x").Run("check a.yaml --schema s.json --baseline old.json --update-baseline");
        Assert.Equal(0, tool.Run("check a.yaml --schema s.json --baseline old.json").ExitCode);
    }

    [Fact]
    public void A_named_baseline_replaces_the_usual_one()
    {
        tool.Write("a.yaml", "port: x").Write("empty.json", """{"version": 1, "entries": []}""").Run("check a.yaml --schema s.json --update-baseline");
        Assert.Equal(0, tool.Run("check a.yaml --schema s.json").ExitCode);
        Assert.Equal(1, tool.Run("check a.yaml --schema s.json --baseline empty.json").ExitCode);
    }

    [Fact]
    public void The_settings_beside_a_program_are_checked_against_it()
    {
        using var code = new CompiledCode("""WebApplication.CreateBuilder(args).Configuration.GetSection("Smtp").Get<Smtp>();""" + ProgramProject.Smtp);
        tool.Write("out/App.deps.json", "{}").Write("out/appsettings.Production.json", """{"Smtp": {"Port": "x"}, "AllowedHosts": "a, b"}""");
        File.Copy(code.File, tool.Folder["out/App.dll"]);
        var called = tool.Run("check --program out/App.dll");
        Assert.Contains("warning SBT3023", called.Lines[0]);
        Assert.Contains("error SBT3001: Smtp.Port", called.Lines[1]);
        Assert.Contains("Smtp: bound to Smtp", tool.Run("list --program out/App.dll").Output);
    }

    [Fact]
    public void Convert_and_bundle_print_JSON_or_a_mistake()
    {
        tool.Write("a.yaml", "a: &x 1\n---\nb: 2").Write("b.yaml", "a: [").Write("t.json", """{"items": {"$ref": "s.json"}}""");
        Assert.Equal("""[{"a":1},{"b":2}]""", JsonNode.Parse(tool.Run("convert a.yaml").Output)!.ToJsonString());
        Assert.Equal((1, ""), tool.Run("convert b.yaml") is var broken ? (broken.ExitCode, broken.Output) : default);
        Assert.Contains("writeOnly", tool.Run("bundle t.json").Output);
        Assert.Equal(2, tool.Run("bundle gone.json").ExitCode);
    }
}
