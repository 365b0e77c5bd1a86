using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

public sealed class MonTypeTests
{
    private const string Types = """
        Tier: #enum { Free, Paid }, Size: #enum { Free, Large },
        Plan: #struct { name(String), tier(Tier) = $Tier.Free, note(String) = null },
        Tree: #struct { id(Number) = 0, children([Tree...]) = [] },
        """;

    [Theory]
    [InlineData("String", "\"a\"", "'a'")]
    [InlineData("[Number, Boolean, Null, Object, Array]", "[1, off, null, { a: 1 }, [2]]", "[1,false,null,{'a':1},[2]]")]
    [InlineData("[Any...]", "[null, $Tier.Paid, {}]", "[null,'Paid',{}]")]
    [InlineData("[Number...]", "[]", "[]")]
    [InlineData("[String, Number...]", "[\"a\"]", "['a']")]
    [InlineData("[String..., Number]", "[\"a\", \"b\", 1]", "['a','b',1]")]
    [InlineData("[Null, String..., Number]", "[null, 1]", "[null,1]")]
    [InlineData("[[Number]...]", "[[1], [2]]", "[[1],[2]]")]
    [InlineData("Plan", "{ note: null, name: \"a\" }", "{'note':null,'name':'a','tier':'Free'}")]
    [InlineData("Tree", "{ children: [{ children: [{}] }] }", "{'children':[{'children':[{'id':0,'children':[]}],'id':0}],'id':0}")]
    public void A_value_that_fits_gets_its_defaults(string type, string value, string json) =>
        Assert.Equal($"{{'x':{json}}}", MonText.Json(MonText.Resolve($"{{ x :: {type} = {value}, {Types} }}")));

    [Theory]
    [InlineData("{ A: #struct { b(B) = {} }, B: #struct { n(Number) = 1 }, a :: A = {} }", "{'a':{'b':{'n':1}}}")]
    [InlineData("{ a :: A = { b: null }, A: #struct { b(Number) = *none }, &none: null }", "{'a':{'b':null}}")]
    [InlineData("{ N: #struct { next(N) = null }, n :: N = { next: {} } }", "{'n':{'next':{'next':null}}}")]
    [InlineData("{ A: #struct { b(Object) = *a }, a :: A = { b: {} } }", "{'a':{'b':{}}}")]
    [InlineData("{ a: [{ E: #enum { X }, b :: E = $E.X }] }", "{'a':[{'b':'X'}]}")]
    public void Defaults_and_types_may_be_nested_or_refer_to_each_other(string text, string json) => Assert.Equal(json, MonText.Json(MonText.Resolve(text)));

    [Theory]
    [InlineData("x :: Number = «\"1\"»", Codes.WrongType, "x: expected a number, found the string \"1\" (a.mon:1)")]
    [InlineData("x :: String = «null»", Codes.WrongType, "found null")]
    [InlineData("x :: String = «$Tier.Free»", Codes.WrongType, "the enum value $Tier.Free")]
    [InlineData("x :: Tier = «\"Free\"»", Codes.WrongType, "write $Tier.Free")]
    [InlineData("x :: Tier = «$Size.Free»", Codes.WrongType, "a variant of Tier (Free, Paid)")]
    [InlineData("x :: Plan = «[]»", Codes.WrongType, "an object of type Plan")]
    [InlineData("x :: Plan = { name: \"a\", tier: «null» }", Codes.WrongType, "x.tier: ")]
    [InlineData("x: [{ y :: Tree = { children: [{}, { id: «on» }] } }]", Codes.WrongType, "x[0].y.children[1].id: ")]
    [InlineData("x :: [String..., Number] = [\"a\", «\"b\"»]", Codes.WrongType, "x[1]: expected a number")]
    [InlineData("x :: [Number] = «[1, 2]»", Codes.WrongCount, "for \"[Number]\", found 2; the type for any number of items is \"[Number...]\"")]
    [InlineData("x :: [Number] = «1»", Codes.WrongType, "an array of type \"[Number]\", found")]
    [InlineData("x :: [Number, String...] = «[]»", Codes.WrongCount, "at least 1 item")]
    [InlineData("«x» :: Plan = {}", Codes.MissingProperty, "\"name\" is missing (a.mon:3)")]
    [InlineData("x :: [Plan] = [«{»}]", Codes.MissingProperty, "x[0]: ")]
    [InlineData("&«p»: {}, x :: Plan = *p, y :: Plan = *p", Codes.MissingProperty, "\"name\"")]
    [InlineData("&p: {}, «x» :: Plan = { ...*p }", Codes.MissingProperty, "\"name\"")]
    [InlineData("x :: Plan = { «nmae»: \"a\" }", Codes.PropertyNotAllowed, "did you mean \"name\"?")]
    [InlineData("&p: { name: «7» }, x :: Plan = *p, y :: Plan = { ...*p }", Codes.WrongType, "x.name: ")]
    [InlineData("x: «$Tier.Payd»", Codes.ValueNotAllowed, "did you mean \"Paid\"?")]
    [InlineData("x :: Tier = «$Tier.Gold»", Codes.ValueNotAllowed, "(Free, Paid)")]
    [InlineData("x: «$Teir.Free»", Codes.UnknownType, "did you mean \"Tier\"?")]
    [InlineData("x: «$Plan.name»", Codes.UnknownType, "not an enum")]
    [InlineData("x :: «string» = 1", Codes.UnknownType, "did you mean \"String\"?")]
    [InlineData("x :: [«int»...] = []", Codes.UnknownType, "did you mean \"Number\"?")]
    [InlineData("T: #struct { a(«Plam») = 1 }, x :: T = {}, y :: T = { a: 2 }", Codes.UnknownType, "did you mean \"Plan\"?")]
    [InlineData("T: #struct { a(Number) = «\"x\"» }", Codes.WrongType, "T.a: ")]
    [InlineData("T: #struct { a(Number) = «\"x\"» }, x :: T = {}, y :: T = *x", Codes.WrongType, "T.a: ")]
    [InlineData("T: #struct { «next»(T) = {} }, x :: T = {}", Codes.ValueContainsItself, "the default of T.next contains itself")]
    [InlineData("T: #enum { A }, «T»: #struct {}, x :: T = 1", Codes.RepeatedName, "already defined")]
    [InlineData("T: #enum { A }, «T»: 1", Codes.RepeatedName, "already defined")]
    [InlineData("T: #enum { A, «A» }", Codes.RepeatedName, "\"A\"")]
    [InlineData("T: #struct { a(Any), «a»(Any) }", Codes.RepeatedName, "\"a\"")]
    [InlineData("«Number»: #enum { A }", Codes.RepeatedName, "built-in")]
    [InlineData("I: #struct { p(Number) }, O: #struct { i(I) }, x :: O = { i: {}, «p»: 1 }", Codes.PropertyNotAllowed, "inside \"i\"?")]
    [InlineData("I: #struct {}, O: #struct { i(I), p(Number) }, x :: O = { i: { «p»: 1 } }", Codes.PropertyNotAllowed, "one level up?")]
    public void A_mistake_is_reported_once_where_it_is_written(string members, string code, string words) =>
        MonText.AssertMistake($"{{ {members},\n{Types} }}", code, words);

