using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Who turns a text into a value. Each takes some notations that the others do not.</summary>
internal enum Conversion
{
    /// <summary>The type's converter, as the binder uses it.</summary>
    Binder,

    /// <summary><c>Parse</c> in the invariant culture, as generated code calls it.</summary>
    Generated,

    /// <summary><c>Parse</c> in the machine's culture.</summary>
    Parse,
    ParseIgnoringCase,
}

/// <summary>Says whether a setting's text converts to a type.</summary>
internal static class Converter
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Null when it converts. <paramref name="text"/> is the setting's, as the program gets it.</summary>
    public static SettingFinding? Refusal(Setting setting, string text, BoundType type, Conversion conversion = Conversion.Binder) => type switch
    {
        _ when text.Length == 0 && type.Is(TypeTraits.NullableValue) => null,
        { IsText: true } or { Kind: BoundKind.Any or BoundKind.Class or BoundKind.Dictionary } => null,
        { Kind: BoundKind.List } => type.IsBytes ? OfFormat(setting, text, "base64") : null,
        { Kind: BoundKind.Enum } => OfEnum(setting, text, type, conversion),
        { IsInteger: true } => OfInteger(setting, text, type, conversion),
        { IsFraction: true } => IsFraction(text, type, conversion) ? null : setting.Expecting(Codes.WrongType, "a number"),
        { Name: "System.Boolean" } => bool.TryParse(text, out _) ? null : OfBoolean(setting, text),
        { Name: "System.TimeSpan" } => OfDuration(setting, text, conversion),
        _ => OfFormat(setting, text, FormatOf(type)!),
    };

    /// <summary>The name of the one of <see cref="DotnetFormats"/> that a type has; null for a number, a boolean or a string.</summary>
    public static string? FormatOf(BoundType type) => type.Name switch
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

    public static (decimal Least, decimal Most) RangeOf(BoundType integer) => integer.Name switch
    {
        "System.SByte" => (sbyte.MinValue, sbyte.MaxValue),
        "System.Byte" => (0, byte.MaxValue),
        "System.Int16" => (short.MinValue, short.MaxValue),
        "System.UInt16" => (0, ushort.MaxValue),
        "System.Int32" => (int.MinValue, int.MaxValue),
        "System.UInt32" => (0, uint.MaxValue),
        "System.Int64" => (long.MinValue, long.MaxValue),
        _ => (0, ulong.MaxValue),
    };

    public static SettingFinding? OfFormat(Setting setting, string text, string name) =>
        DotnetFormats.Named(DotnetFormats.Prefix + name) is { } format && !format.IsValid(Encoding.UTF8.GetBytes(text))
            ? setting.Expecting(Codes.WrongFormat, format.Description)
            : null;

    /// <summary>The finding for a text that is none of some names, with the nearest of them.</summary>
    public static SettingFinding NoneOf(Setting setting, string text, List<string> names)
    {
        var nearest = NearMiss.Find(text.Trim(), names) ?? (names.FindAll(name => IsShortFor(text, name)) is [var only] ? only : null);
        var isSure = nearest is not null && NearMiss.Find(text.Trim(), names.Where(name => name != nearest)) is null;
        return setting.Expecting(Codes.ValueNotAllowed, Words.Names(names, "or"), NearMiss.Suggest(nearest)) with
        {
            Fix = isSure ? setting.FixValue(nearest!) : null,
        };
    }

    private static bool IsShortFor(string text, string name) => text.Length > 2 && name.StartsWith(text, StringComparison.OrdinalIgnoreCase);

    private static SettingFinding? OfInteger(Setting setting, string text, BoundType type, Conversion conversion)
    {
        var (least, most) = RangeOf(type);
        var isDecimal = decimal.TryParse(text, NumberStyles.Integer, Invariant, out var number);
        if (!isDecimal && conversion == Conversion.Binder && BinderText.AsNumber(text, wholeOnly: true) is { } hexadecimal)
        {
            // Its top bit is the sign.
            isDecimal = decimal.TryParse(hexadecimal, NumberStyles.None, Invariant, out number);
            number += number > most && number <= most - least ? least - most - 1 : 0;
        }

        if (isDecimal && number >= least && number <= most)
        {
            return null;
        }

        if (isDecimal || text.Trim().TrimStart('-') is [_, ..] digits && digits.All(char.IsAsciiDigit))
        {
            return setting.Expecting(Codes.NumberOutOfRange, string.Create(Invariant, $"an integer from {least} to {most}"));
        }

        return setting.Leaf?.Kind == ValueKind.Number
            ? setting.AtValue(Codes.WrongType, Effect.Throws, "expected an integer, found a number with a fraction or an exponent")
            : setting.Expecting(Codes.WrongType, "an integer");
    }

    private static bool IsFraction(string text, BoundType type, Conversion conversion)
    {
        var isDecimal = type.Name == "System.Decimal";
        if (conversion < Conversion.Parse)
        {
            return isDecimal ? decimal.TryParse(text, NumberStyles.Float, Invariant, out _) : double.TryParse(text, NumberStyles.Float, Invariant, out _);
        }

        // Some culture has each of these between its digits.
        var digits = string.Concat(text.Where(character => character is not (',' or '.' or ' ' or '\u00a0' or '\u202f' or '\u2019')));
        return isDecimal ? decimal.TryParse(digits, NumberStyles.Number, Invariant, out _) : double.TryParse(digits, NumberStyles.Float, Invariant, out _);
    }

    private static SettingFinding OfBoolean(Setting setting, string text)
    {
        bool? meant = text.Trim().ToUpperInvariant() switch
        {
            "YES" or "Y" or "ON" or "1" or "ENABLED" => true,
            "NO" or "N" or "OFF" or "0" or "DISABLED" => false,
            _ => null,
        };
        return setting.Expecting(Codes.WrongType, "a boolean", "; write true or false") with { Fix = meant is { } truth ? setting.FixValue(truth) : null };
    }

    private static SettingFinding? OfDuration(Setting setting, string text, Conversion conversion)
    {
        if (TimeSpan.TryParse(conversion < Conversion.Parse ? text : text.Replace(',', '.'), Invariant, out _))
        {
            return null;
        }

        var digits = text.TakeWhile(char.IsAsciiDigit).Count();
        var unit = text[digits..].Trim().ToUpperInvariant() switch
        {
            "MS" => TimeSpan.FromMilliseconds(1),
            "S" or "SEC" or "SECOND" or "SECONDS" => TimeSpan.FromSeconds(1),
            "M" or "MIN" or "MINUTE" or "MINUTES" when !text.EndsWith('M') => TimeSpan.FromMinutes(1),
            "H" or "HOUR" or "HOURS" => TimeSpan.FromHours(1),
            "D" or "DAY" or "DAYS" => TimeSpan.FromDays(1),
            _ => TimeSpan.Zero,
        };
        var meant = digits is > 0 and < 7 && unit > TimeSpan.Zero ? (unit * int.Parse(text[..digits], Invariant)).ToString("c", Invariant) : null;
        return setting.Expecting(Codes.WrongFormat, DotnetFormats.TimeSpanWords) with { Fix = meant is null ? null : setting.FixValue(meant) };
    }

    private static SettingFinding? OfEnum(Setting setting, string text, BoundType type, Conversion conversion)
    {
        var (names, range) = (type.Names, RangeOf(type.Key!));
        var comparer = conversion == Conversion.Parse ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return text.Split(',', StringSplitOptions.TrimEntries).All(IsMember) ? null : NoneOf(setting, text, names);

        bool IsMember(string part) => names.Contains(part, comparer)
            || (decimal.TryParse(part, NumberStyles.Integer, Invariant, out var number) && number >= range.Least && number <= range.Most);
    }
}
