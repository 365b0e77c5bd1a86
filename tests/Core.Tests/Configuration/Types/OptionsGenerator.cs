using System.Text;

#pragma warning disable CA1305 // Only text and small integers are formatted.

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Makes random options classes, and for each one random JSON that is often, but not always, right.</summary>
internal sealed class OptionsGenerator(int seed)
{
    private const string Enums = "public enum Mode { Off, Fast, Safe = 5 } [Flags] public enum Rights : byte { Read = 1, Write = 2 }\n";

    private static readonly string[] Odd = Values("""null|""|" "|{}|[]|[1]|{"a": 1}|true|0|1.5|"x"|"0" """);
    private static readonly string[] Integers = Values("""
        0|1|7|10|11|-1|"5"|" 5 "|"+5"|"05"|"0x0A"|"#a"|"&h7"|"0xFF"|"0xFFFFFFFF"|
        255|256|2147483648|"-0"|5.0|1e1|"1,000"|18446744073709551615
        """);

    private static readonly string[] Reals = Values("""0|1|0.1|0.5|0.6|10.4|10.5|10.6|-1|"2.5"|".5"|"5."|"1e0"|"NaN"|"-Infinity"|"1,5"|1e40|"0x1" """);
    private static readonly string[] Texts = Values("""
        "a"|"ab"|"AB"|"abcde"|"abc\n"|"😀"|"١٢"|12|false|"a@b"|"@"|"http://a"|"FTP://"|"www.a.org"|"QQ=="
        """);

    private static readonly string[] Modes = Values(""" "Fast"|"safe"|" OFF "|5|"9"|"-1"|"Fast, Safe"|"1,5"|"Fast,"|"Slow"|4294967296""");
    private static readonly string[] TimeSpans = Values("""
        "00:00:30"|"0:1"|" 1.02:03:04.5 "|30|"-00:00:01"|"24:00:00"|"00:60:00"|"30s"|"PT30S"
        """);

    private static readonly string[] Guids = Values("""
        "3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370"|" {3F2B8C1E-7A4D-4E69-9B05-C8D1F6A2E370} "|"3f2b8c1e7a4d4e699b05c8d1f6a2e370"|"3f2b"
        """);

    private static readonly string[] Dates = Values("""
        "2024-05-31"|"2024-05-31T14:30:00Z"|"05/31/2024"|"31/05/2024"|"14:30"|" May 31, 2024 2:30 PM "|"2024-02-30"
        """);

    private static readonly string[] MapKeys = ["1", "01", "fast", "other"];
    private static readonly string[] InitialTexts = ["\"ab\"", "\"\"", "string.Empty", "null", "Environment.NewLine.Length > 0 ? \"ab\" : null"];

    private static readonly string[] NumberRules =
    [
        "Range(1, 10)", "Range(0.1, 10.5)", "Range(0, 10, MinimumIsExclusive = true)",
        "Range(0.1, 10, MinimumIsExclusive = true, MaximumIsExclusive = true)", "Range(0, double.MaxValue)",
        "AllowedValues(1, 5)", "DeniedValues(0)",
    ];

    private static readonly string[] RealRules = [.. NumberRules, "Range(typeof(decimal), \"0.5\", \"10\")"];
    private static readonly string[] LengthRules = ["MinLength(2)", "MaxLength(2)", "Length(1, 2)"];

    private static readonly string[] TextRules =
    [
        .. LengthRules, "Required", "Required(AllowEmptyStrings = true)", "StringLength(3, MinimumLength = 2)",
        "Url", "EmailAddress", "Base64String", "RegularExpression(@\"\\d+|a|ab\")", "RegularExpression(\"(?i)^[a-c]+$\")",
        "AllowedValues(\"ab\", \"12\", null)", "DeniedValues(\"ab\")", "Range(1, 20)",
    ];

