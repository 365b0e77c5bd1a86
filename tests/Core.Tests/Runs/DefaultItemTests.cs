using System.Text;

namespace SchemaBuildTasks.Tests.Runs;

public sealed class DefaultItemTests : IDisposable
{
    private const string LoudLevel = """{"Logging": {"LogLevel": {"Default": «"Loud"}}}""";

    private readonly TestProject project = new TestProject().Default("s.json", TestProject.Port);

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_file_with_no_schema_is_left_alone_broken_or_not() =>
        project.Default("a.json", "{oops").Default("b.yaml", "a: [").Default("c.json", """{"nested": {"$schema": "s.json"}, oops""").Expect().Counts(0);

    [Theory]
    [InlineData("a.json", """{"$schema": "s.json", "port": «true}""", "SBT3001")]
    [InlineData("a.yaml", "$schema: s.json\nport: «true", "SBT3001")]
    [InlineData("a.toml", "#:schema s.json\nport = «true", "SBT3001")]
    [InlineData("a.mon", "{ \"$schema\": \"s.json\", port: «true }", "SBT3001")]
    [InlineData("a.json", """{"a": «oops, "$schema": "s.json"}""", "SBT1001")]
    [InlineData("a.yaml", "$schema: 's.json'\na:\n«\tb: 1", "SBT1001")]
    public void A_file_that_names_its_schema_is_checked_even_when_its_syntax_is_broken(string name, string text, string code) =>
        project.Default(name, text).Expect("error " + code);

    [Fact]
    public void A_file_in_UTF_16_can_name_its_schema()
    {
        project.Default("a.json", """{"$schema": "s.json", "port": «true}""");
        File.WriteAllText(project.Folder["a.json"], File.ReadAllText(project.Folder["a.json"]), Encoding.Unicode);
        project.Expect("error SBT3001");
    }

    [Fact]
    public void A_file_that_starts_to_name_a_schema_is_noticed()
    {
        project.Default("a.json", "{}").Expect();
        project.Write("a.json", """{"$schema": "s.json", "port": «true}""").Expect("error SBT3001");
    }

    [Theory]
    [InlineData("https://schemas.example/a.json")]
    [InlineData("vscode://schemas/theme")]
    public void A_schema_that_is_out_of_reach_is_counted_and_not_reported(string uri)
    {
        project.Default("a.json", $$"""{"$schema": "{{uri}}"}""").Expect().Counts(0, notChecked: 1);
        project.Expect().WasSkipped();
    }

    [Fact]
    public void A_missing_local_schema_is_a_warning() =>
        project.Default("a.json", """{"$schema": «"gone.json"}""").Expect("warning SBT2001").Counts(0, notChecked: 1);

    [Fact]
    public void A_well_known_file_falls_back_on_its_built_in_schema() =>
        project.Default("appsettings.json", """{"$schema": "https://schemas.example/a.json",""" + LoudLevel[1..]).Expect("error SBT3004");

    [Fact]
    public void A_well_known_file_keeps_its_built_in_check_beside_a_declared_one()
    {
        project.Default("appsettings.json", LoudLevel[..^1] + """, "port": «"x"}""");
        project.Data("appsettings.json", "Schema=s.json").Expect("error SBT3001", "error SBT3004").Counts(1);
    }

    [Fact]
    public void A_mirror_answers_for_a_built_in_schemas_usual_URL_first()
    {
        project.Write("vendor/appsettings.json", TestProject.Port).Add("SchemaSource", "vendor", "BaseUri=https://json.schemastore.org/");
        project.Default("appsettings.json", """{"$schema": "https://json.schemastore.org/appsettings.json", "port": «"x"}""").Expect("error SBT3001");
    }

    [Fact]
    public void An_update_of_an_included_file_needs_no_schema_of_its_own()
    {
        project.Default("a.json", "{}", "OutputFile=out.json").Data("a.json", "Schema=s.json", "OutputFile=out.json").Expect().Counts(1);
        Assert.True(File.Exists(project.Folder["out.json"]));
    }

    [Theory]
    [InlineData("DefaultItem=true")]
    [InlineData("Visible=true")]
    public void An_item_with_no_schema_lends_its_settings_to_a_matching_source(string origin)
    {
        project.Write("a.txt", "port: «x").Data("a.txt", origin, "Severity=warning", "Format=yaml");
        project.Add("SchemaSource", "s.json", "Files=*.txt").Expect("warning SBT3001");
    }

    [Fact]
    public void An_update_that_names_a_schema_replaces_the_built_in_one() =>
        project.Default("appsettings.json", LoudLevel.Replace("«", ""), "Schema=s.json").Expect().Counts(1);

    [Fact]
    public void What_a_well_known_files_reader_accepts_is_only_a_warning() =>
        project.Default("global.json", """{"a": 1, «"a": 2}""").Expect("warning SBT1003");

    [Fact]
    public void A_schemas_own_mistake_is_reported_once()
    {
        project.Default("t.json", """{"$schema": "http://json-schema.org/draft-07/schema#", "minLength": «"3"}""");
        project.Write("a.json", "{}").Data("a.json", "Schema=t.json").Expect("error SBT2004");
    }

    [Fact]
    public void A_project_that_does_not_reference_the_package_itself_has_none()
    {
        project.Items.RemoveAt(0);
        project.Default("appsettings.json", "{oops").Expect().Counts(0);
    }

    [Fact]
    public void A_file_in_a_hidden_folder_is_checked_only_through_a_catalog()
    {
        project.Write(".github/ci.yml", "port: x").Data(".github/ci.yml", "DefaultItem=hidden");
        project.Write(".github/other.json", """{"$schema": "../s.json", "port": "x"}""").Data(".github/other.json", "DefaultItem=hidden").Expect().Counts(0);

        project.Write("catalog.json", """{"schemas": [{"name": "CI", "fileMatch": ["**/.github/*.yml"], "url": "s.json"}]}""");
        project.Add("SchemaCatalog", "catalog.json");
        Assert.Contains("<SchemaData Remove=\".github/ci.yml\" />", project.Write(".github/ci.yml", "port: «x").Expect("error SBT3001").Text);
    }

    [Fact]
    public void The_listing_says_why_for_each_file()
    {
        project.Properties["Mode"] = "List";
        project.Default("appsettings.json", "{}").Default("remote.json", """{"$schema": "https://schemas.example/a.json"}""").Default("t.mon", "{}");
        project.Write("a.json", "oops").Data("a.json", "Schema=s.json#/properties/port");
        Assert.Collection(
            project.Expect().Log.Split('\n'),
            line => Assert.Equal("a.json: s.json#/properties/port, because its item names it", line),
            line => Assert.Equal("appsettings.json: dotnet:schema:appsettings, because its name is well known", line),
            line => Assert.Matches("^remote.json: not checked: .*SchemaRemote", line),
            line => Assert.StartsWith("s.json: not checked: it names no schema", line),
            line => Assert.Equal("t.mon: its own MON types", line));
    }

    [Fact]
    public void An_Update_is_a_check_of_its_own_beside_a_later_Include()
    {
        using var app = new TestProject().Write("port.json", TestProject.Port).Write("any.json", "{}");
        app.Default("a.json", """{"port": «""}""", "Schema=port.json").Data("a.json", "Schema=any.json").Expect("error SBT3001");
    }
}
