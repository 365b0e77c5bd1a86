using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Which entries an update keeps, and which document an entry is for.</summary>
public sealed class BaselineUpdateTests : IDisposable
{
    private const string Baseline = "schemas.baseline.json";

    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("name: web", "name: db")]
    [InlineData("kind: Service\nmetadata: {name: web}", "kind: Deployment\nmetadata: {name: web}")]
    [InlineData("host: one", "host: two")]
    [InlineData("name: web\nprofile: {stage: test}", "name: web\nprofile: {stage: live}")]
    [InlineData("- hosts: [one]", "- hosts: [two]")]
    public void An_entry_follows_its_document_and_accepts_no_other(string one, string other)
    {
        var (port, first) = one[0] == '-' ? ("\n  port: ", "- name: new") : ("\nport: ", "name: new");
        project.Write("s.json", """{"properties": {"port": {"type": "integer"}}, "items": {"$ref": "#"}}""");
        project.Data("a.yaml", "Schema=s.json");
        project.Write("a.yaml", $"{one}{port}x\n---\n{other}{port}1\n").UpdateBaseline();
        project.Write("a.yaml", $"{first}\n---\n{other}{port}1\n---\n{one}{port}y\n").Expect();
        project.Write("a.yaml", $"{one}{port}y\n").Expect();
        project.Write("a.yaml", $"{other}{port}«x\n---\n{one}{port}1\n").Expect("error SBT3001");
        project.Write("a.yaml", $"{other}{port}«x\n---\n{one}{port}x\n").Expect("error SBT3001");
    }

    [Fact]
    public void Version_2_has_this_form_and_no_value_but_a_name()
    {
        const string Stored = """
            {
              "version": 2,
              "entries": [
                { "file": "a.yaml", "document": ["host#7692"], "code": "SBT3001", "path": "port" },
                { "file": "a.yaml", "document": ["kind=Service", "metadata.name=web"], "code": "SBT3001", "path": "port" }
              ]
            }

            """;
        project.Write("a.yaml", "kind: Service\nmetadata: {name: web}\nport: x\n---\npassword: hunter2\nport: y\nhost: one\n");
        project.Data("a.yaml", "Schema=s.json").UpdateBaseline();
        Assert.Equal(Stored.ReplaceLineEndings("\n"), File.ReadAllText(project.Folder[Baseline]));
    }

    [Fact]
    public void An_entry_of_version_1_accepts_one_finding_in_any_document_until_an_update()
    {
        project.Write(Baseline, """{"version": 1, "entries": [{"file": "a.yaml", "code": "SBT3001", "path": "port"}]}""");
        project.Write("a.yaml", "name: web\n---\nname: db\nport: x\n").Data("a.yaml", "Schema=s.json").Expect();
        project.UpdateBaseline();
        project.Write("a.yaml", "name: web\nport: «x\n---\nname: db\n").Expect("error SBT3001");
    }

    [Theory]
    [InlineData("a.json")]
    [InlineData("appsettings.json")]
    public void A_file_whose_schema_is_missing_keeps_its_entries(string name)
    {
        project.Default(name, """{"$schema": "./s.json", "port": "x"}""").UpdateBaseline();
        File.Delete(project.Folder["s.json"]);
        Assert.Contains("1 kept", project.UpdateBaseline().Log);
        project.Write("s.json", TestProject.Port).Expect();
        project.UpdateBaseline();
        Assert.Equal(["port"], PathsIn(project));
    }

    [Theory]
    [InlineData("""<SchemaData Include="*.yaml" Schema="s.json" Condition="'$(Configuration)' == 'Release'" />""")]
    [InlineData("""<ItemGroup Condition="$(Live)"><SchemaData Include="$(Here)a.yaml" Schema="s.json" /></ItemGroup>""")]
    [InlineData("""<Import Project="release.props" Condition="'$(Configuration)' == 'Release'" />""")]
    public void An_item_of_another_configuration_keeps_its_entries(string declaration)
    {
        project.Write("App.csproj", $"<Project>{declaration}</Project>").Write("any.json", "{}").Write("a.yaml", "port: x");
        project.Write("release.props", """<Project><SchemaData Include="a.yaml" Schema="s.json" /></Project>""");
        project.Data("a.yaml", "Schema=any.json").Data("a.yaml", "Schema=s.json").UpdateBaseline();
        project.Items.RemoveAt(2);
        project.UpdateBaseline();
        project.Properties["SchemaStrict"] = "true";
        project.Expect();
        project.Data("a.yaml", "Schema=s.json").Expect();
        project.Write("a.yaml", "port: 1").UpdateBaseline();
        Assert.Empty(PathsIn(project));
    }

    [Fact]
    public void A_warning_about_a_schema_stays_until_a_run_finds_the_schema_mended()
    {
        project.Write("s.json", """{"type": "integer", "default": "80"}""").Write("a.json", "1");
        project.Data("a.json", "Schema=s.json").UpdateBaseline();
        project.Items.RemoveAt(1);
        project.UpdateBaseline();
        project.Data("a.json", "Schema=s.json").Expect();
        project.Write("s.json", "{}").UpdateBaseline();
        Assert.Empty(PathsIn(project));
    }

    [Fact]
    public void What_needs_the_code_stays_unless_the_project_never_looks_at_it()
    {
        using var app = new ProgramProject("""config.GetValue<int>("Port");""");
        Update(app.Settings("""{"Port": "x", "Logging": {"LogLevel": {"Default": "Loud"}}}"""));
        app.Settings("""{"Port": "x"}""").With("SchemaFindBindings", "false").Project.UpdateBaseline();
        Assert.Equal(["Port"], PathsIn(app.Project));
        app.Project.Write("App.csproj", "<Project><SchemaFindBindings>false</SchemaFindBindings></Project>").UpdateBaseline();
        Assert.Empty(PathsIn(app.Project));
    }

    [Fact]
    public void What_only_strict_mode_finds_stays()
    {
        using var app = new ProgramProject("""config.GetSection("Smtp").Get<Smtp>();""");
        Update(app.Settings("""{"Smtp": {"Host": "h", "Colour": "red"}}""").With("SchemaStrict", "true"));
        Update(app.With("SchemaStrict", ""));
        Assert.Equal(["Smtp.Colour"], PathsIn(app.Project));
    }

    private static void Update(ProgramProject app)
    {
        app.With("AcceptsFindings", "true").Expect();
        app.With("Mode", "UpdateBaseline").Build();
        app.With("AcceptsFindings", "").Project.Properties.Remove("Mode");
    }

    private static IEnumerable<string?> PathsIn(TestProject project) =>
        JsonNode.Parse(File.ReadAllText(project.Folder[Baseline]))!["entries"]!.AsArray().Select(entry => (string?)entry!["path"]);
}
