using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class SchemaKeyTests
{
    private static readonly string[] Pieces =
    [
        "http:", "file:", "urn:", "C:", "//", "/", ".", "..", "a", "B", "#", "?", "@", ":",
        "%", "%2e", "%2F", "%00", "%ff", "%25", "~", "~0", "~1", " ", "é", "😀", "\\", "[", ":80", "\0",
    ];

    [Theory]
    [InlineData("b.json", "https://x.test/v1/a.json", "https://x.test/v1/b.json")]
    [InlineData("../../b.json#", "https://x.test/v1/a.json", "https://x.test/b.json")]
    [InlineData("//y.test", "https://x.test/a", "https://y.test")]
    [InlineData("?v=2", "https://x.test/a?v=1", "https://x.test/a?v=2")]
    [InlineData("HTTPS://X.test:443/%7ea/./b c", "", "https://x.test/~a/b%20c")]
    [InlineData("#/$defs/I%3Ct%3E", "urn:a:b", "urn:a:b#/$defs/I%3Ct%3E")]
    [InlineData("myapp:user-1.0", "file:///s/a.json", "myapp:user-1.0")]
    [InlineData("sub\\b.json", "file:///s/a.json", "file:///s/sub/b.json")]
    public void A_reference_resolves_to_a_normal_form(string reference, string baseUri, string expected) =>
        Assert.Equal(expected, SchemaKey.FromReference(reference, baseUri).ToString());

    [Theory]
    [InlineData("urn:a", SchemaKeyKind.Namespace, "")]
    [InlineData("urn:a#/a%20b", SchemaKeyKind.Pointer, "/a b")]
    [InlineData("urn:a#node", SchemaKeyKind.Anchor, "node")]
    [InlineData("urn:a#@node", SchemaKeyKind.DynamicAnchor, "node")]
    public void The_fragment_decides_the_kind(string uri, SchemaKeyKind kind, string fragment)
    {
        var key = SchemaKey.Parse(uri);

        Assert.Equal(("urn:a", kind, fragment, uri), (key.Namespace, key.Kind, key.Fragment, key.ToString()));
    }

    [Fact]
    public void Any_key_prints_as_a_URI_that_parses_back()
    {
        var random = new Random(1);
        for (var round = 0; round < 50_000; round++)
        {
            var (reference, baseUri) = (Text(random), random.GetItems(["https://x.test/a/b", "file:///a/b", "urn:a:b"], 1)[0]);
            var key = SchemaKey.FromReference(reference, baseUri, isDynamic: round % 2 == 0);

            Assert.True(key.Equals(SchemaKey.Parse(key.ToString())), $"{reference} against {baseUri} gives {key}, and then {SchemaKey.Parse(key.ToString())}");
            Assert.True(Uris.ToPath(key.Namespace) is not { } path || Uris.ToPath(Uris.FromPath(path)) == path, key.Namespace);
        }
    }

    [Fact]
    public void A_pointer_finds_a_definition_of_any_name()
    {
        var random = new Random(2);
        for (var round = 0; round < 500; round++)
        {
            var name = Text(random);
            var pointer = Uris.Encode(name.Replace("~", "~0").Replace("/", "~1"));
            var schema = InlineSchema.Of($"{{'$ref': '#/$defs/{pointer}', '$defs': {{{System.Text.Json.JsonSerializer.Serialize(name)}: false}}}}");

            Assert.StartsWith("SBT3", Assert.Single(schema.Validate(Document.Parse("1"))).Code);
        }
    }

    [Fact]
    public void Any_text_as_an_id_or_a_fragment_gives_a_schema_or_a_diagnostic()
    {
        var random = new Random(3);
        for (var round = 0; round < 1000; round++)
        {
            var (id, fragment) = (System.Text.Json.JsonSerializer.Serialize(Text(random)), System.Text.Json.JsonSerializer.Serialize("#" + Text(random)));
            var schema = InlineSchema.Of($"{{'$id': {id}, 'items': {{'$ref': {fragment}}}, 'a': [{{}}], '$defs': {{'a': {{'$id': {id}}}}}}}");

            Assert.All(schema.Validate(Document.Parse("[1]")), found => Assert.StartsWith("SBT2", found.Code));
        }
    }

    private static string Text(Random random) => string.Concat(random.GetItems(Pieces, random.Next(7)));
}
