using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A request's bytes go to the worker, and their hash decides whether the last pass holds.</summary>
public sealed class ProjectRequestTests
{
    private static readonly ProjectItem First = new("SchemaData", "a.json", "App.csproj", ["Schema"], ["s.json"]);

    private static readonly ProjectItem[] Seconds =
    [
        new("SchemaData", "b.json", "App.csproj", ["Schema"], ["s.json"]),
        new("SchemaData", "c.json", "App.csproj", ["Schema"], ["s.json"]),
        new("SchemaSource", "b.json", "App.csproj", ["Schema"], ["s.json"]),
        new("SchemaData", "b.json", "Other.props", ["Schema"], ["s.json"]),
        new("SchemaData", "b.json", "App.csproj", ["Section"], ["s.json"]),
        new("SchemaData", "b.json", "App.csproj", ["Schema"], ["t.json"]),
        new("SchemaData", "b.json", "App.csproj", ["Schema", "Section"], ["s.json", ""]),
        new("SchemaData", "b.json", "App.csproj", [], []),
    ];

    [Fact]
    public void Every_difference_from_the_item_before_reaches_the_worker()
    {
        foreach (var second in Seconds)
        {
            var sent = new ProjectRequest(new ProjectItem("Settings", "App.csproj", "", [], []), [First, second, second, First]);
            var received = ProjectRequest.FromBytes(sent.ToBytes());
            Assert.Equal(sent.Items.Select(Describe), received.Items.Select(Describe));
            Assert.Equal(sent.ToBytes(), received.ToBytes());
        }
    }

    private static string Describe(ProjectItem item) =>
        string.Join(' ', [item.Type, item.Include, item.DefinedIn, .. item.Names.Select(name => $"{name}={item[name]}")]);
}
