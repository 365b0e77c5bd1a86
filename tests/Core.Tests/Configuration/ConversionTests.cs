using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class ConversionTests : IDisposable
{
    private readonly ConfiguredFolder project = new();

    [Theory]
    [InlineData("""{"type": "integer"}""", """8080, "8080", " +7 ", "0x1F", "#ff", "007", «"80x", «8080.0, «1e3, «"1.5", «"", «true, «"1,000" """)]
    [InlineData("""{"type": "integer", "maximum": 100}""", """ "100", «"101", «"0x65" """)]
    [InlineData("""{"type": "number", "minimum": 0}""", """1.5, "1.5", ".5", "5.", "1e3", "Infinity", «"-1", «"1,5", «"fast" """)]
    [InlineData("""{"type": "boolean"}""", """true, "true", " FALSE ", «"yes", «1""")]
    [InlineData("""{"type": "string", "maxLength": 4}""", """1234, true, 1.50, «12345, «false, «{"a": 1}""")]
    [InlineData("""{"type": ["integer", "null"]}""", """null, "", 1, «" " """)]
    [InlineData("""{"type": ["string", "null"], "minLength": 1}""", """null, «"" """)]
    [InlineData("""{"enum": ["StartTls", "1", 2, true]}""", """ "starttls", 1, "2", "True", «"Ssl", «3""")]
    [InlineData("""{"type": "string", "format": "duration"}""", """ "00:00:30", "1.02:03:04.5", 5, "PT30S", «"30s" """)]
    [InlineData("""{"type": "string", "format": "duration", "pattern": ":"}""", """ "00:00:30" """)]
    [InlineData("""{"anyOf": [{"const": "never"}, {"type": "string", "format": "duration"}]}""", """ "Never", "00:00:30", «"soon" """)]
    [InlineData("""{"type": "string", "format": "uuid"}""", """ "{3F2B8C1E-7A4D-4E69-9B05-C8D1F6A2E370}", «"3f2b" """)]
    [InlineData("""{"type": "string", "format": "date-time"}""", """ "2024-05-31 14:30", «"2024-13-31" """)]
    [InlineData("""{"oneOf": [{"type": "integer"}, {"type": "string"}]}""", """5, "5", "five" """)]
    [InlineData("""{"type": "array", "items": {"type": "integer"}}""", """[1], {"0": "1", "b": «"x"}, {}, "", «5""")]
    [InlineData("""{"type": "object", "additionalProperties": {"type": "integer"}}""", """["1", «"x"], []""")]
    [InlineData("""{"type": "integer"}""", """ "#{Port}#", "#{Port}", "${PORT}", "$(Port)", "{{ port }}", "__Port__", "80${N}", «"${}", «"__" """)]
    public void A_value_is_right_when_the_binder_converts_it(string schema, string values) =>
        project.WithSchema($$$"""{"properties": {"V": {"items": {{{schema}}} }} }""").With($$"""{"V": [{{values}}]}""").Expect();

    [Theory]
    [InlineData("""{"db": {"HOST": "h", "port": "1"}}""")]
    [InlineData("""{"db:host": "h", "Db": {"Port": «"x"}}""")]
    [InlineData("""{"Db": {"Host": "h"}, "Db": {«"Prot": 1}}""")]
    [InlineData("""{«"Db": {"Host": null}}""")]
    [InlineData("""{"Db": {"Host": "h", "Port": null, "__Extra__": 1}}""")]
    public void Keys_ignore_case_and_are_paths(string file) => project.WithSchema("""
        {"properties": {"Db": {"properties": {"Host": {"type": "string"}, "Port": {"type": "integer"}}, "required": ["Host"], "additionalProperties": false}}}
        """).With(file).Expect();

    [Fact]
    public void A_schema_may_declare_a_path() => project
        .WithSchema("""{"properties": {"Db:Port": {"type": "integer"}}, "required": ["Db:Port"], "additionalProperties": false}""")
        .With("""{"db": {"port": «"x"}}""").Expect();

    [Fact]
    public void A_key_pattern_matches_another_case() => project
        .WithSchema("""{"patternProperties": {"^Db": {"type": "integer"}}, "additionalProperties": false}""")
        .With("""{"db1": "1", "Db2": «"x"}""").Expect();

    [Fact]
    public void A_value_is_read_for_the_alternative_that_applies()
    {
        var report = project.WithSchema("""
            {"additionalProperties": {"oneOf": [
              {"properties": {"Kind": {"const": "count"}, "Value": {"type": "integer", "maximum": 9}}},
              {"properties": {"Kind": {"const": "label"}, "Value": {"type": "string"}}}]}}
            """).With("""{"a": {"kind": "COUNT", "value": "5"}, "b": {"Kind": "label", "Value": 5}, "c": {"Kind": "count", "Value": «"10"}}""").Expect();
        Assert.Contains("at most 9", report);
    }

    [Fact]
    public void A_rule_that_depends_on_a_placeholder_does_not_apply() => project
        .WithSchema("""
            {"additionalProperties": {"if": {"properties": {"Mode": {"const": "file"}}}, "then": {"required": ["Path"]}, "else": {"required": ["Url"]}}}
            """)
        .With("""{"A": {"Mode": "#{Mode}#"}, «"B": {"Mode": "file"}}""").Expect();

    [Fact]
    public void A_deprecated_setting_is_a_warning() =>
        project.WithSchema("""{"properties": {"Old": {"deprecated": true}}}""").With("""{«"old": 1}""").Expect(Severity.Warning);

    [Fact]
    public void Messages_speak_of_the_notation_that_the_binder_reads()
    {
        project.WithSchema("""{"properties": {"T": {"format": "duration"}, "N": {"type": "integer"}}}""");
        var report = project.With("""{"T": «"30s", "N": «1.0}""").Expect();
        Assert.Contains("00:00:30", report);
        Assert.Contains("found a number with a fraction", report);
    }

    [Fact]
    public void Text_that_converts_is_judged_as_a_number_where_a_string_is_also_allowed() => Assert.Contains("at most 9", project
        .WithSchema("""{"additionalProperties": {"anyOf": [{"const": "auto"}, {"type": "integer", "maximum": 9}]}}""").With("""{"N": «"10"}""").Expect());

    [Fact]
    public void Other_formats_have_the_same_semantics() => project
        .WithSchema("""{"properties": {"Port": {"type": "integer"}, "On": {"type": "boolean"}}}""")
        .With("port: '80'\non: «maybe", "settings.yaml")
        .Expect();

    public void Dispose() => project.Dispose();
}
