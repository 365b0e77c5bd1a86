using static SchemaBuildTasks.Tests.Support.Comparison;

namespace SchemaBuildTasks.Tests;

/// <summary>Compares the cron dialects with the real libraries.</summary>
public sealed class ScheduleComparisonTests
{
    private static readonly string[] Fields = """
        ? 0 1 5 6 7 8 12 13 23 24 31 32 59 60 98 99 007 2030 1969 */5 */0 */24 */60 /5 ?/2 5/10 5/0 1/60 1-5 5-1 0-7 1-60 1-5/2 1-5/60
        1, *,1 1-2,4-5/2 L LW L-3 L-31 L-3W 15W 0W 32W 5L 8L L,1 1W,2W 5#3 5#6 0#1 1#1,2#2 1#1,2 5C MON mon-fri MON,WED MONDAY MO
        MON/2 MON-5 1-FRI MON-FRI/2 JAN jan-mar JANUARY JAN/2 JAN,JUL J H H/5 H(0-5) x 1,2 1,,2 MON#2 FRIL
        """.Split(' ', '\n');

    private static readonly string[] Macros =
        ["@daily", "@HOURLY", "@every_second", "@every_minute", "@midnight", "@weekly", "@monthly", "@yearly", "@annually", "@reboot"];

    private static readonly string[] Templates = ["* * * * *", "0 * * * * *", "0 0 3 * * ?", "0 0 3 ? * *", "0 0 3 ? * * *"];

    /// <summary>Each field in each place, and then several at once with slips.</summary>
    private static readonly List<string> Schedules =
    [
        .. Macros,
        .. from template in Templates
           from place in Enumerable.Range(0, template.Split(' ').Length)
           from field in Fields
           select With(template, place, field),
        .. Texts.Generate(8000, " \t*?/-,#0159LWA@", random => random.Next(20) == 0
            ? random.Pick(Macros)
            : With(random.Pick(Templates), random.Next(7), random.Pick(Fields))),
    ];

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Cronos", MemberType = typeof(Comparison))]
    public void Cronos(string version)
    {
        var library = new RealLibrary("Cronos", version);
        var withSeconds = Enum.Parse(library.Type("Cronos.CronFormat"), "IncludeSeconds");
        Compare("cronos", library.Facts, library.Method("Cronos.CronExpression", "Parse"), Schedules, leastCaught: 1);
        Compare("cronos-seconds", library.Facts, library.Method("Cronos.CronExpression", "Parse", withSeconds), Schedules, leastCaught: 1);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "NCrontab", MemberType = typeof(Comparison))]
    public void NCrontab(string version)
    {
        var library = new RealLibrary("NCrontab", version);
        var options = Activator.CreateInstance(library.Type("NCrontab.CrontabSchedule+ParseOptions"))!;
        options.GetType().GetProperty("IncludingSeconds")!.SetValue(options, true);
        Compare("ncrontab", library.Facts, library.Method("NCrontab.CrontabSchedule", "Parse"), Schedules, leastCaught: 0.99);
        Compare(
            "ncrontab-seconds", library.Facts, library.Method("NCrontab.CrontabSchedule", "Parse", options), Schedules, leastCaught: 0.99);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Quartz", MemberType = typeof(Comparison))]
    public void Quartz(string version)
    {
        var library = new RealLibrary("Quartz", version);
        var builder = library.Method("Quartz.CronScheduleBuilder", version.StartsWith('3') ? "CronSchedule" : "Create");

        // Quartz 3 reads these as steps below zero, and counts down until it runs out of memory.
        string[] endless = ["/-", "/*", "/#", "//"];
        var schedules = Schedules.FindAll(text => !endless.Any(text.Contains));
        Compare("quartz", library.Facts, builder, schedules, leastCaught: 0.97);
        Compare("quartz", library.Facts, library.Constructor("Quartz.CronExpression"), schedules, leastCaught: 0.95);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Hangfire.Core", MemberType = typeof(Comparison))]
    public void Hangfire(string version)
    {
        // AddOrUpdate calls this before it turns to the storage.
        var library = new RealLibrary("Hangfire.Core", version);
        var validate = library.Method("Hangfire.RecurringJobManager", "ValidateCronExpression");
        Compare("hangfire", library.Facts, validate, Schedules, leastCaught: 0.99);
    }

    private static string With(string template, int place, string field) =>
        string.Join(' ', template.Split(' ').Select((old, index) => index == place ? field : old));
}