    [Fact]
    public void Every_mistake_is_reported_in_the_order_of_the_source()
    {
        var diagnostics = MonText.Mistakes("""
            {
                «first :: Job = { steps: ["a"] },
                group: { second :: Job = { id: 1, steps: ["a", 2, «"b"], «extra: on } },
                third :: Job = { id: «*none, steps: ["a"], one: «[] },
                mode: «$Mode.Of,
                Mode: #enum { On, Off },
                Job: #struct { id(Number), steps([String, Number...]), one([Mode]) = null, two(«Nod) = 1 },
            }
            """);

        Assert.Equal(["SBT3002", "SBT3001", "SBT3003", "SBT2008", "SBT3009", "SBT3004", "SBT2011"], diagnostics.Select(diagnostic => diagnostic.Code));
    }

    [Theory]
    [InlineData("password :: Number = «\"hunter2\"")]
    [InlineData("secrets: { a :: [Number] = [«\"hunter2\"] }")]
    [InlineData("&p: «\"hunter2\", token :: Number = *p")]
    [InlineData("&apiKey: { v: [«\"hunter2\"] }, T: #struct { v([Number]) }, x :: T = *apiKey")]
    [InlineData("T: #struct { password(Number) = «\"hunter2\" }")]
    [InlineData("db :: Number = «\"Server=a;Password=hunter2\"")]
    [InlineData("E: #enum { A }, password: «$E.hunter2")]
    public void A_secret_is_never_printed(string members) =>
        Assert.DoesNotContain("hunter2", Assert.Single(MonText.Mistakes($"{{ {members} }}")).Message);

    [Fact]
    public void Text_in_a_message_is_escaped_and_shortened()
    {
        var message = Assert.Single(MonText.Mistakes($"{{ \"a\\nb\" :: Number = «\"\\n##vso[x]{new string('x', 999)}\" }}")).Message;

        Assert.DoesNotContain('\n', message);
        Assert.DoesNotContain("##vso[", message);
        Assert.InRange(message.Length, 1, 200);
    }

    [Fact]
    public void Types_can_be_inspected()
    {
        var analysis = MonText.Resolve($"{{ {Types} }}");
        var children = analysis.FindType("Tree")!.Fields[1].Type;

        Assert.Equal(["Tier", "Size", "Plan", "Tree"], analysis.Types.Select(type => type.Name));
        Assert.Equal(["Free", "Paid"], analysis.FindType("Tier")!.Variants);
        var fields = analysis.FindType("Plan")!.Fields.Select(field => $"{field.Name} {field.Type} {field.Default}");
        Assert.Equal(["name String ", "tier Tier \"Free\"", "note String null"], fields);
        Assert.Equal((MonTypeKind.Collection, "[Tree...]", 0), (children.Kind, children.Name, children.RepeatedItem));
        Assert.Same(analysis.FindType("Tree"), children.Items[0]);
        Assert.Null(analysis.FindType("plan"));
    }
}
