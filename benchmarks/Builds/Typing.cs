using System.Diagnostics;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>Times the language server in a settings file of 500 lines, beside VS Code's JSON server with the schema for editors.</summary>
internal static class Typing
{
    private const int Sections = 125;
    private const int Keystrokes = 500;
    private const int Edits = 10_000;

    // The first section's key, and the first digit of its value.
    private const int Line = 3;
    private const int InKey = 6;
    private const int InValue = 13;

    public static void Report(Bench bench)
    {
        var file = MakeApplication(bench);
        using var own = new LanguageClient(file, Tool.Install(bench), "lsp");
        using var peer = new LanguageClient(file, "node", Peers.JsonServer, "--stdio");
        var rounds = Rounds.Of(Keystrokes, () => (Diagnostics: Time(() => Keystroke(own)), Own: Completion(own), Peer: Completion(peer)));

        Rounds.StartTable("After a keystroke", "Median", "95th percentile");
        Row("Diagnostics", rounds.Select(round => round.Diagnostics));
        Row("Completion", rounds.Select(round => round.Own));
        Row("Completion by VS Code's JSON server", rounds.Select(round => round.Peer));

        var memory = Rounds.Of(5, () => Rounds.Of(Edits / 5, () => Keystroke(own)).Last()).Select(bytes => $"{bytes / 1e6:F0} MB");
        Console.WriteLine($"\nMemory after each {Edits / 5:N0} edits: {string.Join(", ", memory)}.");
    }

    private static string MakeApplication(Bench bench)
    {
        var folder = Application.Make(bench, "typing", assemblies: Sections * 4, hasPackage: true);
        var sections = Enumerable.Range(0, Sections)
            .Select(number => $"  \"Library{number * 4}\": {{\n    \"Port\": \"80\",\n    \"Timeout\": \"00:00:30\"\n  }}");
        bench.Write("typing/appsettings.json", $"{{\n  \"$schema\": \"./editors.json\",\n{string.Join(",\n", sections)}\n}}\n");
        Command.Run(folder, "dotnet", "build", "-nr:false", "-p:AppSettingsSchemaFile=editors.json");
        return Path.Combine(folder, "appsettings.json");
    }

    /// <summary>Makes the port wrong or right, at random, and requires the diagnostics to follow. Returns the server's memory.</summary>
    private static long Keystroke(LanguageClient client)
    {
        var isWrong = Random.Shared.Next(2) == 0;
        client.Type(Line, InValue, isWrong ? 'x' : (char)('1' + Random.Shared.Next(9)));
        return client.Diagnostics() == (isWrong ? 1 : 0) ? client.Bytes : throw new InvalidOperationException("The diagnostics are wrong");
    }

    private static double Completion(LanguageClient client)
    {
        var offered = "";
        var time = Time(() =>
        {
            client.Type(Line, InValue, '8');
            offered = client.Complete(Line, InKey);
        });
        return offered.Contains("Port", StringComparison.Ordinal) ? time : throw new InvalidOperationException("It offered " + offered);
    }

    // What a server still has to do after the last step is not this one's.
    private static double Time(Action step)
    {
        Thread.Sleep(100);
        var start = Stopwatch.GetTimestamp();
        step();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static void Row(string name, IEnumerable<double> times)
    {
        var sorted = times.Order().ToList();
        Console.WriteLine($"| {name} | {sorted[sorted.Count / 2]:F1} ms | {sorted[sorted.Count * 95 / 100]:F1} ms |");
    }
}
