using System.Text.Json.Nodes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;

namespace SchemaBuildTasks.Tests.Mon;

/// <summary>The fixtures of mon-core, the reference implementation.</summary>
public sealed class MonSuiteTests
{
    [SuiteFact]
    public void Every_good_fixture_resolves_to_its_json()
    {
        var files = Directory.GetFiles(PublicSuites.Folder("mon/ok"), "*.json");

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var document = Document.Load(Path.ChangeExtension(file, ".mon"));
            Assert.Empty(document.Diagnostics);
            var json = Assert.Single(document.Roots).ToString();
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(file)), JsonNode.Parse(json)), $"{file}: {json}");
        });
    }

    [SuiteFact]
    public void Every_bad_fixture_gets_one_error_of_its_stage()
    {
        var files = Directory.GetFiles(PublicSuites.Folder("mon/bad"), "*.mon");

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var analysis = MonAnalysis.Load(file);
            Assert.StartsWith(CodeFamily(Path.ChangeExtension(file, ".json")), Assert.Single(analysis.Diagnostics).Code);
            Assert.Empty(analysis.Document.Roots);
        });
    }

    private static string CodeFamily(string expectation)
    {
        // The second file of an import cycle has no expectation of its own. Here an unknown variant is a value that does not fit its type.
        var expected = File.Exists(expectation) ? JsonNode.Parse(File.ReadAllText(expectation)) : null;
        return (string?)expected?["error"] switch
        {
            null => "SBT2",
            "ParserError" => "SBT1",
            "ResolutionError" when !((string)expected!["message"]!).StartsWith("Variant", StringComparison.Ordinal) => "SBT2",
            _ => "SBT3",
        };
    }
}
