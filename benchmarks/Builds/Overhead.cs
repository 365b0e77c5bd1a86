namespace SchemaBuildTasks.Benchmarks;

/// <summary>What a team feels: whole builds with the package, as a share of the same builds without it.</summary>
internal static class Overhead
{
    public static void Report(Bench bench)
    {
        Rounds.StartTable("Build", "Without the package", "With it");
        Compare("Unchanged, 40 projects", 9, has => bench.Solution($"forty{has}", 40, has));
        Compare("Unchanged, a project with 10,000 unrelated JSON files", 11, has => WithUnrelatedFiles(bench, $"unrelated{has}", has));
        Compare("After an edit, a web application with 80 referenced assemblies", 21, has => Application.Make(bench, $"web{has}", 80, has), Application.Edit);
    }

    private static string WithUnrelatedFiles(Bench bench, string name, bool hasPackage)
    {
        for (var number = 0; number < 10_000; number++)
        {
            bench.Write($"{name}/data/{number % 50}/{number}.json", $$"""{"a": {{number}}}""");
        }

        return Bench.Built(bench.PlainProject(name, hasPackage, "public class A;"));
    }

    private static void Compare(string name, int times, Func<bool, string> make, Action<string>? beforeEach = null)
    {
        var (with, without) = (make(true), make(false));
        var rounds = Rounds.Of(times, () => (With: Time(with), Without: Time(without)));
        Console.WriteLine($"| {name} | {rounds.Median(round => round.Without):F0} ms | {rounds.Median(round => round.With / round.Without):F3} times that |");

        double Time(string folder)
        {
            beforeEach?.Invoke(folder);
            return Bench.Build(folder).Milliseconds;
        }
    }
}
