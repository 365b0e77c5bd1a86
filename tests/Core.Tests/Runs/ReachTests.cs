using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>The files that get a built-in check although they are elsewhere, have another name or name another schema.</summary>
public sealed class ReachTests : IDisposable
{
    private const string LoudLevel = """ "Logging": {"LogLevel": {"Default": «"Loud"}}}""";
    private const string BadProfile = """{"profiles": {"a": {"commandName": "Project", "launchBrowser": «"yes"}}}""";

    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(""" "s.json", "port": «"x" """, "error SBT3001", "error SBT3004")]
    [InlineData(""" «"gone.json" """, "warning SBT2001", "error SBT3004")]
    [InlineData(""" "https://json.schemastore.org/appsettings.json" """, "error SBT3004")]
    [InlineData(""" "http://json-schema.org/draft-07/schema#" """, "error SBT3004")]
    public void A_named_schema_is_checked_beside_the_built_in_one(string mention, params string[] kinds) =>
        project.Default("appsettings.json", """{"$schema":""" + mention + "," + LoudLevel).Expect(kinds).Counts(1);

    [Fact]
    public void Broken_syntax_is_found_when_the_named_schema_is_missing() =>
        project.Default("appsettings.json", """{"$schema": "«gone.json", "a": «oops}""").Expect("warning SBT2001", "error SBT1001");

    [Theory]
    [InlineData("appsettings.json")]
    [InlineData("mail.json")]
    public void The_schema_for_editors_checks_nothing_and_need_not_exist(string name)
    {
        project.Properties["AppSettingsSchemaFile"] = "editor.json";
        project.Default(name, """{"$schema": "./editor.json", "port": "x",""" + LoudLevel).Expect("error SBT3004");
        project.Default("editor.json", """{"$schema": "http://json-schema.org/draft-07/schema#", "type": "string", "minLength": "3"}""");
        project.Expect("error SBT3004").Counts(1);
    }

    [Fact]
    public void A_run_file_holds_the_profiles_of_the_program_that_it_is_named_after()
    {
        project.Default("results.run.json", "[oops").Default("tool.run.json", BadProfile).Expect("warning SBT3001");
        project.Write("tool.cs", "").Expect("error SBT3001");
    }

    [Fact]
    public void Only_the_files_above_that_the_sdk_reads_are_checked_and_they_only_warn()
    {
        string[] read = ["a/b/global.json", "a/b/dotnet-tools.json", "a/.config/dotnet-tools.json"];
        string[] hidden = ["a/global.json", "a/dotnet-tools.json", ".config/dotnet-tools.json"];
        var items = read.Concat(hidden).Select(name => Item(name, CheckOrigin.Above, Broken(name)));
        var found = Validate("a/b/App", [.. items]);
        Assert.Equal(read.Select(name => project.Folder[name]), found.Select(diagnostic => diagnostic.Location.File));
        Assert.All(found, diagnostic => Assert.Equal(Severity.Warning, diagnostic.Severity));

        static string Broken(string name) => name.EndsWith("global.json", StringComparison.Ordinal)
            ? """{"sdk": {"version": "10.0"}}"""
            : $$"""{"version": 2, "isRoot": {{(name.Contains("b/") ? "false" : "true")}}}""";
    }

    [Fact]
    public void A_linked_file_is_what_its_link_names()
    {
        var settings = Item("config/shared.json", CheckOrigin.Default, "{" + LoudLevel) with { LinkedAs = project.Folder["App/appsettings.Shared.json"] };
        var other = Item("config/other.json", CheckOrigin.Default, "oops") with { LinkedAs = project.Folder["App/notes.json"] };
        var found = Assert.Single(Validate("App", [settings, other]));
        Assert.Equal((settings.Path, Severity.Error), (found.Location.File, found.Severity));
    }

    private DataItem Item(string name, CheckOrigin origin, string text) => new(project.Folder.Write(name, text), origin, _ => Location.StartOf(name));

    private List<Diagnostic> Validate(string folder, List<DataItem> items) =>
        Run.Validate(new RunRequest(project.Folder[folder], _ => Location.StartOf(folder)) { Data = items }).Diagnostics;
}
