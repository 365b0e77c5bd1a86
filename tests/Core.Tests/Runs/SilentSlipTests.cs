namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Slips after which a file would go unchecked, with nothing said.</summary>
public sealed class SilentSlipTests : IDisposable
{
    private readonly TestProject project = new TestProject().Write("s.json", TestProject.Port);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("""<SchemaData «Include="deplyo/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData «Include="deploy\*.yaml;other/**/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData «Include="$(MSBuildProjectDirectory)/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData «Update="deploy/b.yaml" Schema="s.json" />""")]
    public void A_glob_that_matches_nothing_is_a_warning(string item) => WithItems(item).Expect("warning SBT4003", "error SBT3001");

    [Theory]
    [InlineData("""<SchemaData Include="deploy/*.yaml;deploy/*.yml" Schema="s.json" />""")]
    [InlineData("""<SchemaData Include="**/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData Include="s*.json" Exclude="s.json" Schema="s.json" />""")]
    [InlineData("""<SchemaData Include="$(Elsewhere)/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData Include="$(Folders.Replace(';', '/*.yaml;'))/*.yaml" Schema="s.json" />""")]
    [InlineData("""<SchemaData Include="live/*.yaml" Schema="s.json" Condition="Exists('live')" />""")]
    [InlineData("""<SchemaData Remove="fixtures/**" /><SchemaData Update="old/*.yaml" Severity="warning" />""")]
    public void A_glob_that_may_be_meant_as_it_is_passes(string item) => WithItems(item).Expect("error SBT3001");

    [Theory]
    [InlineData("a.yaml", "«# yaml-language-server: schema=s.json\nport: x")]
    [InlineData("a.yaml", "«# yaml-language-server $schema=s.json\nport: x")]
    [InlineData("a.yaml", "port: x\r\n«# yaml-language-server: $schema s.json\r\n")]
    [InlineData("a.yaml", "---\n«# $schema=s.json\nport: x")]
    [InlineData("a.yaml", "«# schema: s.json\nport: x")]
    [InlineData("a.toml", "«#schema s.json\nport = 'x'")]
    [InlineData("a.toml", "«# :schema https://example.com/s.json\nport = 'x'")]
    public void A_malformed_schema_comment_is_a_warning_in_every_build(string name, string text)
    {
        project.Default(name, text).Expect("warning SBT2019").Counts(0, notChecked: 1);
        project.Expect("warning SBT2019");
    }

    [Fact]
    public void A_malformed_comment_of_a_later_document_is_a_warning_too()
    {
        project.Default("a.yaml", "# $schema: s.json\nport: 1\n---\n«# yaml-language-server: schema=t.json\nport: 2");
        project.Expect("warning SBT2019").Counts(1);
    }

    [Theory]
    [InlineData("a.yaml", "# schema changes need a review\nport: x")]
    [InlineData("a.yaml", "#$schema: s.json\nport: x")]
    [InlineData("a.yaml", "port: x\n# schema: s.json")]
    [InlineData("a.yaml", "text: |\n  # yaml-language-server: schema=s.json")]
    [InlineData("a.toml", "# schema = s.json\nport = 'x'")]
    public void Another_comment_is_left_alone(string name, string text) =>
        project.Default(name, text).Default("b.yaml", "# $schema: s.json\nport: «x").Expect("error SBT3001");

    private TestProject WithItems(string items) => project
        .Write("App.csproj", $"<Project><ItemGroup>{items}</ItemGroup></Project>")
        .Write("deploy/a.yaml", "port: «x")
        .Data("deploy/a.yaml", "Schema=s.json");
}
