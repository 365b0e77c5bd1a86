namespace SchemaBuildTasks.Benchmarks;

/// <summary>The sides of a ratio run in turn within a round, so that a change in the machine's load reaches both.</summary>
internal static class Rounds
{
    public static List<T> Of<T>(int times, Func<T> round) => [.. Enumerable.Range(0, times).Select(_ => round())];

    public static double Median<T>(this List<T> rounds, Func<T, double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);

    /// <summary>The 95% confidence interval of the median. It comes from ranks, so it assumes nothing of how the figures are spread.</summary>
    public static (double Low, double High) Interval<T>(this List<T> rounds, Func<T, double> figure)
    {
        var figures = rounds.Select(figure).Order().ToList();
        var reach = (int)Math.Ceiling(0.98 * Math.Sqrt(rounds.Count));

        // Under seven rounds, this is just the least and the greatest.
        return (figures[Math.Max(0, (rounds.Count / 2) - reach)], figures[Math.Min(rounds.Count - 1, (rounds.Count / 2) + reach)]);
    }

    public static void StartTable(params string[] headings) =>
        Console.WriteLine($"\n| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => " --- |"))}");
}
