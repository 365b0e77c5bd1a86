namespace SchemaBuildTasks.Tests;

public sealed class ProjectShapeTests
{
    private const string TwoFrameworks = "<TargetFrameworks>net10.0;net10.0-browser</TargetFrameworks>";

    [Fact]
    public void Several_frameworks_validate_once_and_report_once_on_every_build()
    {
        using var app = Consumer.WithPort("\"x\"", TwoFrameworks);
        Assert.Equal(1, app.Build(arguments: "-m:2").Has(Consumer.WrongPort).Validated);
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);

        app.Project("User", """<ProjectReference Include="../App/App.csproj" />""", TwoFrameworks);
        app.Build("User", arguments: "-m:2").Has(Consumer.WrongPort);
    }

    [Theory]
    [InlineData("-mt")]
    [InlineData("-graph", "-isolate")]
    public void Other_schedulers_report_the_same(params string[] arguments)
    {
        using var app = Consumer.WithPort("\"x\"", TwoFrameworks, """<ProjectReference Include="../Lib/Lib.csproj" />""");
        app.Project("Lib", Consumer.Reference);
        app.Build(target: "Restore").Has();
        app.Build(arguments: ["-restore:false", "-m:2", .. arguments]).Has(Consumer.WrongPort);
    }

    [Fact]
    public void A_solution_can_declare_everything_once_and_use_the_artifacts_layout()
    {
        using var app = new Consumer();
        app.Write("Directory.Build.props", $"""
            <Project>
              <PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup>
              <ItemGroup>{Consumer.Reference}<SchemaSource Include="$(MSBuildThisFileDirectory)s.json" Files="a.json" /></ItemGroup>
            </Project>
            """);
        app.Write("s.json", Consumer.PortSchema);
        app.Project("Lib", "");
        app.Write("Lib/a.json", Consumer.Port("80"));
        app.Project("App", """<ProjectReference Include="../Lib/Lib.csproj" />""");
        app.Write("App/a.json", Consumer.Port("\"x\""));
        Assert.Equal(2, app.Build().Has(Consumer.WrongPort).Validated);
        Assert.False(Directory.Exists(app["App/obj"]));
    }

    [Theory]
    [InlineData("Microsoft.NET.Sdk", "fsproj")]
    [InlineData("Microsoft.NET.Sdk", "vbproj")]
    [InlineData("Microsoft.Build.NoTargets/3.7.56", "csproj")]
    public void Other_languages_and_no_language_are_checked(string sdk, string extension)
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference, sdk: sdk, extension: extension);
        app.Write("App/s.json", Consumer.PortSchema);
        app.Write("App/a.json", """{"port": "x", "$schema": "s.json"}""");
        app.Build().Has(Consumer.WrongPort);
    }

    [Fact]
    public void Default_items_leave_out_build_folders_hidden_folders_and_what_is_removed()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference + """<SchemaData Remove="fixtures/**" />""");
        app.Write("App/s.json", Consumer.PortSchema);
        foreach (var folder in (string[])["bin", "web/node_modules", ".cache", "fixtures", "Used"])
        {
            app.Write($"App/{folder}/{Path.GetFileName(folder)}.JSON", $$"""{"port": "x", "$schema": "{{(folder.Contains('/') ? "../" : "")}}../s.json"}""");
        }

        app.Write("App/.config/dotnet-tools.json", """{"version": 1, "isRoot": true, "tools": []}""");
        app.Build(target: "ResolveSchemas").Has("Used.JSON(1,10): error SBT3001", "dotnet-tools.json(1,41): error SBT3001");
        Assert.Contains("Used/Used.JSON: s.json, because the file names it", app.Build(target: "ListSchemas").Has().Log);
    }

    [Fact]
    public void A_web_project_publishes_an_output_on_a_clean_build()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference + """<SchemaData Update="*.mon" OutputFile="config/%(Filename).json" />""", sdk: "Microsoft.NET.Sdk.Web");
        app.Write("App/Program.cs", "return 0;");
        app.Write("App/service.mon", "{ port: 80 }");
        for (var build = 0; build < 2; build++)
        {
            app.Build(target: "Publish", arguments: $"-p:PublishDir=../published{build}/").Has();
            Assert.Contains("\"port\": 80", File.ReadAllText(app[$"published{build}/config/service.json"]));
        }
    }

    [Fact]
    public void A_type_is_checked_after_the_compiler_and_again_when_it_changes()
    {
        using var app = new Consumer();
        const string TypedFile = """<SchemaData Include="a.json" Schema="dotnet:type:Options" Semantics="configuration" />""";
        app.Project("App", Consumer.Reference + TypedFile, "<SchemaErrorLog>log.sarif</SchemaErrorLog>");
        app.Write("App/Options.cs", "public class Options { public string Port { get; set; } }");
        app.Write("App/a.json", Consumer.Port("\"x\""));
        Assert.Equal(1, app.Build(target: "ResolveSchemas").Has().Validated);
        app.Write("App/Options.cs", "public class Options { public int Port { get; set; } }");
        app.Build().Has(Consumer.WrongPort);
        app.Build().Has(Consumer.WrongPort);
        Assert.Contains("SBT3001", File.ReadAllText(app["App/log.sarif"]));
        Assert.False(File.Exists(app["App/bin/Debug/net10.0/App.dll"]));
    }

    [Fact]
    public void An_output_in_wwwroot_is_written_before_the_web_SDK_measures_it()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference + """<SchemaData Update="a.mon" OutputFile="wwwroot/a.json" />""", sdk: "Microsoft.NET.Sdk.Web");
        app.Write("App/Program.cs", "return 0;");
        foreach (var target in (string[])["Build", "Rebuild"])
        {
            app.Write("App/a.mon", $$"""{ by: "{{target}}" }""");
            app.Build(target: target).Has();
            var hash = Convert.ToBase64String(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(app["App/wwwroot/a.json"])));
            Assert.Contains(hash, File.ReadAllText(app["App/bin/Debug/net10.0/App.staticwebassets.endpoints.json"]).Replace("\\u002B", "+"));
        }
    }

    [Fact]
    public void An_item_definition_gives_a_schema_to_the_projects_own_items_alone()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference + """<SchemaData Include="a.json" />""",
            targets: "<ItemDefinitionGroup><SchemaData><Schema>s.json</Schema></SchemaData></ItemDefinitionGroup>");
        app.Write("App/s.json", Consumer.PortSchema);
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Write("App/other.json", "{");
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);
    }

    [Fact]
    public void Two_projects_in_one_folder_keep_their_own_state()
    {
        using var app = Consumer.WithPort("80");
        File.Copy(app["App/App.csproj"], app["App/Other.csproj"]);
        app.Build("App", "ResolveSchemas", "App.csproj").Has();
        app.Build("App", "ResolveSchemas", "Other.csproj").Has();
        Assert.Equal(2, Directory.GetFiles(app["App/obj"], "passed", SearchOption.AllDirectories).Length);
    }
}
