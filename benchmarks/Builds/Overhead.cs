namespace SchemaBuildTasks.Benchmarks;

/// <summary>What a team feels: whole builds with the package, as a share of the same builds without it.</summary>
internal static class Overhead
{
    // Two runs of the same build often differ by a tenth, which is more than what is being measured.
    public const int Times = 101;

    public static void Report(Bench bench)
    {
        StartTable();
        Compare("Unchanged, 40 projects", has => bench.Solution($"forty{has}", 40, has));
        Compare("Unchanged, a project with 10,000 unrelated JSON files", has => WithUnrelatedFiles(bench, $"unrelated{has}", has));
        Compare("After an edit, a web application with 80 referenced assemblies", has => Application.Make(bench, $"web{has}", 80, has), Application.Edit);
    }

    public static void StartTable() => Rounds.StartTable("Build", "Without the package", "With it", "95% interval");

    public static void Compare(string name, Func<bool, string> make, Action<string>? beforeEach = null, int times = Times)
    {
        var (with, without) = (make(true), make(false));
        var rounds = Rounds.Of(times, () => (With: Time(with), Without: Time(without)));
        var ratio = rounds.Median(round => round.With / round.Without);
        var (low, high) = rounds.Interval(round => round.With / round.Without);
        Console.WriteLine($"| {name} | {rounds.Median(round => round.Without):F0} ms | {ratio:F3} times that | {low:F3} to {high:F3} |");

        double Time(string folder)
        {
            beforeEach?.Invoke(folder);
            return Bench.Build(folder).Milliseconds;
        }
    }

    private static string WithUnrelatedFiles(Bench bench, string name, bool hasPackage)
    {
        for (var number = 0; number < 10_000; number++)
        {
            bench.Write($"{name}/data/{number % 50}/{number}.json", $$"""{"a": {{number}}}""");
        }

        return Bench.Built(bench.PlainProject(name, hasPackage, "public class A;"));
    }
}
