using System.Diagnostics;
using System.Text;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>Compares finding a project's deployments in a large Compose file, parsing included, with parsing that file alone.</summary>
internal static class ManyServices
{
    private const int Variables = 100;

    public static void Report()
    {
        Rounds.StartTable("Services", "The project's", "`environment`", "Parsing, ms", "Finding, ms", "Ratio");
        foreach (var isList in (bool[])[false, true])
        {
            foreach (var (services, own) in ((int, int)[])[(200, 1), (2000, 1), (200, 200), (2000, 2000)])
            {
                Measure(services, own, isList);
            }
        }
    }

    private static void Measure(int services, int own, bool isList)
    {
        var folder = Path.GetFullPath("App");
        var project = new DeployedProject(folder, Path.Combine(folder, "App.csproj"), "App");
        var compose = Path.Combine(folder, "compose.yaml");
        var files = new Dictionary<string, byte[]>
        {
            [compose] = ComposeFile(services, own, isList),
            [Path.Combine(folder, "App.Dockerfile")] = DockerfileOf("App"),
            [Path.Combine(folder, "Other.Dockerfile")] = DockerfileOf("Other"),
        };

        // The runtime optimises a method only after it has run for a while.
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 3;)
        {
            Find();
        }

        var rounds = Rounds.Of(31, () => (Parse: Time(Parse), Find: Time(Find)));
        var times = $"{rounds.Median(round => round.Parse):F1} | {rounds.Median(round => round.Find):F1}";
        var ratio = rounds.Median(round => round.Find / round.Parse);
        Console.WriteLine($"| {services} | {own} | {(isList ? "list" : "mapping")} | {times} | {ratio:F2} |");

        void Parse() => DocumentReader.Read(compose, files[compose], DataFormat.Yaml);

        void Find()
        {
            var found = FoundDeployments.Find(project, folder, files.GetValueOrDefault).Deployments;
            if (found.Sum(deployment => deployment.Variables.Count) != own * Variables)
            {
                throw new InvalidOperationException($"Not all the variables of {own} services were found.");
            }
        }
    }

    private static byte[] DockerfileOf(string assembly) =>
        Encoding.UTF8.GetBytes($"FROM registry.example/dotnet/aspnet:10.0\nCOPY out .\nENTRYPOINT [\"dotnet\", \"{assembly}.dll\"]\n");

    private static byte[] ComposeFile(int services, int own, bool isList)
    {
        var lines = new List<string> { "services:" };
        for (var service = 0; service < services; service++)
        {
            var program = service < own ? "App" : "Other";
            lines.Add($"  service{service}:\n    build:\n      dockerfile: {program}.Dockerfile\n    environment:");
            for (var i = 0; i < Variables; i++)
            {
                var (name, value) = ($"Section{i % 10}__Key{i}", i % 4 == 0 ? $"{service + i}" : $"value-{service}-{i}");
                lines.Add(isList ? $"      - {name}={value}" : $"      {name}: {value}");
            }
        }

        return Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }

    private static double Time(Action action)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
