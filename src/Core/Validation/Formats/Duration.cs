namespace SchemaBuildTasks.Validation;

/// <summary>Durations: RFC 3339, appendix A, which unlike ISO 8601 has no fractions and lets no unit be skipped.</summary>
internal static class Duration
{
    public static bool IsValid(ReadOnlySpan<byte> utf8)
    {
        if (utf8 is not [(byte)'P', .. var parts])
        {
            return false;
        }

        var time = parts.IndexOf((byte)'T');
        return time < 0
            ? HasUnits(parts, "YMD"u8) || HasUnits(parts, "W"u8)
            : (time == 0 || HasUnits(parts[..time], "YMD"u8)) && HasUnits(parts[(time + 1)..], "HMS"u8);
    }

    /// <summary>Whether the text is one or more numbers, whose units are neighbours in <paramref name="units"/>.</summary>
    private static bool HasUnits(ReadOnlySpan<byte> utf8, ReadOnlySpan<byte> units)
    {
        var text = new Scanner(utf8);
        var started = false;
        foreach (var unit in units)
        {
            var ahead = text;
            if (!ahead.TakeDigits().IsEmpty && ahead.Take((char)unit))
            {
                text = ahead;
                started = true;
            }
            else if (started)
            {
                break;
            }
        }

        return started && text.AtEnd;
    }
}