    private static readonly Kind[] Scalars =
    [
        .. Each(["int", "int", "int?", "long", "byte", "sbyte", "short", "uint", "ulong"], "3", Integers, NumberRules),
        .. Each(["double", "float", "decimal", "double?"], "3", Reals, RealRules),
        .. InitialTexts.Select(initial => Scalar("string", initial, Texts, TextRules)),
        .. Each(["bool", "bool?"], "true", Values("""true|false|"TRUE"|" false "|"yes"|1""")),
        .. Each(["Mode", "Mode?"], "Mode.Fast", Modes, "AllowedValues(Mode.Fast, Mode.Safe)", "DeniedValues(Mode.Off)"),
        Scalar("Rights", "Rights.Read", Values(""" "Read"|"read,write"|3|300|"Read Write" """)),
        Scalar("DayOfWeek", "DayOfWeek.Friday", Values(""" "monday"|6|"Mon" """)),
        .. Each(["TimeSpan", "TimeSpan?"], "TimeSpan.FromSeconds(5)", TimeSpans, "Range(typeof(TimeSpan), \"00:00:01\", \"01:00:00\")"),
        Scalar("Guid", "Guid.NewGuid()", Guids),
        .. Each(["DateTime", "DateTimeOffset", "DateOnly", "TimeOnly", "DateTime?"], "default", Dates),
        Scalar("Uri", "new Uri(\"http://a\")", Values(""" "http://a/b c"|"../a"|"http://"|"http://a:port" """), "Url"),
        Scalar("Version", "new Version(1, 0)", Values(""" "1.2"|1.2|" 1.2.3.4 "|"1"|"1.2-beta" """)),
        Scalar("char", "'a'", Values(""" "a"|" a "|1|"ab" """)),
        Scalar("byte[]", "new byte[1]", Values(""" "QQ=="|"Q Q = ="|"Q"|[1, "2"]|[256]"""), LengthRules) with { Noun = "List" },
        Scalar("object", "new object()", Texts),
        Scalar("System.Globalization.CultureInfo", "null", Texts),
    ];

    private readonly Random random = new(seed);
    private readonly StringBuilder source = new(Enums);
    private readonly List<Kind> classes = [];

    public string Source => source.ToString();

    /// <summary>Adds a class, which may hold or extend earlier ones, and returns its name and a maker of JSON for it.</summary>
    public (string Name, Func<string> Json) AddClass()
    {
        var name = $"Options{classes.Count}";
        var kinds = Enumerable.Range(0, random.Next(1, 4)).Select(_ => PickKind());
        var members = kinds.Select((kind, n) => (Kind: kind, Name: $"{kind.Noun}{classes.Count}x{n}")).ToList();
        var keys = members.ConvertAll(member => (member.Kind, Key: member.Name));
        var parent = random.Next(6) == 0 ? classes.FindLast(kind => kind.Keys is not null) : null;
        var isRecord = random.Next(6) == 0;
        if (isRecord)
        {
            var optionalFrom = random.Next(members.Count + 1);
            var parameters = members.Select((member, n) => Parameter(member.Kind, member.Name, isOptional: n >= optionalFrom));
            source.AppendLine($"public record {name}({string.Join(", ", parameters)});");
        }
        else
        {
            var (body, constructor) = (new StringBuilder(), new StringBuilder());
            for (var n = 0; n < members.Count; n++)
            {
                var isRenamed = random.Next(8) == 0;
                keys[n] = (keys[n].Kind, isRenamed ? $"{members[n].Name}_key" : members[n].Name);
                var keyAttribute = isRenamed ? $"[ConfigurationKeyName(\"{keys[n].Key}\")]" : "";
                body.AppendLine(keyAttribute + Declare(members[n].Kind, members[n].Name, constructor));
            }

            keys.AddRange(parent?.Keys ?? []);
            source.AppendLine($"public class {name}{(parent is null ? "" : " : " + parent.Type)} {{\n{body} public {name}() {{ {constructor} }} }}");
        }

        var text = members.Find(member => member.Kind.Type == "string").Name;
        var filled = text is not null && Source.Contains($"{text} {{ get; set; }}") ? $" {{ {text} = \"ab\" }}" : "";
        var initial = isRecord ? "null" : $"new {name}(){Pick("", filled)}";
        classes.Add(new Kind(name, "Nested", initial, [], _ => Json(), isRecord ? null : keys));
        return (name, Json);

        string Json() => ObjectOf(keys.Where(_ => random.Next(6) > 0).Select(key => (Pick(key.Key, key.Key.ToUpperInvariant()), key.Kind)));
    }

