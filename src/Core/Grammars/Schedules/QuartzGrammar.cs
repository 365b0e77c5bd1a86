using System.Globalization;

namespace SchemaBuildTasks.Grammars;

/// <summary>The cron dialect of Quartz. It passes over much that follows a good start, as in <c>JANUARY</c>, and so does this.</summary>
internal sealed class QuartzGrammar(Version version)
{
    private static readonly VersionRange Versions = new(new(3, 8), new(5, 0));
    private static readonly Version RefusesTextAfterNumber = new(3, 22, 10);
    private static readonly CronField Year = new("year", 1970, 9999);

    private static readonly CronField[] Fields =
        [CronField.Second, CronField.Minute, CronField.Hour, CronField.Day, CronField.Month, CronField.Weekday(1, 7), Year];

    private readonly bool isVersion4 = version.Major >= 4;

    public static Flaw? Judge(string text, LibraryFacts facts)
    {
        var cron = new CronText("Quartz", text.TrimEnd(), " \t\r\n");
        if (facts.Version is { } known)
        {
            return Versions.Weigh(new QuartzGrammar(known).Judge(cron), known);
        }

        return new QuartzGrammar(Versions.Since).Judge(cron) is null ? null : new QuartzGrammar(new(4, 0)).Judge(cron);
    }

    private Flaw? Judge(CronText cron)
    {
        if (cron.IsMacro && isVersion4)
        {
            return cron.JudgeMacro("@hourly", "@daily", "@midnight", "@weekly", "@monthly", "@yearly", "@annually");
        }

        if (cron.Count is < 6 or > 7)
        {
            return cron.WrongCount("6 or 7", Fields[..6], "0 30 2 * * ?");
        }

        return cron.JudgeFields(Fields, Takes) ?? (isVersion4 ? null : JudgeDays(cron));
    }

    private static Flaw? JudgeDays(CronText cron)
    {
        return IsLeftOpen(cron[3]) == IsLeftOpen(cron[5])
            ? cron.At(
                5, "Quartz 3 needs a ? as either the day or the weekday, and not as both; write it as in 0 30 2 * * ? or 0 30 2 ? * MON")
            : null;

        // Quartz keeps a ? as the number 98.
        static bool IsLeftOpen(string field) => field.Contains('?') || field.Contains("98", StringComparison.Ordinal);
    }

    private bool Takes(CronField field, string text)
    {
        if (field.IsWeekday && text.Contains(',') && (text.Contains('L') || text.Count(c => c == '#') > (isVersion4 ? 0 : 1)))
        {
            return false;
        }

        return text.Split(',', StringSplitOptions.TrimEntries).All(item => IsItem(field, item));
    }

    private bool IsItem(CronField field, string item) => item switch
    {
        "" or "*" => true,
        "?" => IsDay(field),
        ['*', '/', .. var step] => IsStep(field, step),
        ['/', .. var step] => IsStep(field, step),

        // A trigger's builder turns H into a number.
        "H" or ['H', '(' or '/', ..] => true,
        "L" or ['L', '-' or 'W', ..] => IsLast(field, item),
        [>= 'A' and <= 'Z', ..] => IsNamed(field, item),
        [>= '0' and <= '9', ..] => IsNumbered(field, item),
        _ => char.IsDigit(item[0]),
    };

    private bool IsLast(CronField field, string item) => field == CronField.Day
        ? item is not ['L', '-', .. var offset] || LeadingNumber(offset, out _) <= 30
        : !isVersion4 || (field.IsWeekday && item == "L");

    private static bool IsNamed(CronField field, string item) => item.Length >= 3 && field.HasName(item[..3]) && item[3..] switch
    {
        ['-', .. var last] => last.Length >= 3 && field.HasName(last[..3]),
        ['#', .. var week] when field.IsWeekday => IsWeek(week),
        "" or ['/' or 'L', ..] => true,
        _ => !field.IsWeekday,
    };

    private bool IsNumbered(CronField field, string item)
    {
        var first = LeadingNumber(item, out var rest);
        return rest switch
        {
            "" => IsValue(field, first),
            ['L', ..] => field.IsWeekday && field.Holds(first),
            ['W', ..] => field == CronField.Day && first <= field.Last && (first > 0 || !isVersion4),
            ['C', ..] => !isVersion4 && IsDay(field),
            ['#', .. var week] => field.IsWeekday && IsWeek(week) && (!isVersion4 || field.Holds(first)),
            ['/', .. var step] => IsValue(field, first) && step.Length > 0 && IsStepAfterValue(field, step),
            ['-', .. var last] => IsValue(field, first) && last.Length > 0 && IsEndOfRange(field, last),
            _ when char.IsDigit(rest[0]) || char.IsWhiteSpace(rest[0]) => true,
            _ => version < RefusesTextAfterNumber && IsValue(field, first),
        };
    }

    // Quartz takes any character as the first digit of these two, and one such as F counts for 22.
    private bool IsEndOfRange(CronField field, string text)
    {
        if (!char.IsAsciiDigit(text[0]))
        {
            return true;
        }

        var isInField = LeadingNumber(text, out var rest) <= field.Last || (field == Year && !isVersion4);
        return isInField && rest != "/" && (!isVersion4 || rest is not ['/', .. var step] || IsStepAfterValue(field, step));
    }

    private bool IsStepAfterValue(CronField field, string text) =>
        !char.IsAsciiDigit(text[0]) || IsStep(field, LeadingNumber(text, out _));

    private bool IsStep(CronField field, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var step) && IsStep(field, step);

    private bool IsStep(CronField field, int step) => (step <= field.Last || field == Year) && (step > 0 || !isVersion4);

    // Quartz keeps * and ? as the numbers 99 and 98, and takes those numbers for them.
    private bool IsValue(CronField field, int value) =>
        field.Holds(value) || value == 99 || (value == 98 && IsDay(field)) || (field == Year && !isVersion4);

    private static bool IsDay(CronField field) => field == CronField.Day || field.IsWeekday;

    private static bool IsWeek(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var week) && week is >= 1 and <= 5;

    /// <summary>It overflows as Quartz's does.</summary>
    private static int LeadingNumber(string text, out string rest)
    {
        var digits = text.TakeWhile(char.IsAsciiDigit).Count();
        rest = text[digits..];
        return text.Take(digits).Aggregate(0, (number, digit) => unchecked((number * 10) + digit - '0'));
    }
}
