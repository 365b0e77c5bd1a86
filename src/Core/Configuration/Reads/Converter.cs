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
    public static SettingFinding? Refusal(Setting setting, string text, BoundType type, Conversion conversion = Conversion.Binder) =>
        type switch
        {
            _ when text.Length == 0 && type.Is(TypeTraits.NullableValue) && conversion == Conversion.Binder => null,
            { IsText: true } or { Kind: BoundKind.Any or BoundKind.Class or BoundKind.Dictionary } => null,
            { Kind: BoundKind.List } => type.IsBytes ? OfFormat(setting, text, "base64") : null,
            { Kind: BoundKind.Enum } => OfEnum(setting, text, type.Names, conversion, RangeOf(type.Key!)),
            { IsInteger: true } => OfInteger(setting, text, RangeOf(type), conversion),
            { IsFraction: true } => IsFraction(text, type, conversion) ? null : setting.Expecting(Codes.WrongType, "a number"),
            { Name: "System.Boolean" } => OfBoolean(setting, text),
            { Name: "System.TimeSpan" } => IsDuration(text, conversion) ? null : NoDuration(setting, text),
            { Name: "System.Char" } when conversion != Conversion.Binder =>
                text.Length == 1 ? null : setting.Expecting(Codes.WrongFormat, "a single character"),
            { Name: "System.DateTime" or "System.DateTimeOffset" or "System.DateOnly" or "System.TimeOnly" }
                when conversion != Conversion.Binder && string.IsNullOrWhiteSpace(text) =>
                    setting.Expecting(Codes.WrongFormat, "a date or a time"),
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

    /// <summary>
    /// Null for a text that is no integer. The result may be outside the range, which only says where the sign of a hexadecimal is.
    /// </summary>
    public static decimal? AsInteger(string text, (decimal Least, decimal Most) range, Conversion conversion = Conversion.Binder)
    {
        if (decimal.TryParse(text, NumberStyles.Integer, Invariant, out var number))
        {
            return number;
        }

        var span = range.Most - range.Least;
        var hexadecimal = conversion == Conversion.Binder ? BinderText.AsNumber(text, wholeOnly: true) : null;
        return !decimal.TryParse(hexadecimal, NumberStyles.None, Invariant, out number) ? null
            : number > range.Most && number <= span ? number - span - 1
            : number;
    }

    public static SettingFinding? OfInteger(Setting setting, string text, (decimal Least, decimal Most) range, Conversion conversion)
    {
        var (least, most) = range;
        var number = AsInteger(text, range, conversion);
        if (number >= least && number <= most)
        {
            return null;
        }

        if (number is not null || text.Trim().TrimStart('-') is [_, ..] digits && digits.All(char.IsAsciiDigit))
        {
            return setting.Expecting(Codes.NumberOutOfRange, string.Create(Invariant, $"an integer from {least} to {most}"));
        }

        return setting.Leaf?.Kind == ValueKind.Number
            ? setting.AtValue(Codes.WrongType, Effect.Throws, "expected an integer, found a number with a fraction or an exponent")
            : setting.Expecting(Codes.WrongType, "an integer");
    }

    public static SettingFinding? OfBoolean(Setting setting, string text)
    {
        if (bool.TryParse(text, out _))
        {
            return null;
        }

        bool? meant = text.Trim().ToUpperInvariant() switch
        {
            "YES" or "Y" or "ON" or "1" or "ENABLED" => true,
            "NO" or "N" or "OFF" or "0" or "DISABLED" => false,
            _ => null,
        };
        return setting.Expecting(Codes.WrongType, "a boolean", "; write true or false") with
        {
            Fix = meant is { } truth ? setting.FixValue(truth) : null,
        };
    }

    /// <summary>The finding for a text that is no duration. One with a unit, such as <c>30s</c>, gets a fix.</summary>
    public static SettingFinding NoDuration(Setting setting, string text)
    {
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
        var meant = digits is > 0 and < 7 && unit > TimeSpan.Zero
            ? (unit * int.Parse(text[..digits], Invariant)).ToString("c", Invariant)
            : null;
        return setting.Expecting(Codes.WrongFormat, DotnetFormats.TimeSpanWords) with
        {
            Fix = meant is null ? null : setting.FixValue(meant),
        };
    }

    /// <summary>The finding for a duration that converts, but to more days than its author meant; otherwise null.</summary>
    public static SettingFinding? InDays(Setting setting)
    {
        var first = (setting.Text ?? "").Split(':')[0];
        if (setting.IsSecret || !int.TryParse(first, NumberStyles.Integer, Invariant, out var days))
        {
            return null;
        }

        var rest = setting.Text![first.Length..];
        var detail = rest.Count(':'.Equals) switch
        {
            0 when days > 0 =>
                $"a bare number is read as days; write \"{days}.00:00:00\" for that, or \"{TimeSpan.FromSeconds(days):c}\" for seconds",
            2 when days >= 24 =>
                $"hours go up to 23, so this is read as {days} days; for {days} hours, write \"{days / 24}.{days % 24:00}{rest}\"",
            _ => null,
        };
        return detail is null ? null : setting.AtValue(Codes.DurationInDays, Effect.Misreads, detail);
    }

    /// <summary>With no <paramref name="range"/>, the enum is based on <c>int</c>.</summary>
    public static SettingFinding? OfEnum(
        Setting setting, string text, List<string> names, Conversion conversion, (decimal Least, decimal Most)? range = null)
    {
        var (least, most) = range ?? (int.MinValue, int.MaxValue);
        var comparer = conversion == Conversion.Parse ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var parts = text.Split(',', StringSplitOptions.TrimEntries);

        // Only the binder takes numbers in a list.
        var takesNumbers = parts.Length == 1 || conversion == Conversion.Binder;
        return parts.All(part => names.Contains(part, comparer) || (takesNumbers && IsNumber(part))) ? null : NoneOf(setting, text, names);

        bool IsNumber(string part) =>
            decimal.TryParse(part, NumberStyles.Integer, Invariant, out var number) && number >= least && number <= most;
    }

    private static bool IsShortFor(string text, string name) =>
        text.Length > 2 && name.StartsWith(text, StringComparison.OrdinalIgnoreCase);

    private static bool IsDuration(string text, Conversion conversion) =>
        TimeSpan.TryParse(conversion < Conversion.Parse ? text : text.Replace(',', '.'), Invariant, out _);

    private static bool IsFraction(string text, BoundType type, Conversion conversion)
    {
        var isDecimal = type.Name == "System.Decimal";
        if (conversion < Conversion.Parse)
        {
            return isDecimal
                ? decimal.TryParse(text, NumberStyles.Float, Invariant, out _)
                : double.TryParse(text, NumberStyles.Float, Invariant, out _);
        }

        // Some culture has each of these between its digits, and either of the first two as its decimal sign.
        var plain = string.Concat(text.Where(character => character is not (' ' or '\u00a0' or '\u202f' or '\u2019')));
        return Parses(plain)
            || Parses(string.Concat(plain.Select(character => character switch { ',' => '.', '.' => ',', _ => character })));

        bool Parses(string number) => isDecimal ? decimal.TryParse(number, Invariant, out _) : double.TryParse(number, Invariant, out _);
    }
}
