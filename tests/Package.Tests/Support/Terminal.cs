using System.Diagnostics;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Runs commands as a reader types them, with the packed product.</summary>
internal static class Terminal
{
    /// <summary>Makes the product's feed the only source for the projects and tools under a folder.</summary>
    public static void UseOnlyTheFeed(Consumer consumer) => consumer.Write("nuget.config", $"""
        <configuration>
          <packageSources><clear /><add key="product" value="{Product.Feed}" /></packageSources>
        </configuration>
        """);

    /// <summary>Runs a <c>dotnet</c> command that has no quotes or pipes, and so needs no shell.</summary>
    public static Outcome Run(string folder, string command)
    {
        Assert.Matches(@"^dotnet [^""'|&<>$]+$", command);
        var arguments = command.Split(' ')[1..];
        string[] version = arguments is ["tool", "install", ..] ? ["--version", Product.Version] : [];
        var outcome = Start(new ProcessStartInfo(Dotnet.Host, [.. arguments, .. version]) { WorkingDirectory = folder });

        // A build repeats its diagnostics after these words.
        return outcome with { Log = outcome.Log.Split(["Build succeeded.", "Build FAILED."], StringSplitOptions.None)[0] };
    }

    public static Outcome RunScript(string folder, string script) =>
        Start(new ProcessStartInfo("bash", ["-e", "-o", "pipefail", "-c", script]) { WorkingDirectory = folder });

    private static Outcome Start(ProcessStartInfo start)
    {
        // The SDK remembers in its home which folder holds each version of a local tool, and another checkout has the same version.
        start.Environment["DOTNET_CLI_HOME"] = Directory.CreateDirectory(Path.Combine(Product.Feed, "..", "home")).FullName;
        start.Environment["NUGET_PACKAGES"] = Product.PackagesFolder;
        start.Environment["NuGetAudit"] = "false";
        start.Environment["SchemaBuildTasksVersion"] = Product.Version;

        // The first run in a new home would otherwise print a welcome, make a certificate and change the user's PATH.
        start.Environment["DOTNET_NOLOGO"] = "true";
        start.Environment["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false";
        start.Environment["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false";
        start.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true";
        start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "true";
        return Dotnet.Start(start);
    }
}
