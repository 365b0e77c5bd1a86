using System.Globalization;
using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>The validators that come from npm: Ajv, and the command line of Blaze, which is written in C++.</summary>
internal static class Peers
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "peers");

    public static string Blaze => Directory.GetFiles(
        Path.Combine(Folder, "node_modules/@sourcemeta/jsonschema/build/github-releases"),
        $"jsonschema-{(OperatingSystem.IsWindows() ? "windows" : OperatingSystem.IsMacOS() ? "darwin" : "linux")}-{(RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x86_64")}*").Min()!;

    public static void Install() => Command.Run(Folder, OperatingSystem.IsWindows() ? "npm.cmd" : "npm", "install", "--no-package-lock", "--silent");

    public static double AjvNanoseconds(string set) => double.Parse(Command.Run(Folder, "node", "ajv.js", set).Output, CultureInfo.InvariantCulture);
}
