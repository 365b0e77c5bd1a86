using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class FollowOnTests
{
    private const string Cases = """
        'allOf': [
          {'if': {'properties': {'kind': {'const': 'a'}}}, 'then': {'required': ['x']}},
          {'if': {'properties': {'kind': {'const': 'b'}}}, 'then': {'required': ['y']}}]
        """;

    [Theory]
    [InlineData(
        """
        {'allOf': [{'$ref': '#/$defs/p'}, {'$ref': '#/$defs/p'}], 'unevaluatedProperties': false,
         '$defs': {'p': {'properties': {'port': {'type': 'integer'}, 'host': {}}}}}
        """,
        "{'host': 'h', 'port': «'x'}")]
    [InlineData("{'allOf': [{'type': 'string'}, {'enum': ['a']}]}", "«1")]
    [InlineData("{'allOf': [{'type': 'object'}, {'items': {'type': 'string'}}]}", "«[1, 2]")]
    [InlineData("{'properties': {'name': {}}, 'required': ['name'], 'additionalProperties': false}", "{«'Name': 1}")]
    [InlineData("{'allOf': [{'additionalProperties': false}, {'properties': {'a': {'type': 'string'}}}]}", "{«'a': 1}")]
    [InlineData("{'required': ['a'], 'minProperties': 1}", "«{}")]
    [InlineData("{'oneOf': [{'required': ['a']}, {'required': ['b']}], 'not': {'required': ['a', 'b']}}", "{'a': 1, «'b': 1}")]
    [InlineData(
        """
        {'if': {'properties': {'k': {'const': 'a'}}}, 'then': {'properties': {'x': {}}},
         'properties': {'k': {'enum': ['a']}}, 'unevaluatedProperties': false}
        """,
        "{'k': «'c', 'x': 1}")]
    [InlineData("{'properties': {'kind': {}}, 'additionalProperties': false, " + Cases + "}", "{«'knid': 'a'}")]
    [InlineData("{'properties': {'a': {}, 'port': {}}, 'additionalProperties': false, 'anyOf': [{'required': ['a']}, {'required': ['port']}]}", "{«'prot': 1}")]
    [InlineData("{'properties': {'id': {}}, 'required': ['id'], 'additionalProperties': false}", "{«'di': 1}")]
    [InlineData("{'required': ['k'], 'oneOf': [{'properties': {'k': {'const': 1}}}, {'properties': {'k': {'const': 2}}}]}", "«{}")]
    [InlineData("{'if': {'required': ['version']}, 'else': {'properties': {'version': {}}, 'additionalProperties': false}}", "{«'verison': 2, 'added': 1}")]
    [InlineData("{'if': {'required': ['v']}, 'else': {'required': ['v'], 'additionalProperties': false}}", "«{'added': 1}")]
    public void One_mistake_is_one_diagnostic(string schema, string data) => InlineSchema.Check(schema, data);

    [Theory]
    [InlineData("{'required': ['kind'], " + Cases + "}")]
    [InlineData("{'if': {'required': ['v']}, 'then': {'required': ['kind'], " + Cases + "}}")]
    public void What_a_missing_discriminator_would_decide_is_left_out(string schema) =>
        Assert.StartsWith("missing the required property \"kind\"", Assert.Single(InlineSchema.Check(schema, "«{'v': 1}")).Message);

    [Theory]
    [InlineData("name: a\nserver: {}\n«port: 1", "inside \"server\"")]
    [InlineData("name: a\nserver:\n«port: 1\n«host: h", "indent it under \"server\"")]
    [InlineData("name: a\n«port: 1", "inside \"server\"")]
    [InlineData("server:\n  port: 1\n  «name: a", "one level up")]
    public void A_required_key_at_the_wrong_level_is_one_mistake(string data, string advice) => Assert.All(
        InlineSchema.Check(
            "{'required': ['name', 'server'], 'additionalProperties': false, 'properties': {'name': {}, 'server': "
            + "{'type': 'object', 'required': ['port'], 'additionalProperties': false, 'properties': {'port': {}, 'host': {}}}}}", data, DataFormat.Yaml),
        found => Assert.Contains(advice, found.Message));

    [Fact]
    public void Each_missing_property_is_a_mistake_of_its_own() => InlineSchema.Check("{'required': ['a', 'b']}", "««{}");

    [Theory]
    [InlineData(DataFormat.Yaml, "«base»: &b {x: 1}\nuses: {one: *b, two: *b}")]
    [InlineData(DataFormat.Yaml, "base: [&b «{»x: 1}]\nuses: {one: *b}")]
    [InlineData(DataFormat.Yaml, "base: &b {x: 1}\nuses: {«one»: {<<: *b}}")]
    [InlineData(DataFormat.Mon, "{ uses: { one: *b, two: *b }, &«b»: { x: 1 } }")]
    [InlineData(DataFormat.Mon, "{ uses: { «one»: { ...*b } }, &b: { x: 1 } }")]
    public void What_an_aliased_object_lacks_is_reported_where_it_is_written(DataFormat format, string data) =>
        InlineSchema.Check("{'properties': {'uses': {'additionalProperties': {'required': ['a']}}}}", data, format);

    [Fact]
    public void Conditions_that_blame_each_other_both_stay() => InlineSchema.Check(
        """
        {'allOf': [
          {'if': {'required': ['a']}, 'then': {'properties': {'b': {'const': 0}}}},
          {'if': {'required': ['b']}, 'then': {'properties': {'a': {'const': 0}}}}]}
        """,
        "{'a': «1, 'b': «1}");

    [Fact]
    public void Rival_properties_are_reported_beside_another_mistake() => InlineSchema.Check(
        "{'oneOf': [{'required': ['a']}, {'required': ['b']}], 'properties': {'c': {'type': 'null'}}}", "«{'a': 1, 'b': 1, 'c': «1}");

    [Fact]
    public void Separate_mistakes_are_all_reported() => InlineSchema.Check(
        "{'additionalProperties': {'properties': {'port': {'type': 'integer'}}, 'required': ['port'], 'additionalProperties': false}}",
        "{«'a': {}, 'b': {'port': «1.5, «'colour': 1}}");

    [Fact]
    public void A_value_that_aliases_repeat_is_reported_once() =>
        InlineSchema.Check("{'items': {'properties': {'port': {'type': 'integer'}}}}", "- &b\n  port: «x\n- *b\n- <<: *b\n", DataFormat.Yaml);
}
