using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>Host names: RFC 1123, section 2.1, and international ones: RFC 5890, section 2.3.2.3.</summary>
internal static class HostName
{
    private const int LongestName = 253;
    private const int LongestLabel = 63;
    private const int MostBytesInCharacter = 4;
    private const string PunycodePrefix = "xn--";

    /// <summary>The full stop, and its ideographic, fullwidth and halfwidth forms.</summary>
    private static readonly char[] Dots = ['.', '\u3002', '\uFF0E', '\uFF61'];

    public static bool IsAscii(ReadOnlySpan<byte> utf8) => Ascii.IsValid(utf8) && IsInternational(utf8);

    public static bool IsInternational(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > LongestName * MostBytesInCharacter)
        {
            return false;
        }

        // Bytes that are not UTF-8 become U+FFFD, which no label allows.
        var labels = Encoding.UTF8.GetString(utf8).Split(Dots);
        var length = labels.Length - 1;
        var international = false;
        foreach (var label in labels)
        {
            var ascii = Ascii.IsValid(label) ? label : PunycodePrefix + Punycode.Encode(CodePoints(label));
            if (!IsAsciiLabel(ascii))
            {
                return false;
            }

            length += ascii.Length;
            international |= IsPunycode(ascii);
        }

        return length <= LongestName && (!international || FollowIdnaRules(labels));
    }

    private static bool IsAsciiLabel(string label)
    {
        foreach (var c in label)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c != '-')
            {
                return false;
            }
        }

        return label.Length is > 0 and <= LongestLabel && label[0] != '-' && label[^1] != '-';
    }

    private static bool IsPunycode(string label) => label.StartsWith(PunycodePrefix, StringComparison.OrdinalIgnoreCase);

    private static bool FollowIdnaRules(string[] labels)
    {
        bool rightToLeft = false, keepsBidiRule = true;
        foreach (var label in labels)
        {
            var ascii = Ascii.IsValid(label);
            var encoded = ascii && IsPunycode(label);
            var characters = encoded ? Punycode.Decode(label[PunycodePrefix.Length..].ToLowerInvariant()) : CodePoints(label);
            if (characters is null || ((encoded || !ascii) && !UnicodeLabel.IsValid(characters)))
            {
                return false;
            }

            rightToLeft |= BidiRule.IsRightToLeft(characters);
            keepsBidiRule &= BidiRule.IsKeptBy(characters);
        }

        return !rightToLeft || keepsBidiRule;
    }

    /// <summary>With ASCII letters in lower case, since DNS ignores their case.</summary>
    private static int[] CodePoints(string label)
    {
        var points = new List<int>(label.Length);
        foreach (var rune in label.EnumerateRunes())
        {
            points.Add(rune.IsAscii ? Rune.ToLowerInvariant(rune).Value : rune.Value);
        }

        return [.. points];
    }
}
