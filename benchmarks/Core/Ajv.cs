using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>Measures Ajv with the script in the ajv folder.</summary>
internal static class Ajv
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "ajv");

    /// <summary>False when npm is missing or fails.</summary>
    public static bool Install() => Run(OperatingSystem.IsWindows() ? "npm.cmd" : "npm", "install", "--no-package-lock", "--silent") is not null;

    public static double Nanoseconds(string set) =>
        Run("node", "measure.js", Path.Combine(ParseAndValidate.Folder, set)) is { } output ? double.Parse(output, CultureInfo.InvariantCulture) : double.NaN;

    private static string? Run(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true })!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
