using System.Globalization;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Says whether a value that converts meets its property's data annotations.</summary>
internal static class ConstraintCheck
{
    /// <summary>The name of the one of <see cref="Validation.DotnetFormats"/> that says the same; null when there is none.</summary>
    public static string? FormatOf(Constraint constraint) => constraint.Kind switch
    {
        ConstraintKind.NotBlank => "text",
        ConstraintKind.Url => "url",
        ConstraintKind.Email => "email",
        ConstraintKind.Base64 => "base64",
        ConstraintKind.Pattern => "regex " + constraint.Texts[0],
        ConstraintKind.DurationRange => $"timespan {constraint.Texts[0]} {constraint.Texts[1]}",
        _ => null,
    };

    /// <summary>Null when it does.</summary>
    public static SettingFinding? OfText(Setting setting, string text, Constraint constraint, BoundType type) => constraint.Kind switch
    {
        _ when text.Length == 0 && type.Is(TypeTraits.NullableValue) => null,
        ConstraintKind.Length => type.IsText ? OfLength(setting, text, constraint) : null,
        ConstraintKind.Range or ConstraintKind.RoundedRange => OfRange(setting, text, constraint, type),
        ConstraintKind.Allowed or ConstraintKind.Denied => OfListing(setting, text, constraint, type),
        _ => Converter.OfFormat(setting, text, FormatOf(constraint)!),
    };

    /// <summary>The same for a collection to which the binder adds <paramref name="count"/> items.</summary>
    public static SettingFinding? OfCount(Setting setting, int count, Constraint constraint, Reader reader)
    {
        var noun = reader.Type!.Kind == BoundKind.List ? ("item", "items") : ("property", "properties");
        var (isMinimum, bound) = count < constraint.Least ? (true, constraint.Least) : (false, constraint.Most);
        var isBroken = isMinimum ? !reader.MayBeFilled : count > bound && !MayMergeEntries(reader.Type);
        return constraint.Kind == ConstraintKind.Length && isBroken
            ? setting.AtValue(
                Codes.WrongCount,
                Effect.Throws,
                $"expected at {(isMinimum ? "least" : "most")} {Words.Count((int)bound, noun.Item1, noun.Item2)}, found {count}")
            : null;
    }

    /// <summary>A set drops repeats, and "1" and "01" are one integer key.</summary>
    public static bool MayMergeEntries(BoundType type) =>
        type.Name.Contains("Set`", StringComparison.Ordinal) || type.Key is { IsText: false };

    private static SettingFinding? OfLength(Setting setting, string text, Constraint constraint)
    {
        if (text.Length < constraint.Least)
        {
            var least = (int)constraint.Least;
            return setting.Expecting(
                Codes.WrongLength, least == 1 ? "a string that is not empty" : $"a string of at least {Words.Count(least, "character")}");
        }

        return text.Length > constraint.Most
            ? setting.Expecting(
                Codes.WrongLength, $"a string of at most {Words.Count((int)constraint.Most, "character")}", $", which has {text.Length}")
            : null;
    }

    private static SettingFinding? OfRange(Setting setting, string text, Constraint range, BoundType type)
    {
        var written = type.IsInteger ? IntegerOf(text, type) : BinderText.AsNumber(text, wholeOnly: false);
        if (!double.TryParse(written, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        // A float is only near the number that is written.
        number = range.Kind == ConstraintKind.RoundedRange ? Math.Round(number) : number;
        var slack = type.Name == "System.Single" && double.IsFinite(number) ? Math.Abs(number) * 1e-6 : 0;
        var isTooSmall = double.IsNaN(number) ? double.IsFinite(range.Least)
            : range.ExcludesLeast ? number <= range.Least
            : number + slack < range.Least;
        var isTooLarge = range.ExcludesMost ? number >= range.Most : number - slack > range.Most;
        return isTooSmall || isTooLarge
            ? setting.Expecting(Codes.NumberOutOfRange, $"{(type.IsInteger ? "an integer" : "a number")} {Describe(range)}")
            : null;
    }

    private static string Describe(Constraint range)
    {
        var (least, most) = (range.Least.ToString(CultureInfo.InvariantCulture), range.Most.ToString(CultureInfo.InvariantCulture));
        List<string> bounds =
        [
            .. double.IsFinite(range.Least) ? [(range.ExcludesLeast ? "greater than " : "of at least ") + least] : Array.Empty<string>(),
            .. double.IsFinite(range.Most) ? [(range.ExcludesMost ? "less than " : "of at most ") + most] : Array.Empty<string>(),
        ];
        return bounds.Count == 2 && !range.ExcludesLeast && !range.ExcludesMost ? $"from {least} to {most}" : Words.List(bounds, "and");
    }

    private static SettingFinding? OfListing(Setting setting, string text, Constraint listing, BoundType type)
    {
        var value = type.IsText ? text : type.IsInteger ? IntegerOf(text, type) : MemberOf(text, type);
        if (value is null || listing.Texts.Contains(value) == (listing.Kind == ConstraintKind.Allowed))
        {
            return null;
        }

        return (listing.Kind, type.Kind) switch
        {
            (ConstraintKind.Denied, BoundKind.Enum) => Converter.NoneOf(setting, text, [.. type.Names.Except(listing.Texts)]),
            (ConstraintKind.Denied, _) => setting.Expecting(Codes.ForbiddenValue, "a value that is not forbidden"),
            _ when type.IsInteger => setting.Expecting(Codes.ValueNotAllowed, Words.ShortList([.. listing.Texts], "or")),
            _ => Converter.NoneOf(setting, text, [.. listing.Texts]),
        };
    }

    private static string? IntegerOf(string text, BoundType type) =>
        Converter.AsInteger(text, Converter.RangeOf(type))?.ToString("0", CultureInfo.InvariantCulture);

    /// <summary>
    /// The name of the member that a name or a number stands for. A listed value may be one that has none, so any other is null.
    /// </summary>
    private static string? MemberOf(string text, BoundType type) => type.Members
        .FirstOrDefault(
            member => member.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase) || member.Number == text.Trim())?.Name;
}
