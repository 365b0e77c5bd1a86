using System.Globalization;
using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>The validators that come from npm: Ajv, and the command line of Blaze, which is written in C++.</summary>
internal static class Peers
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "peers");
    private static readonly string BlazeReleases = Path.Combine(Folder, "node_modules/@sourcemeta/jsonschema/build/github-releases");

    public static string Blaze => Directory.GetFiles(BlazeReleases, $"jsonschema-{Platform()}-{Processor()}*").Min()!;

    public static string AjvCli => Path.Combine(Folder, "node_modules/ajv-cli/dist/index.js");

    public static void Install() => Command.Run(Folder, OperatingSystem.IsWindows() ? "npm.cmd" : "npm", "install", "--no-package-lock", "--silent");

    public static double AjvNanoseconds(string set) => double.Parse(Command.Run(Folder, "node", "ajv.js", set).Output, CultureInfo.InvariantCulture);

    private static string Platform()
    {
        if (OperatingSystem.IsWindows())
        {
            return "windows";
        }

        return OperatingSystem.IsMacOS() ? "darwin" : "linux";
    }

    private static string Processor() => RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x86_64";
}
