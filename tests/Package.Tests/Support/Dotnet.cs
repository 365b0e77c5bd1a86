using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>What a command printed, and whether it succeeded.</summary>
internal sealed partial record Outcome(bool Succeeded, string Log)
{
    /// <summary>Each as <c>name(line,column): error CODE</c>, with the file's name alone.</summary>
    public List<string> Diagnostics => [.. Diagnostic().Matches(Log).Select(Abbreviate).Order(StringComparer.Ordinal)];

    public int Validated => Summary().Matches(Log).Sum(found => int.Parse(found.Groups[1].Value, null));

    public bool WasSkipped => Log.Contains("Skipping target \"_ValidateSchemas\" because all output files are up-to-date", StringComparison.Ordinal);

    /// <summary>Requires these diagnostics and no others, and that the command fails just when one is an error.</summary>
    public Outcome Has(params string[] diagnostics)
    {
        Assert.True(Diagnostics.SequenceEqual(diagnostics.Order(StringComparer.Ordinal)), $"Expected [{string.Join(", ", diagnostics)}] in:\n{Log}");
        Assert.True(Succeeded != diagnostics.Any(diagnostic => diagnostic.Contains(": error", StringComparison.Ordinal)), Log);
        return this;
    }

    private static string Abbreviate(Match diagnostic)
    {
        var (path, start, severityAndCode) = (diagnostic.Groups[1], diagnostic.Groups[2], diagnostic.Groups[3]);
        var position = start.Success ? $"{start})" : "";
        return $"{Path.GetFileName(path.Value)}{position}: {severityAndCode}";
    }

    [GeneratedRegex(@"^\s*(?:[\d:]+>)?(.*?)(?:(\(\d+,\d+)[,\d]*\))? ?: ((?:error|warning) ?\w*):", RegexOptions.Multiline)]
    private static partial Regex Diagnostic();

    [GeneratedRegex(@"Schemas: (\d+) validated")]
    private static partial Regex Summary();
}

/// <summary>Runs the <c>dotnet</c> command as a user would, with nothing inherited from the build that runs the tests.</summary>
internal static class Dotnet
{
    public static string Host { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Outcome Run(string folder, params IEnumerable<string> arguments) => Start(Host, folder, arguments);

    public static Outcome Start(string program, string folder, params IEnumerable<string> arguments) =>
        Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });

    public static Outcome Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = Encoding.UTF8;
        foreach (var name in start.Environment.Keys.Where(name => name.Contains("MSBUILD", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(15)))
        {
            process.Kill(entireProcessTree: true);
        }

        return new Outcome(process.HasExited && process.ExitCode == 0, output.Result + errors.Result);
    }
}
