using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

public sealed class PatternMatchingTests
{
    [Theory]
    [InlineData(@"^\d$", "7", "\u0663")]
    [InlineData(@"^\w$", "_", "é")]
    [InlineData(@"^\s$", "\ufeff", "\u0085")]
    [InlineData("^x$", "x", "x\n")]
    [InlineData("^.$", "\u0085", "\r")]
    [InlineData("^.$", "😀", "\u2028")]
    [InlineData(@"\bcat\b", "écaté", "cats")]
    [InlineData(@"a\B", "ab", "aé")]
    [InlineData("b+", "abba", "a")]
    [InlineData("^[^a]{2}$", "😀😀", "😀")]
    [InlineData("^[😀-😎]+$", "😃", "😏")]
    [InlineData(@"^\u{1F600}\ud83d\ude00$", "😀😀", "😀")]
    [InlineData(@"^\cC\x41\0$", "\u0003A\0", "cCA0")]
    [InlineData("^[^]$|[]", "\n", "ab")]
    [InlineData("^(?:a|ab){2,3}?$", "aab", "aaaa")]
    [InlineData("^a|b$|^$", "", "ba")]
    [InlineData(@"^\p{L}$", "𝒜", "1")]
    [InlineData(@"^\p{Letter}\p{digit}$", "é\u0663", "é-")]
    [InlineData(@"^\p{Script=Greek}\P{Lu}$", "αb", "αB")]
    [InlineData(@"^\p{scx=Hira}$", "ー", "a")]
    [InlineData(@"^\p{Emoji_Presentation}$", "😀", "#")]
    [InlineData("^(?i:sk)y$", "\u017f\u212ay", "SKY")]
    [InlineData("^(?i:[^é])$", "e", "É")]
    [InlineData("^(?i:a(?-i:b))$", "Ab", "AB")]
    [InlineData("(?m:^b$)", "a\rb\nc", "ab")]
    [InlineData("^(?s:.).$", "\na", "a\n")]
    [InlineData(@"^(?!.*\.\.)(?=.*\d).+$", "a.1", "a..1")]
    [InlineData("(?<=^a+)b(?<!aab)", "ab", "aab")]
    public void A_pattern_has_its_ecma_meaning(string source, string match, string mismatch) => Check(source, match, mismatch);

    [Theory]
    [InlineData(@"^(['""]).*\1$", "'a'", "'a\"")]
    [InlineData(@"^(?<q>a|b)\k<q>$", "bb", "ab")]
    [InlineData(@"^(?:(?<q>a)|(?<q>b))\k<q>$", "bb", "ba")]
    [InlineData(@"^(a)?b\1$", "b", "ab")]
    [InlineData(@"^\1(a)$", "a", "aa")]
    [InlineData(@"^(?:(a)|b)+\1$", "ab", "aba")]
    [InlineData(@"^(a*)*b\1$", "aba", "ab")]
    [InlineData(@"(?<=\1(.))!", "aa!", "ab!")]
    [InlineData(@"^(?=(a+))\1b", "aab", "aa")]
    [InlineData(@"^(?i:(é)\1)$", "éÉ", "ée")]
    public void A_backreference_has_its_ecma_meaning(string source, string match, string mismatch) => Check(source, match, mismatch);

    [Theory]
    [InlineData(@"^[a\_]+\-\:\ $", "a_-: ", "\\-: ")]
    [InlineData(@"^\/[^\*\&]*$", "/a", "/&")]
    [InlineData(@"^[\w-.]+$", "a-.", "/")]
    [InlineData(@"^\${{.*}}]$", "${{a}}]", "${a}]")]
    [InlineData(@"^\101\_$", "A_", "101_")]
    [InlineData(@"^\_\p{L}.$", "_é😀", "_p{L}a")]
    [InlineData("(?i)^abc$", "aBC", "abd")]
    [InlineData("(?x) ^ a b $ # two letters", "ab", "a b")]
    [InlineData(@"\Aa\z", "a", "a\n")]
    [InlineData(@"\Aa\Z", "a\n", "AaZ")]
    [InlineData("^(?P<x>.)(?#again)(?P=x)$", "aa", "ab")]
    [InlineData("^[[:alpha:][:digit:]]+$", "a1", ":")]
    [InlineData("^[^]]+$", "ab", "a]")]
    [InlineData("^[a-z-[aeiou]]$", "b", "e")]
    [InlineData("^[a-z&&[^aeiou]]$", "b", "e")]
    [InlineData(@"^\Q.*\E\h\R\x{e9}$", ".* \r\né", "ab \né")]
    [InlineData(@"^\pL\p{Greek}\p{Alnum}\p{IsBasicLatin}$", "aα1~", "aα1é")]
    [InlineData("^a{,2}$", "aa", "aaa")]
    [InlineData("{,2}", "{,2}", "a")]
    [InlineData("^a*+[ab]$", "aab", "aa")]
    [InlineData("^(?>a|ab)c$", "ac", "abc")]
    public void Loose_and_foreign_syntax_means_what_its_author_meant(string source, string match, string mismatch) => Check(source, match, mismatch);

    [Fact]
    public void A_lone_surrogate_is_a_character_and_half_a_pair_is_not()
    {
        Check(@"\ud83d", "a\ud83d", "😀");
        Check("^.$", "\ude00", "\ude00\ud83d");
    }

    [Theory]
    [InlineData(62)]
    [InlineData(63)]
    [InlineData(4096)]
    [InlineData(65_535)]
    public void A_counted_repeat_of_any_size_is_exact(int count)
    {
        Check($"^.{{1,{count}}}$", new string('a', count), new string('a', count + 1));
        Check($"^(?:ab){{{count}}}", string.Concat(Enumerable.Repeat("ab", count)), string.Concat(Enumerable.Repeat("ab", count - 1)));
    }

    [Fact]
    public void Threads_that_share_a_pattern_get_the_same_verdicts()
    {
        foreach (var source in (string[])["^é(?:a|b)*a[ab]{6}$", "^é(?=.*a[ab]{6}$)", @"^é(x?)[ab]*a[ab]{6}\1$"])
        {
            var pattern = Pattern.TryCreate(source, out _)!;
            Parallel.For(1 << 12, 1 << 13, number =>
            {
                var text = "é" + Convert.ToString(number, 2).Replace('0', 'a').Replace('1', 'b');
                var steps = Engines.Budget;
                Assert.Equal(text[^7] == 'a', pattern.IsMatch(Engines.Encode(text), ref steps));
            });
        }
    }

    private static void Check(string source, string match, string mismatch)
    {
        var engines = new Engines(source);
        Assert.Equal([true], engines.Verdicts(match));
        Assert.Equal([false], engines.Verdicts(mismatch));
    }
}
