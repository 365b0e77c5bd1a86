using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>Compares Core, once it is warm, with the parser alone and with two other validators.</summary>
internal static class WarmCore
{
    public static void Report()
    {
        var job = Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(150))
            .WithWarmupCount(16)
            .WithIterationCount(9);
        var summary = BenchmarkRunner.Run<ParseAndValidate>(DefaultConfig.Instance.AddJob(job));
        var rows = ParseAndValidate.Sets.Select(set => (
            Set: set,
            Core: Median(set, nameof(ParseAndValidate.Core)),
            Parse: Median(set, nameof(ParseAndValidate.ParseOnly)),
            Net: Median(set, nameof(ParseAndValidate.JsonSchemaNet)),
            Ajv: Peers.AjvNanoseconds(Path.Combine(ParseAndValidate.Folder, set)))).ToList();

        Console.WriteLine("\n| Median, ms | Core | JsonDocument.Parse | JsonSchema.Net | Ajv |\n| --- | --- | --- | --- | --- |");
        rows.ForEach(row => Console.WriteLine($"| {row.Set} | {row.Core / 1e6:F2} | {row.Parse / 1e6:F2} | {row.Net / 1e6:F2} | {row.Ajv / 1e6:F2} |"));
        var overParsing = Mean(rows.Select(row => row.Core / row.Parse));
        var speedupOverNet = Mean(rows.Select(row => row.Net / row.Core));
        var speedupOverAjv = Mean(rows.Select(row => row.Ajv / row.Core));
        Console.WriteLine($"\nBy geometric mean, Core takes {overParsing:F1} times as long as JsonDocument.Parse alone.");
        Console.WriteLine($"It is {speedupOverNet:F1} times as fast as JsonSchema.Net, and {speedupOverAjv:F1} times as fast as Ajv.");

        double Median(string set, string method) => summary.Reports
            .Where(report => (string)report.BenchmarkCase.Parameters[nameof(ParseAndValidate.Set)] == set)
            .Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method)
            .ResultStatistics?.Median ?? throw new InvalidOperationException($"{method} failed on {set}.");
    }

    private static double Mean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}
