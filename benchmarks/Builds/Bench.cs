using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Benchmarks;

/// <summary>A temporary folder with the freshly packed product, in which projects are made and built, each time in a new process.</summary>
internal sealed class Bench : IDisposable
{
    public const string Reference = """<PackageReference Include="SchemaBuildTasks" Version="0.0.0-bench" />""";

    private readonly string root = Directory.CreateTempSubdirectory("sbt-bench-").FullName;

    public Bench()
    {
        var repository = typeof(Bench).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == "RepositoryRoot").Value!;
        string[] options = ["-c", "Release", "-p:PackageVersion=0.0.0-bench", "-p:ReadyToRunPlatforms=this", "--disable-build-servers"];
        Command.Run(repository, "dotnet", ["pack", "src/Package", "-o", Path.Combine(root, "feed"), .. options]);
        File.WriteAllText(Path.Combine(root, "Directory.Build.props"), """
            <Project><PropertyGroup>
              <RestoreSources>$(MSBuildThisFileDirectory)feed</RestoreSources>
              <RestorePackagesPath>$(MSBuildThisFileDirectory)packages</RestorePackagesPath>
              <NuGetAudit>false</NuGetAudit>
            </PropertyGroup></Project>
            """);
    }

    /// <summary>The milliseconds that MSBuild spent on the project for one target, and the peak memory of its process.</summary>
    public static (double Milliseconds, double Bytes) Measure(string project, string target, int validated = 0)
    {
        var build = Command.Run(project, "dotnet", "msbuild", "-t:" + target, "-v:n", "-tl:off", "-nr:false", "-clp:PerformanceSummary");
        if (build.Output.Contains($"Schemas: {validated} validated", StringComparison.Ordinal) != validated > 0)
        {
            throw new InvalidOperationException($"Expected {validated} validated files in:\n{build.Output}");
        }

        var time = Regex.Match(build.Output[build.Output.LastIndexOf("Project Performance Summary", StringComparison.Ordinal)..], $@"(\d+) ms\s+{target}\s");
        return (double.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture), build.PeakBytes);
    }

    public static (double Milliseconds, double Bytes) MeasureFirst(string project, int validated)
    {
        Command.Run(project, "dotnet", "msbuild", "-t:Clean", "-nr:false");
        return Measure(project, "ResolveSchemas", validated);
    }

    /// <summary>A project whose files <c>c/*.json</c> are checked against a schema, by the product and by the target <c>Peer</c>.</summary>
    public string Project(string name, string schema, IEnumerable<string> documents)
    {
        var folder = Directory.CreateDirectory(Path.Combine(root, name, "c")).Parent!.FullName;
        File.WriteAllText(Path.Combine(folder, "s.json"), schema);
        foreach (var (number, document) in documents.Index())
        {
            File.WriteAllText(Path.Combine(folder, "c", $"{number}.json"), document);
        }

        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <EnableDefaultSchemaItems>false</EnableDefaultSchemaItems>
                <SchemaAssertFormats>false</SchemaAssertFormats>
              </PropertyGroup>
              <ItemGroup>{Reference}<SchemaData Include="c/*.json" Schema="s.json" /></ItemGroup>
              <Target Name="Peer"><Exec Command='"{Peers.Blaze}" validate s.json c' /></Target>
            </Project>
            """);
        Command.Run(folder, "dotnet", "restore");
        return folder;
    }

    /// <summary>The SDK's empty web project, built once.</summary>
    public string WebProject(string name, string items)
    {
        var folder = Path.Combine(root, name);
        Command.Run(root, "dotnet", "new", "web", "-o", folder, "--no-restore");
        var project = Path.Combine(folder, name + ".csproj");
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", $"<ItemGroup>{items}</ItemGroup></Project>"));
        Command.Run(folder, "dotnet", "build", "--disable-build-servers");
        return folder;
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}
