using System.Text;
using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Tests.Validation;
using SchemaBuildTasks.Validation;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Resolution;

/// <summary>Public schemas, bundled and then read by a registry that has nothing but the bundle and the meta-schemas.</summary>
public sealed class BundleSuiteTests(ITestOutputHelper output) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Each schema is bundled as a root, and as what a root of each draft refers to.</summary>
    [SuiteTheory]
    [MemberData(nameof(OfficialSuiteTests.Parts), MemberType = typeof(OfficialSuiteTests))]
    public void The_official_suite_keeps_its_verdicts(string dialect, string part)
    {
        var suite = PublicSuites.Folder("json-schema-test-suite");
        var registry = new SchemaRegistry(new() { DefaultDialect = dialect, Mirrors = { ["http://localhost:1234/"] = Path.Combine(suite, "remotes") } });
        var (schemas, cases, wrong) = (0, 0, new List<string>());
        foreach (var file in Directory.GetFiles(Path.Combine(suite, "tests", dialect.StartsWith('d') ? dialect : "draft" + dialect, part)))
        {
            // A bundle names a standard draft, in which the caller decides whether formats are checked.
            var assertFormats = part == "optional/format" || Path.GetFileName(file) == "format-assertion.json";
            foreach (var group in JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(file))!)
            {
                var text = group.GetProperty("schema").GetRawText();
                var path = scratch[$"{++schemas}.json"];
                File.WriteAllText(path, text);
                List<string> roots = [path];
                if (text.StartsWith('{'))
                {
                    File.WriteAllText(scratch[$"{schemas}-named.json"], group.GetProperty("schema").TryGetProperty("$schema", out _) ? text
                        : $$"""{ "$schema": "{{Dialect.Named(dialect)!.MetaSchema}}", {{text[1..]}}""");
                    roots.AddRange(Dialect.All.Select(outer =>
                        scratch.Write($"{schemas}-{outer.Name}.json", $$"""{ "$schema": "{{outer.MetaSchema}}", "$ref": "{{schemas}}-named.json" }""")));
                }

                var tests = group.GetProperty("tests").EnumerateArray().ToList();
                cases += tests.Count;
                foreach (var root in roots)
                {
                    var bundle = Bundle.Write(registry.Resolve(SchemaKey.FromFile(root)).Resolved);
                    var alone = Alone(bundle, SchemaOrigin.Own);
                    wrong.AddRange(
                        from test in tests
                        let found = alone.Validate(Document.Parse(test.GetProperty("data").GetRawText()), assertFormats)
                        where !Verdicts.IsRight(test.GetProperty("valid").GetBoolean(), found)
                        let name = $"{group.GetProperty("description")}: {test.GetProperty("description")}"
                        select $"{Path.GetFileName(file)}, {Path.GetFileName(root)}: {name}: {string.Join(" | ", found)}");
                }
            }
        }

        output.WriteLine($"{dialect} {part}: {schemas} schemas, {cases} cases");
        Assert.True(cases > 0 && wrong.Count == 0, string.Join("\n", wrong));
    }

    [SuiteFact]
    public void The_schemas_of_SchemaStore_keep_their_verdicts()
    {
        var store = PublicSuites.Folder("schemastore");
        var schemas = Path.Combine(store, "schemas");
        var registry = new SchemaRegistry(new() { Mirrors = { ["https://json.schemastore.org/"] = schemas, ["https://www.schemastore.org/"] = schemas } });
        var (bundled, flat, files, wrong) = (0, 0, 0, new List<string>());
        foreach (var name in Directory.GetFiles(schemas, "*.json").Select(Path.GetFileNameWithoutExtension))
        {
            var original = registry.Resolve(SchemaKey.Parse($"https://json.schemastore.org/{name}.json"));
            byte[] bundle;
            try
            {
                bundle = Bundle.Write(original.Resolved);
            }
            catch (DiagnosticException failure) when (failure.Diagnostic.Code != Codes.OutputNotWritten)
            {
                output.WriteLine(failure.Message);
                continue;
            }

            var alone = Alone(bundle, SchemaOrigin.Foreign);
            bundled++;
            flat += bundle.AsSpan().IndexOf("urn:bundle:"u8) < 0 ? 1 : 0;
            Assert.All(alone.Resolved.Closure.Trees.SelectMany(tree => tree.References), reference => Assert.NotNull(reference.Target));
            string[] examples = [Path.Combine(store, "valid", name!), Path.Combine(store, "invalid", name!)];
            foreach (var file in examples.Where(Directory.Exists).SelectMany(Directory.GetFiles))
            {
                files++;
                var data = Document.Load(file);
                wrong.AddRange(IsValid(original, data) == IsValid(alone, data) ? [] : [file]);
            }
        }

        output.WriteLine($"{bundled} bundled, {flat} of them as one resource; {files} files");
        Assert.True(files > 0 && wrong.Count == 0, string.Join("\n", wrong));
    }

    private static bool IsValid(Schema schema, Document data) => schema.Validate(data).All(found => found.Severity != Severity.Error);

    private Schema Alone(byte[] bundle, SchemaOrigin origin)
    {
        Assert.DoesNotContain(Path.GetFileName(scratch.Root), Encoding.UTF8.GetString(bundle), StringComparison.Ordinal);
        var content = new SchemaContent(DocumentReader.Read("bundle", bundle, DataFormat.StrictJson), origin);
        return new SchemaRegistry(new() { Resolvers = { new Only(content) } }).Resolve(SchemaKey.Parse("test:bundle"));
    }

    private sealed class Only(SchemaContent content) : ISchemaResolver
    {
        public SchemaContent? Resolve(SchemaRequest request) => request.Uri == "test:bundle" ? content : null;
    }
}
