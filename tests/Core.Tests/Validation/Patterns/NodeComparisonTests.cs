using System.Runtime.InteropServices;
using System.Text.Json;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Validation.Patterns;

/// <summary>Replays the output of tools/compare-patterns.js.</summary>
public sealed class NodeComparisonTests(ITestOutputHelper output)
{
    private static readonly string? CasesPath = Environment.GetEnvironmentVariable("SCHEMA_PATTERN_CASES");

    [ComparisonFact]
    public void Patterns_load_and_match_as_they_do_in_node()
    {
        var differences = new List<string>();
        int patterns = 0, verdicts = 0, matches = 0;
        foreach (var line in File.ReadLines(CasesPath!))
        {
            var sample = JsonSerializer.Deserialize<JsonElement>(line);
            var source = FromHex(sample.GetProperty("pattern"));
            var unicode = sample.GetProperty("unicode").GetBoolean();
            patterns++;
            if ((PatternParser.Parse(source, PatternSyntax.Unicode, out _) is not null) != unicode || (unicode && !Pattern.IsStrictlyValid(source)))
            {
                differences.Add($"{source} is {(unicode ? "valid" : "not valid")} in node");
            }

            if (Pattern.TryCreate(source, out var problem) is null)
            {
                differences.AddRange(sample.GetProperty("mustLoad").GetBoolean() ? [$"{source}: {problem}"] : []);
                continue;
            }

            var engines = new Engines(source);
            foreach (var verdict in sample.GetProperty("verdicts").EnumerateArray())
            {
                var (text, expected) = (FromHex(verdict[0]), verdict[1].GetBoolean());
                verdicts++;
                matches += expected ? 1 : 0;
                differences.AddRange(engines.Verdicts(text).SequenceEqual([expected]) ? [] : [$"{source} on \"{text}\" is {expected} in node"]);
            }
        }

        output.WriteLine($"{patterns} patterns, {verdicts} verdicts, {matches} of them matches");
        Assert.True(verdicts > 0);
        var shortest = differences.OrderBy(difference => difference.Length).Take(40).Select(SafeText.Escape);
        Assert.True(differences.Count == 0, $"{differences.Count} differences:\n{string.Join('\n', shortest)}");
    }

    // JSON readers refuse lone surrogates, so texts come as the hexadecimal of their UTF-16.
    private static string FromHex(JsonElement hex) => new(MemoryMarshal.Cast<byte, char>(Convert.FromHexString(hex.GetString()!)));

    private sealed class ComparisonFactAttribute : FactAttribute
    {
        public ComparisonFactAttribute() => Skip = string.IsNullOrEmpty(CasesPath) ? "Set SCHEMA_PATTERN_CASES; see docs/maintainers/patterns.md." : null;
    }
}
