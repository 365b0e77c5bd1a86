namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times <c>dotnet schemas</c> and two other command lines, as whole processes.</summary>
internal static class Tool
{
    private const int Times = 11;

    /// <summary>Returns its path.</summary>
    public static string Install(Bench bench)
    {
        if (!Directory.Exists(bench["tool"]))
        {
            string[] package = ["SchemaBuildTasks.Cli", "--source", bench["feed"], "--version", "0.0.0-bench"];
            Command.Run(bench["."], "dotnet", ["tool", "install", .. package, "--tool-path", "tool"]);
        }

        return bench["tool/dotnet-schemas"];
    }

    public static void Report(Bench bench)
    {
        string[] ajv = [Peers.AjvCli, "validate", "--strict=false", "--validate-formats=false", "-s", "s.json", "-d", "c/*.json"];
        var tool = Install(bench);
        Rounds.StartTable("Files", "dotnet schemas", "ajv-cli", "Blaze");
        foreach (var count in (int[])[5, 1000])
        {
            var folder = bench.Project($"tool{count}", Presets.Schema, Presets.Files(count));
            var rounds = Rounds.Of(Times, () => (
                Own: Command.Run(folder, tool, "check", "--schema", "s.json", "c").Milliseconds,
                Ajv: Command.Run(folder, "node", ajv).Milliseconds,
                Blaze: Command.Run(folder, Peers.Blaze, "validate", "s.json", "c").Milliseconds));
            double[] medians = [rounds.Median(round => round.Own), rounds.Median(round => round.Ajv), rounds.Median(round => round.Blaze)];
            Console.WriteLine($"| {count:N0} | {string.Join(" | ", medians.Select(median => $"{median:F0} ms"))} |");
        }

        var (few, many) = (Repository(bench, ignored: 0), Repository(bench, ignored: 100_000));
        var checks = Rounds.Of(Times, () => (Few: Command.Run(few, tool, "check").Milliseconds, Many: Command.Run(many, tool, "check").Milliseconds));
        var (plain, ignoring) = (checks.Median(round => round.Few), checks.Median(round => round.Many));
        Console.WriteLine($"\nA repository takes {plain:F0} ms, and {ignoring:F0} ms with 100,000 ignored files.");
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
