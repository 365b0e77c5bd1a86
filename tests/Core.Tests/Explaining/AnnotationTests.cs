using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class AnnotationTests
{
    [Theory]
    [InlineData("{'pattern': '^a', 'patternErrorMessage': 'Start with a.'}", "«'b'", "SBT3007 Start with a; found the string 'b'")]
    [InlineData("{'anyOf': [{'type': 'null'}, {'maximum': 1}], 'errorMessage': 'Use 0 or 1'}", "«2", "SBT3005 Use 0 or 1; found the number 2")]
    [InlineData("{'minimum': 1, 'errorMessage': {'type': 'No', 'minimum': 'Count from 1'}}", "«0", "SBT3005 Count from 1; found the number 0")]
    [InlineData("{'required': ['a'], 'errorMessage': {'required': {'a': 'Name the app'}}}", "«{}", "SBT3002 missing the required property 'a': Name the app")]
    [InlineData(
        "{'properties': {'a': {'type': 'null'}}, 'errorMessage': {'properties': {'a': 'Leave it'}}}",
        "{'a': «1}", "SBT3001 a: Leave it; found the number 1")]
    [InlineData("{'properties': {'a': {'type': 'null'}}, 'errorMessage': 'Of the object'}", "{'a': «1}", "SBT3001 a: expected null, found the number 1")]
    [InlineData("{'required': ['a', 'b'], 'errorMessage': {'required': {'b': 'Name b'}}}", "«{'a': 1}", "SBT3002 missing the required property 'b': Name b")]
    public void A_schema_may_word_its_errors(string schema, string data, string message) => InlineSchema.Expect(schema, data, message);

    [Theory]
    [InlineData("{'properties': {'old': {'deprecated': true}}}", "{«'old'»: 1}", "old: this property is deprecated")]
    [InlineData("{'properties': {'old': {'enum': [1, 2], 'deprecated': true}}}", "{«'old'»: 1}", "old: this property is deprecated")]
    [InlineData(
        "{'items': {'properties': {'old': {'$ref': '#/$defs/o'}}}, '$defs': {'o': {'deprecated': true, 'deprecationMessage': 'Use new.'}}}",
        "[{}, {«'old'»: 1}]", "[1].old: this property is deprecated: Use new")]
    [InlineData("{'properties': {'m': {'oneOf': [{'const': 'new'}, {'const': 'old', 'deprecated': true}]}}}", "{'m': «'old'»}", "m: this value is deprecated")]
    [InlineData(
        "{'properties': {'old': {'$ref': '#/$defs/o'}}, '$defs': {'o': {'enum': [1, 2], 'deprecated': true}}}",
        "{«'old'»: 1}", "old: this property is deprecated")]
    public void What_is_deprecated_is_a_warning(string schema, string data, string message)
    {
        InlineSchema.Expect(schema, data, "SBT3015 " + message);
        Assert.Equal(Severity.Warning, InlineSchema.Check(schema, data)[0].Severity);
    }

    [Theory]
    [InlineData("{'anyOf': [{'type': 'string', 'deprecated': true}, {'const': 'a'}]}", "'a'")]
    [InlineData("{'if': {'required': ['v1']}, 'then': {'properties': {'a': {'deprecated': true}}}}", "{'a': 1}")]
    public void A_deprecated_branch_that_a_value_can_do_without_is_silent(string schema, string data) => Assert.Empty(InlineSchema.Check(schema, data));

    [Fact]
    public void A_warning_is_reported_beside_an_earlier_error() =>
        InlineSchema.Check("{'properties': {'a': {'type': 'null'}, 'old': {'deprecated': true}}}", "{'a': «1, «'old': 1}");

    [Fact]
    public void A_built_in_schema_warns_of_near_misses_and_may_lower_its_errors()
    {
        var found = InlineSchema.Check("{'x-nearMiss': true, 'properties': {'version': {}, 'port': {'type': 'integer', 'x-severity': 'warning'}}}",
            "{«'verison': 1, 'other': 1, 'port': «'x'}", origin: SchemaOrigin.BuiltIn);

        Assert.Equal([(Codes.MistypedKey, Severity.Warning), (Codes.WrongType, Severity.Warning)], found.Select(one => (one.Code, one.Severity)));
    }
}
