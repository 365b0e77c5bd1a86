using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>The schemas of the types that the binder converts from text.</summary>
internal static class ScalarSchemas
{
    private const string Digits = @"[+-]?\d+";

    public static bool Converts(TypeName type) =>
        IsInteger(type) || IsFraction(type) || FormatOf(type) is not null || type.Name is "System.String" or "System.Boolean";

    public static bool IsInteger(TypeName type) => type.Name
        is "System.SByte" or "System.Byte" or "System.Int16" or "System.UInt16" or "System.Int32" or "System.UInt32" or "System.Int64" or "System.UInt64";

    public static bool IsFraction(TypeName type) => type.Name is "System.Single" or "System.Double" or "System.Decimal";

    /// <summary>Null for any other type.</summary>
    public static JsonObject? Of(TypeName type) => type.Name switch
    {
        "System.String" => new() { ["type"] = "string" },
        "System.Boolean" => new() { ["type"] = "boolean" },
        "System.SByte" => Integer(sbyte.MinValue, sbyte.MaxValue),
        "System.Byte" => Integer(0, byte.MaxValue),
        "System.Int16" => Integer(short.MinValue, short.MaxValue),
        "System.UInt16" => Integer(0, ushort.MaxValue),
        "System.Int32" => Integer(int.MinValue, int.MaxValue),
        "System.UInt32" => Integer(0, uint.MaxValue),
        "System.Int64" => Integer(long.MinValue, long.MaxValue),
        "System.UInt64" => Integer(0, ulong.MaxValue),
        _ when IsFraction(type) => new() { ["type"] = "number" },
        _ => FormatOf(type) is { } format ? Text(format) : null,
    };

    /// <summary>A name in any case, a number, or a list of either. Whatever else it is, the mistake is worded as not being a name.</summary>
    public static JsonObject OfEnum(List<string> names, List<string> allowed)
    {
        var one = $"(?i:{string.Join('|', allowed.Select(Escape).Append(Digits))})";
        var any = $"(?i:{string.Join('|', names.Select(Escape).Append(Digits))})";
        var nameOrList = Matching($@"^\s*(?:{one}|{any}(?:\s*,\s*{any})+)\s*$");
        return new()
        {
            ["if"] = new JsonObject { ["anyOf"] = new JsonArray(Listing(allowed), new JsonObject { ["type"] = "integer" }, nameOrList) },
            ["else"] = Listing(allowed),
        };
    }

    /// <summary>The keys of a dictionary whose keys are integers.</summary>
    public static JsonObject OfIntegerKeys()
    {
        var schema = Matching($@"^\s*(?:{Digits}|(?i:(?:#|0x|&h)[0-9a-f]+))\s*$");
        schema["errorMessage"] = "expected an integer";
        return schema;
    }

    public static JsonObject Listing(IEnumerable<string> names) => new() { ["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) };

    public static JsonObject Format(string name) => new() { ["format"] = DotnetFormats.Prefix + name };

    private static string? FormatOf(TypeName type) => type.Name switch
    {
        "System.Char" => "char",
        "System.TimeSpan" => "timespan",
        "System.Guid" => "guid",
        "System.DateTime" or "System.DateTimeOffset" => "datetime",
        "System.DateOnly" => "date",
        "System.TimeOnly" => "time",
        "System.Uri" => "uri",
        "System.Version" => "version",
        _ => null,
    };

    private static JsonObject Matching(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    private static JsonObject Integer(decimal least, decimal most) => new() { ["type"] = "integer", ["minimum"] = least, ["maximum"] = most };

    private static JsonObject Text(string format) => new() { ["type"] = "string", ["format"] = DotnetFormats.Prefix + format };

    private static string Escape(string name) =>
        string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) ? $"{character}" : $"\\u{(int)character:x4}"));
}
