using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Validation;

/// <summary>SchemaStore's schemas, through a mirror, on the files that it labels valid and invalid.</summary>
public sealed class SchemaStoreTests(ITestOutputHelper output)
{
    [SuiteTheory]
    [InlineData("valid")]
    [InlineData("invalid")]
    public void Every_file_gets_its_verdict(string label)
    {
        var store = PublicSuites.Folder("schemastore");
        var schemas = Path.Combine(store, "schemas");
        var options = new SchemaRegistryOptions
        {
            Mirrors = { ["https://json.schemastore.org/"] = schemas, ["https://www.schemastore.org/"] = schemas },
        };
        var registry = new SchemaRegistry(options);
        var files = Directory.GetFiles(Path.Combine(store, label), "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal).ToList();
        var wrong = new List<string>();
        foreach (var file in files)
        {
            var schema = registry.Resolve(SchemaKey.Parse($"https://json.schemastore.org/{Path.GetFileName(Path.GetDirectoryName(file))}.json"));
            var found = schema.Validate(Document.Load(file));
            if (!Verdicts.IsRight(label == "valid", found))
            {
                wrong.Add($"{Path.GetRelativePath(store, file)}: {string.Join(" | ", found.Take(3))}");
            }
        }

        output.WriteLine($"{label}: {files.Count - wrong.Count} of {files.Count}");
        Assert.True(files.Count > 0 && wrong.Count == 0, string.Join("\n", wrong));
    }
}
