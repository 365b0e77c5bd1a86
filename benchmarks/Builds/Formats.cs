namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times the first build of one large file in other forms, against as much plain YAML, made of the same documents.</summary>
internal static class Formats
{
    private const int Times = 11;
    private const int Megabyte = 1_000_000;

    public static void Report(Bench bench)
    {
        var yaml = Presets.OneFile(10 * Megabyte, "yaml");
        var plain = bench.Project("plain", Presets.SchemaOfAll, [yaml], "yaml");
        (string Name, string Project)[] others =
        [
            ("TOML", bench.Project("toml", Presets.SchemaOfAll, [Presets.OneFile(10 * Megabyte, "toml")], "toml")),
            ("YAML with a tag", bench.Project("tagged", Presets.SchemaOfAll, [yaml + "last: !!str a\n"], "yaml")),
        ];

        Rounds.StartTable("A file of 10 MB", "Plain YAML", "This file", "Ratio", "Peak memory of MSBuild");
        foreach (var (name, project) in others)
        {
            var rounds = Rounds.Of(Times, () => (Plain: Bench.MeasureFirst(plain, 1), Other: Bench.MeasureFirst(project, 1)));
            var plainTime = rounds.Median(round => round.Plain.Milliseconds);
            var time = rounds.Median(round => round.Other.Milliseconds);
            var ratio = rounds.Median(round => round.Other.Milliseconds / round.Plain.Milliseconds);
            var peak = rounds.Median(round => round.Other.Bytes) / Megabyte;
            Console.WriteLine($"| {name} | {plainTime:F0} ms | {time:F0} ms | {ratio:F2} | {peak:F0} MB |");
        }
    }
}
