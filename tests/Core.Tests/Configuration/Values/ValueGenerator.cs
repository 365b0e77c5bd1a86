using System.Text.Json;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Writes JSON values for a type: sound ones, odd notations, near misses, and those of other types.</summary>
internal sealed class ValueGenerator(int seed)
{
    private const string Integers = "0|1|7|-1|+5|007|-0|127|128|255|256|65536|2147483648|4294967295|9223372036854775808|"
        + "0x1F|0xFF|#a|&h10|0x80000000|1.0|1e2|1,000|5-|(5)";
    private const string Fractions = "0.5|.5|5.|-1.5|1e3|1E-2|1e400|10.4|10.5|10.6|0|1|NaN|Infinity|-Infinity|0x10|1,5|5-|1.5f|"
        + "79228162514264337593543950336";

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["sbyte byte short ushort int uint long ulong"] = Integers,
        ["float double decimal"] = Fractions,
        ["bool"] = "true|False|TRUE|yes|1|0|t",
        ["char"] = "a|é|ab|1|😀",
        ["TimeSpan"] = "00:00:30|1.02:03:04.5|5|1:2|24:00:00|00:60:00|-00:00:01|1:02:03:04|00:00:00|00:00:01,5|30s|PT1S",
        ["Guid"] = "3f2b8c1e-7a4d-4e69-9b05-c8d1f6a2e370|{3F2B8C1E-7A4D-4E69-9B05-C8D1F6A2E370}|3f2b8c1e7a4d4e699b05c8d1f6a2e370|3f2b",
        ["DateTime DateTimeOffset DateOnly TimeOnly"] = "2024-05-31|2024-05-31T14:30:00|2024-05-31T14:30:00+02:00|05/31/2024|31/05/2024|14:30|2:30 PM|25:00",
        ["Uri"] = "https://a.example/b|/a|a b|http://|http://a:x|http://[::1]",
        ["Version"] = "1.0|1.2.3.4|1|v1.0|1.0-beta",
        ["Color Access"] = "Red|red|GREEN|Read|write|Read, Write|Red,Green|1|7|-1|300|1,2|Read, 2|0x1|Red Green|Red,|Blue",
        ["byte[]"] = "AAEC|AA==|AA|A A E C|!!",
        ["string"] = "a|ab|abc|abcdef|A|dev|https://a.example|HTTP://a|ftp://a|a.example|a@b|a@|a@b@c|a@b\nc|AAEC|AA= =|😀|12",
    };

    private static readonly string[] All = [.. Texts.Values.SelectMany(texts => texts.Split('|'))];

    private readonly Random random = new(seed);

    public string For(string type)
    {
        var own = Texts.Single(row => row.Key.Split(' ').Contains(type.TrimEnd('?'))).Value.Split('|');
        var text = own[random.Next(own.Length)];
        return random.Next(16) switch
        {
            0 => "null",
            1 => Quoted(All[random.Next(All.Length)]),
            2 => Quoted($" {text} "),
            3 => Quoted(text.Insert(text.All(char.IsAscii) ? random.Next(text.Length + 1) : 0, "+-0., x"[random.Next(7)].ToString())),
            4 or 5 when Record.Exception(() => JsonDocument.Parse(text).Dispose()) is null => text,
            _ => Quoted(text),
        };
    }

    private static string Quoted(string text) => JsonSerializer.Serialize(text);
}
