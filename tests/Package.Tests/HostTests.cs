using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Tests;

/// <summary>Projects with no SDK, as packages.config makes them, and the oldest MSBuild that the task supports.</summary>
public sealed class HostTests
{
    private const string WrongLevel = "appsettings.json(1,38): error SBT3004";
    private const string Settings = """{"Logging": {"LogLevel": {"Default": "Loud"}}}""";

    private const string Host = """
        using System;
        using System.Linq;
        using Microsoft.Build.Evaluation;
        using Microsoft.Build.Globbing;
        using Microsoft.Build.Logging;

        Environment.SetEnvironmentVariable("MSBUILD_EXE_PATH", typeof(Project).Assembly.Location);
        var project = new Project(args[0]);
        Console.WriteLine($"MSBuild {ProjectCollection.Version.ToString(2)} on .NET {Environment.Version.Major}");
        Console.WriteLine($"{project.GetAllGlobs().Count(glob => glob.MsBuildGlob.IsMatch(args[1]))} globs match");
        Console.WriteLine($"{project.GetItems("SchemaData").Count(item => project.GetItemProvenance(item).Count == 0)} items have no origin");
        return project.Build("ResolveSchemas", [new ConsoleLogger { Parameters = "NoSummary" }]) ? 0 : 1;
        """;

    [Fact]
    public void The_task_runs_under_MSBuild_17_8_and_no_glob_claims_a_new_file()
    {
        using var app = Consumer.WithPort("80");
        var package = Installed(app);
        const string Engine = """<PackageReference Include="Microsoft.Build;Microsoft.Build.Tasks.Core" Version="17.8.3" />""";
        var runtime = $"<SelfContained>true</SelfContained><RuntimeIdentifier>{RuntimeInformation.RuntimeIdentifier}</RuntimeIdentifier>";
        app.Project("Host", Engine, "<TargetFramework>net8.0</TargetFramework><OutputType>Exe</OutputType><OutDir>out</OutDir>" + runtime);
        app.Write("Host/Program.cs", Host);
        app.Build("Host", "Build", "-p:DisableTransitiveFrameworkReferenceDownloads=true").Has();

        // MSBuild warns unless it finds such a file, which its package lacks.
        app.Write("Host/out/None.overridetasks", "<Project />");
        app.Write("Old/appsettings.json", Settings);
        app.Write("Old/Old.proj", $"""<Project><Import Project="{package}.props" /><Import Project="{package}.targets" /></Project>""");
        var log = Dotnet.Start(app["Host/out/Host"], app["Old"], "Old.proj", "appsettings.Staging.json").Has(WrongLevel).Log;
        Assert.All(["MSBuild 17.8 on .NET 8", "\n0 globs match", "\n0 items have no origin"], line => Assert.Contains(line, log));
    }

    [Fact]
    public void A_project_with_packages_config_has_default_items_and_its_design_time_build_validates_nothing()
    {
        using var app = Consumer.WithPort("80");
        var package = Installed(app);
        Array.ForEach(["", ".vs/", "packages/Other.1.0/"], folder => app.Write($"Old/{folder}appsettings.json", Settings));
        app.Write("Old/Old.proj", $"""
            <Project>
              <Import Project="{package}.props" />
              <PropertyGroup><OutputPath>bin/</OutputPath></PropertyGroup>
              <Import Project="$(MSBuildToolsPath)/Microsoft.Common.targets" />
              <Import Project="{package}.targets" />
              <Target Name="CoreCompile" />
            </Project>
            """);
        app.Build("Old", "CoreCompile", "-restore:false").Has();
        app.Build("Old", "BuildOnlySettings;CoreCompile", "-restore:false").Has(WrongLevel);
    }

    /// <summary>The path of the package's .props and .targets, less the extension.</summary>
    private static string Installed(Consumer app)
    {
        app.Build(target: "Restore").Has();
        return Path.Combine(Product.PackagesFolder, "schemabuildtasks", Product.Version, "build", "SchemaBuildTasks");
    }
}
