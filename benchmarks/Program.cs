using SchemaBuildTasks.Benchmarks;

string[] parts = ["core", "builds", "overhead", "scale", "tool", "deployments"];
var needsSuites = args is not ["deployments"];
if ((needsSuites && !Directory.Exists(ParseAndValidate.Folder)) || args.Except(parts).Any())
{
    Console.Error.WriteLine("Set SCHEMA_TEST_DATA to the folder of the public test suites; see docs/maintainers/contributing.md.");
    Console.Error.WriteLine($"To run only some parts, name them: {string.Join(", ", parts)}.");
    return 1;
}

if (needsSuites)
{
    Peers.Install();
}

var bench = new Lazy<Bench>();
foreach (var part in args is [] ? parts : args)
{
    Action report = part switch
    {
        "core" => WarmCore.Report,
        "builds" => () => BesideBlaze.Report(bench.Value),
        "overhead" => () => Overhead.Report(bench.Value),
        "scale" => () => Scale.Report(bench.Value),
        "deployments" => ManyServices.Report,
        _ => () => Tool.Report(bench.Value),
    };
    report();
}

if (bench.IsValueCreated)
{
    bench.Value.Dispose();
}

return 0;
