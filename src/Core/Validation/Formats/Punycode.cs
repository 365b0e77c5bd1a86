using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>The encoding of Unicode labels as ASCII: RFC 3492. Quadratic, so only for text of the size of a host name.</summary>
internal static class Punycode
{
    private const string Digits = "abcdefghijklmnopqrstuvwxyz0123456789";
    private const int Base = 36;
    private const int LeastThreshold = 1;
    private const int MostThreshold = 26;
    private const int Skew = 38;
    private const int Damp = 700;
    private const int InitialBias = 72;
    private const int FirstNonAscii = 0x80;

    public static string Encode(int[] characters)
    {
        var output = new StringBuilder();
        foreach (var c in characters)
        {
            if (c < FirstNonAscii)
            {
                output.Append((char)c);
            }
        }

        var asciiCount = output.Length;
        output.Append(asciiCount > 0 ? "-" : "");
        int done = asciiCount, current = FirstNonAscii, bias = InitialBias;
        for (long delta = 0; done < characters.Length; delta++, current++)
        {
            var next = LeastFrom(current, characters);
            delta += (long)(next - current) * (done + 1);
            current = next;
            foreach (var c in characters)
            {
                if (c < current)
                {
                    delta++;
                }
                else if (c == current)
                {
                    WriteNumber(output, delta, bias);
                    bias = Adapt(delta, done + 1, first: done == asciiCount);
                    delta = 0;
                    done++;
                }
            }
        }

        return output.ToString();
    }

    /// <summary>Null unless <paramref name="text"/>, which is in lower case, is what <see cref="Encode"/> gives for some label.</summary>
    public static int[]? Decode(string text)
    {
        var output = new List<int>();
        var position = text.LastIndexOf('-') + 1;
        for (var i = 0; i < position - 1; i++)
        {
            output.Add(text[i]);
        }

        long current = FirstNonAscii, index = 0;
        var bias = InitialBias;
        while (position < text.Length)
        {
            if (!TryReadNumber(text, ref position, bias, out var delta))
            {
                return null;
            }

            var places = output.Count + 1;
            bias = Adapt(delta, places, first: index == 0);
            current += (index + delta) / places;
            index = (index + delta) % places;
            if (current > int.MaxValue || !Rune.IsValid((int)current))
            {
                return null;
            }

            output.Insert((int)index++, (int)current);
        }

        int[] characters = [.. output];
        return Encode(characters) == text ? characters : null;
    }

    private static int LeastFrom(int floor, int[] characters)
    {
        var least = int.MaxValue;
        foreach (var c in characters)
        {
            least = c >= floor ? Math.Min(least, c) : least;
        }

        return least;
    }

    private static void WriteNumber(StringBuilder output, long value, int bias)
    {
        for (var place = 1; Threshold(place, bias) is var threshold && value >= threshold; place++)
        {
            (value, var digit) = Math.DivRem(value - threshold, Base - threshold);
            output.Append(Digits[threshold + (int)digit]);
        }

        output.Append(Digits[(int)value]);
    }

    private static bool TryReadNumber(string text, ref int position, int bias, out long value)
    {
        value = 0;
        long weight = 1;
        for (var place = 1; position < text.Length && weight <= int.MaxValue; place++)
        {
            var digit = Digits.IndexOf(text[position++]);
            var threshold = Threshold(place, bias);
            value += digit * weight;
            if (digit < threshold)
            {
                return digit >= 0;
            }

            weight *= Base - threshold;
        }

        return false;
    }

    /// <summary>A digit below the threshold of its place is the last of its number.</summary>
    private static int Threshold(int place, int bias) => Math.Clamp((place * Base) - bias, LeastThreshold, MostThreshold);

    private static int Adapt(long delta, int length, bool first)
    {
        const int Spread = Base - LeastThreshold;
        delta /= first ? Damp : 2;
        delta += delta / length;
        var bias = 0;
        for (; delta > Spread * MostThreshold / 2; bias += Base)
        {
            delta /= Spread;
        }

        return bias + (int)((Spread + 1) * delta / (delta + Skew));
    }
}
