using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Tests.Documents;

/// <summary>Whatever tokens are found, Tomlyn's lexer must find in the whole text, with the same spans and strings.</summary>
public sealed class TomlTokensTests
{
    private const string Typical = """"""
        # A comment
        name = "é😀" # Another
        'a b' . c-d_1 = ['C:\x', "a\tb\u00E9", "", '']
        [[jobs."x"]]
        numbers = [0, -1.5e3, +1, 1_000, 0xFF, -inf, nan, true, false]
        times = {a = 2026-01-31 07:32:00Z, b = 07:32, c = 2026-01-31 }
        [text]
        one = """
        a \
          b"""""
        two = '''
        a
        'b''''
        """""";

    [Fact]
    public void A_typical_file_is_scanned_alike() => Assert.True(IsScannedAlike(Typical, new Random(0)));

    [Fact]
    public void Damaged_files_are_scanned_alike()
    {
        const int Samples = 10_000;
        var randoms = Enumerable.Range(0, Samples).Select(seed => new Random(seed));
        var scanned = randoms.Count(random => IsScannedAlike(FileFormatPropertyTests.Damaged(Typical, random), random));
        Assert.InRange(scanned, Samples / 10, Samples * 9 / 10);
    }

    /// <summary>Asks for each token as a key or as a value at random. False when one is refused.</summary>
    private static bool IsScannedAlike(string text, Random random)
    {
        // The lexer would drop a byte-order mark, and keep a CR in a string. Damage may have split a surrogate pair.
        var source = SourceText.FromString("a.toml", text.Replace("\uFEFF", "").Replace("\r", ""));
        text = source.ToString();
        var (tokens, lexer) = (new TomlTokens(source), TomlLexer.Create(text, new TomlLexerOptions { DecodeScalars = true }));
        try
        {
            while (true)
            {
                // Taken for a key, a string in triple quotes would be refused and end the comparison.
                var rest = source.Bytes[tokens.Span.End..].TrimStart(" \t"u8);
                var mayBeKey = !rest.StartsWith("\"\"\""u8) && !rest.StartsWith("'''"u8);
                lexer.Mode = mayBeKey && random.Next(3) == 0 ? TomlLexerMode.Key : TomlLexerMode.Value;
                tokens.Advance(lexer.Mode);
                var expected = Next(lexer);
                var isSameKind = Broadly(expected.Kind) == Broadly(tokens.Kind);
                Assert.True(isSameKind, $"{expected.Kind} is {tokens.Kind} at {tokens.Span.Start} in\n{text}");
                if (tokens.Kind == TokenKind.Eof)
                {
                    return true;
                }

                // The lexer's token ends with the first half of a surrogate pair.
                var end = expected.End.Offset + (char.IsHighSurrogate(text[expected.End.Offset]) ? 2 : 1);
                var written = Encoding.UTF8.GetString(source.Bytes[tokens.Span.Start..tokens.Span.End]);
                Assert.Equal(text[expected.Start.Offset..end], written);
                if (tokens.IsString)
                {
                    Assert.Equal(expected.StringValue, Encoding.UTF8.GetString(tokens.Content()));
                }
            }
        }
        catch (DiagnosticException)
        {
            return false;
        }
    }

    private static TomlToken Next(TomlLexer lexer)
    {
        do
        {
            Assert.True(lexer.MoveNext());
        }
        while (lexer.Current.Kind is TokenKind.Whitespaces or TokenKind.Comment);
        return lexer.Current;
    }

    private static TokenKind Broadly(TokenKind kind) => kind == TokenKind.Integer ? TokenKind.Float : kind;
}
