namespace SchemaBuildTasks.Benchmarks;

/// <summary>Shows whether time and memory grow in step with the work, at ten times the size.</summary>
internal static class Scale
{
    private const int Megabyte = 1_000_000;

    private delegate (double Milliseconds, double Bytes) Measurement();

    public static void Report(Bench bench)
    {
        Rounds.StartTable("Work", "Time", "Peak memory of MSBuild", "At ten times the size", "Its peak memory");
        Grow("1,000 files", 1000, count => Files(bench, count));
        foreach (var format in (string[])["json", "yaml", "toml"])
        {
            Grow($"One {format.ToUpperInvariant()} file of 10 MB", 10, size => OneFile(bench, size, format));
        }

        Grow("The YAML file with an alias", 10, size => OneFile(bench, size, "yaml", "first: &a 1\nsecond: *a\n"));
        Grow("The YAML file with a tag at its end", 10, size => OneFile(bench, size, "yaml", "last: !!str a\n"));
        Grow("The TOML file with tables out of order", 10, size => OneFile(bench, size, "toml", "[a]\n[b]\n[a.c]\n"));
        Grow("1,000 baseline entries", 1000, count => BaselineEntries(bench, count));
        Grow("80 referenced assemblies", 80, count => Assemblies(bench, count));
        Grow("4 unchanged projects, the whole build", 4, count => Projects(bench, count));
    }

    private static void Grow(string name, int size, Func<int, Measurement> prepare)
    {
        var cells = ((int[])[size, size * 10]).Select(prepare).Select(measure => Rounds.Of(3, measure.Invoke))
            .Select(rounds => $"{rounds.Median(round => round.Milliseconds):F0} ms | {rounds.Median(round => round.Bytes) / Megabyte:F0} MB");
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
    }

    private static Measurement Files(Bench bench, int count)
    {
        var project = bench.Project($"many{count}", Presets.Schema, Presets.Files(count));
        return () => Bench.MeasureFirst(project, count);
    }

    private static Measurement OneFile(Bench bench, int megabytes, string format, string ending = "")
    {
        var text = Presets.OneFile(megabytes * Megabyte, format) + ending;
        var project = bench.Project($"large{format}{text.Length}", Presets.SchemaOfAll, [text], format);
        return () => Bench.MeasureFirst(project, 1);
    }

    private static Measurement BaselineEntries(Bench bench, int count)
    {
        const int PerFile = 100;
        var mistakes = string.Concat(Enumerable.Range(0, PerFile).Select(number => $"key{number}: text\n"));
        const string Integers = """{"additionalProperties": {"type": "integer"}}""";
        var project = bench.Project($"baseline{count}", Integers, Enumerable.Repeat(mistakes, count / PerFile), "yaml");
        Command.Run(project, "dotnet", "msbuild", "-t:UpdateSchemaBaseline", "-nr:false");
        return () => Bench.MeasureFirst(project, count / PerFile);
    }

    private static Measurement Assemblies(Bench bench, int count)
    {
        var project = Application.Make(bench, $"assemblies{count}", count, hasPackage: true);
        return () =>
        {
            Command.Run(project, "dotnet", "msbuild", "-t:Clean", "-nr:false");
            return Bench.Measure(project, "Build", validated: 1, timed: "_ValidateTypeSchemas");
        };
    }

    private static Measurement Projects(Bench bench, int count)
    {
        var solution = bench.Solution($"projects{count}", count, hasPackage: true);
        return () => Bench.Build(solution) is var build ? (build.Milliseconds, build.PeakBytes) : default;
    }
}
