namespace SchemaBuildTasks.Tests.Runs;

/// <summary>Files are read as their own tools read them.</summary>
public sealed class DialectTests : IDisposable
{
    private const string Port = "# yaml-language-server: $schema=port.json\n";
    private const string Job = "# yaml-language-server: $schema=job.json\n";

    private readonly TestProject project = new TestProject()
        .Write("port.json", TestProject.Port)
        .Write("job.json", """{"properties": {"tries": {"type": "integer"}}, "additionalProperties": false}""");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(Job + "tries: 1\n---\n" + Port + "port: «x\n")]
    [InlineData(Port + "port: 1\n" + Job + "---\ntries: «x\n")]
    [InlineData(Port + "port: 1\n---\nport: «x\n")]
    [InlineData("other: 1\n---\n" + Job + "tries: «x\n")]
    [InlineData(Job + "tries: «x\n---\n# yaml-language-server: $schema=none\nother: 1\n")]
    [InlineData("# $schema: port.json\nport: «x\n")]
    [InlineData("# A header.\n\uFEFF" + Job + "tries: «x\n")]
    [InlineData(Job + "tries: !Ref Tries\n---\ntries: !reference [a, b]\n---\ntries: !override «x\n")]
    public void Each_YAML_document_has_its_own_schema(string text) => project.Default("a.yaml", text).Expect("error SBT3001");

    [Fact]
    public void None_switches_a_catalog_off_but_not_an_item()
    {
        project.Write("catalog.json", """{"schemas": [{"url": "port.json", "fileMatch": ["a.yaml"]}]}""").Add("SchemaCatalog", "catalog.json");
        project.Default("a.yaml", "# yaml-language-server: $schema=none\nport: x\n");
        project.Write("b.yaml", "# yaml-language-server: $schema=none\nport: «x\n").Data("b.yaml", "Schema=port.json").Expect("error SBT3001");
    }

    [Theory]
    [InlineData("{$schema: 'port.json', /* a comment */ port: 0x50, other: +.5, }")]
    [InlineData("{$schema: 'port.json', port: «'x'}", "error SBT3001")]
    [InlineData("{$schema: 'port.json', port: «01}", "error SBT1001")]
    public void JSON5_is_read_with_positions(string text, params string[] expected) => project.Default("a.json5", text).Expect(expected);

    [Fact]
    public void A_schema_may_be_JSON5()
    {
        project.Write("s.json5", "{properties: {port: {type: 'integer'}}}").Write("a.json", """{"port": «"x"}""");
        project.Data("a.json", "Schema=s.json5").Expect("error SBT3001");
    }

    [Fact]
    public void A_pipeline_has_text_for_scalars_and_expands_its_expressions()
    {
        project.Write("s.json", """
            {"properties": {"steps": {"items": {"additionalProperties": false,
              "properties": {"script": {"type": "string"}, "name": {"pattern": "^\\w*$"}, "enabled": {"type": "string", "pattern": "^(true|false)$"}}}}}}
            """);
        project.Write("azure-pipelines.yml", """
            steps:
            - script: 5
              name: ${{ parameters.id }}
              enabled: true
              ${{ if parameters.quiet }}:
                script: make -s
            - ${{ each target in parameters.targets }}:
              - «scirpt: make
            """);
        project.Data("azure-pipelines.yml", "Schema=s.json").Expect("error SBT3003");
    }

    [Theory]
    [InlineData("3.0.3", """{"nullable": true, "type": "number", "minimum": 0, "exclusiveMinimum": true}""")]
    [InlineData("3.1.0", """{"type": ["number", "null"], "exclusiveMinimum": 0}""")]
    public void A_schema_in_an_OpenAPI_document_has_its_dialect(string version, string price)
    {
        project.Write("api.json", $$"""{"openapi": "{{version}}", "components": {"schemas": {"Price": {{price}} } } }""");
        project.Write("a.jsonl", "null\n1\n«0\n").Data("a.jsonl", "Schema=api.json#/components/schemas/Price").Expect("error SBT3005");
    }

    [Fact]
    public void An_empty_string_is_no_content()
    {
        project.Write("s.json", """{"$schema": "http://json-schema.org/draft-07/schema#", "contentMediaType": "application/json"}""");
        Assert.Single(project.Write("a.jsonl", "\"\"\n\"{\"\n").Data("a.jsonl", "Schema=s.json").Build().Diagnostics, found => found.Location.Line == 2);
    }

    [Theory]
    [InlineData("""{"port": "x"}""")]
    [InlineData("""«{"port": 1}""", "error SBT3030")]
    [InlineData("""{"port": «}""", "error SBT1001")]
    public void A_file_that_tests_a_schema_must_be_readable_and_refused(string text, params string[] expected) =>
        project.Write("a.json", text).Data("a.json", "Schema=port.json", "Expect=invalid").Expect(expected);
}
