using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class AlternativeTests
{
    private const string Sinks = "{'oneOf': ["
        + "{'properties': {'kind': {'const': 'tcp'}, 'port': {'type': 'integer'}}, 'required': ['kind', 'port'], 'additionalProperties': false},"
        + "{'properties': {'kind': {'const': 'file'}, 'mode': {'type': 'integer'}}, 'required': ['kind', 'mode'], 'additionalProperties': false},"
        + "{'properties': {'kind': {'enum': ['queue']}, 'depth': {'type': 'integer'}}, 'required': ['kind', 'depth'], 'additionalProperties': false}]}";

    [Fact]
    public void Many_values_that_each_fail_many_alternatives_are_blamed_instead_of_the_budget()
    {
        var alternatives = string.Join(',', Enumerable.Range(0, 2000).Select(number => $"{{'minimum': {number + 1}}}"));
        var schema = InlineSchema.Of($"{{'items': {{'oneOf': [{alternatives}]}}}}");
        var zeros = Document.Parse($"[{string.Join(',', new int[5000])}]");

        var result = Validator.Validate(schema.Resolved, zeros, new ValidationOptions { MostDiagnostics = 1 });

        Assert.Equal(Codes.NumberOutOfRange, Assert.Single(result.Diagnostics).Code);
    }

    [Theory]
    [InlineData("{'kind': 'file', 'mode': «'rw'»}", "SBT3001 mode: expected an integer, found the string 'rw'")]
    [InlineData("{'kind': «'queu'», 'depth': 1}", "SBT3004 kind: expected 'tcp', 'file' or 'queue', found the string 'queu'; did you mean 'queue'?")]
    [InlineData("«{»'depth': 1}", "SBT3002 missing the required property 'kind'; it can be 'tcp', 'file' or 'queue'")]
    [InlineData("«{»}", "SBT3002 missing the required property 'kind'; it can be 'tcp', 'file' or 'queue'")]
    [InlineData("«{»'kind': 'tcp'}", "SBT3002 missing the required property 'port' when 'kind' is 'tcp'")]
    [InlineData("{'kind': 'tcp', 'port': 1, «'mode'»: 1}", "SBT3003 mode: this property is not allowed when 'kind' is 'tcp'; remove it")]
    [InlineData("{«'knd'»: 'tcp', 'port': 1}", "SBT3003 knd: this property is not allowed; did you mean 'kind'?")]
    [InlineData("«3»", "SBT3001 expected an object, found the number 3")]
    public void A_discriminator_picks_the_branch(string data, string message) => InlineSchema.Expect(Sinks, data, message);

    [Theory]
    [InlineData("{'anyOf': [{'type': 'string'}, {'type': 'array', 'items': {'type': 'string'}}]}", "['a', «null»]")]
    [InlineData("{'anyOf': [{'items': {'type': 'string'}}, {'items': {'type': 'integer'}}]}", "[1, 2, «'x'»]")]
    [InlineData("{'anyOf': [{'properties': {'a': {}}, 'required': ['a']}, {'properties': {'b': {'type': 'integer'}}, 'required': ['b']}]}", "{'b': «'x'»}")]
    [InlineData(
        "{'oneOf': [{'prefixItems': [{'const': 'add'}, {'type': 'integer'}]}, {'prefixItems': [{'const': 'say'}, {'type': 'string'}]}]}",
        "['say', «1»]")]
    [InlineData(
        """
        {'oneOf': [
          {'properties': {'s': {'properties': {'k': {'const': 1}}}}},
          {'properties': {'s': {'properties': {'k': {'const': 2}}}, 'x': {'type': 'string'}}}]}
        """,
        "{'s': {'k': 2}, 'x': «1»}")]
    [InlineData(
        """
        {'anyOf': [{'type': 'null'}, {'$ref': '#/$defs/a'}],
         '$defs': {'a': {'oneOf': [{'type': 'string'}, {'properties': {'a': {'maximum': 1}, 'b': {'maximum': 1}}, 'type': 'object'}]}}}
        """,
        "{'a': «2», 'b': «2»}")]
    public void Type_keys_and_nested_values_pick_the_branch(string schema, string data) => InlineSchema.Check(schema, data);

    [Theory]
    [InlineData("{'anyOf': [{'type': 'string'}, {'type': 'array'}]}", "«{}»", "SBT3001 expected a string or an array, found an object")]
    [InlineData("{'oneOf': [{'const': 'a'}, {'const': 3}]}", "«'c'»", "SBT3004 expected 'a' or 3, found the string 'c'")]
    [InlineData("{'anyOf': [{'pattern': '^a'}, {'pattern': '^b'}]}", "«'c'»", "SBT3007 expected a string that matches /^a/ or /^b/, found the string 'c'")]
    [InlineData("{'anyOf': [{'items': {'type': 'null'}}, {'items': {'type': 'integer'}}]}", "[«true»]", "SBT3001 [0]: expected an integer or null, found true")]
    [InlineData("{'oneOf': [{'required': ['a']}, {'required': ['b']}]}", "«{»}", "SBT3002 missing one of the properties 'a' or 'b'")]
    [InlineData("{'oneOf': [{'required': ['a']}, {'required': ['b']}]}", "«{'a': 1, 'b': 2}»", "SBT3013 only one of 'a' and 'b' may be set")]
    [InlineData("{'oneOf': [{'minimum': 1}, {'maximum': 5}]}", "«3»", "SBT3013 this value fits the alternatives 1 and 2, but must fit exactly one")]
    [InlineData(
        "{'anyOf': [{'required': ['v']}, {'properties': {'r': {'const': 'l'}}}]}",
        "{'r': «'x'»}", "SBT3004 r: expected 'l' unless 'v' is set, found the string 'x'")]
    [InlineData(
        "{'anyOf': [{'required': ['tcp']}, {'required': ['unix']}]}",
        "«{»'tpc': 1}", "SBT3002 missing one of the properties 'tcp' or 'unix'; is 'tpc' meant to be 'tcp'?")]
    public void Equally_likely_branches_make_one_message(string schema, string data, string message) => InlineSchema.Expect(schema, data, message);

    [Theory]
    [InlineData(
        "{'if': {'properties': {'k': {'const': 'a'}}}, 'then': {'required': ['x']}}",
        "«{»'k': 'a'}", "SBT3002 missing the required property 'x' when 'k' is 'a'")]
    [InlineData(
        "{'if': {'properties': {'k': {'const': 'a'}}}, 'else': {'required': ['x']}}",
        "«{»'k': 'b'}", "SBT3002 missing the required property 'x' when 'k' is not 'a'")]
    [InlineData(
        "{'if': {'properties': {'m': {'required': ['p']}}}, 'then': {'required': ['x']}}",
        "«{»'m': {'p': 1}}", "SBT3002 missing the required property 'x' when 'm.p' is set")]
    [InlineData(
        "{'if': {'properties': {'n': {'minimum': 2}}}, 'then': {'required': ['x']}}",
        "«{»'n': 3}", "SBT3002 missing the required property 'x' with this 'n'")]
    [InlineData(
        "{'if': {'required': ['v']}, 'then': {'$ref': '#/$defs/v'}, '$defs': {'v': {'properties': {'a': {'items': {'type': 'null'}}}}}}",
        "{'v': 1, 'a': [«1»]}", "SBT3001 a[0]: expected null, found the number 1")]
    public void A_condition_is_named_where_it_explains_the_rule(string schema, string data, string message) => InlineSchema.Expect(schema, data, message);
}
