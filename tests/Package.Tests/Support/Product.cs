using System.Reflection;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>The package, packed once from the working tree into a feed of its own, so that no cache can hold an older one.</summary>
internal static class Product
{
    public const string Version = "0.0.0-test";

    private static readonly Lazy<string> Home = new(Pack);

    public static string Repository { get; } =
        typeof(Product).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == "RepositoryRoot").Value!;

    public static string Feed => Path.Combine(Home.Value, "feed");

    public static string PackagesFolder => Path.Combine(Home.Value, "packages");

    private static string Pack()
    {
        var home = Path.Combine(Repository, "artifacts", "tests");
        if (Directory.Exists(home))
        {
            Directory.Delete(home, recursive: true);
        }

        string[] options = ["-c", "Release", "-o", Path.Combine(home, "feed"), $"-p:PackageVersion={Version}", "-p:ReadyToRunPlatforms=this"];
        foreach (var project in (string[])["src/Package", "src/Core", "src/Cli"])
        {
            var packed = Dotnet.Run(Repository, ["pack", project, .. options]);
            Assert.True(packed.Succeeded, packed.Log);
        }

        return home;
    }
}
