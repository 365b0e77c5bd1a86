using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Validation;

public sealed class ValidationTests
{
    private const string Draft4 = "'$schema': 'http://json-schema.org/draft-04/schema#'";
    private const string Draft7 = "'$schema': 'http://json-schema.org/draft-07/schema#'";

    [Theory]
    [InlineData("{'items': {'multipleOf': 0.000001}}", "[999999999998.999999, «0.0000001]")]
    [InlineData("{'items': {'maximum': 9007199254740992}}", "[9007199254740992, «9007199254740993]")]
    [InlineData("{'items': {'type': 'integer'}}", "[34545734242323232423434, 1.0, 1e2, «1e-2]")]
    [InlineData("{'items': {'enum': [100, {'a': [1], 'b': 2}]}}", "[1e2, {'b': 2.0, 'a': [1]}, «'100']")]
    public void Numbers_are_exact(string schema, string data) => InlineSchema.Check(schema, data);

    [Theory]
    [InlineData("{" + Draft4 + ", 'items': {'type': 'integer'}}", "[1, «1.0]")]
    [InlineData("{" + Draft4 + ", 'items': {'minimum': 1, 'exclusiveMinimum': true}}", "[2, «1]")]
    [InlineData("{" + Draft7 + ", 'items': {'$ref': '#/definitions/a', 'maximum': 0}, 'definitions': {'a': {'minimum': 1}}}", "[1, «0]")]
    [InlineData("{'items': {'$ref': '#/$defs/a', 'maximum': 1}, '$defs': {'a': {'minimum': 1}}}", "[1, «0, «2]")]
    [InlineData("{" + Draft7 + ", 'items': [{'type': 'null'}], 'additionalItems': {'type': 'string'}}", "[null, 'a', «1]")]
    public void Each_draft_keeps_its_meaning(string schema, string data) => InlineSchema.Check(schema, data);

    [Fact]
    public void A_dynamic_reference_takes_the_outermost_anchor() => InlineSchema.Check(
        """
        {'$ref': 'list', '$defs': {
            'item': {'$dynamicAnchor': 'item', 'type': 'string'},
            'list': {'$id': 'list', 'items': {'$dynamicRef': '#item'}, '$defs': {'any': {'$dynamicAnchor': 'item'}}}}}
        """,
        "['a', «1]");

    [Theory]
    [InlineData("{'additionalProperties': false, 'maxProperties': 0}", "{'$schema': 's.json'}")]
    [InlineData("{'unevaluatedProperties': false, 'propertyNames': {'pattern': '^a'}}", "{'$schema': 's.json'}")]
    [InlineData("{'additionalProperties': {'additionalProperties': false}}", "{'a': {«'$schema': 's.json'}}")]
    public void Only_a_root_schema_key_is_no_extra_property(string schema, string data) => InlineSchema.Check(schema, data);

    [Fact]
    public void Every_root_is_validated() => InlineSchema.Check("{'type': 'object'}", "«1\n{}\n«2\n", DataFormat.JsonLines);

    [Fact]
    public void Formats_are_checked_unless_turned_off()
    {
        var (schema, document) = (InlineSchema.Of("{'prefixItems': [{'format': 'date'}, {'format': 'made-up'}]}"), Document.Parse("""["soon", "x"]"""));

        Assert.Equal(Codes.WrongFormat, Assert.Single(schema.Validate(document)).Code);
        Assert.Empty(schema.Validate(document, assertFormats: false));
    }

    [Fact]
    public void Errors_take_the_room_before_warnings_and_the_rest_are_counted()
    {
        var schema = InlineSchema.Of("{'prefixItems': [{'deprecated': true}], 'items': {'type': 'string'}}");

        var verdict = Validator.Validate(schema.Resolved, Document.Parse("[0, 1, 2, 3]"), new ValidationOptions { MostDiagnostics = 2 });

        Assert.Equal(["[1]", "[2]"], verdict.Diagnostics.Select(found => found.DataPath));
        Assert.Equal((2, true), (verdict.Omitted, verdict.OmitsErrors));
    }

    [Theory]
    [InlineData("{'properties': {'a': {'$ref': '#/none'}}}", Codes.FragmentNotFound)]
    [InlineData("{'properties': {'a': {'pattern': '('}}}", Codes.InvalidPattern)]
    [InlineData("{'properties': {'a': {'$ref': '#/properties/a'}}}", Codes.ReferenceLoop)]
    public void A_foreign_schema_fails_only_when_its_broken_part_is_needed(string text, string code)
    {
        var schema = InlineSchema.Of(text, SchemaOrigin.Foreign);

        Assert.Empty(schema.Validate(Document.Parse("""{"b": "x"}""")));
        Assert.Equal(code, Assert.Single(schema.Validate(Document.Parse("""{"a": "x"}"""))).Code);
    }

    [Fact]
    public void Threads_share_a_schema_that_is_not_compiled_yet()
    {
        var schema = InlineSchema.Of("{'items': {'anyOf': [{'$ref': '#', 'type': 'array'}, {'type': 'string', 'pattern': '^a'}]}}");
        var document = Document.Parse("""["a", ["a", "b"]]""");

        var reports = Enumerable.Range(0, 200).AsParallel().Select(_ => Assert.Single(schema.Validate(document)).ToString()).Distinct();

        Assert.Contains("[1][1]", Assert.Single(reports));
    }
}
