using System.Globalization;

namespace SchemaBuildTasks.Grammars;

/// <summary>The cron dialect of Cronos, of which Hangfire carries a copy.</summary>
internal static class CronosGrammar
{
    private static readonly CronField[] Fields =
        [CronField.Second, CronField.Minute, CronField.Hour, CronField.Day, CronField.Month, CronField.Weekday(0, 7)];

    private static readonly VersionRange Versions = new(new(0, 7), new(1, 0));
    private static readonly VersionRange HangfireVersions = new(new(1, 7), new(2, 0));

    public static Flaw? Standard(string text, LibraryFacts facts) =>
        Versions.Weigh(Judge(Split("Cronos", text), Fields[1..], "5", "30 2 * * *"), facts.Version);

    public static Flaw? WithSeconds(string text, LibraryFacts facts) =>
        Versions.Weigh(Judge(Split("Cronos", text), Fields, "6", "0 30 2 * * *"), facts.Version);

    public static Flaw? OfHangfire(string text, LibraryFacts facts)
    {
        var cron = Split("Hangfire", text);
        return HangfireVersions.Weigh(Judge(cron, cron.Count == 6 ? Fields : Fields[1..], "5 or 6", "30 2 * * *"), facts.Version);
    }

    // Cronos stops reading at a null character.
    private static CronText Split(string library, string text) => new(library, text[..TextParts.EndOfPart(text, "\0", 0)], " \t");

    private static Flaw? Judge(CronText cron, CronField[] fields, string count, string example)
    {
        if (cron.IsMacro)
        {
            return cron.JudgeMacro(
                "@every_second", "@every_minute", "@hourly", "@daily", "@midnight", "@weekly", "@monthly", "@yearly", "@annually");
        }

        return cron.Count == fields.Length ? cron.JudgeFields(fields, Takes) : cron.WrongCount(count, fields, example);
    }

    private static bool Takes(CronField field, string text) => text switch
    {
        "*" or "?" => true,
        ['*' or '?', '/', .. var step] => IsNumber(step, 1, field.Last),
        ['L', .. var offset, 'W'] when field == CronField.Day => IsOffset(offset),
        ['L', .. var offset] when field == CronField.Day => IsOffset(offset),
        [.. var day, 'W'] when field == CronField.Day => IsValue(field, day),
        [.. var day, 'L'] when field.IsWeekday => IsValue(field, day),
        _ when field.IsWeekday && text.Split('#') is [var day, var week] => IsValue(field, day) && IsNumber(week, 1, 5),
        _ => text.Split(',').All(item => IsItem(field, item)),
    };

    private static bool IsOffset(string text) => text.Length == 0 || (text[0] == '-' && IsNumber(text[1..], 0, 30));

    private static bool IsItem(CronField field, string item)
    {
        var parts = item.Split('/', 2);
        return parts[0].Split('-', 2).All(end => IsValue(field, end)) && (parts.Length == 1 || IsNumber(parts[1], 1, field.Last));
    }

    private static bool IsValue(CronField field, string text) =>
        text.Length == 3 ? field.HasName(text) : IsNumber(text, field.First, field.Last);

    private static bool IsNumber(string text, int least, int most) =>
        text.Length <= 2
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= least && number <= most;
}
