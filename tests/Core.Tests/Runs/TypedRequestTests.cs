using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A host other than MSBuild has no project file and no folder for state.</summary>
public sealed class TypedRequestTests : IDisposable
{
    private const string Data = """{"$schema": "s.json", "port": «"x"}""";

    private readonly ScratchFolder folder = new();
    private readonly RunRequest request;

    public TypedRequestTests()
    {
        Declaration nowhere = _ => Location.StartOf("options");
        folder.Write("s.json", TestProject.Port);
        request = new RunRequest(folder["."], nowhere) { Data = [new DataItem(folder.Write("a.json", Data), CheckOrigin.Default, nowhere)] };
    }

    [Fact]
    public void It_validates_and_writes_nothing()
    {
        var result = Run.Validate(request);
        new MarkedText(Data).AssertMarks(result.Diagnostics);
        Assert.Equal("Schemas: 1 validated, 0 up to date, 0 not checked", result.Record!.Summary.ToString());
        Assert.Equal(["a.json", "s.json"], Directory.GetFileSystemEntries(request.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void It_lists() => Assert.Equal(["a.json: s.json, because the file names it"], Run.List(request).Lines);

    public void Dispose() => folder.Dispose();
}
