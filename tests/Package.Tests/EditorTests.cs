using System.Text.Json.Nodes;

namespace SchemaBuildTasks.Tests;

public sealed class EditorTests
{
    [Fact]
    public void An_editor_and_the_command_line_have_the_same_default_items()
    {
        const string Items = """<SchemaData Remove="gone/**" /><SchemaData Update="kept/**" OutputFile="obj/%(RecursiveDir)%(Filename).json" />""";
        using var app = Consumer.WithPort("80", items: Items);
        Array.ForEach(["gone/a.json", "kept/deep/b.yaml", "c%3B.toml", "node_modules/d.json", ".github/e.yml"], path => app.Write("App/" + path, "{}"));
        app.Build(target: "Restore").Has();

        string Evaluate(params string[] arguments) => Dotnet.Run(app["App"], ["msbuild", .. arguments]).Log;
        var items = JsonNode.Parse(Evaluate("-getItem:SchemaData"))!["Items"]!["SchemaData"]!.AsArray();
        var inEditor = JsonNode.Parse(Evaluate("-getItem:SchemaData", "-p:BuildingInsideVisualStudio=true"))!["Items"]!["SchemaData"];
        Assert.True(JsonNode.DeepEquals(items, inEditor), $"{items}\n{inEditor}");
        Assert.Equal(["a", "s", "b", "c%3B", "e", "a"], items.Select(item => (string)item!["Filename"]!));
        Assert.Equal("obj/kept/deep/b.json", ((string)items[2]!["OutputFile"]!).Replace('\\', '/'));

        // Only the editor pays for the copies.
        Assert.DoesNotContain("b.yaml", Evaluate("-getItem:_SchemaDefaultFile"));
        Assert.Contains("b.yaml", Evaluate("-getItem:_SchemaDefaultFile", "-p:BuildingInsideVisualStudio=true"));
    }

    private const string Collectors = """
        <Project>
          <Target Name="CollectUpToDateCheckInputDesignTime" />
          <Target Name="CollectUpToDateCheckOutputDesignTime" />
        </Project>
        """;

    [Fact]
    public void The_up_to_date_check_sees_an_edited_schema_and_is_satisfied_by_the_next_build()
    {
        using var app = Consumer.WithPort("80", "<EnableDefaultSchemaItems>false</EnableDefaultSchemaItems>");
        app.Write("Directory.Build.targets", Collectors);
        app.Write("App/s.json", """{"$ref": "../port.json"}""");
        app.Write("port.json", Consumer.PortSchema);
        app.Build().Has();
        string[] arguments = ["-p:DesignTimeBuild=true", "-restore:false", "-getItem:UpToDateCheckInput,UpToDateCheckOutput"];
        var items = JsonNode.Parse(app.Build("App", "CollectUpToDateCheckInputDesignTime", arguments).Log)!["Items"]!;
        var (inputs, output) = (Files("UpToDateCheckInput"), Files("UpToDateCheckOutput").Single());
        Assert.Equal([app["App/a.json"], app["App/s.json"], app["port.json"]], inputs);

        app.Write("port.json", "{}");
        Assert.False(IsUpToDate());
        app.Build().Has();
        Assert.True(IsUpToDate());

        bool IsUpToDate() => inputs.Max(File.GetLastWriteTimeUtc) <= File.GetLastWriteTimeUtc(output);

        List<string> Files(string type)
        {
            var ours = items[type]!.AsArray().Where(item => (string?)item!["Set"] == "Schemas");
            return [.. ours.Select(item => (string)item!["FullPath"]!).Order(StringComparer.Ordinal)];
        }
    }

    [Fact]
    public void A_design_time_build_validates_nothing_and_still_knows_the_embedded_class()
    {
        using var app = Consumer.WithPort("\"x\"", items: """<SchemaSource Include="s.json" Embed="true" />""");
        app.Write("App/Use.cs", "class Use { bool Has = App.EmbeddedSchemas.TryResolve(App.EmbeddedSchemas.Ids[0], out _); }");
        Assert.DoesNotContain("Schemas: ", app.Build(target: "Compile", arguments: "-p:DesignTimeBuild=true").Has().Log);
    }

    [Fact]
    public void A_design_time_build_knows_a_copied_output()
    {
        const string Copied = """<SchemaData Update="*.json" OutputFile="obj/%(Filename).out" CopyToOutputDirectory="PreserveNewest" />""";
        using var app = Consumer.WithPort("80", items: Copied);
        app.Build(target: "Restore").Has();
        string[] arguments = ["-p:DesignTimeBuild=true", "-restore:false", "-getItem:_ThisProjectItemsToCopyToOutputDirectory"];
        Assert.Contains("a.out", app.Build("App", "AssignTargetPaths;_GetCopyToOutputDirectoryItemsFromThisProject", arguments).Log);
    }

    [Fact]
    public void A_default_item_keeps_the_folders_that_its_glob_matched()
    {
        using var app = Consumer.WithPort("80", items: """<SchemaData Update="**/*.mon" OutputFile="obj/%(RecursiveDir)%(Filename).json" />""");
        app.Write("App/deep/b.mon", "{}");
        app.Build(target: "ResolveSchemas").Has();
        Assert.True(File.Exists(app["App/obj/deep/b.json"]));
    }

    [Fact]
    public void In_Visual_Studio_a_build_that_validates_nothing_renews_the_mark()
    {
        using var app = Consumer.WithPort("80");
        app.Build(target: "ResolveSchemas").Has();
        var mark = app["App/obj/Debug/net10.0/App.schemas/checked"];
        File.Delete(mark);
        Assert.True(app.Build(target: "ResolveSchemas", arguments: "-p:BuildingInsideVisualStudio=true").Has().WasSkipped);
        Assert.True(File.Exists(mark));
    }

    [Fact]
    public void Dotnet_watch_watches_the_data_and_the_schemas_that_it_reaches()
    {
        // It restores by itself, and passes no property on.
        using var app = Consumer.WithPort("80", $"""
            <RestoreAdditionalProjectSources>{Product.Feed}</RestoreAdditionalProjectSources>
            <RestorePackagesPath>{Product.PackagesFolder}</RestorePackagesPath>
            """);
        app.Write("App/s.json", """{"$ref": "../port.json"}""");
        app.Write("port.json", Consumer.PortSchema);
        app.Build().Has();
        var watched = Dotnet.Run(app["App"], "watch", "--list").Log;
        Assert.All([app["App/a.json"], app["port.json"]], file => Assert.Contains(file, watched));
    }
}
