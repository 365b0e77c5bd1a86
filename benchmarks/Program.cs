using SchemaBuildTasks.Benchmarks;

if (!Directory.Exists(ParseAndValidate.Folder) || args.Except(["core", "builds"]).Any())
{
    Console.Error.WriteLine("Set SCHEMA_TEST_DATA to the folder of the public test suites; see docs/maintainers/contributing.md.");
    Console.Error.WriteLine("To run one half, pass core or builds.");
    return 1;
}

Peers.Install();
if (args is [] || args.Contains("core"))
{
    WarmCore.Report();
}

if (args is [] || args.Contains("builds"))
{
    using var bench = new Bench();
    RealBuilds.Report(bench);
}

return 0;
