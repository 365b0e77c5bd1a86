using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Tests;

public sealed class SharingTests
{
    private const string Packed = """<SchemaSource Include=".schemas/s.json" Pack="true" Files="a.json" /><SchemaSource Include="../common" />""";

    [Theory]
    [InlineData("")]
    [InlineData("<TargetFrameworks>net10.0;net10.0-browser</TargetFrameworks>")]
    public void A_packed_schema_checks_a_transitive_consumer_and_leaves_the_librarys_build_files_alone(string frameworks)
    {
        using var app = new Consumer();
        var version = $"1.0.0-t{DateTime.UtcNow.Ticks}";
        WriteLibrary(app, """<None Include="Lib.props;Lib.targets" Pack="true" PackagePath="buildTransitive/" />""", frameworks);
        app.Write("Lib/Lib.props", "<Project><PropertyGroup><FromProps>props</FromProps></PropertyGroup></Project>");
        app.Write("Lib/Lib.targets", """
            <Project>
              <Target Name="Own" BeforeTargets="PrepareForBuild"><Message Text="own $(FromProps) and targets" Importance="high" /></Target>
            </Project>
            """);
        app.Build("Lib", "Pack", $"-p:Version={version}", $"-p:PackageOutputPath={app["feed"]}").Has();
        Directory.Delete(app["Lib"], recursive: true);
        Directory.Delete(app["common"], recursive: true);

        app.Project("Middle", $"""<PackageReference Include="Lib" Version="{version}" />""");
        app.Project("App", """<ProjectReference Include="../Middle/Middle.csproj" />""");
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Write("App/appsettings.json", """{"Logging": {"LogLevel": {"Default": "Loud"}}}""");
        Assert.Contains("own props and targets", app.Build().Has(Consumer.WrongPort).Log);

        var withoutTargets = $"""<PackageReference Include="Lib" Version="{version}" ExcludeAssets="buildTransitive" />""";
        app.Project("App", Consumer.Reference + withoutTargets, "<EnableDefaultSchemaItems>false</EnableDefaultSchemaItems>");
        app.Build(target: "ResolveSchemas").Has();
    }

    [Fact]
    public void A_packed_schema_flows_through_project_references_and_follows_edits()
    {
        using var app = new Consumer();
        WriteLibrary(app);
        app.Project("Middle", """<ProjectReference Include="../Lib/Lib.csproj" />""");
        app.Project("App", """<ProjectReference Include="../Middle/Middle.csproj" />""");
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);
        app.Write("common/port.json", """{"$id": "acme:port"}""");
        app.Build().Has();
    }

    [Fact]
    public void A_library_can_follow_the_advice_for_a_global_reference_and_be_one_itself()
    {
        const string Packed = """<SchemaSource Include="s.json" Pack="true" Files="a.json" />""";
        using var app = new Consumer();
        var version = $"1.0.0-t{DateTime.UtcNow.Ticks}";
        ReferenceGlobally("Lib", Consumer.Reference);
        app.Project("Lib", Packed);
        app.Write("Lib/s.json", Consumer.PortSchema);
        var warning = app.Build("Lib", "ResolveSchemas").Has("Lib.csproj(4,32): warning SBT4006").Log;
        var advice = string.Concat(Regex.Matches(warning, "<\\w*PackageReference .*?/>").Select(element => element.Value));
        app.Project("Lib", Packed + advice);
        app.Build("Lib", "Pack", $"-p:Version={version}", $"-p:PackageOutputPath={app["feed"]}").Has();

        ReferenceGlobally("App", Consumer.Reference + $"""<PackageReference Include="Lib" Version="{version}" />""");
        app.Project("App", "");
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);

        void ReferenceGlobally(string project, string references) => app.Write(project + "/Directory.Packages.props", $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup>{references.Replace("<Package", "<GlobalPackage")}</ItemGroup>
            </Project>
            """);
    }

    [Fact]
    public void A_private_validator_is_a_warning_where_a_schema_is_packed()
    {
        using var app = new Consumer();
        WriteLibrary(app, """<PackageReference Update="SchemaBuildTasks" PrivateAssets="all" />""");
        Assert.Matches("Lib.csproj.*: warning SBT4006", Assert.Single(app.Build("Lib", "ResolveSchemas").Diagnostics));
    }

    [Fact]
    public void The_embedded_class_follows_the_schemas_and_is_otherwise_untouched()
    {
        const string Properties = "<OutputType>Exe</OutputType><LangVersion>9</LangVersion>"
            + "<RootNamespace>My-App.class</RootNamespace><GenerateDocumentationFile>true</GenerateDocumentationFile>";
        using var app = Consumer.WithPort("80", Properties, """<SchemaSource Include="schemas" Embed="true" />""");
        app.Write("App/Program.cs", """
            foreach (var id in My_App.@class.EmbeddedSchemas.Ids)
                System.Console.Write(My_App.@class.EmbeddedSchemas.TryResolve(id, out var json) ? id + json : "?");
            """);
        app.Write("App/schemas/b.json", """{"$id": "bb:1"}""");
        app.Write("App/schemas/a.yaml", "$id: aa:1\ntitle: '\"\\ */'");
        app.Build().Has();
        Assert.Equal("""aa:1{"$id":"aa:1","title":"\"\\ */"}bb:1{"$id":"bb:1"}""", app.Start("App"));

        app.Write("App/a.json", Consumer.Port("81"));
        Assert.Contains("Skipping target \"CoreCompile\"", app.Build().Has().Log);

        File.Delete(app["App/schemas/a.yaml"]);
        app.Build().Has();
        Assert.Equal("""bb:1{"$id":"bb:1"}""", app.Start("App"));
    }

    [Fact]
    public void Packing_reports_a_warning_once()
    {
        using var app = Consumer.WithPort("\"x\"", items: """<SchemaSource Include="s.json" Pack="true" /><SchemaData Update="a.json" Severity="warning" />""");
        app.Build(target: "Pack", arguments: "-p:Version=1.0.0-test").Has("a.json(1,10): warning SBT3001");
    }

    private static void WriteLibrary(Consumer app, string items = "", string properties = "")
    {
        app.Project("Lib", Consumer.Reference + Packed + items, properties);
        app.Write("Lib/.schemas/s.json", """{"$ref": "parts/p.json"}""");
        app.Write("Lib/.schemas/parts/p.json", """{"properties": {"port": {"$ref": "acme:port"}}}""");
        app.Write("common/port.json", """{"$id": "acme:port", "type": "integer"}""");
    }
}
