namespace SchemaBuildTasks.Tests;

public sealed class AdoptionTests
{
    [Fact]
    public void One_command_gives_each_project_of_a_solution_its_baseline()
    {
        using var solution = new Consumer();
        solution.Project("Lib", Consumer.Reference + Consumer.PortItem);
        solution.Project("App", properties: "<OutputType>Exe</OutputType>", items: Consumer.Reference + """
            <ProjectReference Include="../Lib/Lib.csproj" />
            <FrameworkReference Include="Microsoft.AspNetCore.App" />
            """);
        solution.Write("All.slnx", """<Solution><Project Path="App/App.csproj" /><Project Path="Lib/Lib.csproj" /></Solution>""");
        solution.Write("Lib/s.json", Consumer.PortSchema);
        solution.Write("Lib/a.json", Consumer.Port("\"x\""));
        solution.Write("App/appsettings.json", """{"Size": "big"}""");
        solution.Write("App/Program.cs", """
            using Microsoft.Extensions.Configuration;
            var settings = Microsoft.AspNetCore.Builder.WebApplication.CreateBuilder(args).Configuration;
            return settings.GetValue<int>("Size") + settings.GetValue<int>("Port");
            """);
        solution.Build(".", "UpdateSchemaBaseline").Has();
        solution.Build(".").Has();
        solution.Write("App/appsettings.json", """{"Port": "x", "Size": "big"}""");
        solution.Build(".").Has("appsettings.json(1,10): error SBT3001");
    }

    [Fact]
    public void A_property_updates_a_solution_in_which_a_project_lacks_the_package()
    {
        using var solution = Consumer.WithPort("\"x\"", "<TargetFrameworks>net10.0;net10.0-browser</TargetFrameworks>");
        solution.Project("Lib", Consumer.Reference + Consumer.PortItem);
        solution.Project("Plain", "");
        solution.Write("Lib/s.json", Consumer.PortSchema);
        solution.Write("Lib/a.json", Consumer.Port("\"x\""));
        solution.Write("All.slnx", """
            <Solution><Project Path="App/App.csproj" /><Project Path="Lib/Lib.csproj" /><Project Path="Plain/Plain.csproj" /></Solution>
            """);
        solution.Build(".", arguments: "-p:SchemaUpdateBaseline=true").Has();
        solution.Build(".").Has();
        solution.Write("Lib/schemas.baseline.json", """{"version": 1, "entries": []}""");
        solution.Build(".").Has(Consumer.WrongPort);
    }

    [Fact]
    public void The_schema_for_editors_is_not_published()
    {
        using var app = new Consumer();
        app.Project("App", Consumer.Reference, "<AppSettingsSchemaFile>editor.json</AppSettingsSchemaFile>", "Microsoft.NET.Sdk.Web");
        app.Write("App/Program.cs", "Microsoft.AspNetCore.Builder.WebApplication.CreateBuilder(args);");
        app.Write("App/appsettings.json", """{"$schema": "./editor.json"}""");
        app.Build().Has();
        app.Build(target: "Publish", arguments: "-p:PublishDir=../out/").Has();
        Assert.True(File.Exists(app["App/editor.json"]) && File.Exists(app["out/appsettings.json"]));
        Assert.False(File.Exists(app["out/editor.json"]));
    }

    [Fact]
    public void Validating_alone_says_that_it_leaves_out_the_code()
    {
        const string Note = "not checked against the code";
        using var app = Consumer.WithPort("80", "<OutputType>Exe</OutputType>");
        app.Write("App/Program.cs", "return 0;");
        Assert.Contains(Note, app.Build(target: "ResolveSchemas").Has().Log);
        Assert.DoesNotContain(Note, app.Build().Has().Log);
    }

    [Fact]
    public void A_baseline_has_the_findings_of_every_framework()
    {
        const string Frameworks = "<TargetFrameworks>net10.0;net10.0-browser</TargetFrameworks>";
        const string OfOneFramework = """<SchemaData Include="b.json" Schema="s.json" Condition="'$(TargetFramework)' != 'net10.0'" />""";
        using var app = Consumer.WithPort("\"x\"", Frameworks, OfOneFramework);
        app.Write("App/b.json", Consumer.Port("\"x\""));
        app.Build(target: "UpdateSchemaBaseline").Has();
        app.Build(arguments: "-p:SchemaStrict=true").Has();
        Assert.Equal(2, File.ReadAllLines(app["App/schemas.baseline.json"]).Count(line => line.Contains("SBT3001", StringComparison.Ordinal)));
    }
}
