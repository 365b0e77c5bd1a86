using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class SegmentTests : IDisposable
{
    private const string Queue = """
        {"definitions": {"logLevel": {"properties": {"Queue": {"$ref": "#/definitions/logLevelThreshold"}}}},
         "type": "object",
         "properties": {"Queues": {"type": "object", "additionalProperties": false, "required": ["Name"], "properties": {
           "Name": {"type": "string", "pattern": "^[a-z]+$"},
           "Durable": {"type": "boolean"},
           "Retries": {"type": "integer", "minimum": 0},
           "Hosts": {"type": "array", "items": {"type": "string"}},
           "Wait": {"type": "string", "pattern": "^(\\d+\\.)?\\d\\d:\\d\\d:\\d\\d$"},
           "Tls": {"enum": ["Old", "New"]},
           "Login": {"type": "string", "enum": ["KeyLogin", "TicketLogin"]},
           "Verb": {"anyOf": [{"type": "string", "enum": ["PEEK", "TAKE"]}, {"type": "null"}]}}}}}
        """;

    private readonly ConfiguredFolder project = new() { Options = new ConfigurationOptions { AppliesRequired = false } };

    [Theory]
    [InlineData("""{"queues": {"name": "A b", "durable": "true", "Retries": "3", "Wait": "0:0:5", "Tls": "old, new", "Login": "ticket", "Verb": "PURGE"}}""")]
    [InlineData("""{"Queues": {"Durable": "", "Retries": null, "Tls": 3072}, "Queue": 1}""")]
    [InlineData("""{"Queues": ["the application's own"]}""")]
    [InlineData("""{"Queues": {"Durable": «"maybe", "Retries": «-1, "Wait": «"5s", "Tls": «"Newer", "Login": «"Tick"}}""")]
    [InlineData("""{"Logging": {"LogLevel": {"Queue": «"Loud", "Other": «"Loud"}}}""")]
    public void Only_what_does_not_convert_is_an_error(string file) =>
        project.WithSegment(Queue).With("""{"Logging:LogLevel:Mistaken": «"Loud", """ + file[1..]).Expect();

    [Fact]
    public void Other_rules_of_a_segment_are_warnings_that_name_its_file()
    {
        project.WithSegment(Queue, "appsettings.*.json");
        project.With("""{"Queues": {"Name": «"A1", «"Durabel": true, "Hosts": «"a", "Verb": «"PEAK"}}""");
        project.With("""{«"Qeuues": 1}""", "appsettings-other.json");
        Assert.Contains("segment0.json:4", project.Expect(Severity.Warning));
    }

    [Fact]
    public void Segments_share_definitions_and_unite_enums() => project
        .WithSegment("""{"definitions": {"source": {"enum": ["A"]}}}""")
        .WithSegment("""{"definitions": {"source": {"enum": ["B"]}}}""")
        .WithSegment("""{"properties": {"Sources": {"additionalProperties": {"$ref": "#/definitions/source"}}}}""")
        .With("""{"Sources": {"x": "A", "y": "B", "z": «"C"}}""").Expect();

    [Fact]
    public void A_segments_own_definition_does_not_change_the_built_in_ones() => project
        .WithSegment("""{"definitions": {"certificate": {"properties": {"Size": {"type": "integer"}}}}}""")
        .With("""{"Kestrel": {"Certificates": {"Default": {"Size": "large"}}}, "Logging:LogLevel:A": «"Loud"}""").Expect();

    [Theory]
    [InlineData("{")]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{"$id": "a:b", "$schema": "a:c", "$ref": "#"}""")]
    [InlineData("""{"$ref": "#/definitions/a", "definitions": {"a": {}}}""")]
    [InlineData("""{"properties": {"A": {"$ref": "#/definitions/absent"}, "B": {"$ref": "other.json"}}}""")]
    [InlineData("""{"properties": {"A": {"pattern": "("}}, "patternProperties": {"[": false}}""")]
    [InlineData("""{"properties": {"A": {"$ref": "#/definitions/a"}}, "definitions": {"a": {"allOf": [{"$ref": "#/definitions/a"}]}}}""")]
    [InlineData("""
        {"type": "array", "properties": {"A": 5, "B": [], "Logging": {"$ref": "#/definitions/a"}},
         "definitions": {"a": {}}, "required": 1, "enum": 2}
        """)]
    public void A_broken_segment_neither_fails_nor_hides_the_others(string segment) =>
        project.WithSegment(segment).WithSegment(Queue).With("""{"A": "a", "B": "b", "Queues": {"Durable": «2}, "Logging:LogLevel:A": «"Loud"}""").Expect();

    [Fact]
    public void A_segment_applies_to_the_files_that_its_pattern_matches() => project
        .WithSegment(Queue, @"^appsettings\.dev.*\.json$").WithSegment(Queue, "(")
        .With("""{"Queues": {"Durable": 2}}""").With("""{"Queues": {"Durable": «2}}""", "appsettings.Development.json").Expect();

    public void Dispose() => project.Dispose();
}
