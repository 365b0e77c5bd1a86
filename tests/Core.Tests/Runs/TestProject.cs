using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A project's files and declarations, built as the targets build it but without MSBuild.</summary>
internal sealed class TestProject : IDisposable
{
    public const string Port = """{"properties": {"port": {"type": "integer"}}}""";

    private readonly Dictionary<string, MarkedText> marked = [];

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Properties { get; } = new()
    {
        ["StateFolder"] = "obj/debug",
        ["SharedFolder"] = "obj/shared",
        ["BuildFolders"] = "obj;bin",
        ["Language"] = "C#",
    };

    public List<ProjectItem> Items { get; } = [new("PackageReference", "SchemaBuildTasks", "", [], [])];

    public Dictionary<long, SchemaLoader> Registries { get; set; } = [];

    /// <summary>Runs when a diagnostic about an item is made, which lets a test act in the middle of a run.</summary>
    public Action? WhenLocating { get; set; }

    public ProjectRequest Request => new(new ProjectItem("Settings", Folder["App.csproj"], "", [.. Properties.Keys], [.. Properties.Values]), [.. Items]);

    public TestProject Write(string name, string text)
    {
        marked[Folder.Write(name, text)] = new MarkedText(text);
        return this;
    }

    /// <summary>Each of <paramref name="metadata"/> is <c>Name=value</c>.</summary>
    public TestProject Add(string type, string include, params string[] metadata)
    {
        var pairs = Array.ConvertAll(metadata, pair => pair.Split('=', 2));
        Items.Add(new ProjectItem(type, include, "", [.. pairs.Select(pair => pair[0])], [.. pairs.Select(pair => pair[1])]));
        return this;
    }

    public TestProject Data(string include, params string[] metadata) => Add("SchemaData", include, metadata);

    /// <summary>Writes a file that the default globs find.</summary>
    public TestProject Default(string name, string text, params string[] metadata) => Write(name, text).Data(name, ["DefaultItem=true", .. metadata]);

    public Built Build(CancellationToken cancellation = default)
    {
        if (!Properties.ContainsKey("Mode") && PassStamp.Recall(Request) is { } warnings)
        {
            return new Built(warnings.ConvertAll(DiagnosticOf), "skipped");
        }

        var lines = new ProjectRun(Request, Locate).Execute(Registries, cancellation);
        Registries = [];
        var log = string.Join("\n", lines.Where(line => line.Code.Length == 0).Select(line => line.Text));
        return new Built([.. lines.Where(line => line.Code.Length > 0).Select(DiagnosticOf)], log);
    }

    /// <summary>The two calls that the target UpdateSchemaBaseline makes.</summary>
    public Built UpdateBaseline()
    {
        Properties["AcceptsFindings"] = "true";
        Build();
        Properties["Mode"] = "UpdateBaseline";
        var built = Build();
        Properties.Remove("Mode");
        Properties.Remove("AcceptsFindings");
        return built;
    }

    /// <summary>Builds, and requires these diagnostics in order, such as <c>error SBT3001</c>, with those in marked files at their marks.</summary>
    public Built Expect(params string[] diagnostics) => Check(Build(), diagnostics);

    public Built Check(Built built, string[] diagnostics)
    {
        var kinds = built.Diagnostics.Select(found => $"{found.Severity.ToString().ToLowerInvariant()} {found.Code}");
        Assert.True(diagnostics.SequenceEqual(kinds), $"Expected [{string.Join(", ", diagnostics)}], found:\n{built.Text}");
        foreach (var (path, text) in marked)
        {
            text.AssertMarks(built.Diagnostics.Where(found => found.Location.File == path));
        }

        return built;
    }

    public void Dispose() => Folder.Dispose();

    private static Diagnostic DiagnosticOf(LogLine line)
    {
        var severity = line.Kind == LogLineKind.Error ? Severity.Error : Severity.Warning;
        return new Diagnostic(line.Code, severity, new Location(line.File, line.Line, line.Column, line.EndLine, line.EndColumn), line.Text);
    }

    private Location Locate(ProjectItem item, string name)
    {
        WhenLocating?.Invoke();
        return new Location(Folder["App.csproj"], Items.IndexOf(item) + 2, 1, Items.IndexOf(item) + 2, 1);
    }
}

/// <summary>A build's diagnostics, and its other lines.</summary>
internal sealed record Built(List<Diagnostic> Diagnostics, string Log)
{
    public string Text => string.Join("\n", Diagnostics);

    public void Counts(int validated, int upToDate = 0, int notChecked = 0) =>
        Assert.EndsWith($"Schemas: {validated} validated, {upToDate} up to date, {notChecked} not checked", Log);

    public void WasSkipped() => Assert.Equal("skipped", Log);
}
