using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class LooseReferenceTests
{
    [Theory]
    [InlineData("#x", "'$defs': {'x': {'$id': '#x', 'type': 'object'}}")]
    [InlineData("#x", "'definitions': {'x': {'$anchor': 'x', 'type': 'object'}}")]
    [InlineData("urn:x", "'$defs': {'x': {'$id': 'urn:x', 'allOf': [{'$ref': '#/definitions/y'}], 'definitions': {'y': {'type': 'object'}}}}")]
    [InlineData("x.json#/not", "'definitions': {'x': {'id': 'x.json', 'not': {'type': 'object'}}}")]
    public void A_definition_may_be_named_as_another_draft_would(string reference, string rest) => AssertFollowed(reference, rest, SchemaOrigin.Own);

    [Theory]
    [InlineData("#/", "'type': 'object'")]
    [InlineData("#definitions/x", "'definitions': {'x': {'type': 'object'}}")]
    [InlineData("#/definitions/a%20b", "'definitions': {'a%20b': {'type': 'object'}}")]
    [InlineData("#/definitions/x", "'definitions': {'x': {'$id': 'x', 'allOf': [{'$ref': '#/definitions/y'}]}, 'y': {'type': 'object'}}")]
    public void A_plain_slip_in_a_pointer_is_forgiven_only_in_other_peoples_schemas(string reference, string rest)
    {
        AssertFollowed(reference, rest, SchemaOrigin.Foreign);
        Assert.Equal(Codes.FragmentNotFound, Assert.Single(InlineSchema.Of(Draft7(reference, rest)).Diagnostics).Code);
    }

    [Fact]
    public void A_name_that_two_definitions_have_is_not_guessed() => Assert.Equal(
        Codes.FragmentNotFound, Assert.Single(InlineSchema.Of(Draft7("#x", "'$defs': {'a': {'$id': '#x'}, 'b': {'$id': '#x'}}")).Diagnostics).Code);

    [Fact]
    public void A_loop_through_a_dynamic_reference_is_named() => Assert.Equal(
        Codes.ReferenceLoop, Assert.Single(InlineSchema.Of("{'$dynamicAnchor': 'a', '$dynamicRef': '#a'}").Validate(Document.Parse("1"))).Code);

    [Fact]
    public void The_meta_schema_with_no_version_is_that_of_the_referrer() => AssertFollowed("http://json-schema.org/schema#", "'title': ''", SchemaOrigin.Own);

    [Fact]
    public void A_hyper_schema_is_read_in_its_draft() =>
        InlineSchema.Check("{'$schema': 'http://json-schema.org/draft-04/hyper-schema#', 'minimum': 1, 'exclusiveMinimum': true}", "«1");

    [Fact]
    public void A_then_with_no_if_makes_no_loop() => InlineSchema.Check("{'then': {'$ref': '#'}}", "1");

    private static string Draft7(string reference, string rest) =>
        $"{{'$schema': 'http://json-schema.org/draft-07/schema#', 'properties': {{'a': {{'$ref': '{reference}'}}}}, {rest}}}";

    private static void AssertFollowed(string reference, string rest, SchemaOrigin origin)
    {
        Assert.Equal(Codes.WrongType, Assert.Single(InlineSchema.Check(Draft7(reference, rest), "{'a': «1}", origin: origin)).Code);

        var bundle = Encoding.UTF8.GetString(Bundle.Write(InlineSchema.Of(Draft7(reference, rest), origin).Resolved));
        Assert.Equal(Codes.WrongType, Assert.Single(InlineSchema.Check(bundle, "{'a': «1}")).Code);
    }
}
