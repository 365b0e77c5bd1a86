using System.Text;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class ConfigurationFileTests
{
    [Theory]
    [InlineData("""{"A": {"x": 1}, "a": {"y": 2}, "B": 1, "B": {"c": 1}, "C": 1, "C": {}}""", null)]
    [InlineData("""{"Url": "a", «"URL"»: "b"}""", "SBT1003")]
    [InlineData("""{"A": {"B": 1}, «"a:b": 2}""", "SBT1003")]
    [InlineData("""{"A": [1], "A": [«2]}""", "SBT1003")]
    [InlineData("«[1]", "SBT1001")]
    [InlineData("«", "SBT1004")]
    public void Only_what_the_application_refuses_is_an_error(string file, string? code)
    {
        var marked = new MarkedText(file);
        var found = Read(Encoding.UTF8.GetBytes(marked.Text));
        marked.AssertMarks(found);
        Assert.Equal(code, found.SingleOrDefault()?.Code);
    }

    [Fact]
    public void Json_may_be_nested_64_deep()
    {
        static byte[] Nested(int depth) => Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("{\"a\":", depth)) + "1" + new string('}', depth));

        Assert.Empty(Read(Nested(64)));
        Assert.Equal(Codes.NestingTooDeep, Assert.Single(Read(Nested(65))).Code);
    }

    [Fact]
    public void A_million_values_are_past_the_limit() =>
        Assert.Equal(Codes.FileTooLarge, Assert.Single(Read(Encoding.UTF8.GetBytes($"{{\"a\": [{string.Concat(Enumerable.Repeat("1,", 1_000_000))}]}}"))).Code);

    [Fact]
    public void A_repeat_is_found_among_many_keys()
    {
        var marked = new MarkedText($"{{{string.Concat(Enumerable.Range(0, 40).Select(n => $"\"k{n}\": 1, "))}«\"K3\": 1}}");
        marked.AssertMarks(Read(Encoding.UTF8.GetBytes(marked.Text)));
    }

    [Fact]
    public void A_legacy_code_page_is_a_warning_and_the_file_is_still_read()
    {
        var document = ConfigurationFile.Read("a.json", Encoding.Latin1.GetBytes("""{"Name": "Zoë"}"""), DataFormat.Json);
        Assert.Equal(Severity.Warning, Assert.Single(document.Diagnostics).Severity);
        Assert.Single(document.Roots);
    }

    [Fact]
    public void A_key_of_many_colons_is_no_deep_tree()
    {
        using var project = new ConfiguredFolder();
        project.With($$"""{"Logging:LogLevel{{new string(':', 200_000)}}": «"Loud"}""").Expect();
    }

    private static IReadOnlyList<Diagnostic> Read(byte[] bytes) => ConfigurationFile.Read("a.json", bytes, DataFormat.Json).Diagnostics;
}
