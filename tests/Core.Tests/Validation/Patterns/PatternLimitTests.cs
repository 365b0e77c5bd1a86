using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

/// <summary>The budget is charged by the step, so none of this depends on the speed of the machine.</summary>
public sealed class PatternLimitTests
{
    private static readonly long SmallBudget = Engines.Budget / 200;

    [Theory]
    [InlineData("^(a+)+$")]
    [InlineData("^(?=a)(a+)+$")]
    [InlineData("^(a|a|aa)*$")]
    [InlineData("^(?=(a*)*$)")]
    [InlineData("(?<=^(a*)*b)!")]
    [InlineData("(.*a){20}$")]
    public void Nested_repetition_without_backreferences_gets_its_verdict(string source)
    {
        var steps = SmallBudget;
        Assert.False(Create(source).IsMatch(Engines.Encode(new string('a', 20_000) + "!"), ref steps));
        Assert.InRange(steps, 1, SmallBudget - 1);
    }

    [Theory]
    [InlineData(@"^(a+)+\1$")]
    [InlineData(@"^(?!(a+)+\1$)")]
    [InlineData("(?:){2000000000}")]
    [InlineData("(?:(?:a?){60000}){60000}")]
    [InlineData("(?!b(?:a?){5000})a")]
    public void A_search_that_outlasts_the_budget_has_no_verdict(string source)
    {
        var steps = SmallBudget;
        Assert.Null(Create(source).IsMatch(Engines.Encode(new string('a', 2000) + "!"), ref steps));
        Assert.Equal(0, steps);
    }

    [Fact]
    public void A_search_that_would_fill_the_memory_has_no_verdict()
    {
        var steps = long.MaxValue;
        Assert.Null(Create("(?:){2000000000}").IsMatch("a"u8, ref steps));
    }

    [Theory]
    [InlineData("^(?:a?){50}b")]
    [InlineData("^a*é")]
    [InlineData(@"^(a+)\1b")]
    public void Many_short_searches_use_up_one_budget(string source)
    {
        var pattern = Create(source);
        var text = Engines.Encode(new string('a', 100));
        var steps = SmallBudget / 10;
        var verdicts = Enumerable.Range(0, 20_000).Select(_ => pattern.IsMatch(text, ref steps)).ToList();

        Assert.Equal([false, null], verdicts.Distinct());
        Assert.Null(verdicts[^1]);
    }

    [Fact]
    public void A_text_that_needs_more_states_than_the_cache_holds_gets_its_verdict()
    {
        var random = new Random(1);
        var text = new string(random.GetItems<char>("ab", 100_000));
        var pattern = Create("a[ab]{20}$");
        var steps = Engines.Budget;

        Assert.True(pattern.IsMatch(Engines.Encode(text + "a" + text[..20]), ref steps));
        Assert.False(pattern.IsMatch(Engines.Encode(text + "b" + text[..20]), ref steps));
    }

    [Theory]
    [InlineData("(", ")+")]
    [InlineData("(?=", ")")]
    [InlineData("(?>b|", ")")]
    public void Groups_nest_100_deep_and_no_deeper(string opening, string closing)
    {
        string Nest(int depth) => string.Concat(Enumerable.Repeat(opening, depth)) + "a" + string.Concat(Enumerable.Repeat(closing, depth));

        Assert.Equal([true], new Engines(Nest(100)).Verdicts("a"));
        Assert.All([101, 100_000], depth =>
        {
            Assert.Null(Pattern.TryCreate(Nest(depth), out var problem));
            Assert.Contains("limit of 100 groups", problem);
        });
    }

    [Theory]
    [InlineData("a")]
    [InlineData("|")]
    [InlineData(@"\p{L}")]
    public void A_huge_pattern_is_refused(string part)
    {
        Assert.Null(Pattern.TryCreate(string.Concat(Enumerable.Repeat(part, 300_000)), out var problem));
        Assert.Contains("limit of 250,000 parts", problem);
    }

    [Fact]
    public void Repeats_of_repeats_of_nothing_are_not_written_out() =>
        Assert.NotNull(Pattern.TryCreate(new string('(', 30) + string.Concat(Enumerable.Repeat("){60}", 30)), out _));

    private static Pattern Create(string source) => Pattern.TryCreate(source, out _)!;
}
