using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class SchemaLintTests : IDisposable
{
    private const string Draft7 = "\"$schema\": \"http://json-schema.org/draft-07/schema#\", ";

    private readonly TestProject project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("""{«"requierd": ["a"]}""", "SBT2016", "\"required\"")]
    [InlineData("{" + Draft7 + """«"unevaluatedProperties": false}""", "SBT2016", "2019-09")]
    [InlineData("{" + Draft7 + """ "definitions": {"a": {}}, "items": {"$ref": "#/definitions/a", «"minLength": 1}}""", "SBT2016", "beside")]
    [InlineData("""{"type": "integer", «"maxLength": 3}""", "SBT2016", "\"maximum\"")]
    [InlineData("""{"minimum": 5, "maximum": «1}""", "SBT2017", "no number")]
    [InlineData("""{"properties": {"name": {}}, "required": [«"nmae"], "additionalProperties": false}""", "SBT2017", "\"name\"")]
    [InlineData("""{"type": "integer", "default": «"ten"}""", "SBT2018", "the default")]
    [InlineData("""{"minLength": 2, "examples": ["ab", «"a"]}""", "SBT2018", "example")]
    public void A_schema_that_checks_less_than_it_says_is_warned_of(string schema, string code, string says) =>
        Assert.Contains(says, project.Write("s.json", schema).Add("SchemaSource", "s.json").Expect("warning " + code).Text);

    [Theory]
    [InlineData("""{"x-requird": ["a"], "markdownDescription": "a", "defaultSnippets": [], "owner": "me"}""")]
    [InlineData("""{"properties": {"requierd": {}, "typ": {"type": "string", "default": null}}}""")]
    [InlineData("{" + Draft7 + """ "definitions": {"a": {"type": "string"}}, "items": {"$ref": "#/definitions/a", "description": "a", "type": "string"}}""")]
    public void Extensions_and_notes_are_fine(string schema) => project.Write("s.json", schema).Add("SchemaSource", "s.json").Expect();

    [Fact]
    public void Only_a_declared_schema_is_looked_at()
    {
        project.Write("s.json", """{"requierd": ["a"]}""").Default("a.json", """{"$schema": "s.json"}""").Expect();
        project.Write("s.json", """{«"requierd": ["a"]}""").Write("b.json", "{}").Data("b.json", "Schema=s.json").Expect("warning SBT2016");
        project.Expect("warning SBT2016");
    }
}
