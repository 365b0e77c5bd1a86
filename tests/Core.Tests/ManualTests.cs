using System.Text.RegularExpressions;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests;

public sealed partial class ManualTests
{
    private static readonly Dictionary<string, string> CodesByName =
        typeof(Codes).GetFields().ToDictionary(field => field.Name, field => (string)field.GetRawConstantValue()!);

    [Fact]
    public void EveryCodeHasADescriptor() => Assert.All(CodesByName, code => Assert.Equal(code.Key, Descriptor.Of(code.Value).Name));

    [Fact]
    public void Every_code_has_an_entry_with_an_example_and_a_fix_and_no_other_has()
    {
        var entries = File.ReadAllText(Repository.PathOf("docs/diagnostics.md")).Split("\n### ").Skip(1).ToList();
        Assert.Equal(CodesByName.Values.Order(StringComparer.Ordinal), entries.Select(entry => entry.Split('\n')[0]));
        Assert.All(entries, entry => Assert.Matches($@"(?s)(error|warning) {entry[..7]}: .*\*\*Fix:\*\* \S", entry));
    }

    [Fact]
    public void Every_code_is_raised_somewhere()
    {
        var source = string.Concat(
            Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.All(CodesByName.Keys, name => Assert.Matches($@"\bCodes\.{name}\b", source));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        foreach (var page in Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repository.PathOf("README.md")))
        {
            foreach (var link in Link().Matches(File.ReadAllText(page)).Select(match => match.Groups))
            {
                var target = link[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link[1].Value);
                var leadsSomewhere = Path.Exists(target) && (!link[2].Success || HasAnchor(target, link[2].Value));
                Assert.True(leadsSomewhere, $"{page} links to {link[0]}");
            }
        }
    }

    private static bool HasAnchor(string page, string anchor) =>
        File.ReadLines(page).Any(line => line.StartsWith('#') && AnchorOf(line) == anchor);

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c == '-'));

    [GeneratedRegex(@"\]\(([\w./-]*)(?:#([\w-]+))?\)")]
    private static partial Regex Link();
}
