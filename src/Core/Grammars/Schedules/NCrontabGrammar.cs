using System.Globalization;

namespace SchemaBuildTasks.Grammars;

/// <summary>The cron dialect of NCrontab, which has no macro, <c>?</c>, <c>L</c>, <c>W</c> or <c>#</c>.</summary>
internal static class NCrontabGrammar
{
    private static readonly CronField[] Fields =
        [CronField.Second, CronField.Minute, CronField.Hour, CronField.Day, CronField.Month, CronField.Weekday(0, 6)];

    private static readonly VersionRange Versions = new(new(3, 3), new(4, 0));

    public static Flaw? Standard(string text, LibraryFacts facts) =>
        Versions.Weigh(Judge(text, Fields[1..], "5", "30 2 * * *"), facts.Version);

    public static Flaw? WithSeconds(string text, LibraryFacts facts) =>
        Versions.Weigh(Judge(text, Fields, "6", "0 30 2 * * *"), facts.Version);

    private static Flaw? Judge(string text, CronField[] fields, string count, string example)
    {
        var cron = new CronText("NCrontab", text, " ");
        return cron.Count == fields.Length
            ? cron.JudgeFields(fields, (field, list) => list.Split(',').All(item => IsItem(field, item)))
            : cron.WrongCount(count, fields, example);
    }

    private static bool IsItem(CronField field, string item)
    {
        var parts = item.Split('/', 2);
        var hasGoodStep = parts.Length == 1 || NumberIn(parts[1]) is not null;
        return hasGoodStep && (parts[0] == "*" || parts[0].Split('-', 2).All(end => IsValue(field, end)));
    }

    private static bool IsValue(CronField field, string text) => text switch
    {
        "" => false,
        [>= '0' and <= '9', ..] => NumberIn(text) is { } number && field.Holds(number),

        // Names are compared as words of a language, which passes over some characters.
        _ => field.HasName(text) || (field.Names.Length > 0 && text.Any(c => !char.IsAscii(c) || char.IsControl(c))),
    };

    private static int? NumberIn(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
