using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

public sealed class MonAliasTests
{
    [Theory]
    [InlineData("{ a: *b, &b: { c: *d }, &d: [1] }", "{'a':{'c':[1]}}")]
    [InlineData("{ a: *b, b: 1 }", "{'a':1,'b':1}")]
    [InlineData("{ a: *b, b: 1, &b: 2 }", "{'a':2,'b':1}")]
    [InlineData("{ &b: 1, b: *b }", "{'b':1}")]
    [InlineData("{ a: *c, b: [{ &c: 1 }] }", "{'a':1,'b':[{}]}")]
    [InlineData("{ a: *b, b :: T = {}, T: #struct { n(Number) = 1 } }", "{'a':{'n':1},'b':{'n':1}}")]
    [InlineData("{ a: *b, &b :: T = {}, T: #struct { n(Number) = 1 } }", "{'a':{'n':1}}")]
    [InlineData("{ &b: {}, a :: T = *b, c: *b, T: #struct { n(Number) = 1 } }", "{'a':{'n':1},'c':{}}")]
    public void An_alias_is_a_copy_of_the_anchor_or_else_the_top_level_value(string text, string json) =>
        Assert.Equal(json, MonText.Json(MonText.Resolve(text)));

    [Theory]
    [InlineData("{ x: { a: 2, ...*p }, &p: { a: 1, b: 1 } }", "{'x':{'a':2,'b':1}}")]
    [InlineData("{ x: { ...*p, c: 3, a: 2 }, &p: { a: 1, b: 1 } }", "{'x':{'a':2,'b':1,'c':3}}")]
    [InlineData("{ x: { ...*p, ...*q }, &p: { a: 1, b: 1 }, &q: { a: 2 } }", "{'x':{'a':2,'b':1}}")]
    [InlineData("{ x: { ...*p, a: { c: 2 } }, &p: { a: { b: 1 } } }", "{'x':{'a':{'c':2}}}")]
    [InlineData("{ ...*p, b: 2, &p: { a: 1, b: 1 } }", "{'a':1,'b':2}")]
    [InlineData("{ x: [0, ...*p, ...*e, *p], &p: [1, 2], &e: [] }", "{'x':[0,1,2,[1,2]]}")]
    public void A_spread_merges_shallowly_and_own_keys_win(string text, string json) => Assert.Equal(json, MonText.Json(MonText.Resolve(text)));

    [Theory]
    [InlineData("{ &retry: 1, a: «*retyr» }", Codes.UnknownAlias, "did you mean \"retry\"?")]
    [InlineData("{ a: { b: 1 }, c: «*b» }", Codes.UnknownAlias, "no anchor or top-level value named \"b\"")]
    [InlineData("{ a: { b: 1 }, c: «*a.b» }", Codes.UnknownAlias, "cannot reach inside")]
    [InlineData("{ T: #enum { A }, c: «*T» }", Codes.UnknownAlias, "name of a type")]
    [InlineData("{ &unused: [«*b»] }", Codes.UnknownAlias, "\"b\"")]
    [InlineData("{ &a: [1], b: { «...*a» } }", Codes.WrongSpread, "only an object can be spread into an object, but \"a\" is an array (a.mon:1)")]
    [InlineData("{ &a: {}, b: [«...*a»] }", Codes.WrongSpread, "is an object")]
    [InlineData("{ &a: null, b: [«...*a»] }", Codes.WrongSpread, "is null")]
    [InlineData("{ a: { b: «*a» } }", Codes.ValueContainsItself, "a -> a")]
    [InlineData("{ &a: [*b], &b: { ...*c }, &c: { d: «*a» }, e: *b }", Codes.ValueContainsItself, "a -> b -> c -> a")]
    [InlineData("{ &a: 1,\n b: { &«a»: 2 }, c :: String = *a }", Codes.RepeatedName, "already defined on line 1")]
    public void A_mistake_is_reported_once_where_it_is_written(string text, string code, string words) => MonText.AssertMistake(text, code, words);

    [Theory]
    [InlineData("{ T: #struct { a(Number) }, t :: T = { «...*none } }")]
    [InlineData("{ T: #struct { a(Number) }, &p: { a: \"x\" }, t :: T = { ...*p, «...*none } }")]
    [InlineData("{ t :: [Number, String] = [«...*none] }")]
    [InlineData("{ &a: «*none, b :: Number = *a, c: { ...*a }, d: [...*a] }")]
    [InlineData("{ a :: Number = «\"x\", b :: Boolean = *a }")]
    public void Nothing_follows_from_a_value_that_failed(string text) => Assert.Single(MonText.Mistakes(text));

    [Fact]
    public void A_value_that_a_later_definition_replaces_is_not_checked() =>
        Assert.Equal("{'t':{'a':1}}", MonText.Json(MonText.Resolve("{ &p: { a: \"x\" }, t :: T = { ...*p, ...*q }, &q: { a: 1 }, T: #struct { a(Number) } }")));

    [Fact]
    public void Anchors_can_be_inspected_even_when_the_file_has_mistakes()
    {
        var analysis = MonText.Resolve("{ &a: { b: *c }, &c: [on], &broken: *none }");

        Assert.Equal(["a={\"b\":[true]}", "c=[true]"], analysis.Anchors.Select(anchor => $"{anchor.Key}={anchor.Value}"));
    }
}
