using System.Text.Json;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

public sealed class PatternSyntaxTests
{
    [Theory]
    [InlineData("a(b", "\"(\" at character 2 has no closing \")\"")]
    [InlineData("ab)", "\")\" at character 3 has no opening \"(\"")]
    [InlineData("^[a-", "\"[\" at character 2 has no closing \"]\"")]
    [InlineData("*.json", "\"*\" at character 1 has nothing to repeat")]
    [InlineData("a{3,2}", "\"{3,2}\" at character 2 has a minimum above its maximum")]
    [InlineData("[a-Z]", "\"a-Z\" at character 2 is a range that runs backwards")]
    [InlineData(@"a\", "\"\\\" at character 2 has nothing after it")]
    [InlineData(@"\p{Lettr}", "\"\\p{Lettr}\" at character 1 is not a Unicode property")]
    [InlineData(@"\u{110000}", "\"\\u{110000}\" at character 1 is beyond the last Unicode character")]
    [InlineData(@"(?<a>.)\k<b>", "\"\\k<b>\" at character 8 refers to a group that does not exist")]
    [InlineData("a(?R)", "\"(?R\" at character 2 does not start a known kind of group")]
    [InlineData("(?\n)", "\"(?\\n\" at character 1 does not start a known kind of group")]
    public void A_broken_pattern_is_refused_with_the_place_and_the_reason(string source, string expected)
    {
        Assert.Null(Pattern.TryCreate(source, out var problem));
        Assert.StartsWith(expected, problem);
        Assert.False(Pattern.IsStrictlyValid(source));
    }

    [Theory]
    [InlineData(@"^(?<year>\d{4})$", true)]
    [InlineData(@"(?i:a)\p{Lu}\u{1F600}", true)]
    [InlineData(@"[\w-.]\_{a}]", true)]
    [InlineData(@"(?P<year>\d{4})", false)]
    [InlineData("(?i)a", false)]
    [InlineData(@"\Aa\z", false)]
    [InlineData("a++", false)]
    [InlineData("(?<a>.)(?<a>.)", false)]
    public void The_regex_format_takes_only_javascript_syntax(string source, bool valid)
    {
        Assert.NotNull(Pattern.TryCreate(source, out _));
        Assert.Equal(valid, Format.Named("regex")!.IsValid(Engines.Encode(source)));
    }

    [SuiteFact]
    public void Every_pattern_in_schemastore_is_accepted()
    {
        var sources = Directory.GetFiles(PublicSuites.Folder("schemastore/schemas"))
            .SelectMany(file => PatternsIn(JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(file)))).ToHashSet();

        Assert.NotEmpty(sources);
        Assert.All(sources, source => Assert.True(Pattern.TryCreate(source, out var problem) is not null, problem));
    }

    private static IEnumerable<string> PatternsIn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(PatternsIn),
        JsonValueKind.Object => value.EnumerateObject().SelectMany(property => PatternsIn(property.Value).Concat(PatternsOfKeyword(property))),
        _ => [],
    };

    private static IEnumerable<string> PatternsOfKeyword(JsonProperty keyword) => (keyword.Name, keyword.Value.ValueKind) switch
    {
        ("pattern", JsonValueKind.String) => [keyword.Value.GetString()!],
        ("patternProperties", JsonValueKind.Object) => keyword.Value.EnumerateObject().Select(key => key.Name),
        _ => [],
    };
}
