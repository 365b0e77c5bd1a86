namespace SchemaBuildTasks.Tests.Support;

/// <summary>A temporary folder outside the repository, with projects that use the packed product.</summary>
internal sealed class Consumer : IDisposable
{
    public const string Reference = $"""<PackageReference Include="SchemaBuildTasks" Version="{Product.Version}" />""";
    public const string PortSchema = """{"properties": {"port": {"type": "integer"}}}""";
    public const string PortItem = """<SchemaData Include="a.json" Schema="s.json" />""";

    /// <summary>Where <see cref="Port"/> puts the value.</summary>
    public const string WrongPort = "a.json(1,10): error SBT3001";

    public string Root { get; } = Directory.CreateTempSubdirectory("sbt-").FullName;

    public string this[string path] => Path.GetFullPath(Path.Combine(Root, path));

    public static string Port(string value) => $$"""{"port": {{value}}}""";

    /// <summary>A project named App whose a.json has this port, and is checked against s.json.</summary>
    public static Consumer WithPort(string value, string properties = "", string items = "")
    {
        var consumer = new Consumer();
        consumer.Project("App", Reference + PortItem + items, properties);
        consumer.Write("App/s.json", PortSchema);
        consumer.Write("App/a.json", Port(value));
        return consumer;
    }

    public void Project(
        string name, string items, string properties = "", string sdk = "Microsoft.NET.Sdk", string targets = "", string extension = "csproj")
    {
        var framework = properties.Contains("<TargetFramework", StringComparison.Ordinal) ? "" : "<TargetFramework>net10.0</TargetFramework>";
        Write($"{name}/{name}.{extension}", $"""
            <Project Sdk="{sdk}">
            <PropertyGroup>{framework}{properties}</PropertyGroup>
            <ItemGroup>
            {items}
            </ItemGroup>
            {targets}
            </Project>
            """);
    }

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
    }

    /// <summary>Copies a sample, so that a test can break it.</summary>
    public void CopySample(string name)
    {
        var samples = Path.Combine(Product.Repository, "samples");
        var files = Directory.GetFiles(Path.Combine(samples, name), "*", SearchOption.AllDirectories);
        foreach (var file in files.Append(Path.Combine(samples, "Directory.Build.props")))
        {
            var path = Path.GetRelativePath(samples, file);
            if (!path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj"))
            {
                Write(path, File.ReadAllText(file));
            }
        }
    }

    /// <summary>Restores and builds the project in a folder. Packages in the folder <c>feed</c> can be restored too.</summary>
    public Outcome Build(string project = "App", string target = "Build", params string[] arguments)
    {
        Directory.CreateDirectory(this["feed"]);
        return Dotnet.Run(this[project],
        [
            "msbuild", "-restore", "-t:" + target, "-v:n", "-tl:off", "-clp:NoSummary", "-p:NuGetAudit=false",
            $"-p:RestoreAdditionalProjectSources={Product.Feed}%3B{this["feed"]}", $"-p:RestorePackagesPath={Product.PackagesFolder}",
            $"-p:SchemaBuildTasksVersion={Product.Version}", .. arguments,
        ]);
    }

    /// <summary>What a built program prints.</summary>
    public string Start(string project, string folder = "bin/Debug/net10.0") =>
        Dotnet.Run(Root, this[$"{project}/{folder}/{Path.GetFileName(project)}.dll"]).Log.Trim();

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
