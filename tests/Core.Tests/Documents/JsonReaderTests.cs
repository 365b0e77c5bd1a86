using System.Text;
using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class JsonReaderTests
{
    [Theory]
    [InlineData("{\"a\": 1\n «\"»b\": 2}", "comma is missing")]
    [InlineData("{«“»a”: 1}", "curly quote")]
    [InlineData("{\"a\": \"b«”»,\n\"c\": 1}", "curly quote")]
    [InlineData("{«'»a': 1}", "single quotes")]
    [InlineData("{«a»: 1}", "double quotes")]
    [InlineData("{\"a\": «hunter2»}", "no quotes")]
    [InlineData("{\"a\": «True»}", "lower case")]
    [InlineData("{\"a\": «007»}", "start with a zero")]
    [InlineData("{\"a\": «1.2.3»}", "not a JSON number")]
    [InlineData("{\"a\": \"C:«\\»Users\"}", "backslash")]
    [InlineData("{\"a\": «\"open»\n}", "no closing quote")]
    [InlineData("{\"a\": [1«}»", "expected ']'")]
    [InlineData("{\"a\": «[»1", "not closed")]
    [InlineData("{\"a\": 1,«,» \"b\": 2}", "comma too many")]
    [InlineData("{\"a\" «=» 1}", "colon")]
    [InlineData("{\"a\": «}»", "value is missing")]
    [InlineData("{}«}»", "closes nothing")]
    [InlineData("{\n«<<<<<<<» HEAD\n}", "merge-conflict")]
    [InlineData("{«\u00a0»}", "no-break space")]
    [InlineData("«```»json\n{}\n```", "code fence")]
    [InlineData("{} «/*» open", "no closing */")]
    public void A_syntax_error_names_its_cause(string text, string cause)
    {
        var diagnostic = Assert.Single(Read(text).Diagnostics);
        Assert.Equal(Codes.SyntaxError, diagnostic.Code);
        Assert.Contains(cause, diagnostic.Message);
        Assert.DoesNotContain("hunter2", diagnostic.Message);
    }

    [Theory]
    [InlineData("«")]
    [InlineData("« \n// only a comment\n")]
    public void An_empty_file_is_called_empty(string text) => Assert.Equal(Codes.EmptyFile, Assert.Single(Read(text).Diagnostics).Code);

    [Theory]
    [InlineData("[1«,»]")]
    [InlineData("[1 «//» no\n]")]
    public void Only_strict_JSON_refuses_comments_and_trailing_commas(string text)
    {
        Assert.Contains("strict JSON", Assert.Single(Read(text, DataFormat.StrictJson).Diagnostics).Message);
        Assert.Equal("[1]", Read(new MarkedText(text).Text).Root.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void A_repeated_key_is_reported_at_the_second_however_it_is_escaped(int others)
    {
        var padding = string.Concat(Enumerable.Range(0, others).Select(n => $"\"k{n}\": 0, "));
        var document = Read($"{{\"a\": {{\"a\": 1}}, {padding}«\"\\u0061\"»: 2}}");
        Assert.Equal(Codes.RepeatedKey, Assert.Single(document.Diagnostics).Code);
    }

    [Fact]
    public void A_broken_line_does_not_stop_the_other_lines()
    {
        var document = Read("{\"a\": 1}\r\n\n«[»2\n3\n", DataFormat.JsonLines);
        Assert.Equal(["{\"a\":1}", "3"], document.Roots.Select(root => root.ToString()));
    }

    [Fact]
    public void Ordinary_JSON_read_as_lines_is_one_mistake() =>
        MarkedDocument.AssertRefused("«[»\n  {\"a\": 1},\n  {\"a\": 2}\n]", DataFormat.JsonLines, Codes.SyntaxError, "set its Format to json");

    [Fact]
    public void Digits_and_escapes_survive_a_round_trip()
    {
        const string Text = "[1.10,1e400,123456789012345678901234567890,\"\\ud800\\n\\\"é😀\"]";
        Assert.Equal(Text, Read(Text).Root.ToString());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Every_encoding_gives_the_same_positions_with_or_without_a_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var marked = new MarkedText("{\r\n\t\"é😀\": 1,\r\"é\": 2, «\"é😀\"»: 3\n}");
        marked.AssertMarks(DocumentReader.Read("a", encoding.GetBytes(marked.Text), DataFormat.Json).Diagnostics);
        marked.AssertMarks(DocumentReader.Read("a", [.. encoding.GetPreamble(), .. encoding.GetBytes(marked.Text)], DataFormat.Json).Diagnostics);
    }

    [Fact]
    public void A_legacy_code_page_is_named_at_its_first_byte()
    {
        var marked = new MarkedText("{\n\"name\": \"Zo«ë»\"}");
        var diagnostics = DocumentReader.Read("a", Encoding.Latin1.GetBytes(marked.Text), DataFormat.Json).Diagnostics;
        marked.AssertMarks(diagnostics);
        Assert.Contains("legacy code page", diagnostics[0].Message);
    }

    [Theory]
    [InlineData(DataFormat.Json)]
    [InlineData(DataFormat.StrictJson)]
    public void It_accepts_just_what_the_runtimes_reader_does(DataFormat format)
    {
        string[] pieces =
        [
            "{", "}", "[", "]", "[", "]", ",", ",", ":", "\"a\":", "\"b\"", "\"", "\\", "\\u00e9", "\\n", "1", "0", "-", ".", "e", "+", "true", "null",
            " ", "\t", "\n", "\r", "\f", "\0", "/*", "*/", "/**/", "//", "//c\n", "/", "\u2028", "é", "\u007f",
        ];
        var isLenient = format == DataFormat.Json;
        var options = new JsonDocumentOptions { AllowTrailingCommas = isLenient, CommentHandling = isLenient ? JsonCommentHandling.Skip : default };
        var (random, accepted) = (new Random(1), 0);
        for (var n = 0; n < 20_000; n++)
        {
            var text = random.GetItems(["1", "[1]", "[ \"s\" , 2 ]", "{\"k\":[{},-1.5e3]}"], 1)[0];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                text = text.Insert(random.Next(text.Length + 1), pieces[random.Next(pieces.Length)]);
            }

            var isValid = Record.Exception(() => JsonDocument.Parse(text, options).Dispose()) is null;
            var document = Document.Parse(text, format);
            Assert.True(isValid == document.Count > 0, $"{JsonSerializer.Serialize(text)}: {string.Join(' ', document.Diagnostics)}");
            accepted += isValid ? 1 : 0;
        }

        Assert.InRange(accepted, 1000, 10_000);
    }

    [Fact]
    public void Nesting_stops_at_the_limit()
    {
        Read(new string('[', Limits.Nesting) + new string(']', Limits.Nesting));
        Assert.Equal(Codes.NestingTooDeep, Read(new string('[', Limits.Nesting) + "«[[").Diagnostics[0].Code);
    }

    [Fact]
    public void An_exponent_too_long_for_exact_arithmetic_is_refused() =>
        Assert.Equal(Codes.NumberTooLarge, Read("[«1e9999999999999999999»]").Diagnostics[0].Code);

    private static Document Read(string text, DataFormat format = DataFormat.Json) => MarkedDocument.Read(text, format);
}
