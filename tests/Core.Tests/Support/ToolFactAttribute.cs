using System.Diagnostics;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>A test that runs a program which is not part of the SDK.</summary>
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string tool)
    {
        Tool = tool;
        Skip = PathOf(tool) is null ? $"It needs {tool} on PATH." : null;
    }

    public string Tool { get; }

    /// <summary>Runs the tool in a folder, which is also its home, with no variable but those given. Returns what it prints.</summary>
    internal static string Run(string tool, string folder, string arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(PathOf(tool)!, arguments) { WorkingDirectory = folder };
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        start.Environment.Clear();
        foreach (var (name, value) in variables.Append(("HOME", folder)))
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{tool} failed: {errors.Result}");
        return output;
    }

    private static string? PathOf(string tool) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? tool + ".exe" : tool))
        .FirstOrDefault(File.Exists);
}
