using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A project's files and declarations, built as the targets build it but without MSBuild.</summary>
internal sealed class TestProject : IDisposable
{
    public const string Port = """{"properties": {"port": {"type": "integer"}}}""";

    private readonly Dictionary<string, MarkedText> marked = [];

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Properties { get; } = new() { ["StateFolder"] = "obj/debug", ["SharedFolder"] = "obj/shared", ["BuildFolders"] = "obj;bin", ["Language"] = "C#" };

    public List<RunItem> Items { get; } = [new("PackageReference", "SchemaBuildTasks", "", [])];

    public Dictionary<long, SchemaLoader> Registries { get; set; } = [];

    /// <summary>Runs when a diagnostic about an item is made, which lets a test act in the middle of a run.</summary>
    public Action? WhenLocating { get; set; }

    public RunRequest Request => new(new RunItem("Settings", Folder["App.csproj"], "", [.. Properties.SelectMany(pair => new[] { pair.Key, pair.Value })]), [.. Items]);

    public TestProject Write(string name, string text)
    {
        marked[Folder.Write(name, text)] = new MarkedText(text);
        return this;
    }

    /// <summary>Each of <paramref name="metadata"/> is <c>Name=value</c>.</summary>
    public TestProject Add(string type, string include, params string[] metadata)
    {
        Items.Add(new RunItem(type, include, "", [.. metadata.SelectMany(pair => pair.Split('=', 2))]));
        return this;
    }

    public TestProject Data(string include, params string[] metadata) => Add("SchemaData", include, metadata);

    /// <summary>Writes a file that the default globs find.</summary>
    public TestProject Default(string name, string text, params string[] metadata) => Write(name, text).Data(name, ["DefaultItem=true", .. metadata]);

    public Built Build(CancellationToken cancellation = default)
    {
        if (!Properties.ContainsKey("Mode") && PassStamp.Holds(Request))
        {
            return new Built([], "skipped");
        }

        var messages = Run.Execute(Request, new RunHost(Locate) { Registries = Registries, Cancellation = cancellation });
        Registries = [];
        return new Built(
            [.. messages.Where(message => message.Code.Length > 0).Select(message => new Diagnostic(message.Code, message.Kind == RunMessageKind.Error ? Severity.Error : Severity.Warning,
                new Location(message.File, message.Line, message.Column, message.EndLine, message.EndColumn), message.Text))],
            string.Join("\n", messages.Where(message => message.Code.Length == 0).Select(message => message.Text)));
    }

    /// <summary>Builds, and requires these diagnostics in order, such as <c>error SBT3001</c>, with those in marked files at their marks.</summary>
    public Built Expect(params string[] diagnostics)
    {
        var built = Build();
        Assert.True(diagnostics.SequenceEqual(built.Diagnostics.Select(found => $"{found.Severity.ToString().ToLowerInvariant()} {found.Code}")), $"Expected [{string.Join(", ", diagnostics)}], found:\n{built.Text}");
        foreach (var (path, text) in marked)
        {
            text.AssertMarks(built.Diagnostics.Where(found => found.Location.File == path));
        }

        return built;
    }

    public void Dispose() => Folder.Dispose();

    private Location Locate(RunItem item, string name)
    {
        WhenLocating?.Invoke();
        return new Location(Folder["App.csproj"], Items.IndexOf(item) + 2, 1, Items.IndexOf(item) + 2, 1);
    }
}

/// <summary>A build's diagnostics, and its other lines.</summary>
internal sealed record Built(List<Diagnostic> Diagnostics, string Log)
{
    public string Text => string.Join("\n", Diagnostics);

    public void Counts(int validated, int upToDate = 0, int notChecked = 0) => Assert.EndsWith($"Schemas: {validated} validated, {upToDate} up to date, {notChecked} not checked", Log);

    public void WasSkipped() => Assert.Equal("skipped", Log);
}
