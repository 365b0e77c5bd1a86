using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Explaining;

public sealed class KeywordMessageTests
{
    [Theory]
    [InlineData("{'properties': {'port': {'type': 'integer'}}}", "{'port': «'x'»}", "SBT3001 port: expected an integer, found the string 'x'")]
    [InlineData("{'type': 'integer'}", "«'80'»", "SBT3001 expected an integer, found the string '80'; remove the quotes")]
    [InlineData("{'type': ['string', 'null']}", "«1.10»", "SBT3001 expected a string or null, found the number 1.10; if it is text, put it in quotes")]
    [InlineData("{'type': 'integer'}", "«'007'»", "SBT3001 expected an integer, found the string '007'")]
    [InlineData("{'type': 'boolean'}", "«'yes'»", "SBT3001 expected a boolean, found the string 'yes'; write true or false")]
    [InlineData("{'type': 'array'}", "«'a'»", "SBT3001 expected an array, found the string 'a'; if it is the only item, put it in square brackets")]
    [InlineData("{'type': 'object', 'required': ['a']}", "«[1, 2]»", "SBT3001 expected an object, found an array")]
    [InlineData(
        "{'enum': ['Primary', 'Replica']}",
        "«'replica'»", "SBT3004 expected 'Primary' or 'Replica', found the string 'replica'; did you mean 'Replica'?")]
    [InlineData("{'enum': ['Error', 'Warning']}", "«'Warn'»", "SBT3004 expected 'Error' or 'Warning', found the string 'Warn'; did you mean 'Warning'?")]
    [InlineData("{'enum': ['60s', '5m']}", "«'30s'»", "SBT3004 expected '60s' or '5m', found the string '30s'")]
    [InlineData("{'const': 'stable'}", "«'stabel'»", "SBT3004 expected 'stable', found the string 'stabel'")]
    [InlineData("{'type': 'integer', 'minimum': 1, 'maximum': 9}", "«0»", "SBT3005 expected an integer from 1 to 9, found the number 0")]
    [InlineData("{'exclusiveMinimum': 0}", "«0»", "SBT3005 expected a number greater than 0, found the number 0")]
    [InlineData("{'multipleOf': 0.5}", "«0.7»", "SBT3005 expected a multiple of 0.5, found the number 0.7")]
    [InlineData("{'minLength': 1, 'pattern': '^a'}", "«''»", "SBT3006 expected a string that is not empty, found an empty string")]
    [InlineData("{'maxLength': 2}", "«'a😀c'»", "SBT3006 expected a string of at most 2 characters, found the string 'a😀c', which has 3")]
    [InlineData("{'pattern': '^v', 'examples': ['v1']}", "«'1'»", "SBT3007 expected a string such as 'v1' that matches /^v/, found the string '1'")]
    [InlineData("{'format': 'date'}", "«'soon'»", "SBT3008 expected a date such as 2024-05-31, found the string 'soon'")]
    [InlineData("{'not': {'const': 'root'}}", "«'root'»", "SBT3014 expected anything but 'root', found the string 'root'")]
    public void A_wrong_value_is_reported_at_the_value(string schema, string data, string message) => InlineSchema.Expect(schema, data, message);

    [Theory]
    [InlineData("{'minItems': 1}", "«[]»", "SBT3009 expected at least 1 item, found none")]
    [InlineData("{'maxProperties': 1}", "«{'a': 1, 'b': 2}»", "SBT3009 expected at most 1 property, found 2")]
    [InlineData("{'prefixItems': [true], 'items': false}", "[1, «2», 3]", "SBT3009 [1]: this item is one too many: the array may hold at most 1 item")]
    [InlineData("{'uniqueItems': true}", "[1, 2, «1.0»]", "SBT3010 [2]: this item repeats the one at index 0, but the items must all differ")]
    [InlineData("{'contains': {'const': 'a'}}", "«['b']»", "SBT3011 expected at least 1 item that is 'a', found none")]
    public void A_container_says_how_many_members_it_needs(string schema, string data, string message) => InlineSchema.Expect(schema, data, message);

