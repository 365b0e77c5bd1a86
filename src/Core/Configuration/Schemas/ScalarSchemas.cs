using System.Text.Json.Nodes;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>The schemas of the types that the binder converts from text.</summary>
internal static class ScalarSchemas
{
    private const string Digits = @"[+-]?\d+";

    public static JsonObject Of(BoundType type) => type switch
    {
        { IsText: true } => new() { ["type"] = "string" },
        { IsInteger: true } =>
            new() { ["type"] = "integer", ["minimum"] = Converter.RangeOf(type).Least, ["maximum"] = Converter.RangeOf(type).Most },
        { IsFraction: true } => new() { ["type"] = "number" },
        { Name: "System.Boolean" } => new() { ["type"] = "boolean" },
        _ => new() { ["type"] = "string", ["format"] = DotnetFormats.Prefix + Converter.FormatOf(type) },
    };

    /// <summary>
    /// A name in any case, a number, or a list of either. Whatever else it is, the mistake is worded as not being a name.
    /// </summary>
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

    public static JsonObject Listing(IEnumerable<string> names) =>
        new() { ["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]) };

    public static JsonObject Format(string name) => new() { ["format"] = DotnetFormats.Prefix + name };

    private static JsonObject Matching(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    private static string Escape(string name) =>
        string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) ? $"{character}" : $"\\u{(int)character:x4}"));
}
