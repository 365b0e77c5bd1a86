using System.Text.Json;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>A random value that JSON, YAML and TOML can all express. An array's members have their index as key.</summary>
internal sealed record Sample(ValueKind Kind, string Text, IReadOnlyList<(string Key, Sample Value)> Members)
{
    private static readonly string[] Pieces =
    [
        "a", "port", "Name", "x y", "é", "日本", "😀", "1", "0x1F", "1.10", "true", "null", "no", "~", "2026-01-31",
        "::1", "a.b", "-", "?", "<<", "---", "...",
        " ", ": ", " #", ",", "[", "}", "*", "&", "!", "|", "%", "'", "\"", "\\", "\n", "\n", "\t", "\r",
        "\0", "\u0085", "\u00A0", "\u2028", "\uFEFF", "\uFFFD", "\uE000",
    ];

    private static readonly string[] Numbers =
        ["0", "7", "-12", "8080", "0.5", "-1.10", "1e3", "2.5E-7", "1e400", "9007199254740993", "123456789012345678901234567890"];

    public bool IsContainer => Kind >= ValueKind.Array;

    /// <summary>An object, because a TOML file is one. It holds no null, which TOML lacks.</summary>
    public static Sample Generate(Random random) => Container(random, ValueKind.Object, depth: 3);

    /// <summary>The text in double quotes, escaped in a way that all three formats read alike.</summary>
    public static string Quote(string text) =>
        "\"" + string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : c == '\n' ? "\\n" : c < ' ' ? $"\\u{(int)c:x4}" : c.ToString())) + "\"";

    /// <summary>A key's or value's place in a sample, as <see cref="SampleWriter.Places"/> names it.</summary>
    public static string PathOf(string parent, string key) => parent + "/" + JsonSerializer.Serialize(key);

    public string ToJson() => Kind switch
    {
        ValueKind.Object => "{" + string.Join(",", Members.Select(member => Quote(member.Key) + ":" + member.Value.ToJson())) + "}",
        ValueKind.Array => "[" + string.Join(",", Members.Select(member => member.Value.ToJson())) + "]",
        ValueKind.String => Quote(Text),
        _ => Text,
    };

    private static Sample Any(Random random, int depth) => random.Next(depth > 0 ? 9 : 5) switch
    {
        0 => random.Next(2) == 0 ? new Sample(ValueKind.True, "true", []) : new Sample(ValueKind.False, "false", []),
        1 => new Sample(ValueKind.Number, Numbers[random.Next(Numbers.Length)], []),
        < 5 => new Sample(ValueKind.String, Words(random), []),
        < 7 => Container(random, ValueKind.Array, depth - 1),
        _ => Container(random, ValueKind.Object, depth - 1),
    };

    private static Sample Container(Random random, ValueKind kind, int depth)
    {
        var keys = Enumerable.Range(0, random.Next(5)).Select(index => kind == ValueKind.Array ? $"{index}" : Words(random)).Distinct().ToList();
        return new Sample(kind, "", [.. keys.Select(key => (key, Any(random, depth)))]);
    }

    private static string Words(Random random) => string.Concat(random.GetItems(random.Next(2) == 0 ? Pieces[..6] : Pieces, random.Next(4)));
}
