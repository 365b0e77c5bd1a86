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

    [Theory]
    [InlineData("""{"Port": «#{Port}»}""", true)]
    [InlineData("{\r\n\"é😀\": 1,\r\n\"é😀\": «${PORT}»\r\n}", true)]
    [InlineData("""{"Port": «{{ .Values.port }}»}""", true)]
    [InlineData("""{"Ports": [«__Port__», $(Other)]}""", true)]
    [InlineData("""{"Port": {«{"a": 1}}}""", false)]
    [InlineData("""{"A": 1 «"Port": ${PORT}}""", false)]
    [InlineData("{\"Port\": «${PORT\n}", false)]
    public void A_syntax_error_at_a_placeholder_says_to_quote_it(string file, bool isAtPlaceholder)
    {
        var marked = new MarkedText(file);
        var found = Read(Encoding.UTF8.GetBytes(marked.Text));
        marked.AssertMarks(found);
        Assert.Equal(isAtPlaceholder, Assert.Single(found).Message.Contains("placeholder", StringComparison.Ordinal));
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_reported()
    {
        var file = "{\r\n\"é\": [1,\r\"b\"],\n\"c\": {{ X }}\n}"u8;
        for (var length = 0; length < file.Length; length++)
        {
            Assert.NotEmpty(Read(file[..length].ToArray()));
        }
    }

    [Fact]
    public void A_file_that_git_crypt_has_locked_is_not_text() =>
        Assert.Equal(Codes.InvalidEncoding, Assert.Single(Read([.. "\0GITCRYPT\0"u8, 0x93, 0xFF])).Code);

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
