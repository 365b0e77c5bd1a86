namespace SchemaBuildTasks.Programs;

/// <summary>The calls that take a cron expression.</summary>
internal static class ScheduleCalls
{
    private const string Hangfire =
        "Hangfire.RecurringJob Hangfire.RecurringJobManagerExtensions Hangfire.IRecurringJobManager Hangfire.RecurringJobManager";

    public static ValueCall[] Rows(Heap heap) =>
        Array.ConvertAll(Table(heap), row => row with { RefusesNull = true, HasOwnException = true });

    private static ValueCall[] Table(Heap heap) =>
    [
        new(OfCronos, "Cronos.CronExpression", "Parse"),
        new(call => OfNCrontab(heap, call), "NCrontab.CrontabSchedule", "Parse"),
        new(OfQuartz, "Quartz.CronExpression", ".ctor ValidateExpression Parse ParseWithHash"),
        new(OfQuartz, "Quartz.CronScheduleBuilder", "CronSchedule CronScheduleWithHash Create"),
        new(OfQuartz, "Quartz.CronScheduleTriggerBuilderExtensions Quartz.TriggerConfiguratorExtensions", "WithCronSchedule", 1),
        new("quartz", "Quartz.ICronTrigger Quartz.Impl.Triggers.CronTriggerImpl", "set_CronExpressionString"),
        new("hangfire", Hangfire, "AddOrUpdate") { Parameter = "cronExpression" },
    ];

    private static string WithSeconds(string dialect, bool? hasSeconds) => hasSeconds switch
    {
        true => $"{dialect}-seconds",
        false => dialect,
        null => $"{dialect} {dialect}-seconds",
    };

    // With a seed for jitter it also takes H.
    private static string OfCronos(Call call) => call.ArgumentOf("System.Int32") is null
        ? WithSeconds("cronos", (call.ArgumentOf("Cronos.CronFormat") ?? AbstractValue.Null).IsTrue)
        : ValueCall.NotJudged;

    private static string OfNCrontab(Heap heap, Call call) => WithSeconds("ncrontab", call.Arguments.ElementAtOrDefault(1) switch
    {
        null or NullValue => false,
        ObjectValue options => heap.Memory[options.Object.Property("IncludingSeconds")]?.IsTrue,
        _ => null,
    });

    private static string OfQuartz(Call call) =>
        call.ArgumentOf("Quartz.CronFormat") is null or { IsTrue: false } ? "quartz" : ValueCall.NotJudged;
}
