namespace SchemaBuildTasks.Tests;

/// <summary>State that cannot be written or deleted, and builds that compile nothing.</summary>
public sealed class StateTests
{
    private const string State = "App/obj/Debug/net10.0/App.schemas/";
    private const string TypeItem = """<SchemaData Include="a.json" Schema="dotnet:type:Options" />""";
    private const string Options = """public class Options { public int port { get; set; } }""";

    [Theory]
    [InlineData("passed", Consumer.PortItem)]
    [InlineData("types.passed", TypeItem)]
    public void A_stamp_that_cannot_be_deleted_is_no_pass(string stamp, string item)
    {
        using var app = Typed(item);
        app.Build().Has();

        // MSBuild takes a folder for a new output, and no deletion of a file removes it.
        File.Delete(app[State + stamp]);
        Directory.CreateDirectory(app[State + stamp]);
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Build().Has(Consumer.WrongPort);
    }

    [Fact]
    public void Types_are_checked_when_no_state_can_be_saved()
    {
        using var app = Typed(TypeItem);
        app.Write(State.TrimEnd('/'), "a file");
        app.Build().Has();
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Build(target: "ResolveSchemas").Has(Consumer.WrongPort);
    }

    [Theory]
    [InlineData("App", Consumer.PortItem)]
    [InlineData("App", TypeItem)]
    [InlineData("Top", TypeItem)]
    public void Publishing_without_a_build_validates_and_compiles_nothing(string published, string item)
    {
        using var app = Typed(item + """<ProjectReference Include="../Lib/Lib.csproj" />""");
        app.Project("Lib", "");
        app.Project("Top", """<ProjectReference Include="../App/App.csproj" />""");
        app.Build(published).Has();
        app.Write("App/Options.cs", "does not compile");
        app.Build(published, "Publish", "-p:NoBuild=true").Has();
        app.Write("App/a.json", Consumer.Port("\"x\""));
        app.Build(published, "Publish", "-p:NoBuild=true").Has(Consumer.WrongPort);
    }

    private static Consumer Typed(string items)
    {
        var app = Consumer.WithPort("80");
        app.Project("App", Consumer.Reference + items);
        app.Write("App/Options.cs", Options);
        return app;
    }
}
