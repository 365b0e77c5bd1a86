namespace SchemaBuildTasks.Documents;

/// <summary>Reads TOML's numbers, dates and times from their text, since the library's 64-bit values would round or refuse some.</summary>
internal static class TomlScalars
{
    /// <summary>The number in JSON's notation, or null when the text is not a TOML number.</summary>
    public static string? Number(string text, SourceSpan span)
    {
        if (text is ['0', 'x' or 'o' or 'b', ..])
        {
            var radix = text[1] switch { 'x' => 16, 'o' => 8, _ => 2 };
            var after = 2;
            return SkipDigits(text, ref after, radix) && after == text.Length ? NumberText.FromRadix(text[2..].Replace("_", ""), radix, span) : null;
        }

        var start = text is ['+' or '-', ..] ? 1 : 0;
        switch (text.AsSpan(start))
        {
            case "nan":
                return "NaN";
            case "inf":
                return text[0] == '-' ? "-Infinity" : "Infinity";
        }

        var at = start;
        var isValid = SkipDigits(text, ref at, 10) && (text[start] != '0' || at == start + 1)
            && (!Skip(text, ref at, ".") || SkipDigits(text, ref at, 10));
        if (isValid && Skip(text, ref at, "eE"))
        {
            Skip(text, ref at, "+-");
            isValid = SkipDigits(text, ref at, 10);
        }

        return isValid && at == text.Length ? NumberText.FromDecimal(text.Replace("_", "")) : null;
    }

    /// <summary>The date or time as RFC 3339 writes it, with a T and with seconds, or null when the text is not one.</summary>
    public static string? Moment(string text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, ..])
        {
            return Time(text, mayHaveOffset: false);
        }

        var (century, year, month, day) = (Pair(text, 0), Pair(text, 2), Pair(text, 5), Pair(text, 8));

        // The calendar repeats every 400 years, and DateTime has no year 0.
        if (century < 0 || year < 0 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(400 + (century % 4 * 100) + year, month))
        {
            return null;
        }

        if (text.Length == 10)
        {
            return text;
        }

        return text[10] is 'T' or 't' or ' ' && Time(text[11..], mayHaveOffset: true) is { } time ? text[..10] + "T" + time : null;
    }

    private static string? Time(string text, bool mayHaveOffset)
    {
        if (!IsHourAndMinute(text, 0))
        {
            return null;
        }

        // Seconds may be left out, but not before a fraction.
        if (text is [_, _, _, _, _, '.', ..])
        {
            return null;
        }

        text = text is [_, _, _, _, _, ':', ..] ? text : text.Insert(5, ":00");
        var at = 8;
        if (Pair(text, 6) is < 0 or > 60 || (Skip(text, ref at, ".") && !SkipDigits(text, ref at, 10)) || text.Contains('_'))
        {
            return null;
        }

        var isValid = at == text.Length
            || (mayHaveOffset && (text.AsSpan(at) is "Z" or "z" || (text.Length == at + 6 && text[at] is '+' or '-' && IsHourAndMinute(text, at + 1))));
        return isValid ? text.Replace('z', 'Z') : null;
    }

    private static bool IsHourAndMinute(string text, int at) => Pair(text, at + 3) is >= 0 and < 60 && text[at + 2] == ':' && Pair(text, at) is >= 0 and < 24;

    private static int Pair(string text, int at) =>
        at + 1 < text.Length && char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? ((text[at] - '0') * 10) + text[at + 1] - '0' : -1;

    private static bool Skip(string text, ref int at, string anyOf)
    {
        var found = at < text.Length && anyOf.Contains(text[at]);
        at += found ? 1 : 0;
        return found;
    }

    /// <summary>Skips digits, between which single underscores may stand.</summary>
    private static bool SkipDigits(string text, ref int at, int radix)
    {
        do
        {
            var start = at;
            while (at < text.Length && (radix == 16 ? char.IsAsciiHexDigit(text[at]) : text[at] >= '0' && text[at] < '0' + radix))
            {
                at++;
            }

            if (at == start)
            {
                return false;
            }
        }
        while (Skip(text, ref at, "_"));
        return true;
    }
}
