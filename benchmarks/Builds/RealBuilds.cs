using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times the product in builds. The sides of a ratio run in turn, so that a change in the machine's load reaches both.</summary>
internal static class RealBuilds
{
    private const int Rounds = 7;
    private const int Megabyte = 1_000_000;

    private static readonly string Set = Path.Combine(ParseAndValidate.Folder, "cmake-presets");
    private static readonly string Schema = File.ReadAllText(Path.Combine(Set, "schema.json"));
    private static readonly string[] Lines = File.ReadAllLines(Path.Combine(Set, "instances.jsonl"));
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static void Report(Bench bench)
    {
        Console.WriteLine("\n| Files | Blaze | First build | Unchanged build |\n| --- | --- | --- | --- |");
        BesideBlaze(bench, 5);
        var thousand = BesideBlaze(bench, 1000);
        WebProject(bench);

        Console.WriteLine("\n| First build | Time | Peak memory of MSBuild |\n| --- | --- | --- |");
        Scale("One small file", bench.Project("one", Schema, Documents(1)), 1);
        Scale("1,000 files", thousand, 1000);
        Scale("10,000 files", bench.Project("many", Schema, Documents(10_000)), 10_000);
        foreach (var size in (int[])[10, 100])
        {
            var schema = new JsonObject { ["items"] = new JsonObject { ["$ref"] = new Uri(Path.Combine(Set, "schema.json")).AbsoluteUri } };
            Scale($"One file of {size} MB", bench.Project($"large{size}", schema.ToJsonString(), [OneArray(size * Megabyte)]), 1);
        }
    }

    private static string BesideBlaze(Bench bench, int count)
    {
        var project = bench.Project($"files{count}", Schema, Documents(count));
        var rounds = Repeat(Rounds, () => (
            Peer: Bench.Measure(project, "Peer").Milliseconds,
            First: Bench.MeasureFirst(project, count).Milliseconds,
            Unchanged: Bench.Measure(project, "ResolveSchemas").Milliseconds));
        Console.WriteLine($"| {count:N0} | {Median(rounds, round => round.Peer)} ms"
            + $" | {Median(rounds, round => round.First)} ms, {Median(rounds, round => round.First / round.Peer):F2} of Blaze's"
            + $" | {Median(rounds, round => round.Unchanged)} ms, {Median(rounds, round => round.Unchanged / round.Peer):F2} of Blaze's |");
        return project;
    }

    private static void WebProject(Bench bench)
    {
        var (with, without) = (bench.WebProject("with", Bench.Reference), bench.WebProject("without", ""));
        var rounds = Repeat(21, () => (With: Build(with), Without: Build(without)));
        var baseline = Median(rounds, round => round.Without);
        var ratio = Median(rounds, round => round.With / round.Without);
        Console.WriteLine($"\nAn unchanged build of a new web project takes {baseline:F0} ms, and with the package {ratio:P1} of that.");

        static double Build(string project) => Command.Run(project, "dotnet", "build", "--disable-build-servers").Milliseconds;
    }

    private static void Scale(string name, string project, int count)
    {
        var rounds = Repeat(3, () => Bench.MeasureFirst(project, count));
        Console.WriteLine($"| {name} | {Median(rounds, round => round.Milliseconds)} ms | {Median(rounds, round => round.Bytes) / Megabyte:F0} MB |");
    }

    private static IEnumerable<string> Documents(int count) =>
        Enumerable.Range(0, count).Select(number => JsonNode.Parse(Lines[number % Lines.Length])!.ToJsonString(Indented));

    private static string OneArray(int length)
    {
        var text = new StringBuilder("[");
        for (var number = 0; text.Length < length; number++)
        {
            text.Append(number == 0 ? "\n" : ",\n").Append(Lines[number % Lines.Length]);
        }

        return text.Append(']').ToString();
    }

    private static List<T> Repeat<T>(int times, Func<T> round) => [.. Enumerable.Range(0, times).Select(_ => round())];

    private static double Median<T>(List<T> rounds, Func<T, double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);
}
