using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Validation;

/// <summary>The JSON-Schema-Test-Suite. Each schema is a file of the project, so it must pass its meta-schema too.</summary>
public sealed class OfficialSuiteTests(ITestOutputHelper output)
{
    public static TheoryData<string, string> Parts
    {
        get
        {
            var parts = new TheoryData<string, string>();
            foreach (var dialect in (string[])["draft4", "draft6", "draft7", "2019-09", "2020-12"])
            {
                parts.Add(dialect, "");
                parts.Add(dialect, "optional");
                parts.Add(dialect, "optional/format");
            }

            return parts;
        }
    }

    [SuiteTheory]
    [MemberData(nameof(Parts))]
    public void Every_case_gets_its_verdict(string dialect, string part)
    {
        using var scratch = new ScratchFolder();
        var suite = PublicSuites.Folder("json-schema-test-suite");
        var remotes = Path.Combine(suite, "remotes");
        var options = new SchemaRegistryOptions { DefaultDialect = dialect, Mirrors = { ["http://localhost:1234/"] = remotes } };
        var registry = new SchemaRegistry(options);
        var (cases, wrong) = (0, new List<string>());
        foreach (var file in Directory.GetFiles(Path.Combine(suite, "tests", dialect.StartsWith('d') ? dialect : "draft" + dialect, part)))
        {
            foreach (var group in JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(file))!)
            {
                var path = scratch[$"{cases}.json"];
                File.WriteAllText(path, group.GetProperty("schema").GetRawText());
                var schema = registry.Resolve(SchemaKey.FromFile(path));
                foreach (var test in group.GetProperty("tests").EnumerateArray())
                {
                    cases++;
                    var found = schema.Validate(Document.Parse(test.GetProperty("data").GetRawText()), assertFormats: part == "optional/format");
                    if (!Verdicts.IsRight(test.GetProperty("valid").GetBoolean(), found))
                    {
                        var name = $"{Path.GetFileName(file)}: {group.GetProperty("description")}: {test.GetProperty("description")}";
                        wrong.Add($"{name}: {string.Join(" | ", found)}");
                    }
                }
            }
        }

        output.WriteLine($"{dialect} {part}: {cases - wrong.Count} of {cases}");
        Assert.True(cases > 0 && wrong.Count == 0, string.Join("\n", wrong));
    }
}
