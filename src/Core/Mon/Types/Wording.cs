using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>The phrases for types and values in messages.</summary>
internal static class Wording
{
    private const int MostListed = 10;

    public static string Kind(ValueKind kind) => kind switch
    {
        ValueKind.Null => "null",
        ValueKind.True or ValueKind.False => "a boolean",
        ValueKind.Number => "a number",
        ValueKind.String => "a string",
        ValueKind.Array => "an array",
        _ => "an object",
    };

    public static string Expected(MonType type) => type.Kind switch
    {
        MonTypeKind.String => "a string",
        MonTypeKind.Number => "a number",
        MonTypeKind.Boolean => "a boolean",
        MonTypeKind.Null => "null",
        MonTypeKind.Object => "an object",
        MonTypeKind.Array => "an array",
        MonTypeKind.Enum => Variants(type),
        MonTypeKind.Struct => "an object of type " + SafeText.Shorten(type.Name),
        _ => "an array of type " + Notation(type.Name),
    };

    /// <summary>A collection type, in quotes: problem matchers take a bracket after a space for the start of MSBuild's project name.</summary>
    public static string Notation(string collection) => $"\"{collection}\"";

    public static string Variants(MonType type)
    {
        var names = string.Join(", ", type.Variants.Take(MostListed).Select(variant => SafeText.Shorten(variant)));
        var more = type.Variants.Count > MostListed ? $" and {type.Variants.Count - MostListed} more" : "";
        return $"a variant of {SafeText.Shorten(type.Name)} ({(names.Length == 0 ? "it has none" : names)}{more})";
    }

    public static string EnumValue(MonType type, string variant) => $"${SafeText.Shorten(type.Name)}.{SafeText.Shorten(variant)}";

    public static string Found(MonValue value, bool isSecret) => value switch
    {
        ScalarValue { Enum: { } type } when isSecret => "a variant of " + SafeText.Shorten(type.Name),
        ScalarValue { Enum: { } type } => "the enum value " + EnumValue(type, value.Text),
        _ when isSecret => Kind(value.Kind),
        { Kind: ValueKind.String } => "the string " + SafeText.Quote(value.Text),
        { Kind: ValueKind.Number } => "the number " + SafeText.Shorten(value.Text),
        { Kind: ValueKind.True or ValueKind.False } => value.Kind == ValueKind.True ? "true" : "false",
        _ => Kind(value.Kind),
    };
}