    private static string[] Values(string list) => list.Split('|', StringSplitOptions.TrimEntries);

    private static Kind Scalar(string type, string initial, string[] values, params string[] rules) =>
        new(type, "Value", initial, rules, random => values[random.Next(values.Length)]);

    private static IEnumerable<Kind> Each(string[] types, string initial, string[] values, params string[] rules) =>
        types.Select(type => Scalar(type, initial, values, rules));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string ValueOf(Kind kind) => random.Next(8) == 0 ? Pick(Odd) : kind.Json(random);

    private string ObjectOf(IEnumerable<(string Key, Kind Kind)> properties) =>
        "{" + string.Join(", ", properties.Select(property => $"\"{property.Key}\": {ValueOf(property.Kind)}")) + "}";

    private string ArrayOf(Kind item, int count) => $"[{string.Join(", ", Enumerable.Range(0, count).Select(_ => ValueOf(item)))}]";

    private Kind PickKind()
    {
        var item = classes.Count > 0 && random.Next(5) == 0 ? Pick([.. classes]) : Pick(Scalars);
        return random.Next(8) switch
        {
            0 => ListOf(item),
            1 => MapOf(item),
            _ => item,
        };
    }

    private Kind ListOf(Kind item)
    {
        var of = item.Type;
        var type = Pick($"List<{of}>", $"{of}[]", $"IReadOnlyList<{of}>", $"HashSet<{of}>", $"ICollection<{of}>");
        return new(type, "List", Pick("[]", $"[{item.Initial}]"), LengthRules, _ => Json());

        string Json() => random.Next(6) == 0 ? ObjectOf([("first", item)]) : ArrayOf(item, random.Next(4));
    }

    private Kind MapOf(Kind item)
    {
        var keyType = Pick("string", "string", "int", "Mode", "Guid");
        return new($"Dictionary<{keyType}, {item.Type}>", "Map", "new()", LengthRules, _ => Json());

        string Json() => random.Next(6) == 0 ? ArrayOf(item, 1) : ObjectOf(MapKeys.Where(_ => random.Next(3) == 0).Select(key => (key, item)));
    }

    private string Parameter(Kind kind, string name, bool isOptional) =>
        $"{Attributes(kind, Pick("", "property: "))} {kind.Type} {name}{(isOptional ? " = default" : "")}";

    private string Attributes(Kind kind, string target = "")
    {
        List<string> rules = random.Next(4) == 0 ? ["Required"] : [];
        if (kind.Rules.Length > 0 && random.Next(2) == 0)
        {
            rules.Add(Pick(kind.Rules));
        }

        return string.Concat(rules.DistinctBy(rule => rule.Split('(')[0]).Select(rule => $"[{target}{rule}]"));
    }

    private string Declare(Kind kind, string name, StringBuilder constructor)
    {
        var head = $"{Attributes(kind)} public {kind.Type} {name}";
        switch (random.Next(12))
        {
            case 0 or 1:
                return $"{head} {{ get; set; }} = {kind.Initial};";
            case 2:
                return $"{head} {{ get; }} = {kind.Initial};";
            case 3:
                constructor.Append($"{name} = {kind.Initial};");
                return $"{head} {{ get; init; }}";
            case 4:
                constructor.Append($"Fill{name}();");
                return $"{head} {{ get {{ return f{name}; }} set {{ f{name} = value; }} }} {kind.Type} f{name}; void Fill{name}() => f{name} = {kind.Initial};";
            case 5 when kind.Noun == "Value":
                return $"{head} {{ get => {kind.Initial}; set {{ }} }}";
            case 6:
                return $"{head} {{ get; private set; }}";
            default:
                return $"{head} {{ get; set; }}";
        }
    }

    /// <summary>
    /// A property's type, the word that its name starts with, a C# value, the annotations that suit it, a maker of JSON, and the
    /// keys of a class that can be extended.
    /// </summary>
    private sealed record Kind(string Type, string Noun, string Initial, string[] Rules, Func<Random, string> Json, List<(Kind Kind, string Key)>? Keys = null);
}
