using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace SchemaBuildTasks.Tests;

public sealed class BuildTests
{
    [Fact]
    public void Invalid_data_stops_the_build_before_the_compiler_until_it_is_fixed()
    {
        using var app = Consumer.WithPort("\"x\"");
        var failed = app.Build().Has(Consumer.WrongPort);
        Assert.Contains($"{app["App/a.json"]}(1,10,1,13): error SBT3001: port: expected an integer, found the string \"x\" (s.json:1)", failed.Log);
        Assert.Empty(Directory.GetFiles(app["App"], "App.dll", SearchOption.AllDirectories));
        Assert.Equal(0, app.Build().Has(Consumer.WrongPort).Validated);

        app.Write("App/a.json", Consumer.Port("80"));
        Assert.Equal(1, app.Build().Has().Validated);
        Assert.Equal(["App.dll"], Directory.GetFiles(app["App/bin"], "*.dll", SearchOption.AllDirectories).Select(Path.GetFileName));
        Assert.True(app.Build().Has().WasSkipped);
    }

    [Fact]
    public void An_edit_that_keeps_the_length_and_the_time_is_noticed()
    {
        using var app = Consumer.WithPort("123");
        app.Build(target: "ResolveSchemas").Has();
        var time = File.GetLastWriteTimeUtc(app["App/a.json"]);
        app.Write("App/a.json", Consumer.Port("\"1\""));
        File.SetLastWriteTimeUtc(app["App/a.json"], time);
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);
    }

    [Fact]
    public void Clean_removes_the_state_and_the_outputs()
    {
        using var app = Consumer.WithPort("80", items: """<SchemaData Update="a.json" OutputFile="out/a%3B b.json" />""");
        app.Build(target: "ResolveSchemas").Has();
        Assert.True(File.Exists(app["App/out/a; b.json"]));
        app.Build(target: "Clean").Has();
        var remaining = Directory.GetFiles(app["App"], "*", SearchOption.AllDirectories);
        Assert.DoesNotContain(remaining, file => file.Contains("schemas") || file.EndsWith("b.json", StringComparison.Ordinal));
    }

    [Fact]
    public void A_mistake_in_the_set_up_points_at_its_line_in_the_file_that_has_it()
    {
        using var app = Consumer.WithPort("80", items: "\n<SchemaData Include=\"gone.json\" />\n<SchemaData Include=\"s*.json\" Format=\"jsno\" />");
        app.Write("Directory.Build.props", "<Project>\n<PropertyGroup>\n<SchemaMaxErrors>many</SchemaMaxErrors>\n</PropertyGroup>\n</Project>");
        var outcome = app.Build(target: "ResolveSchemas");
        outcome.Has("App.csproj(5,2): error SBT4001", "App.csproj(6,31): error SBT4002", "Directory.Build.props(3,2): error SBT4002");
    }

    [Fact]
    public void A_warning_obeys_the_usual_switches_and_never_leaves_a_pass_behind()
    {
        using var app = Consumer.WithPort("\"x\"", items: """<SchemaData Update="a.json" Severity="warning" />""");
        app.Build(target: "ResolveSchemas", arguments: "-p:NoWarn=SBT3001").Has();
        Assert.True(app.Build(target: "ResolveSchemas", arguments: "-p:NoWarn=SBT3001").Has().WasSkipped);
        app.Build(target: "ResolveSchemas").Has("a.json(1,10): warning SBT3001");
        app.Build(arguments: "-p:WarningsAsErrors=SBT3001").Has(Consumer.WrongPort);
        Assert.False(File.Exists(app["App/bin/Debug/net10.0/App.dll"]));
        app.Build(arguments: "-warnAsError").Has(Consumer.WrongPort);
    }

    [Fact]
    public void A_target_before_ResolveSchemas_can_write_the_data()
    {
        using var app = Consumer.WithPort("80");
        app.Write("Directory.Build.targets", """
            <Project><Target Name="Generate" BeforeTargets="ResolveSchemas" Condition="'$(Generate)' != ''">
              <WriteLinesToFile File="a.json" Lines='{"port": null}' Overwrite="true" />
            </Target></Project>
            """);
        app.Build(target: "ResolveSchemas").Has();
        app.Build(target: "ResolveSchemas", arguments: "-p:Generate=true").Has(Consumer.WrongPort);
    }

    [Fact]
    public void A_target_after_ResolveSchemas_can_read_the_output()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference + """<SchemaData Update="a.mon" OutputFile="a.json" />""",
            targets: """<Target Name="Use" AfterTargets="ResolveSchemas"><Copy SourceFiles="a.json" DestinationFiles="copy.json" /></Target>""");
        app.Write("App/a.mon", "{}");
        app.Build(target: "ResolveSchemas").Has();
        Assert.True(File.Exists(app["App/copy.json"]));
    }

    [Fact]
    public void The_worker_process_reports_the_same_and_is_incremental()
    {
        const string MissingFile = "\n<SchemaData Include=\"gone.json\" Condition=\"!Exists('ok')\" />";
        using var app = Consumer.WithPort("\"Zoë {0}\"", "<SchemaRunOutOfProcess>true</SchemaRunOutOfProcess>", MissingFile);
        Assert.Contains("\"Zoë {0}\"", app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort, "App.csproj(5,2): error SBT4001").Log);
        app.Write("App/a.json", Consumer.Port("80"));
        app.Write("App/ok", "");
        app.Build(target: "ResolveSchemas").Has();
        Assert.True(app.Build(target: "ResolveSchemas").Has().WasSkipped);
    }

    [Fact]
    public void A_worker_that_cannot_start_says_what_to_install()
    {
        using var app = Consumer.WithPort("80", "<SchemaRunOutOfProcess>true</SchemaRunOutOfProcess>");
        var withoutWorker = app.Build(target: "ResolveSchemas", arguments: "-p:_SchemaCode=missing/");
        Assert.Contains("install the .NET 8 runtime", withoutWorker.Has("App.csproj: error SBT4008").Log);
    }

    [Fact]
    public void The_worker_needs_neither_the_first_dotnet_nor_a_state_folder()
    {
        const string BrokenHost = "<DOTNET_HOST_PATH>$(MSBuildProjectDirectory)/s.json</DOTNET_HOST_PATH>";
        using var app = Consumer.WithPort("\"x\"", "<SchemaRunOutOfProcess>true</SchemaRunOutOfProcess>" + BrokenHost);
        app.Write("App/obj/Debug/net10.0/App.schemas", "a file");
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);
    }

    [Fact]
    public void The_portable_assemblies_need_no_runtime_newer_than_8()
    {
        using var package = ZipFile.OpenRead(Path.Combine(Product.Feed, $"SchemaBuildTasks.{Product.Version}.nupkg"));
        var portable = package.Entries.Where(entry => entry.FullName.StartsWith("tasks/net8.0/", StringComparison.Ordinal));
        var assemblies = portable.Where(entry => entry.Name.EndsWith(".dll", StringComparison.Ordinal)).ToList();
        Assert.Contains(assemblies, entry => entry.Name == "YamlDotNet.dll");
        Assert.All(assemblies, entry =>
        {
            using var bytes = new MemoryStream();
            entry.Open().CopyTo(bytes);
            using var image = new PEReader([.. bytes.ToArray()]);
            var metadata = image.GetMetadataReader();
            Assert.DoesNotContain(metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName()),
                name => name.Name!.StartsWith("System.", StringComparison.Ordinal) && name.Version!.Major > 8);
        });
    }

    [Fact]
    public void The_package_has_no_dependency_and_no_library()
    {
        var path = Path.Combine(Product.Feed, $"SchemaBuildTasks.{Product.Version}.nupkg");
        using var package = ZipFile.OpenRead(path);
        using var nuspec = new StreamReader(package.GetEntry("SchemaBuildTasks.nuspec")!.Open());
        Assert.DoesNotContain("<dependency", nuspec.ReadToEnd());
        Assert.DoesNotContain(package.Entries, entry => entry.FullName.StartsWith("lib/", StringComparison.Ordinal));
        Assert.DoesNotContain(package.Entries, entry => entry.Name.StartsWith("Microsoft.", StringComparison.Ordinal));
        Assert.All(["README.md", "LICENSE", "THIRD-PARTY-NOTICES.md", "docs/diagnostics.md"], name => Assert.NotNull(package.GetEntry(name)));
    }

    [Fact]
    public void Clean_leaves_a_file_that_is_no_longer_an_output()
    {
        using var app = Consumer.WithPort("80", items: """<SchemaData Update="a.json" OutputFile="b.json" Condition="'$(Adopted)' == ''" />""");
        app.Build(target: "ResolveSchemas").Has();
        app.Build(target: "Clean", arguments: "-p:Adopted=true").Has();
        Assert.True(File.Exists(app["App/b.json"]));
    }

    [Fact]
    public void A_file_behind_a_link_is_no_reason_to_start_the_worker_again()
    {
        using var app = Consumer.WithPort("80", "<SchemaRunOutOfProcess>true</SchemaRunOutOfProcess>");
        File.Move(app["App/a.json"], app["a.json"]);
        File.CreateSymbolicLink(app["App/a.json"], "../a.json");
        app.Build(target: "ResolveSchemas").Has();
        Assert.True(app.Build(target: "ResolveSchemas").Has().WasSkipped);
    }
}
