namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times the product in a build, beside Blaze in the same project.</summary>
internal static class BesideBlaze
{
    public static void Report(Bench bench)
    {
        Rounds.StartTable("Files", "Blaze", "First build", "Unchanged build");
        Compare(bench, 5, "json");
        Compare(bench, 1000, "json");
        Compare(bench, 1000, "yaml");
    }

    private static void Compare(Bench bench, int count, string format)
    {
        var project = bench.Project($"{format}{count}", Presets.Schema, Presets.Files(count, format), format);
        var rounds = Rounds.Of(7, () => (
            Peer: Bench.Measure(project, "Peer").Milliseconds,
            First: Bench.MeasureFirst(project, count).Milliseconds,
            Unchanged: Bench.Measure(project, "ResolveSchemas").Milliseconds));
        Console.WriteLine($"| {count:N0} {format.ToUpperInvariant()} | {rounds.Median(round => round.Peer)} ms"
            + $" | {rounds.Median(round => round.First)} ms, {rounds.Median(round => round.First / round.Peer):F2} of Blaze's"
            + $" | {rounds.Median(round => round.Unchanged)} ms, {rounds.Median(round => round.Unchanged / round.Peer):F2} of Blaze's |");
    }
}
