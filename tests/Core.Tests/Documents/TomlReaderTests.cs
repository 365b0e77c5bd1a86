using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class TomlReaderTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void A_long_file_is_read_whole_wherever_its_strings_of_several_lines_fall(string lineEnd)
    {
        var texts = Enumerable.Range(0, 300).Select(number => string.Concat(Enumerable.Repeat("é\uFFFD😀 \n", number % 100 == 7 ? 5000 : number))).ToList();
        var pairs = texts.Select((text, number) => $"k{number} = [ # {number}\n\"\"\"\n{text}\"\"\"]\n");
        var document = Document.Parse(string.Concat(pairs).ReplaceLineEndings(lineEnd), DataFormat.Toml);

        Assert.Empty(document.Diagnostics);
        Assert.Equal(texts, document.Root.Properties.Select(property => property.Value.Items.Single().Text));
        Assert.All(document.Root.Properties, property => Assert.Equal(1, property.Key.Location.Column));
    }

    [Theory]
    [InlineData("[+1, 1_000, 0xFF, 0o17, 0b11, 1.10, 1e999, 99999999999999999999, 0xFFFFFFFFFFFFFFFF]",
        "[1,1000,255,15,3,1.10,1e999,99999999999999999999,18446744073709551615]")]
    [InlineData("[2026-01-31, 07:32, 2026-01-31 07:32z, 2026-01-31t07:32:00.123456789012+01:00]",
        """["2026-01-31","07:32:00","2026-01-31T07:32:00Z","2026-01-31T07:32:00.123456789012+01:00"]""")]
    [InlineData("[1990-12-31T23:59:60Z, 0000-02-29]", """["1990-12-31T23:59:60Z","0000-02-29"]""")]
    [InlineData("{\n  b = \"\\x41\", # note\n}", """{"b":"A"}""")]
    [InlineData("'''\r\nx\r\ny'''", "\"x\\ny\"")]
    public void Values_are_exact(string text, string json) => Assert.Equal(json, Read("a = " + text).Root["a"].ToString());

    [Fact]
    public void Infinity_and_NaN_are_numbers() => Assert.Equal(
        [(ValueKind.Number, "Infinity"), (ValueKind.Number, "-Infinity"), (ValueKind.Number, "NaN")],
        Read("a = [+inf, -inf, -nan]").Root["a"]!.Value.Items.Select(item => (item.Kind, item.Text)));

    [Fact]
    public void A_replacement_character_is_text() => Assert.Equal("\uFFFD\uE000\uE001", Read("a = \"\uFFFD\uE000\\uE001\"").Root["a"]!.Value.Text);

    [Fact]
    public void Tables_are_joined_wherever_their_parts_are() => Assert.Equal(
        """{"a":{"b":{"x":1},"y":3},"t":[{"u":{"z":2}},{}]}""", Read("[a.b]\nx = 1\n[[t]]\n[a]\ny = 3\n[t.u]\nz = 2\n[[t]]").Root.ToString());

    [Fact]
    public void An_empty_file_is_an_empty_table() => Assert.Equal("{}", Read("").Root.ToString());

    [Theory]
    [InlineData("'😀' = «'x'» # note", "😀")]
    [InlineData("a . «\"b\"» = 1", "a/b:")]
    [InlineData("«a».b = 1\na.c = 2", "a:")]
    [InlineData("a = «[\n  1,\n]»", "a")]
    [InlineData("[a.b]\n[«a»]", "a:")]
    [InlineData("[[a]]\n«[[a]]»\nb = 1", "a/1")]
    [InlineData("# note\n«a = 1\nb = 2»\n", "")]
    public void A_key_or_value_is_where_it_is_written(string text, string path) => MarkedDocument.AssertPlace(text, DataFormat.Toml, path);

    [Theory]
    [InlineData("a = «hunter2»", "no quotes")]
    [InlineData("a«:» 1", "not ':'")]
    [InlineData("a = «“»x”", "curly quote")]
    [InlineData("a = \"hunter2«”»\nb = 1", "curly quote")]
    [InlineData("a«\u00a0»= 1", "no-break space")]
    [InlineData("a = 1\n«<<<<<<<» HEAD\nb = 1", "merge-conflict")]
    [InlineData("a = [\n  'x'\n  «'hunter2'»\n]", "comma is missing")]
    [InlineData("a = {x = 1 «y» = 2}", "comma is missing")]
    [InlineData("a = [1,«,» 2]", "comma too many")]
    [InlineData("a = 1«,»", "no comma")]
    [InlineData("a = «[»1,\nb = 2", "not closed")]
    [InlineData("a = [1,\n«[t»]", "not closed")]
    [InlineData("a = «{»x = 1\nb = 2", "not closed")]
    [InlineData("[a«»\nb = 1", "close the header")]
    [InlineData("a =«»\n1", "value is missing")]
    [InlineData("a «b» = 1", "double quotes")]
    [InlineData("a = «True»", "lower case")]
    [InlineData("a = «null»", "no null")]
    [InlineData("a = «007»", "start with a zero")]
    [InlineData("a = «1.2.3»", "not a TOML number")]
    [InlineData("a = «1__0»", "not a TOML number")]
    [InlineData("a = «2026-02-30»", "not a valid date")]
    [InlineData("a = «\"hunter2»\nb = 1", "no closing quote")]
    [InlineData("a = «'''»hunter2", "no closing triple quote")]
    [InlineData("a = \"C:«\\»Users\"", "backslash")]
    [InlineData("a = \"x«\\»", "backslash")]
    [InlineData("a = \"x«\\»\ny\"", "backslash")]
    [InlineData("a = 1 «/»/ note", "comments start with #")]
    [InlineData("a = 1«»\rb = 2\n", "carriage return")]
    public void A_syntax_error_names_its_cause(string text, string cause) => MarkedDocument.AssertRefused(text, DataFormat.Toml, Codes.SyntaxError, cause);

    [Theory]
    [InlineData("a = 1\n«'a'» = 2", "is repeated")]
    [InlineData("[a]\n[«a»]", "is repeated")]
    [InlineData("[[a]]\n[«a»]", "two brackets")]
    [InlineData("a = {b = 1}\n«a».c = 1", "nothing can be added")]
    [InlineData("[a.b]\n[a]\n«b».c = 1", "under that header")]
    public void A_key_is_defined_once(string text, string cause) => MarkedDocument.AssertRefused(text, DataFormat.Toml, Codes.RepeatedKey, cause);

    [Fact]
    public void Every_repeated_key_is_reported_but_a_table_in_halves_is_not_validated()
    {
        Assert.Single(Read("a = 1\n«a» = 2\nb = {c = 1, «c» = 2}").Roots);
        Assert.Empty(Read("[a]\nx = 1\n[«a»]\ny = 1\n«y» = 2").Roots);
    }

    private static Document Read(string text) => MarkedDocument.Read(text, DataFormat.Toml);
}
