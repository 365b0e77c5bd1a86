using System.Globalization;
using System.Numerics;
using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// A decimal number with no rounding: digits without zeros at either end, times a power of ten. No operation expands
/// the exponent, so <c>1e999999999</c> costs what <c>1</c> does.
/// </summary>
internal readonly struct ExactNumber
{
    private const int SmallDigits = 18;
    private const long InfiniteExponent = long.MaxValue / 2;

    // Digits that fit need no string. With one for each, checking the range of 100,000 numbers takes 31% longer.
    private readonly ulong small;
    private readonly string? large;
    private readonly long exponent;
    private readonly int digits;
    private readonly int sign;

    private ExactNumber(int sign, ulong small, string? large, int digits, long exponent)
    {
        this.sign = sign;
        this.small = small;
        this.large = large;
        this.digits = digits;
        this.exponent = exponent;
    }

    public bool IsNaN => sign == 0 && exponent == InfiniteExponent;

    public bool IsInteger => exponent is >= 0 and not InfiniteExponent;

    public bool IsPositive => sign > 0;

    public int Hash => (int)(((small + (ulong)(large?.GetHashCode() ?? 0) + ((ulong)exponent << 40) + (ulong)sign) * 0x9E3779B97F4A7C15) >> 35);

    private string Digits => large ?? small.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether a number is written as digits alone.</summary>
    public static bool IsPlainInteger(ReadOnlySpan<byte> text)
    {
        foreach (var character in text)
        {
            if (character is (byte)'.' or > (byte)'9')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads the text of a number node.</summary>
    public static ExactNumber Parse(ReadOnlySpan<byte> text)
    {
        var sign = text[0] == '-' ? -1 : 1;
        if (text[^1] > '9')
        {
            return new ExactNumber(text[0] == 'N' ? 0 : sign, 1, null, 1, InfiniteExponent);
        }

        int at = sign < 0 ? 1 : 0, digits = 0, zeros = 0, first = -1, last = 0;
        long exponent = 0;
        ulong small = 0;
        for (var inFraction = false; at < text.Length && text[at] <= '9'; at++)
        {
            if (text[at] == '.')
            {
                inFraction = true;
                continue;
            }

            exponent -= inFraction ? 1 : 0;
            if (text[at] == '0')
            {
                zeros += first < 0 ? 0 : 1;
                continue;
            }

            (first, last, digits) = (first < 0 ? at : first, at, digits + zeros + 1);
            for (; zeros > 0; zeros--)
            {
                small *= 10;
            }

            small = (small * 10) + (uint)(text[at] - '0');
        }

        if (at < text.Length)
        {
            exponent += long.Parse(text[(at + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        }

        if (first < 0)
        {
            return default;
        }

        return digits <= SmallDigits
            ? new ExactNumber(sign, small, null, digits, exponent + zeros)
            : new ExactNumber(sign, 0, Encoding.ASCII.GetString(text[first..(last + 1)]).Replace(".", ""), digits, exponent + zeros);
    }

    public bool IsSame(in ExactNumber other) => sign == other.sign && exponent == other.exponent && small == other.small && large == other.large;

    /// <summary>Negative, zero or positive, as this is less, the same or more. Neither may be NaN.</summary>
    public int CompareTo(in ExactNumber other)
    {
        if (sign != other.sign || sign == 0)
        {
            return sign - other.sign;
        }

        if (digits + exponent != other.digits + other.exponent)
        {
            return digits + exponent < other.digits + other.exponent ? -sign : sign;
        }

        if (large is not null || other.large is not null)
        {
            return sign * string.CompareOrdinal(Digits, other.Digits);
        }

        var (mine, theirs) = (small, other.small);
        for (var i = Math.Abs(digits - other.digits); i > 0; i--)
        {
            (mine, theirs) = digits < other.digits ? (mine * 10, theirs) : (mine, theirs * 10);
        }

        return sign * mine.CompareTo(theirs);
    }

    /// <summary>The cost of <see cref="IsMultipleOf"/>, in steps of evaluation.</summary>
    public long StepsToDivideBy(in ExactNumber divisor) => ((long)digits + (divisor.digits * 50L)) * divisor.digits / 100;

    public bool IsMultipleOf(in ExactNumber divisor)
    {
        if (exponent == InfiniteExponent || sign == 0)
        {
            return exponent == 0;
        }

        // The digits end in no zero, so they cannot make up for a smaller exponent.
        var shift = exponent - divisor.exponent;
        if (shift < 0)
        {
            return false;
        }

        if (large is not null || divisor.large is not null || shift > SmallDigits)
        {
            return IsLargeMultipleOf(divisor, shift);
        }

        var rest = small % divisor.small;
        for (; shift > 0; shift--)
        {
            rest = rest * 10 % divisor.small;
        }

        return rest == 0;
    }

    /// <summary>The number as a length or count, where anything too large for one is as good as infinite.</summary>
    public int ToCount()
    {
        if (sign <= 0)
        {
            return 0;
        }

        return digits + exponent > 9 ? int.MaxValue : (int)Math.Round(small * Math.Pow(10, exponent));
    }

    private bool IsLargeMultipleOf(in ExactNumber divisor, long shift)
    {
        var modulus = BigInteger.Parse(divisor.Digits, CultureInfo.InvariantCulture);
        var rest = BigInteger.Zero;
        var text = Digits;
        for (var at = 0; at < text.Length; at += SmallDigits)
        {
            var chunk = text.AsSpan(at, Math.Min(SmallDigits, text.Length - at));
            rest = ((rest * BigInteger.Pow(10, chunk.Length)) + ulong.Parse(chunk, CultureInfo.InvariantCulture)) % modulus;
        }

        return (rest * BigInteger.ModPow(10, shift, modulus) % modulus).IsZero;
    }
}
