using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>The documents of the set <c>cmake-presets</c>, in each format.</summary>
internal static class Presets
{
    private static readonly string Set = Path.Combine(ParseAndValidate.Folder, "cmake-presets");
    private static readonly JsonNode[] Values = [.. File.ReadLines(Path.Combine(Set, "instances.jsonl")).Select(line => JsonNode.Parse(line)!)];
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Schema { get; } = File.ReadAllText(Path.Combine(Set, "schema.json"));

    /// <summary>That of <see cref="OneFile"/>.</summary>
    public static string SchemaOfAll { get; } =
        $$"""{"properties": {"all": {"items": {"$ref": "{{new Uri(Path.Combine(Set, "schema.json")).AbsoluteUri}}"} } } }""";

    public static IEnumerable<string> Files(int count, string format = "json") =>
        Enumerable.Range(0, count)
            .Select(number => Values[number % Values.Length])
            .Select(value => format == "json" ? value.ToJsonString(Indented) : Yaml(value, ""));

    /// <summary>Adds to <c>vendor</c>, which is the one object that the schema leaves open.</summary>
    public static string WithAlias(string yaml)
    {
        const string Vendor = "\nvendor:\n";
        const string Members = "  first: &shared {name: a}\n  second: *shared\n";
        yaml = yaml.Replace("\nvendor: {}\n", Vendor);
        return yaml.Contains(Vendor) ? yaml.Replace(Vendor, Vendor + Members) : yaml + Vendor + Members;
    }

    /// <summary>A file of about this length, with a list of documents under <c>all</c>.</summary>
    public static string OneFile(int length, string format)
    {
        var items = Array.ConvertAll(Values, value => format switch
        {
            "yaml" => "-" + Yaml(value, "  "),
            "toml" => "[[all]]\n" + string.Concat(value.AsObject().Where(IsSet).Select(member => Toml(member) + "\n")),
            _ => value.ToJsonString() + ",\n",
        });
        var text = new StringBuilder(format switch { "yaml" => "all:\n", "toml" => "", _ => "{\"all\": [\n" });
        for (var number = 0; text.Length < length; number++)
        {
            text.Append(items[number % items.Length]);
        }

        return text.Append(format == "json" ? "]}" : "").ToString();
    }

    private static string Key(string name) => name.All(char.IsAsciiLetter) && name.Length > 0 ? name : JsonSerializer.Serialize(name);

    private static string Yaml(JsonNode? value, string indent) => value switch
    {
        JsonObject { Count: > 0 } members => "\n" + string.Concat(members.Select(member => $"{indent}{Key(member.Key)}:{Yaml(member.Value, indent + "  ")}")),
        JsonArray { Count: > 0 } items => "\n" + string.Concat(items.Select(item => $"{indent}-{Yaml(item, indent + "  ")}")),
        _ => $" {value?.ToJsonString() ?? "null"}\n",
    };

    // TOML has no null.
    private static bool IsSet(KeyValuePair<string, JsonNode?> member) => member.Value is not null;

    private static string Toml(KeyValuePair<string, JsonNode?> member) => $"{Key(member.Key)} = {Toml(member.Value!)}";

    private static string Toml(JsonNode value) => value switch
    {
        JsonObject members => $"{{ {string.Join(", ", members.Where(IsSet).Select(Toml))} }}",
        JsonArray items => $"[{string.Join(", ", items.OfType<JsonNode>().Select(Toml))}]",
        _ => value.ToJsonString(),
    };
}
