using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

public sealed class MonLimitTests
{
    private const int SmallStack = 256 << 10;

    [Theory]
    [InlineData("a: ", "[")]
    [InlineData("", "a: {")]
    [InlineData("a :: ", "[")]
    [InlineData("", "T: #struct { a(Any) = {")]
    public void Deep_nesting_is_refused(string start, string level) => AssertRefused("{" + start + Repeat(100_000, _ => level), Codes.NestingTooDeep, "512");

    [Fact]
    public void Nesting_through_aliases_is_refused() =>
        AssertRefused("{ &a0: 1, " + Repeat(2000, n => $"&a{n + 1}: [*a{n}], ") + "}", Codes.NestingTooDeep, "512");

    [Fact]
    public void A_deep_value_that_is_checked_deep_in_another_is_refused()
    {
        var deep = $"{{ N: #struct {{ n(N) = null }}, &deep: {Nest(500, "{ n: ", "null", "}")}, a: {Nest(500, "{ a: ", "{ b :: N = *deep }", "}")} }}";

        AssertRefused(deep, Codes.NestingTooDeep, "512");
    }

    [Fact]
    public void Nesting_up_to_the_limit_needs_little_stack()
    {
        using var folder = new ScratchFolder();
        folder.Write("b.mon", "{ c: 1 }");
        var path = folder.Write("a.mon", $$"""
            import { c } from "b.mon"
            {
                N: #struct { n(N) = null },
                a :: N = {{Nest(510, "{ n: ", "{}", "}")}},
                b :: {{Nest(511, "[", "Number", "...]")}} = {{Nest(511, "[", "1", "]")}},
                c: {{Nest(511, "{ c: ", "*c", "}")}},
            }
            """);
        var data = Document.Parse(Nest(511, "{\"n\": ", "{}", "}")).Root;

        var (document, filled) = OnSmallStack(() =>
        {
            var analysis = MonAnalysis.Load(path);
            return (analysis.Document, analysis.FindType("N")!.WithDefaults(data));
        });

        Assert.Empty(document.Diagnostics);
        Assert.Equal(Nest(511, "{\"n\":", "null", "}"), document.Root["a"].ToString());
        Assert.Equal(Nest(512, "{\"n\":", "null", "}"), filled.Root.ToString());
    }

    [Theory]
    [InlineData("*")]
    [InlineData("...*")]
    public void Runaway_aliases_and_spreads_are_refused(string use)
    {
        var anchors = Repeat(12, n => $"&a{n + 1}: [{Repeat(10, _ => $"{use}a{n},")}], ");
        AssertRefused("{ &a0: [1], " + anchors + "all: *a12 }", Codes.ExpansionTooLarge, "10 million");
    }

    [Fact]
    public void Runaway_defaults_are_refused()
    {
        var types = Repeat(40, n => $"T{n + 1}: #struct {{ a(T{n}) = {{}}, b(T{n}) = {{}} }}, ");
        AssertRefused("{ T0: #struct {}, " + types + "}", Codes.ExpansionTooLarge, "defaults");
    }

    [Fact]
    public void Many_copies_of_a_long_string_are_refused() =>
        AssertRefused($"{{ &s: \"{new string('x', 1 << 20)}\", a: [{Repeat(300, _ => "*s,")}] }}", Codes.ExpansionTooLarge, "256 MiB");

    [Fact]
    public void A_file_with_too_many_values_is_refused() => AssertRefused($"{{ a: [{Repeat(2_000_000, _ => "1,")}] }}", Codes.FileTooLarge, "2 million");

    [Theory]
    [InlineData(1_100_000, 0, Codes.FileTooLarge)]
    [InlineData(1000, 6000, Codes.ExpansionTooLarge)]
    public void The_limits_hold_for_a_file_and_its_imports_together(int written, int aliases, string code)
    {
        using var folder = new ScratchFolder();
        var half = $"{{ &a: [{Repeat(written, _ => "1,")}], b: [{Repeat(aliases, _ => "*a,")}] }}";
        folder.Write("b.mon", half);

        var diagnostic = Assert.Single(MonAnalysis.Load(folder.Write("a.mon", "import * as b from \"b.mon\" " + half)).Diagnostics);

        Assert.Equal(code, diagnostic.Code);
        Assert.Contains("together", diagnostic.Message);
    }

    [Fact]
    public void Copies_that_are_made_and_thrown_away_count_as_work()
    {
        var big = "&a0: [1], " + Repeat(5, n => $"&a{n + 1}: [{Repeat(10, _ => $"...*a{n},")}], ");

        AssertRefused($"{{ {big} {Repeat(50_000, n => $"&b{n}: [...*a5, *b{n + 1}], ")} &b50000: 1 }}", Codes.EvaluationTooLong, "200 million");
    }

    [Fact]
    public void A_long_chain_of_aliases_is_followed() =>
        Assert.Equal("{'a':1}", MonText.Json(OnSmallStack(() => MonText.Resolve("{ a: *a0, " + Repeat(50_000, n => $"&a{n}: *a{n + 1}, ") + "&a50000: 1 }"))));

    [Fact]
    public void A_long_cycle_loses_its_middle() =>
        AssertRefused("{ " + Repeat(50_000, n => $"&a{n}: *a{(n + 1) % 50_000}, ") + "}", Codes.ValueContainsItself, "a29 -> (49940 more) -> a49970");

    [Fact]
    public void A_long_chain_of_imports_is_followed_and_each_file_is_read_once()
    {
        using var folder = new ScratchFolder();
        folder.Write("1000.mon", "{ v: 1 }");
        for (var n = 0; n < 1000; n++)
        {
            folder.Write($"{n}.mon", $"import * as a from \"{n + 1}.mon\" import * as b from \"./{n + 1}.mon\" {{ v: *b.v }}");
        }

        var analysis = OnSmallStack(() => MonAnalysis.Load(folder["0.mon"]));

        Assert.Equal("{'v':1}", MonText.Json(analysis));
        Assert.Equal(1001, analysis.Inputs.Count);
    }

    [Theory]
    [InlineData("*none,")]
    [InlineData("none,")]
    public void The_search_for_mistakes_says_when_it_stops(string item)
    {
        var diagnostics = MonText.Resolve($"{{ a: [{Repeat(5000, _ => item)}] }}").Diagnostics;

        Assert.Equal(1000, diagnostics.Count);
        Assert.Contains("limit of 1,000", diagnostics[^1].Message);
    }

    private static string Repeat(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));

    private static string Nest(int depth, string open, string middle, string close) => Repeat(depth, _ => open) + middle + Repeat(depth, _ => close);

    private static void AssertRefused(string text, string code, string words)
    {
        var diagnostic = Assert.Single(OnSmallStack(() => MonText.Resolve(text).Document).Diagnostics);
        Assert.Equal(code, diagnostic.Code);
        Assert.Contains(words, diagnostic.Message);
    }

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, SmallStack);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
