using SchemaBuildTasks.Benchmarks;

string[] withSuites = ["core", "builds", "overhead", "scale", "formats", "tool", "typing"];
string[] parts = [.. withSuites, "deployments", "settings", "code", "analysis"];
var (named, rounds) = args is [.. var rest, "--rounds", var text] && int.TryParse(text, out var count) && count > 0
    ? (rest, count)
    : (args, (int?)null);
var needsSuites = named is [] || named.Intersect(withSuites).Any();
if ((needsSuites && !Directory.Exists(ParseAndValidate.Folder)) || named.Except(parts).Any())
{
    Console.Error.WriteLine("Set SCHEMA_TEST_DATA to the folder of the public test suites; see docs/maintainers/contributing.md.");
    Console.Error.WriteLine($"To run only some parts, name them: {string.Join(", ", parts)}.");
    Console.Error.WriteLine("End with --rounds N to say how often settings, code and analysis are timed.");
    return 1;
}

if (needsSuites && args is not ["formats"])
{
    Peers.Install();
}

var bench = new Lazy<Bench>();
foreach (var part in named is [] ? parts : named)
{
    Action report = part switch
    {
        "core" => WarmCore.Report,
        "builds" => () => BesideBlaze.Report(bench.Value),
        "overhead" => () => Overhead.Report(bench.Value),
        "scale" => () => Scale.Report(bench.Value),
        "formats" => () => Formats.Report(bench.Value),
        "deployments" => ManyServices.Report,
        "settings" => () => Edits.ReportSettings(bench.Value, rounds ?? 21),
        "code" => () => Edits.ReportCode(bench.Value, rounds ?? Overhead.Times),
        "analysis" => () => Analysis.Report(bench.Value, rounds ?? 7),
        "typing" => () => Typing.Report(bench.Value),
        _ => () => Tool.Report(bench.Value),
    };
    report();
}

if (bench.IsValueCreated)
{
    bench.Value.Dispose();
}

return 0;
