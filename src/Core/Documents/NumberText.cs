using System.Globalization;
using System.Numerics;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>JSON's notation for numbers, and the rewriting of those of other formats in it with every digit kept.</summary>
internal static class NumberText
{
    /// <summary>Takes a decimal number that may have a plus sign, leading zeros, or no digit on one side of its point.</summary>
    public static string FromDecimal(string text)
    {
        var digits = text.AsSpan(text[0] is '+' or '-' ? 1 : 0);
        var length = 0;
        while (length < digits.Length && char.IsAsciiDigit(digits[length]))
        {
            length++;
        }

        var rest = digits[length..];
        var hasBarePoint = rest is ['.'] or ['.', 'e' or 'E', ..];
        if (text[0] != '+' && !hasBarePoint && (length == 1 || (length > 1 && digits[0] != '0')))
        {
            return text;
        }

        var whole = digits[..length].TrimStart('0');
        return string.Concat(text[0] == '-' ? "-" : "", whole.IsEmpty ? "0" : whole, hasBarePoint ? ".0" : "", hasBarePoint ? rest[1..] : rest);
    }

    /// <summary>Takes the digits of a binary, octal or hexadecimal integer.</summary>
    public static string FromRadix(ReadOnlySpan<char> digits, int radix, SourceSpan span)
    {
        digits = digits.TrimStart('0');
        if (digits.Length > Limits.RadixDigits)
        {
            throw new DiagnosticException(Codes.NumberTooLarge, span.ToLocation(),
                $"the number is longer than the limit of {Limits.RadixDigits} binary, octal or hexadecimal digits; if it is text, put it in quotes");
        }

        var value = BigInteger.Zero;
        foreach (var digit in digits)
        {
            value = (value * radix) + (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
        }

        return value.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Whether it is what <see cref="FromDecimal"/> takes, with no sign.</summary>
    public static bool IsDecimal(ReadOnlySpan<char> text)
    {
        int at = 0, points = 0;
        for (; at < text.Length && (char.IsAsciiDigit(text[at]) || text[at] == '.'); at++)
        {
            points += text[at] == '.' ? 1 : 0;
        }

        return points <= 1 && at > points
            && (at == text.Length || (text[at..] is ['e' or 'E', var first, ..] && IsDigits(text[(at + (first is '+' or '-' ? 2 : 1))..], 10)));
    }

    public static bool IsDigits(ReadOnlySpan<char> text, int radix)
    {
        foreach (var digit in text)
        {
            if (radix == 16 ? !char.IsAsciiHexDigit(digit) : digit < '0' || digit >= '0' + radix)
            {
                return false;
            }
        }

        return !text.IsEmpty;
    }

    public static bool IsJson(ReadOnlySpan<byte> text)
    {
        text = text is [(byte)'-', ..] ? text[1..] : text;
        if (text is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..] || !SkipDigits(ref text))
        {
            return false;
        }

        if (text is [(byte)'.', ..])
        {
            text = text[1..];
            if (!SkipDigits(ref text))
            {
                return false;
            }
        }

        if (text is not [(byte)'e' or (byte)'E', ..])
        {
            return text.IsEmpty;
        }

        text = text is [_, (byte)'+' or (byte)'-', ..] ? text[2..] : text[1..];
        return SkipDigits(ref text) && text.IsEmpty;
    }

    private static bool SkipDigits(ref ReadOnlySpan<byte> text)
    {
        var before = text.Length;
        while (text is [>= (byte)'0' and <= (byte)'9', ..])
        {
            text = text[1..];
        }

        return text.Length < before;
    }
}
