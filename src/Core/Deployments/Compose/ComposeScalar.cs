using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>Compose reads a plain number or date and prints it again, so <c>1.10</c> is "1.1" and <c>010</c> is "8".</summary>
internal static class ComposeScalar
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string TextOf(Value scalar)
    {
        var written = scalar.Span.Bytes();
        var mayBeNumber = written is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.', ..];
        if (!mayBeNumber || scalar.Tag is YamlTags.Standard + "str")
        {
            return scalar.Kind == ValueKind.Null ? "" : scalar.Text;
        }

        var text = Encoding.UTF8.GetString(written);
        var isPlainInteger = written[0] != '0' && written.Length < 19 && !written.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        return isPlainInteger ? text : AsDate(text) ?? AsInteger(text.Replace("_", "")) ?? AsFloat(text.Replace("_", "")) ?? scalar.Text;
    }

    private static string? AsDate(string text)
    {
        var day = text.Split('T', 't', ' ')[0];
        if (day is not [_, _, _, _, '-', ..] || !DateOnly.TryParseExact(day, "yyyy-M-d", Invariant, DateTimeStyles.None, out var date))
        {
            return null;
        }

        return day == text ? date.ToString("yyyy-MM-dd", Invariant) + " 00:00:00 +0000 UTC" : Unknown.Text;
    }

    private static string? AsInteger(string text)
    {
        var (radix, digits) = text[(text[0] is '+' or '-' ? 1 : 0)..].ToLowerInvariant() switch
        {
            ['0', 'x', .. var rest] => (16, rest),
            ['0', 'o', .. var rest] => (8, rest),
            ['0', 'b', .. var rest] => (2, rest),
            ['0', _, ..] all => (8, all),
            var all => (10, all),
        };

        UInt128 number = 0;
        foreach (var digit in digits.Select(character => "0123456789abcdef".IndexOf(character, 0, radix)))
        {
            if (digit < 0 || (number = (number * (uint)radix) + (uint)digit) > ulong.MaxValue)
            {
                return null;
            }
        }

        return digits.Length == 0 ? null : (text[0] == '-' ? "-" : "") + number.ToString(Invariant);
    }

    private static string? AsFloat(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, Invariant, out var number) || !double.IsFinite(number))
        {
            return null;
        }

        // Go prints the shortest digits, with an exponent outside this range.
        var shortest = number.ToString("R", Invariant);
        if (number == 0 || Math.Abs(number) is >= 1e-4 and < 1e6)
        {
            return shortest;
        }

        var digits = shortest.Split('E')[0].Replace(".", "").Trim('-', '0');
        var exponent = int.Parse(number.ToString("E16", Invariant).Split('E')[1], Invariant);
        return $"{(number < 0 ? "-" : "")}{digits.Insert(1, ".").TrimEnd('.')}e{exponent.ToString("+00;-00", Invariant)}";
    }
}
