using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Resolution;

public sealed class BundleTests : IDisposable
{
    private const string Draft4 = "\"$schema\": \"http://json-schema.org/draft-04/schema#\"";
    private const string Draft7 = "\"$schema\": \"http://json-schema.org/draft-07/schema#\"";
    private const string Latest = "\"$schema\": \"https://json-schema.org/draft/2020-12/schema\"";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void References_become_pointers_and_only_what_is_used_is_copied()
    {
        folder.Write("parts/net.yaml", """
            $id: https://example.com/net
            $defs:
              port: { $anchor: port, description: A port., type: integer, maximum: 65535.0 }
              unused: { type: string }
            """);
        AssertBundle(
            """
            { "$id": "order",
              "properties": { "a/b": { "$ref": "parts/net.yaml#port" }, "c": { "$ref": "#/properties/a~1b" } },
              "$defs": { "net.port": true } }
            """,
            $$"""
            { {{Latest}}, "$id": "order",
              "properties": { "a/b": { "$ref": "#/$defs/net.port-2" }, "c": { "$ref": "#/properties/a~1b" } },
              "$defs": { "net.port": true, "net.port-2": { "description": "A port.", "type": "integer", "maximum": 65535.0 } } }
            """);
    }

    [Fact]
    public void A_schema_of_another_draft_joins_the_root_without_the_keys_that_would_gain_an_effect()
    {
        folder.Write("old.json", $$"""
            { {{Draft7}}, "$ref": "#/definitions/a", "type": "null", "title": "Old", "definitions": { "a": { "prefixItems": [false] } } }
            """);
        AssertBundle(
            """{ "$ref": "old.json" }""",
            $$"""{ {{Latest}}, "$ref": "#/$defs/old", "$defs": { "old": { "$ref": "#/$defs/old.a", "title": "Old" }, "old.a": {} } }""");
    }

    [Fact]
    public void A_schema_that_the_draft_of_the_root_cannot_express_keeps_its_own()
    {
        folder.Write("old.json", $$"""{ {{Draft4}}, "minimum": 1, "exclusiveMinimum": true }""");
        var bundle = Write("""{ "items": { "$ref": "old.json" } }""");
        File.Delete(folder["old.json"]);
        var schema = Resolve(folder.Write("out/bundle.json", bundle));
        var data = new MarkedText("[2, «1]");
        data.AssertMarks(schema.Validate(Document.Parse(data.Text)));
        Assert.DoesNotContain(Path.GetFileName(folder.Root), bundle);
    }

    [Fact]
    public void Pointers_in_a_part_of_another_draft_also_lead_right_when_read_from_the_root_as_editors_do()
    {
        folder.Write("name.json", $$"""{ {{Draft7}}, "type": "string" }""");
        folder.Write("pair.json", $$"""{ {{Draft7}}, "items": [{ "$ref": "name.json" }, { "$ref": "#/items/0" }] }""");
        var root = Document.Parse(Write("""{ "$ref": "pair.json" }""")).Root;
        var first = Follow(Follow(root)["items"]!.Value.Items.Last());
        Assert.Equal("""{"type":"string"}""", first.ToString());

        Value Follow(Value schema) => schema["$ref"]?.Text is ['#', '/', .. var pointer] ? Follow(At(pointer)) : schema;

        Value At(string pointer) => pointer.Split('/').Aggregate(root, (value, key) => value[key]!.Value);
    }

    [Fact]
    public void Dynamic_references_keep_their_meaning_under_a_root_of_an_old_draft()
    {
        folder.Write("list.json", $$"""{ {{Latest}}, "items": { "$dynamicRef": "#item" }, "$defs": { "item": { "$dynamicAnchor": "item" } } }""");
        folder.Write("names.json", $$"""
            { {{Latest}}, "$ref": "list.json", "allOf": [{ "maxItems": 1 }],
              "$defs": { "item": { "$dynamicAnchor": "item", "type": "string" } } }
            """);
        var schema = Resolve(folder.Write("bundle.json", Write($$"""{ {{Draft7}}, "$ref": "names.json" }""")));
        var data = new MarkedText("""«["a", «1]""");
        data.AssertMarks(schema.Validate(Document.Parse(data.Text)));
    }

