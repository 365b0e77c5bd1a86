using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Explaining;

/// <summary>Following the advice never deletes what was only misplaced.</summary>
public sealed class KeepWhatWasMeantTests
{
    private const string Closed = "\"additionalProperties\": false";
    private const string Expression = """{"type": "string", "pattern": "^\\$\\{\\{.*\\}\\}$"}""";

    [Theory]
    [InlineData("""{"properties": {"with": {"type": "object"}}, """ + Closed + "}", "with:\n«version: 8", "indent it under \"with\"")]
    [InlineData("""{"properties": {"push": {"oneOf": [{"type": "null"}, {"$ref": "#/$defs/p"}]}}, """
        + """ "$defs": {"p": {"type": "object", "properties": {"branches": {}}}}, """ + Closed + "}",
        "push: {}\n«branches: [main]", "inside \"push\"")]
    [InlineData("""{"oneOf": [{"properties": {"steps": {}}, "required": ["steps"], """ + Closed + """}, {"properties": {"uses": {}}, "required": ["uses"], """
        + Closed + "}]}", "steps: []\n«uses: a", "combined")]
    [InlineData("""{"anyOf": [{"properties": {"task": {"pattern": "^A$"}, "in": {"properties": {"a": {}}, """ + Closed
        + """}}}, {"properties": {"task": {"pattern": "^B$"}, "in": {"properties": {"b": {}}, """ + Closed + "}}}]}", "task: «C\nin: {c: 1}", "\"C\"")]
    [InlineData("""{"properties": {"summary": {}}, "patternProperties": {"^(get|put)$": {}}, """ + Closed + "}", "«GET: {}", "did you mean \"get\"?")]
    [InlineData("""{"properties": {"a": {"oneOf": [{"type": "boolean"}, """ + Expression + "]}}}", "a: «yes", "write true or false")]
    [InlineData("""{"properties": {"a": {"oneOf": [{"type": "array"}, """ + Expression + "]}}}", "a: «linux", "square brackets")]
    [InlineData("""{"items": {"type": "string"}}""", "- «KEY: value", "colon")]
    [InlineData("""{"properties": {"port": {}}, """ + Closed + "}", "«po\u200Brt: 1", "200")]
    [InlineData("""{"properties": {"mode": {"maximum": 511}}}""", "mode: «0644", "octal")]
    [InlineData("{}", "a: 1\n«{{- if .Values.b }}\nb: 1\n", "template")]
    public void One_mistake_gets_the_plain_fix(string schema, string data, string says)
    {
        using var project = new TestProject().Write("s.json", schema).Write("a.yaml", data).Data("a.yaml", "Schema=s.json");
        var built = project.Build();
        new MarkedText(data).AssertMarks(built.Diagnostics);
        Assert.Contains(says, built.Text);
        Assert.DoesNotContain("remove it", built.Text);
    }
}
