namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times <c>dotnet schemas</c> and two other command lines, as whole processes.</summary>
internal static class Tool
{
    private const int Times = 11;

    public static void Report(Bench bench)
    {
        Command.Run(bench["."], "dotnet", "tool", "install", "SchemaBuildTasks.Cli", "--tool-path", "tool", "--source", bench["feed"], "--version", "0.0.0-bench");
        var tool = bench["tool/dotnet-schemas"];
        Rounds.StartTable("Files", "dotnet schemas", "ajv-cli", "Blaze");
        foreach (var count in (int[])[5, 1000])
        {
            var folder = bench.Project($"tool{count}", Presets.Schema, Presets.Files(count));
            var rounds = Rounds.Of(Times, () => (
                Own: Command.Run(folder, tool, "check", "--schema", "s.json", "c").Milliseconds,
                Ajv: Command.Run(folder, "node", Peers.AjvCli, "validate", "--strict=false", "--validate-formats=false", "-s", "s.json", "-d", "c/*.json").Milliseconds,
                Blaze: Command.Run(folder, Peers.Blaze, "validate", "s.json", "c").Milliseconds));
            Console.WriteLine($"| {count:N0} | {rounds.Median(round => round.Own):F0} ms | {rounds.Median(round => round.Ajv):F0} ms | {rounds.Median(round => round.Blaze):F0} ms |");
        }

        var (few, many) = (Repository(bench, ignored: 0), Repository(bench, ignored: 100_000));
        var checks = Rounds.Of(Times, () => (Few: Command.Run(few, tool, "check").Milliseconds, Many: Command.Run(many, tool, "check").Milliseconds));
        Console.WriteLine($"\nA repository takes {checks.Median(round => round.Few):F0} ms, and {checks.Median(round => round.Many):F0} ms with 100,000 ignored files.");
    }

    private static string Repository(Bench bench, int ignored)
    {
        var name = $"repository{ignored}";
        bench.PlainProject(name, hasPackage: false, "");
        bench.Write(name + "/.gitignore", "cache/\n");
        for (var number = 0; number < ignored; number++)
        {
            bench.Write($"{name}/cache/{number % 100}/{number}.json", "{}");
        }

        Command.Run(bench[name], "git", "init", "--quiet");
        return bench[name];
    }
}
