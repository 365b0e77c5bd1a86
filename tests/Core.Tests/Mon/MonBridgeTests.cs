using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Mon;

/// <summary>A MON type as the schema of another format, and a JSON Schema as that of MON.</summary>
public sealed class MonBridgeTests
{
    private static readonly MonType Plan = MonText.Resolve("""
        {
            Tier: #enum { Free, Paid },
            Plan: #struct { tier(Tier), seats(Number) = 1, addons([Plan...]) = [], token(Tier) = null },
        }
        """).FindType("Plan")!;

    [Theory]
    [InlineData(DataFormat.Json, """{"tier": «"Payd"»}""", Codes.ValueNotAllowed, "did you mean \"Paid\"? (a.mon:2)")]
    [InlineData(DataFormat.Json, """{"tier": «1»}""", Codes.WrongType, "tier: expected a variant of Tier")]
    [InlineData(DataFormat.Json, """{"tier": "Free", "seats": «null»}""", Codes.WrongType, "seats: expected a number, found null")]
    [InlineData(DataFormat.Json, """{"tier": "Free", "token": «"hunter2"»}""", Codes.ValueNotAllowed, "found another string")]
    [InlineData(DataFormat.Json, """{«"teir"»: "Free"}""", Codes.PropertyNotAllowed, "did you mean \"tier\"?")]
    [InlineData(DataFormat.Json, """{"tier": "Free", "addons": [{"tier": "Free", «"$schema"»: ""}]}""", Codes.PropertyNotAllowed, "addons[0]: ")]
    [InlineData(DataFormat.Json, """{"tier": "Free", "addons": [«{»}]}""", Codes.MissingProperty, "addons[0]: ")]
    [InlineData(DataFormat.Json, "«{»}", Codes.MissingProperty, "\"tier\"")]
    [InlineData(DataFormat.Json, "«[1]»", Codes.WrongType, "an object of type Plan")]
    [InlineData(DataFormat.Yaml, "tier: «Gold»", Codes.ValueNotAllowed, "(Free, Paid)")]
    [InlineData(DataFormat.Yaml, "tier: Free\naddons:\n- &a { tier: Free, seats: «many» }\n- *a", Codes.WrongType, "addons[0].seats: ")]
    [InlineData(DataFormat.Toml, "tier = 'Free'\nseats = «2024-05-31»", Codes.WrongType, "found the string")]
    [InlineData(DataFormat.Toml, "tier = 'Free'\n[«extra»]\na = 1", Codes.PropertyNotAllowed, "Plan has no field \"extra\"")]
    [InlineData(DataFormat.Mon, "{ &t: «\"Gold\"», tier: *t }", Codes.ValueNotAllowed, "tier: ")]
    public void A_mistake_is_reported_in_the_data(DataFormat format, string marked, string code, string words)
    {
        var text = new MarkedText(marked);
        var root = Document.Parse(text.Text, format).Root;

        var diagnostics = Plan.Validate(root);

        text.AssertMarks(diagnostics);
        Assert.Equal(code, diagnostics[0].Code);
        Assert.Contains(words, diagnostics[0].Message);
        Assert.Equal(diagnostics[0].ToString(), Assert.Single(Plan.WithDefaults(root).Diagnostics).ToString());
        Assert.Empty(Plan.WithDefaults(root).Roots);
    }

    [Theory]
    [InlineData(DataFormat.Json, """{"tier": "Paid", "addons": [{"tier": "Free", "token": null}]}""")]
    [InlineData(DataFormat.Yaml, "tier: Paid\naddons:\n- tier: Free\n  token:")]
    public void Valid_data_gets_its_defaults_at_every_depth(DataFormat format, string text)
    {
        var root = Document.Parse(text, format).Root;

        Assert.Empty(Plan.Validate(root));
        Assert.Equal(
            """{"tier":"Paid","addons":[{"tier":"Free","token":null,"seats":1,"addons":[]}],"seats":1,"token":null}""",
            Plan.WithDefaults(root).Root.ToString());
    }

    [Fact]
    public void A_schema_key_at_the_root_is_no_extra_field() =>
        Assert.Empty(Plan.Validate(Document.Parse("""{"$schema": "t.mon#Plan", "tier": "Free"}""").Root));

    [Fact]
    public void A_section_is_reported_at_its_key_with_its_path()
    {
        var text = new MarkedText("""{"a": [1], "b": [0, {«"plan"»: {}}]}""");

        var diagnostics = Plan.Validate(Document.Parse(text.Text).Root["b"]!.Value.Items.Last()["plan"]!.Value);

        text.AssertMarks(diagnostics);
        Assert.StartsWith("b[1].plan: ", diagnostics[0].Message);
    }

    [Fact]
    public void A_default_with_an_error_is_never_filled_in()
    {
        var type = MonText.Resolve("{ T: #struct { a(Number) = *none } }").FindType("T")!;

        Assert.Equal(Codes.InvalidSchema, Assert.Single(type.WithDefaults(Document.Parse("{}").Root).Diagnostics).Code);
    }

    [Fact]
    public void A_json_schema_reports_a_value_in_the_file_where_it_is_written()
    {
        const string Base = "{ &db: { port: «70000» }, Db: #struct { port(Number), mode(Mode) = «$Mode.Slow» }, Mode: #enum { Fast, Slow } }";
        using var folder = new ScratchFolder();
        folder.Write("base.mon", Base);
        var data = folder.Write("a.mon", "import { &db, Db } from \"./base.mon\" { db :: Db = { ...*db } }");
        var schema = folder.Write("s.json", """{"properties": {"db": {"properties": {"port": {"maximum": 65535}, "mode": {"const": "Fast"}}}}}""");

        var diagnostics = new SchemaRegistry().Resolve(SchemaKey.FromFile(schema)).Validate(Document.Load(data));

        new MarkedText(Base).AssertMarks(diagnostics);
        Assert.All(diagnostics, diagnostic => Assert.Equal(folder["base.mon"], diagnostic.Location.File));
    }
}
