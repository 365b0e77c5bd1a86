using System.Globalization;
using System.Numerics;

namespace SchemaBuildTasks.Configuration;

/// <summary>The notations that the binder's type converters read, each turned into JSON Schema's own.</summary>
internal static class BinderText
{
    private const int LongestNumber = 400;
    private const int LongestExponent = 8;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The number in the notation of a number node, or null when the text is none.</summary>
    public static string? AsNumber(string text, bool wholeOnly)
    {
        text = text.Trim();
        if (HexDigits(text) is { } digits)
        {
            return UInt128.TryParse(digits, NumberStyles.AllowHexSpecifier, Invariant, out var bits) ? bits.ToString(Invariant) : null;
        }

        var style = wholeOnly ? NumberStyles.Integer : NumberStyles.Float;
        if (text.Length > LongestNumber || text.Contains('\0') || !double.TryParse(text, style, Invariant, out var number))
        {
            return null;
        }

        if (!char.IsAsciiDigit(text[^1]) && text[^1] != '.')
        {
            return wholeOnly ? null : number.ToString(Invariant);
        }

        var exponent = text.AsSpan().IndexOfAny('e', 'E');
        return exponent >= 0 && text.Length - exponent > LongestExponent ? number.ToString("R", Invariant) : text.TrimStart('+');
    }

    /// <summary>
    /// Whether the text is hexadecimal with the sign bit of some integer type set, so that its value depends on the type.
    /// </summary>
    public static bool MayWrapAround(string text) =>
        UInt128.TryParse(HexDigits(text.Trim()), NumberStyles.AllowHexSpecifier, Invariant, out var bits) && bits <= ulong.MaxValue
        && BitOperations.Log2((ulong)bits) is 7 or 15 or 31 or 63;

    /// <summary>
    /// A value in one of the standard formats, when the binder converts the text to the matching .NET type; otherwise null.
    /// </summary>
    public static string? InFormat(string format, string text) => format switch
    {
        "duration" when TimeSpan.TryParse(text, Invariant, out var span) =>
            string.Create(Invariant, $"PT{Math.Abs((long)span.TotalSeconds)}S"),
        "uuid" when Guid.TryParse(text, out var guid) => guid.ToString(),
        "date-time" when DateTime.TryParse(text, Invariant, out var moment) => moment.ToString("s", Invariant) + "Z",
        "date" when DateOnly.TryParse(text, Invariant, out var date) => date.ToString("O", Invariant),
        "time" when TimeOnly.TryParse(text, Invariant, out var time) => time.ToString("O", Invariant) + "Z",
        "uri" or "iri" when text.Contains("://", StringComparison.Ordinal) && Uri.TryCreate(text, UriKind.Absolute, out var uri) =>
            uri.AbsoluteUri,
        _ => null,
    };

    private static string? HexDigits(string text)
    {
        var digits = text switch
        {
            ['#', ..] => text[1..],
            ['0', 'x' or 'X', ..] or ['&', 'h' or 'H', ..] => text[2..],
            _ => null,
        };
        digits = digits is ['+', ..] ? digits[1..] : digits;
        return digits is ['0', 'x' or 'X', ..] ? digits[2..] : digits;
    }
}
