using System.Text.RegularExpressions;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

public sealed class PatternFuzzTests
{
    private static readonly string[] Atoms = ["a", "a", "b", "B", ".", "[ab]", "[^a]", "[A-b]", @"\d", @"\W", @"\.", @"[\s1-]"];
    private static readonly string[] Repeats = ["", "", "", "", "*", "+", "?", "{2}", "{0}", "{0,2}", "{2,}", "{1,3}?"];

    private static readonly string[] Scraps =
    [
        .. @"( ) ( ) (?: (?i: (?i) (?x) (?= (?<! (?> (?<n> (?P<n> (?# \k<n> [ ] [ ] [^ [:alpha:] && -[ { } {1} {2,1} {1, {,2} {70} - - | * + ?".Split(' '),
        .. @"^ $ . \ \1 \0 \8 \u \u{ \x \x{ \c \b \d \W \s \S \n \p{L} \p{ \P \Q \E \R \Z \_ \- a a b K z 0 , # é 😀".Split(' '),
        " ", "\0", "\ud83d",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Every_engine_agrees_with_dotnet_where_the_two_dialects_agree(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 2000; i++)
        {
            var source = random.Next(3) switch
            {
                0 => Alternatives(random, 2),
                1 => $"^(?:{Alternatives(random, 2)})$",
                _ => $"^{Look(random, 1)}{Look(random, 0)}{Pick(random, "", Alternatives(random, 1))}",
            };
            var engines = new Engines(source);
            var regex = new Regex(source, RegexOptions.CultureInvariant);
            for (var j = 0; j < 10; j++)
            {
                var text = new string(random.GetItems<char>("aaaabbAB1. ", random.Next(6)));
                Assert.True(engines.Verdicts(text).SequenceEqual([regex.IsMatch(text)]), $"{source} on \"{text}\"");
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Any_text_is_refused_with_a_reason_or_means_the_same_to_every_engine(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 20_000; i++)
        {
            var source = string.Concat(random.GetItems(Scraps, random.Next(8)));
            if (Pattern.TryCreate(source, out var problem) is null)
            {
                Assert.Contains(" at character ", problem);
                Assert.False(Pattern.IsStrictlyValid(source), source);
                continue;
            }

            var engines = new Engines(source);
            for (var j = 0; j < 6; j++)
            {
                var text = new string(random.GetItems<char>(j < 3 ? "aabkz0-_ \n" : source + "a", random.Next(4)));
                Assert.True(engines.Verdicts(text).Length == 1, $"{source} on \"{text}\"");
            }
        }
    }

    private static string Alternatives(Random random, int depth) =>
        string.Join('|', Enumerable.Range(0, random.Next(1, 3)).Select(_ => Sequence(random, depth)));

    private static string Sequence(Random random, int depth) =>
        string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Term(random, depth)));

    private static string Term(Random random, int depth) => random.Next(depth > 0 ? 20 : 14) switch
    {
        < 12 => Pick(random, Atoms) + Pick(random, Repeats),
        < 14 => Pick(random, "^", "$", "^", "$", @"\b", @"\B"),
        < 19 => Pick(random, "(", "(?:", "(?i:") + Alternatives(random, depth - 1) + ")" + Pick(random, Repeats),
        _ => Look(random, depth - 1),
    };

    private static string Look(Random random, int depth) => Pick(random, "(?=", "(?!", "(?<=", "(?<!") + Alternatives(random, depth) + ")";

    private static string Pick(Random random, params string[] options) => options[random.Next(options.Length)];
}
