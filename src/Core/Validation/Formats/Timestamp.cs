namespace SchemaBuildTasks.Validation;

/// <summary>Dates and times: RFC 3339, section 5.6.</summary>
internal static class Timestamp
{
    private const int MinutesInDay = 24 * 60;

    public static bool IsDateTime(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return TakeDate(ref text) && text.TakeAny("Tt"u8) && IsTime(text.Rest);
    }

    public static bool IsDate(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return TakeDate(ref text) && text.AtEnd;
    }

    public static bool IsTime(ReadOnlySpan<byte> utf8)
    {
        var text = new Scanner(utf8);
        return TakeHourAndMinute(ref text, out var minutes)
            && text.Take(':') && text.TakeNumber(2, 60, out var second)
            && (!text.Take('.') || !text.TakeDigits().IsEmpty)
            && TakeOffset(ref text, out var offset) && text.AtEnd
            && (second < 60 || CanHaveLeapSecond(minutes - offset));
    }

    private static bool CanHaveLeapSecond(int utcMinutes) => (utcMinutes + 1) % MinutesInDay == 0;

    private static bool TakeDate(ref Scanner text) =>
        text.TakeNumber(4, 9999, out var year)
        && text.Take('-') && text.TakeNumber(2, 12, out var month) && month > 0
        && text.Take('-') && text.TakeNumber(2, DaysInMonth(year, month), out var day) && day > 0;

    // DateTime has no year 0, and the calendar repeats every 400 years.
    private static int DaysInMonth(int year, int month) => DateTime.DaysInMonth(400 + (year % 400), month);

    private static bool TakeOffset(ref Scanner text, out int minutes)
    {
        minutes = 0;
        if (text.TakeAny("Zz"u8))
        {
            return true;
        }

        var sign = text.Take('+') ? 1 : text.Take('-') ? -1 : 0;
        var taken = sign != 0 && TakeHourAndMinute(ref text, out minutes);
        minutes *= sign;
        return taken;
    }

    private static bool TakeHourAndMinute(ref Scanner text, out int minutes)
    {
        minutes = 0;
        var taken = text.TakeNumber(2, 23, out var hour) && text.Take(':') && text.TakeNumber(2, 59, out minutes);
        minutes += hour * 60;
        return taken;
    }
}
