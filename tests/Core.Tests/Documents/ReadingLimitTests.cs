using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class ReadingLimitTests
{
    [Theory]
    [InlineData(DataFormat.Json5, "[", "{a: ", "1", "}", "", "]")]
    [InlineData(DataFormat.Yaml, "a: ", "[", "", "]")]
    [InlineData(DataFormat.Yaml, "a:\n", "- ", "1", "")]
    [InlineData(DataFormat.Toml, "a = ", "[", "", "]")]
    [InlineData(DataFormat.Toml, "a = ", "{a = ", "1", "}")]
    [InlineData(DataFormat.Toml, "", "a.", "a = 1", "")]
    [InlineData(DataFormat.Toml, "[", "a", "]", "", ".")]
    public void Nesting_stops_at_the_limit(DataFormat format, string head, string opener, string middle, string closer, string separator = "", string tail = "")
    {
        string Openers(int count) => string.Join(separator, Enumerable.Repeat(opener, count));
        Document Nest(int depth) => Document.Parse(head + Openers(depth - 1) + middle + Repeat(closer, depth - 1) + tail, format);
        Assert.Empty(Nest(Limits.Nesting).Diagnostics);
        Assert.Equal(Codes.NestingTooDeep, Assert.Single(Nest(Limits.Nesting + 1).Diagnostics).Code);
        Assert.Equal(Codes.NestingTooDeep, Assert.Single(Nest(100_000).Diagnostics).Code);
    }

    [Fact]
    public void Nesting_through_aliases_counts() =>
        AssertYamlRefused("a0: &a0 []\n" + Lines(Limits.Nesting, n => $"a{n + 1}: &a{n + 1} [*a{n}]"), Codes.NestingTooDeep, "512");

    [Fact]
    public void Aliases_cannot_create_too_many_values() =>
        AssertYamlRefused("a0: &a0 [1]\n" + Lines(12, n => $"a{n + 1}: &a{n + 1} [{Repeat($"*a{n}, ", 10)}]"), Codes.ExpansionTooLarge, "10 million");

    [Fact]
    public void Merges_of_empty_objects_count_too() =>
        AssertYamlRefused("a0: &a0 {}\n" + Lines(60, n => $"a{n + 1}: &a{n + 1} {{<<: [*a{n}, *a{n}]}}"), Codes.ExpansionTooLarge, "10 million");

    [Fact]
    public void Aliases_cannot_create_too_much_text() =>
        AssertYamlRefused($"a: &a {new string('x', 1 << 20)}\nb: [{Repeat("*a, ", 300)}]", Codes.ExpansionTooLarge, "256 MiB");

    [Fact]
    public void A_chain_of_merges_is_not_nesting()
    {
        var document = MarkedDocument.Read("a0: &a0 {k: 1}\n" + Lines(1000, n => $"a{n + 1}: &a{n + 1} {{<<: *a{n}}}"), DataFormat.Yaml);
        Assert.Equal("{\"k\":1}", document.Root["a1000"].ToString());
    }

    [Theory]
    [InlineData(DataFormat.Yaml, "a: ")]
    [InlineData(DataFormat.Toml, "a = ")]
    public void A_number_too_costly_for_exact_arithmetic_is_refused(DataFormat format, string key)
    {
        MarkedDocument.AssertRefused(key + "«1e9999999999999999999»", format, Codes.NumberTooLarge, "exponent");
        MarkedDocument.AssertRefused($"{key}«0x{new string('f', Limits.RadixDigits + 1)}»", format, Codes.NumberTooLarge, "1000");
    }

    [Theory]
    [InlineData("é😀")]
    [InlineData("é😀\r\n")]
    [InlineData("\r\n")]
    [InlineData("x\r")]
    public void Positions_far_into_a_file_are_exact(string filler)
    {
        for (var shift = 0; shift < 8; shift++)
        {
            MarkedDocument.Read($"{new string(' ', shift)}/*{Repeat(filler, 3000)}*/ «x»", DataFormat.Json);
        }
    }

    [Theory]
    [InlineData(DataFormat.Yaml, "- key: some text\n", "…- &a 1\n- 1", "…- &a 1\n- *a", 17)]
    [InlineData(DataFormat.Yaml, "- key: some text\n", "- !!str a\n…", "…- !!str a", 1)]
    [InlineData(DataFormat.Toml, "[[all]]\nkey = 'some text'\n", "…[a]\n[a.b]\n[c]", "…[a]\n[c]\n[a.b]", 1)]
    public void One_odd_line_does_not_cost_a_second_copy_of_the_document(DataFormat format, string item, string plain, string odd, int mostPerNode)
    {
        const int NodesPerItem = 3;
        const int Items = 20_000;
        var extra = Allocated(odd) - Allocated(plain);
        Assert.InRange(extra / (Items * NodesPerItem), -1, mostPerNode);

        long Allocated(string outline)
        {
            var text = outline.Replace("…", Repeat(item, Items));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Empty(Document.Parse(text, format).Diagnostics);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static void AssertYamlRefused(string text, string code, string limit)
    {
        var diagnostic = Assert.Single(Document.Parse(text, DataFormat.Yaml).Diagnostics);
        Assert.Equal(code, diagnostic.Code);
        Assert.Contains(limit, diagnostic.Message);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