    [Theory]
    [InlineData("{'properties': {'db': {'required': ['host']}}}", "{«'db'»: {}}", "SBT3002 db: missing the required property 'host'")]
    [InlineData("{'items': {'required': ['a', 'b']}}", "[«{»'a': 1}]", "SBT3002 [0]: missing the required property 'b'")]
    [InlineData("{'required': ['name']}", "«{»'nmae': 1}", "SBT3002 missing the required property 'name'; is 'nmae' meant to be 'name'?")]
    [InlineData("{'required': ['m'], 'properties': {'m': {'enum': ['a', 'b']}}}", "«{»}", "SBT3002 missing the required property 'm'; it can be 'a' or 'b'")]
    [InlineData("{'dependentRequired': {'user': ['host']}}", "«{»'user': 1}", "SBT3002 missing the required property 'host' when 'user' is set")]
    public void A_missing_property_is_reported_at_the_key_of_its_object(string schema, string data, string message) =>
        InlineSchema.Expect(schema, data, message);

    [Theory]
    [InlineData("{«'nmae'»: 1}", "nmae: this property is not allowed; did you mean 'name'?")]
    [InlineData("{'server': {«'timeout'»: 1}}", "server.timeout: this property is not allowed; did you mean 'timeoutSeconds'?")]
    [InlineData("{«'port'»: 1}", "port: this property is not allowed; did you mean to put it inside 'server'?")]
    [InlineData("{'server': {«'name'»: 1}}", "server.name: this property is not allowed; did you mean to put it one level up?")]
    [InlineData("{'name': 1, «'a.b'»: 1}", "['a.b']: this property is not allowed; remove it or use 'server'")]
    [InlineData("{'name': 1, 'server': {}, «'nmae'»: 1}", "nmae: this property is not allowed; remove it")]
    public void An_unknown_key_gets_the_likeliest_fix(string data, string message) => InlineSchema.Expect(
        "{'properties': {'name': {}, 'server': {'properties': {'port': {}, 'timeoutSeconds': {}}, 'additionalProperties': false}}, "
            + "'additionalProperties': false}",
        data, "SBT3003 " + message);

    [Theory]
    [InlineData("{'properties': {'a': false}}", "{«'a'»: 1}", "a: this property is not allowed")]
    [InlineData("{'not': {'required': ['a', 'b']}}", "{'a': 1, «'b'»: 2}", "b: this property is not allowed together with 'a'")]
    [InlineData("{'propertyNames': {'pattern': '^x'}}", "{«'a'»: 1}", "a: this name is not allowed: expected a string that matches /^x/")]
    [InlineData(
        "{'patternProperties': {'^x': {}}, 'additionalProperties': false}",
        "{«'a'»: 1}", "a: this property is not allowed; remove it or use a name that matches /^x/")]
    [InlineData(
        "{'allOf': [{'properties': {'host': {}}}], 'unevaluatedProperties': false}",
        "{«'hots'»: 1}", "hots: this property is not allowed; did you mean 'host'?")]
    public void A_forbidden_property_is_reported_at_its_key(string schema, string data, string message) =>
        InlineSchema.Expect(schema, data, "SBT3003 " + message);

    [Fact]
    public void A_YAML_key_with_nothing_after_it_is_said_to_have_no_value()
    {
        var schema = InlineSchema.Of("{'properties': {'url': {'type': 'string'}}}");
        var only = Assert.Single(schema.Validate(Document.Parse("url:\n", DataFormat.Yaml)));
        Assert.Contains("found no value", only.Message);
    }

    [Fact]
    public void The_rule_is_named_by_the_line_of_its_keyword() =>
        Assert.EndsWith("(s.json:3)", Assert.Single(InlineSchema.Check("{\n'type': 'number',\n'maximum': 1\n}", "«2")).Message);
}
