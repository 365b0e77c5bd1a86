using System.Text.Json;
using BenchmarkDotNet.Attributes;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>One operation parses every document of a set from a string and validates it, with a schema that is already loaded.</summary>
public class ParseAndValidate
{
    private readonly Json.Schema.EvaluationOptions flagOnly = new() { OutputFormat = Json.Schema.OutputFormat.Flag };
    private string[] documents = [];
    private Schema schema = null!;
    private Json.Schema.JsonSchema theirSchema = null!;

    public static string Folder => Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable("SCHEMA_TEST_DATA") ?? "", "benchmark"));

    public static IEnumerable<string> Sets => Directory.GetDirectories(Folder).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal);

    [ParamsSource(nameof(Sets))]
    public string Set { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var path = Path.Combine(Folder, Set, "schema.json");
        documents = [.. File.ReadLines(Path.Combine(Folder, Set, "instances.jsonl")).Where(line => line.Length > 0)];
        schema = new SchemaRegistry().Resolve(SchemaKey.FromFile(path));
        theirSchema = Json.Schema.JsonSchema.FromText(File.ReadAllText(path), new Json.Schema.BuildOptions { SchemaRegistry = new() });
        if (Core() != documents.Length || JsonSchemaNet() != documents.Length)
        {
            var accepted = $"Core accepts {Core()} and JsonSchema.Net {JsonSchemaNet()}";
            throw new InvalidOperationException($"Of the {documents.Length} valid documents of {Set}, {accepted}.");
        }
    }

    [Benchmark(Baseline = true)]
    public int Core() => documents.Count(text => schema.Validate(Document.Parse(text), assertFormats: false).All(found => found.Severity != Severity.Error));

    [Benchmark]
    public int ParseOnly() => documents.Count(text =>
    {
        using var document = JsonDocument.Parse(text);
        return document.RootElement.ValueKind != JsonValueKind.Undefined;
    });

    [Benchmark]
    public int JsonSchemaNet() => documents.Count(text =>
    {
        using var document = JsonDocument.Parse(text);
        return theirSchema.Evaluate(document.RootElement, flagOnly).IsValid;
    });
}
