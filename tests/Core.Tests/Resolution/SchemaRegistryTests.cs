using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class SchemaRegistryTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_is_indexed_by_id_in_any_format_and_depth()
    {
        Write("schemas/deep/any.yaml", "$id: myapp:user\ntype: string");
        Write("schemas/team.json", "{'$id': 'https://example.com/team#', 'items': {'$ref': 'myapp:user'}}");

        AssertRefuses(Indexed().Resolve(SchemaKey.Parse("https://example.com/team")), "['a', «1]");
    }

    [Fact]
    public void A_nested_id_is_indexed_too()
    {
        Write("schemas/bundle.json", "{'$defs': {'a': {'$id': 'myapp:a', 'type': 'null'}}}");

        AssertRefuses(Indexed().Resolve(SchemaKey.Parse("myapp:a")), "«1");
    }

    [Fact]
    public void An_unknown_id_says_what_was_tried_and_suggests_the_nearest()
    {
        Write("schemas/u.json", "{'$id': 'myapp:user-0.0.1'}");
        var marks = Write("schemas/t.json", "{'items': {'$ref': «'myapp:usr-0.0.1'»}}");

        var found = Indexed().CheckSources();

        marks.AssertMarks(found);
        Assert.Equal("cannot find the schema \"myapp:usr-0.0.1\": no SchemaSource has this $id; did you mean \"myapp:user-0.0.1\"?", found[0].Message);
    }

    [Fact]
    public void References_resolve_beside_their_own_file()
    {
        Write("C# é/s.json", "{'$ref': 'm/a%20b.json'}");
        Write("C# é/m/a b.json", "{'$ref': 'b.json#port'}");
        Write("C# é/m/b.json", "{'$defs': {'p': {'$anchor': 'port', 'type': 'integer'}}}");
        Write("C# é/b.json", "true");

        AssertRefuses(ByPath("C# é/s.json"), "«null");
    }

    [Fact]
    public void A_file_is_an_alias_of_its_id()
    {
        Write("s.json", "{'$id': 'https://example.com/s', 'prefixItems': [{'$ref': 'b.json'}, {'$ref': 'https://example.com/other'}]}");
        Write("b.json", "{'$id': 'https://example.com/other', 'type': 'null'}");

        AssertRefuses(ByPath("s.json"), "[«1, «2]");
    }

    [Fact]
    public void A_referenced_schema_with_no_dialect_takes_that_of_each_referrer()
    {
        Write("shared.json", "{'type': 'integer'}");
        Write("old.json", "{'$schema': 'http://json-schema.org/draft-04/schema#', '$ref': 'shared.json'}");
        Write("new.json", "{'$ref': 'shared.json'}");
        var registry = new SchemaRegistry();

        AssertRefuses(registry.Resolve(SchemaKey.FromFile(folder["old.json"])), "«1.0");
        Assert.Empty(registry.Resolve(SchemaKey.FromFile(folder["new.json"])).Validate(Document.Parse("1.0")));
    }

    [Fact]
    public void A_mirror_answers_by_path_and_never_from_outside_its_folder()
    {
        Write("vendor/v1/port.json", "{'type': 'integer', 'minLength': 'not checked'}");
        Write("vendor/unused.json", "{");
        Write("outside.json", "true");
        var registry = new SchemaRegistry(new SchemaRegistryOptions { Mirrors = { ["acme://schemas/"] = folder["vendor"] } });

        AssertRefuses(registry.Resolve(SchemaKey.Parse("acme://schemas/v1/port")), "«'x'");
        Assert.Equal(Codes.SchemaNotFound, Assert.Single(registry.Resolve(SchemaKey.Parse("acme://schemas/..%2Foutside.json")).Diagnostics).Code);
    }

    [Fact]
    public void The_first_resolver_wins_and_is_asked_once_for_each_URI()
    {
        Write("schemas/a.json", "{'$id': 'myapp:a'}");
        var s = folder.Write("s.json", """{"prefixItems": [{"$ref": "myapp:a"}, {"$ref": "myapp:a#"}]}""");
        var first = new Counting();
        var registry = new SchemaRegistry(new SchemaRegistryOptions { Resolvers = { first }, Sources = { folder["schemas"] } });

        AssertRefuses(registry.Resolve(SchemaKey.FromFile(s)), "[«1, «2]");
        AssertRefuses(registry.Resolve(SchemaKey.Parse("myapp:a")), "«1");
        Assert.Equal(1, first.Answers);
    }

    [Fact]
    public void Two_different_sources_with_one_id_are_an_error_that_names_both()
    {
        Write("schemas/one.json", "{'$id': 'myapp:x', 'type': 'string'}");
        var marks = Write("schemas/two.json", "{'$id': «'myapp:x'»}");

        var found = Indexed().CheckSources();

        marks.AssertMarks(found);
        Assert.Matches("one.json and .*two.json", found[0].Message);
    }

    [Fact]
    public void Copies_and_a_file_listed_twice_are_one_schema()
    {
        Write("schemas/one.json", "{'$id': 'myapp:x', 'type': 'string'}");
        Write("schemas/two.json", "{ 'type': 'string', '$id': 'myapp:x' }");

        Assert.Empty(new SchemaRegistry(new SchemaRegistryOptions { Sources = { folder["schemas"], folder["schemas/one.json"] } }).CheckSources());
    }

    [Fact]
    public void Links_to_a_source_and_a_loop_of_folders_give_its_mistake_once()
    {
        var marks = Write("schemas/one.json", "{'$id': 'myapp:x', 'minLength': «'3'}");

        // Windows lets only privileged users make links.
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(folder["schemas/link.json"], folder["schemas/one.json"]);
            Directory.CreateSymbolicLink(folder["schemas/loop"], folder["schemas"]);
        }

        marks.AssertMarks(Indexed().CheckSources());
    }

    [Fact]
    public void Schemas_named_by_path_may_share_an_id()
    {
        Write("v1.json", "{'$id': 'myapp:x', 'type': 'string'}");
        Write("v2.json", "{'$id': 'myapp:x', 'type': 'integer'}");
        var registry = new SchemaRegistry();

        AssertRefuses(registry.Resolve(SchemaKey.FromFile(folder["v1.json"])), "«1");
        Assert.Empty(registry.Resolve(SchemaKey.FromFile(folder["v2.json"])).Validate(Document.Parse("1")));
    }

    [Theory]
    [InlineData("schemas", Severity.Warning)]
    [InlineData("schemas/broken.json", Severity.Error)]
    public void An_unreadable_source_is_an_error_only_when_it_is_listed(string source, Severity severity)
    {
        Write("schemas/broken.json", "{'a': nope}");

        Assert.Equal(severity, Assert.Single(new SchemaRegistry(new SchemaRegistryOptions { Sources = { folder[source] } }).CheckSources()).Severity);
    }

    [Theory]
    [InlineData("{'properties': {'a': {'minLength': «'3'»}}}", Codes.InvalidSchema, "properties.a.minLength")]
    [InlineData("{'type': «'strng'»}", Codes.InvalidSchema, "did you mean \"string\"?")]
    [InlineData("{'items': «[{}]»}", Codes.InvalidSchema, "another draft")]
    [InlineData("«[»]", Codes.InvalidSchema, "not a schema")]
    [InlineData(
        "{'$schema': 'http://json-schema.org/draft-07/schema#', '$ref': '#/$defs/a', '$defs': {'a': {'examples': 1, 'type': «1»}}}",
        Codes.InvalidSchema, "$defs.a.type")]
    [InlineData("{'pattern': «'('»}", Codes.InvalidPattern, "no closing")]
    [InlineData("{'$ref': «'#/definitions/a'», '$defs': {'a': {}}}", Codes.FragmentNotFound, "did you mean \"$defs\"?")]
    [InlineData("{'$ref': «'#prot'», '$defs': {'a': {'$anchor': 'port'}}}", Codes.FragmentNotFound, "did you mean \"port\"?")]
    [InlineData("{'$defs': {'unused': {'$ref': «'none.json'»}}}", Codes.SchemaNotFound, "no such file")]
    [InlineData("{'$defs': {'a': {'$anchor': 'x'}, 'b': {'$anchor': «'x'», 'type': 'null'}}}", Codes.RepeatedId, "already names")]
    [InlineData("{'anyOf': [{'$ref': «'#'»}]}", Codes.ReferenceLoop, "never end")]
    [InlineData("{'$schema': «'http://json-schema.org/draft-7/schema'»}", Codes.UnknownDialect, "draft-07")]
    public void A_mistake_in_an_own_schema_is_reported_at_its_cause_and_no_data_is_judged(string text, string code, string says)
    {
        var marks = Write("s.json", text);

        var found = ByPath("s.json").Validate(Document.Parse("1"));

        marks.AssertMarks(found);
        Assert.Equal(code, found[0].Code);
        Assert.Contains(says, found[0].Message);
    }

    [Fact]
    public void A_loop_through_two_files_is_reported_once()
    {
        Write("s.json", "{'$ref': 't.json'}");
        Write("t.json", "{'allOf': [{'$ref': «'s.json'»}]}").AssertMarks(ByPath("s.json").Diagnostics);
    }

    [Fact]
    public void A_custom_meta_schema_chooses_the_keywords()
    {
        WriteMetaSchema("'https://json-schema.org/draft/2020-12/vocab/applicator': true, 'myapp:optional': false");
        Write("schemas/s.json", "{'$schema': 'myapp:meta', '$id': 'myapp:s', 'title': 't', 'prefixItems': [{'minimum': 5}, false]}");
        var registry = Indexed();

        AssertRefuses(registry.Resolve(SchemaKey.Parse("myapp:s")), "[1, «2]");
        Assert.False(registry.GetVocabularies(SchemaKey.Parse("myapp:meta"))["myapp:optional"]);
    }

    [Theory]
    [InlineData("'myapp:needed': true", "{'$schema': «'myapp:meta'», 'title': 't'}", Codes.UnknownDialect)]
    [InlineData("'myapp:optional': false", "«{»'$schema': 'myapp:meta'}", Codes.InvalidSchema)]
    public void A_custom_meta_schema_may_refuse_a_schema(string vocabulary, string text, string code)
    {
        WriteMetaSchema(vocabulary);
        var marks = Write("schemas/s.json", text);

        var found = Indexed().CheckSources();

        marks.AssertMarks(found);
        Assert.Equal(code, found[0].Code);
    }

    private static void AssertRefuses(Schema schema, string data)
    {
        var marked = new MarkedText(data.Replace('\'', '"'));
        Assert.Empty(schema.Diagnostics);
        marked.AssertMarks(schema.Validate(Document.Parse(marked.Text)));
    }

    private MarkedText Write(string name, string text)
    {
        folder.Write(name, text.Replace('\'', '"'));
        return new MarkedText(text);
    }

    private void WriteMetaSchema(string vocabularies) => Write("schemas/meta.json", $$"""
        {'$schema': 'https://json-schema.org/draft/2020-12/schema', '$id': 'myapp:meta', 'required': ['title'],
         '$vocabulary': {'https://json-schema.org/draft/2020-12/vocab/core': true, {{vocabularies}} } }
        """);

    private SchemaRegistry Indexed() => new(new SchemaRegistryOptions { Sources = { folder["schemas"] } });

    private Schema ByPath(string name) => new SchemaRegistry().Resolve(SchemaKey.FromFile(folder[name]));

    private sealed class Counting : ISchemaResolver
    {
        public int Answers { get; private set; }

        public SchemaContent? Resolve(SchemaRequest request) =>
            request.Uri == "myapp:a" && ++Answers > 0 ? SchemaContent.FromText("""{"type": "null"}""", "a") : null;
    }
}
