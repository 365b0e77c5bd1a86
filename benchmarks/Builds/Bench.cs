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
        Array.ForEach(["src/Package", "src/Cli"], project => Command.Run(repository, "dotnet", ["pack", project, "-o", this["feed"], .. options]));
        File.WriteAllText(Path.Combine(root, "Directory.Build.props"), """
            <Project><PropertyGroup>
              <RestoreAdditionalProjectSources>$(MSBuildThisFileDirectory)feed</RestoreAdditionalProjectSources>
              <RestorePackagesPath>$(MSBuildThisFileDirectory)packages</RestorePackagesPath>
              <NuGetAudit>false</NuGetAudit>
            </PropertyGroup></Project>
            """);
    }

    public string this[string path] => Path.Combine(root, path);

    /// <summary>The milliseconds that MSBuild spent on one target, or on the <paramref name="timed"/> part of it, and the peak memory of its process.</summary>
    public static (double Milliseconds, double Bytes) Measure(string project, string target, int validated = 0, string? timed = null)
    {
        var build = Command.Run(project, "dotnet", "msbuild", "-t:" + target, "-v:n", "-tl:off", "-nr:false", "-clp:PerformanceSummary");
        if (build.Output.Contains($"Schemas: {validated} validated", StringComparison.Ordinal) != validated > 0)
        {
            throw new InvalidOperationException($"Expected {validated} validated files in:\n{build.Output}");
        }

        var summary = build.Output[build.Output.LastIndexOf("Project Performance Summary", StringComparison.Ordinal)..];
        var time = Regex.Match(summary, $@"(\d+) ms\s+{timed ?? target}\s");
        return (double.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture), build.PeakBytes);
    }

    /// <summary>
    /// The milliseconds in the package's tasks, before and after the compiler, of a build whose log has <paramref name="logged"/>.
    /// </summary>
    public static (double Milliseconds, string Log) MeasureTasks(string project, string logged)
    {
        var log = Command.Run(project, "dotnet", "msbuild", "-t:Build", "-v:n", "-tl:off", "-nr:false", "-clp:PerformanceSummary").Output;
        var summary = log[log.LastIndexOf("Task Performance Summary", StringComparison.Ordinal)..];
        var tasks = Regex.Matches(summary, @"(\d+) ms\s+(ResolveSchemas|CompareSchemaInputs)\s");
        return tasks.Count > 0 && log.Contains(logged, StringComparison.Ordinal)
            ? (tasks.Sum(task => double.Parse(task.Groups[1].Value, CultureInfo.InvariantCulture)), log)
            : throw new InvalidOperationException($"Expected the package's tasks and \"{logged}\" in:\n{log}");
    }

    /// <summary>Makes sure that what is timed finds the reads of these keys.</summary>
    public static void RequireReads(string project, params string[] keys)
    {
        var listing = Command.Run(project, "dotnet", "msbuild", "-t:ListSchemas", "-tl:off", "-nr:false").Output;
        if (Array.Find(keys, key => !Regex.IsMatch(listing, $@"{key}\b.*Code\.cs")) is { } missing)
        {
            throw new InvalidOperationException($"Expected a read of {missing} in:\n{listing}");
        }
    }

    /// <summary>The items for some packages, each given as <c>Name/version</c>.</summary>
    public static string Packages(params string[] packages) =>
        string.Concat(
            packages.Select(package => package.Split('/')).Select(id => $"<PackageReference Include='{id[0]}' Version='{id[1]}' />"));

    public static (double Milliseconds, double Bytes) MeasureFirst(string project, int validated)
    {
        Command.Run(project, "dotnet", "msbuild", "-t:Clean", "-nr:false");
        return Measure(project, "ResolveSchemas", validated);
    }

    public static string Built(string folder)
    {
        Command.Run(folder, "dotnet", "build", "-nr:false");
        return folder;
    }

    /// <summary>A whole <c>dotnet build</c> with no restore, evaluation included.</summary>
    public static Command Build(string folder) => Command.Run(folder, "dotnet", "build", "--no-restore", "-nr:false", "-m:1");

    /// <summary>A project whose files in <c>c</c> are checked against a schema, by the product and by the target <c>Peer</c>.</summary>
    public string Project(string name, string schema, IEnumerable<string> documents, string extension = "json")
    {
        var folder = Directory.CreateDirectory(Path.Combine(root, name, "c")).Parent!.FullName;
        File.WriteAllText(Path.Combine(folder, "s.json"), schema);
        foreach (var (number, document) in documents.Index())
        {
            File.WriteAllText(Path.Combine(folder, "c", $"{number}.{extension}"), document);
        }

        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <EnableDefaultSchemaItems>false</EnableDefaultSchemaItems>
                <SchemaAssertFormats>false</SchemaAssertFormats>
              </PropertyGroup>
              <ItemGroup>{Reference}<SchemaData Include="c/*" Schema="s.json" /></ItemGroup>
              <Target Name="Peer"><Exec Command='"{(Peers.AreInstalled ? Peers.Blaze : "")}" validate s.json c' /></Target>
            </Project>
            """);
        Command.Run(folder, "dotnet", "restore");
        return folder;
    }

    /// <summary>Writes a project that has a settings file, and the package or not. Returns its folder.</summary>
    public string PlainProject(string path, bool hasPackage, string code, string sdk = "Microsoft.NET.Sdk", string items = "")
    {
        Write($"{path}/Code.cs", code);
        Write($"{path}/appsettings.json", """{"Logging": {"LogLevel": {"Default": "Warning"}}, "Library0": {"Port": 80, "Timeout": "00:00:30"}}""");
        Write($"{path}/{Path.GetFileName(path)}.csproj", $"""
            <Project Sdk="{sdk}">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
              <ItemGroup>{(hasPackage ? Reference : "")}{items}</ItemGroup>
            </Project>
            """);
        return this[path];
    }

    /// <summary>A solution of small libraries, built once.</summary>
    public string Solution(string name, int projects, bool hasPackage)
    {
        var paths = Enumerable.Range(0, projects).Select(number => PlainProject($"{name}/P{number}", hasPackage, "public class A;") + $"/P{number}.csproj");
        Write(name + "/All.slnx", $"<Solution>{string.Concat(paths.Select(path => $"<Project Path='{path}' />"))}</Solution>");
        return Built(this[name]);
    }

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}
