using System.Globalization;
using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>The validators that come from npm: Ajv, and the command line of Blaze, which is written in C++.</summary>
internal static class Peers
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "peers");
    private static readonly string BlazeReleases = Path.Combine(Folder, "node_modules/@sourcemeta/jsonschema/build/github-releases");

    public static bool AreInstalled => Directory.Exists(BlazeReleases);

    public static string Blaze => Directory.GetFiles(BlazeReleases, $"jsonschema-{Platform()}-{Processor()}*").Min()!;

    public static string AjvCli => Path.Combine(Folder, "node_modules/ajv-cli/dist/index.js");

    /// <summary>The variable may name the <c>jsonServerMain.js</c> of an installed VS Code, which is newer than the one on npm.</summary>
    public static string JsonServer => Environment.GetEnvironmentVariable("SCHEMA_JSON_SERVER")
        ?? Path.Combine(Folder, "node_modules/vscode-json-languageserver/bin/vscode-json-languageserver");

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
