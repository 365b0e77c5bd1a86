namespace SchemaBuildTasks.Grammars;

/// <summary>One field of a cron expression, with the values that a dialect gives it.</summary>
internal sealed record CronField(string Name, int First, int Last, params string[] Names)
{
    public static CronField Second { get; } = new("second", 0, 59);

    public static CronField Minute { get; } = new("minute", 0, 59);

    public static CronField Hour { get; } = new("hour", 0, 23);

    public static CronField Day { get; } = new("day", 1, 31);

    public static CronField Month { get; } = new(
        "month", 1, 12, "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER".Split(' '));

    /// <summary>The dialects number the days of the week differently.</summary>
    public static CronField Weekday(int first, int last) =>
        new("weekday", first, last, "SUNDAY", "MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY");

    public bool IsWeekday => Name == "weekday";

    public string Values => $"{First} to {Last}" + (Names.Length == 0 ? "" : $" or {Names[0][..3]} to {Names[^1][..3]}");

    public bool Holds(int value) => value >= First && value <= Last;

    /// <summary>Whether a name begins with the text.</summary>
    public bool HasName(string start) => Array.Exists(Names, name => name.StartsWith(start, StringComparison.Ordinal));
}
