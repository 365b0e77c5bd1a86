using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Marked configuration files that are checked together, as a build checks them.</summary>
internal sealed class ConfiguredFolder : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, MarkedText> files = [];
    private readonly List<Segment> segments = [];

    public string SchemaUri { get; set; } = WellKnownFiles.AppSettings;

    public ConfigurationOptions Options { get; set; } = new();

    public ISchemaResolver? Resolver { get; set; }

    public static Document? ReadLayer(string path) =>
        FileBytes.Read(path) is { } bytes ? ConfigurationFile.Read(path, bytes, DataFormat.Json) : null;

    public ConfiguredFolder WithSchema(string json)
    {
        SchemaUri = SchemaKey.FromFile(folder.Write("s.json", json)).ToString();
        return this;
    }

    public ConfiguredFolder WithSegment(string json, string pattern = @"appsettings\..*json")
    {
        segments.Add(new Segment(folder.Write($"segment{segments.Count}.json", json), pattern));
        return this;
    }

    public ConfiguredFolder With(string marked, string name = "appsettings.json")
    {
        files[folder.Write(name, marked)] = new MarkedText(marked);
        return this;
    }

    /// <summary>Requires a diagnostic of this severity at each mark and no others, and returns them as text.</summary>
    public string Expect(Severity severity = Severity.Error)
    {
        var found = Check();
        foreach (var (path, marked) in files)
        {
            marked.AssertMarks(found.Where(diagnostic => diagnostic.Location.File == path));
        }

        Assert.All(found, diagnostic =>
            Assert.True(diagnostic.Severity == severity && files.ContainsKey(diagnostic.Location.File), diagnostic.ToString()));
        return string.Join("\n", found.Select(diagnostic => $"{diagnostic.Code}: {diagnostic.Message}"));
    }

    public List<Diagnostic> Check()
    {
        var builtIn = new BuiltInSchemas(segments);
        var chain = new SchemaRegistryOptions();
        chain.LaterResolvers.AddRange(Resolver is null ? [builtIn] : [Resolver, builtIn]);
        var registry = new SchemaRegistry(chain);
        var found = new List<Diagnostic>();
        foreach (var path in files.Keys)
        {
            var schema = registry.Resolve(SchemaKey.Parse(builtIn.UriFor(SchemaUri, path)));
            Assert.Empty(schema.Diagnostics);
            var document = ConfigurationFile.Read(path, File.ReadAllBytes(path), DataFormats.OfFile(path));
            var result = ConfigurationCheck.Run(schema.Resolved, document, Options, ReadNeighbour, new ValidationOptions());
            found.AddRange([.. document.Diagnostics, .. result.Diagnostics]);

            Document? ReadNeighbour(string neighbour)
            {
                Assert.Contains(neighbour, LayerStack.Neighbours(path));
                return ReadLayer(neighbour);
            }
        }

        return [.. found.DistinctBy(diagnostic => diagnostic.Identity)];
    }

    public void Dispose() => folder.Dispose();
}
