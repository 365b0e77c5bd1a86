namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times the product in a build, beside Blaze in the same project.</summary>
internal static class BesideBlaze
{
    public static void Report(Bench bench)
    {
        Rounds.StartTable("Files", "Blaze", "First build", "Unchanged build");
        Compare(bench, "5 JSON", [.. Presets.Files(5)], "json");
        Compare(bench, "1,000 JSON", [.. Presets.Files(1000)], "json");
        Compare(bench, "1,000 YAML", [.. Presets.Files(1000, "yaml")], "yaml");
        Compare(bench, "1,000 YAML with an alias", [.. Presets.Files(1000, "yaml").Select(Presets.WithAlias)], "yaml");
    }

    private static void Compare(Bench bench, string name, string[] files, string format)
    {
        var project = bench.Project(string.Concat(name.Where(char.IsLetterOrDigit)), Presets.Schema, files, format);
        var rounds = Rounds.Of(7, () => (
            Peer: Bench.Measure(project, "Peer").Milliseconds,
            First: Bench.MeasureFirst(project, files.Length).Milliseconds,
            Unchanged: Bench.Measure(project, "ResolveSchemas").Milliseconds));
        Console.WriteLine($"| {name} | {rounds.Median(round => round.Peer)} ms"
            + $" | {rounds.Median(round => round.First)} ms, {rounds.Median(round => round.First / round.Peer):F2} of Blaze's"
            + $" | {rounds.Median(round => round.Unchanged)} ms, {rounds.Median(round => round.Unchanged / round.Peer):F2} of Blaze's |");
    }
}
