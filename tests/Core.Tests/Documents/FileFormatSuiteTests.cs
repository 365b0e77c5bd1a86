using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

/// <summary>The public suites of YAML, TOML and JSON5, and SchemaStore's files. docs/maintainers/conformance.md explains each case that is missed.</summary>
public sealed partial class FileFormatSuiteTests
{
    [SuiteFact]
    public void The_YAML_suite_passes()
    {
        var cases = Document.Load(Path.Combine(PublicSuites.Folder("yaml-test-suite"), "cases.json")).Root.Items.ToList();
        Assert.True(cases.Count > 400);
        Assert.Equal(["6BFJ", "Y79Y-3"], cases.Where(test => !Passes(test)).Select(test => test["id"]!.Value.Text));
    }

    [SuiteFact]
    public void Valid_TOML_gives_the_expected_values()
    {
        Assert.DoesNotContain(Files("toml-test/valid", ".toml"), file => !HasExpectedValues(file));

        static bool HasExpectedValues(string file)
        {
            var document = Document.Load(file);
            return document.Diagnostics.Count == 0 && Matches(Document.Load(Path.ChangeExtension(file, ".json")).Root, document.Root);
        }
    }

    [SuiteFact]
    public void Invalid_TOML_is_refused_unless_its_only_fault_is_UTF_16() => Assert.Equal(
        ["utf16-bom", "utf16-comment", "utf16-key"],
        Files("toml-test/invalid", ".toml").Where(file => Document.Load(file).Diagnostics.Count == 0).Select(Path.GetFileNameWithoutExtension));

    [SuiteFact]
    public void Only_the_valid_files_of_the_JSON5_suite_are_read()
    {
        var valid = PublicSuites.Folder("json5-tests") + Path.DirectorySeparatorChar + "valid";
        Assert.All(Files("json5-tests", ".json5"), file =>
            Assert.Equal(file.StartsWith(valid, StringComparison.Ordinal), Document.Load(file).Diagnostics.Count == 0));
    }

    [SuiteFact]
    public void Every_YAML_and_TOML_file_of_SchemaStore_is_read() =>
        Assert.Empty(Files("schemastore", ".yaml", ".yml", ".toml").SelectMany(file => Document.Load(file).Diagnostics));

    private static List<string> Files(string folder, params string[] extensions)
    {
        var all = Directory.GetFiles(PublicSuites.Folder(folder), "*", SearchOption.AllDirectories);
        List<string> files = [.. all.Where(file => extensions.Contains(Path.GetExtension(file))).Order()];
        Assert.True(files.Count > 100);
        return files;
    }

    private static bool Passes(Value test)
    {
        var document = Document.Parse(test["yaml"]!.Value.Text, DataFormat.Yaml);
        if (test["fail"]!.Value.Kind == ValueKind.True)
        {
            return document.Diagnostics.Any(diagnostic => diagnostic.Code.StartsWith("SBT1", StringComparison.Ordinal));
        }

        // The suite has no JSON for a case whose keys JSON cannot have.
        if (test["json"] is not { Kind: ValueKind.String } json)
        {
            return document.Diagnostics.All(diagnostic => diagnostic.Code is Codes.UnsupportedKey or Codes.RepeatedKey);
        }

        var expected = Values(json.Text).Where(value => value.Kind != ValueKind.Null).ToList();
        var found = document.Roots.Where(value => value.Kind != ValueKind.Null).ToList();
        return document.Diagnostics.All(diagnostic => json.Text.Length == 0 && diagnostic.Code == Codes.EmptyFile)
            && expected.Count == found.Count && expected.Zip(found).All(pair => AreEqual(pair.First, pair.Second));
    }

    private static List<Value> Values(string json)
    {
        var values = new List<Value>();
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json), new JsonReaderOptions { AllowMultipleValues = true });
        while (reader.Read())
        {
            values.Add(Document.Parse(JsonElement.ParseValue(ref reader).GetRawText()).Root);
        }

        return values;
    }

    private static bool AreEqual(Value a, Value b) => ValueTable.AreEqual(a.Document, a.Index, b.Document, b.Index);

    // toml-test writes a scalar as {"type": ..., "value": ...}.
    private static bool Matches(Value expected, Value found) => found.Kind switch
    {
        ValueKind.Array or ValueKind.Object when expected.Kind != found.Kind || expected.Count != found.Count => false,
        ValueKind.Array => expected.Items.Zip(found.Items).All(pair => Matches(pair.First, pair.Second)),
        ValueKind.Object => found.Properties.All(p => expected[p.Key.Text] is { } member && Matches(member, p.Value)),
        _ => (expected["type"]?.Text, expected["value"]?.Text ?? "") switch
        {
            ("string", var text) => found.Kind == ValueKind.String && found.Text == text,
            ("bool", var text) => found.Kind != ValueKind.String && found.Text == text,
            ("integer", var text) => AreEqual(Document.Parse(text).Root, found),
            ("float", var text) => found.Kind == ValueKind.Number && Real(text.Replace("inf", "Infinity")).Equals(Real(found.Text)),
            (_, var moment) => found.Kind == ValueKind.String && SpareZeros().Replace(moment, "") == SpareZeros().Replace(found.Text, ""),
        },
    };

    private static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<=\.\d+?)0+(?!\d)")]
    private static partial Regex SpareZeros();
}
