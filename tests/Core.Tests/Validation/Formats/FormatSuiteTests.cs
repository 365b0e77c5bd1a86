using System.Text;
using System.Text.Json;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Validation.Formats;

public sealed class FormatSuiteTests
{
    [SuiteTheory]
    [InlineData("draft4")]
    [InlineData("draft6")]
    [InlineData("draft7")]
    [InlineData("draft2019-09")]
    [InlineData("draft2020-12")]
    public void Every_string_of_the_official_format_tests_gets_its_verdict(string draft)
    {
        var cases = (
            from file in Directory.GetFiles(PublicSuites.Folder($"json-schema-test-suite/tests/{draft}/optional/format"))
            from tests in JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(file))!
            from test in tests.GetProperty("tests").EnumerateArray()
            where test.GetProperty("data").ValueKind == JsonValueKind.String
            select (
                Name: tests.GetProperty("schema").GetProperty("format").GetString()!,
                Text: test.GetProperty("data").GetString()!,
                Valid: test.GetProperty("valid").GetBoolean())).ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, test => Assert.Equal(test.Valid, Format.Named(test.Name)?.IsValid(Encoding.UTF8.GetBytes(test.Text)) ?? true));
    }
}