    [Fact]
    public void References_in_data_stay_and_those_under_unknown_keywords_go()
    {
        folder.Write("part.json", "false");
        var local = Uris.FromPath(folder["part.json"]);
        AssertBundle(
            $$"""
            { "$id": "{{Uris.FromPath(folder["s.json"])}}", "const": { "$ref": "x" }, "not": { "$ref": "#/parts/a" },
              "parts": { "a": { "$ref": "{{local}}" }, "b": { "$ref": "{{local}}" } } }
            """,
            $$"""{ {{Latest}}, "const": { "$ref": "x" }, "not": { "$ref": "#/$defs/a" }, "$defs": { "a": { "$ref": "#/$defs/part" }, "part": false } }""");
    }

    [Fact]
    public void A_reference_to_a_meta_schema_stays() => AssertBundle(
        $$"""{ {{Draft7}}, "$ref": "http://json-schema.org/draft-07/schema#/definitions/simpleTypes" }""",
        $$"""{ {{Draft7}}, "allOf": [{ "$ref": "http://json-schema.org/draft-07/schema#/definitions/simpleTypes" }] }""");

    [Fact]
    public void A_subschema_can_be_the_root()
    {
        var path = folder.Write("s.json", """{ "type": "null", "$defs": { "list": { "type": "array", "items": { "$ref": "#/$defs/list" } } } }""");
        var bundle = Bundle.Write(new SchemaRegistry().Resolve(SchemaKey.FromReference("#/$defs/list", Uris.FromPath(path))).Resolved);
        var data = new MarkedText("[[], [«null]]");
        data.AssertMarks(Resolve(folder.Write("bundle.json", Encoding.UTF8.GetString(bundle))).Validate(Document.Parse(data.Text)));
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_folder_or_the_line_ends()
    {
        var bundles = ((string[])["\n", "\r\n"]).Select(end =>
        {
            folder.Write($"{end.Length}/old.json", $$"""{ {{Draft4}},{{end}}"type": "integer" }""");
            return Bundle.Write(Resolve(folder.Write($"{end.Length}/s.json", $$"""{{{end}}"$ref": "old.json" }""")).Resolved);
        }).ToList();
        Assert.Equal(bundles[0], bundles[1]);
    }

    [Theory]
    [InlineData("s.json", """{ "$ref": «"missing.json" }""", Codes.SchemaNotFound)]
    [InlineData("s.yaml", "maximum: «.inf", Codes.OutputNotWritten)]
    [InlineData("foreign/s.json", """{ "items": { "$ref": «"missing.json" } }""", Codes.SchemaNotFound)]
    public void What_cannot_be_bundled_is_reported_where_it_is(string name, string text, string code)
    {
        var schema = new SchemaRegistry(new() { ForeignFolders = { folder["foreign"] } }).Resolve(SchemaKey.FromFile(folder.Write(name, text)));
        var found = Assert.Throws<DiagnosticException>(() => Bundle.Write(schema.Resolved)).Diagnostic;
        new MarkedText(text).AssertMarks([found]);
        Assert.Equal(code, found.Code);
    }

    [Fact]
    public void Nesting_beyond_the_limit_is_a_diagnostic()
    {
        folder.Write("deep.json", string.Concat(Enumerable.Repeat("""{"not":""", 510)) + "{}" + new string('}', 510));
        Assert.Contains("512", Assert.Throws<DiagnosticException>(() => Write("""{ "$ref": "deep.json" }""")).Diagnostic.Message);
    }

    private static Schema Resolve(string path) => new SchemaRegistry().Resolve(SchemaKey.FromFile(path));

    private string Write(string root) => Encoding.UTF8.GetString(Bundle.Write(Resolve(folder.Write("s.json", root)).Resolved));

    private void AssertBundle(string root, string expected) =>
        Assert.Equal(Document.Parse(expected).Root.ToString(), Document.Parse(Write(root)).Root.ToString());
}
