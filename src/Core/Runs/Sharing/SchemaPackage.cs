using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The schemas that a package or a referenced project brings, as its manifest lists them. It also answers for the
/// documents that were packed because those schemas refer to them by URI. docs/reference/sharing.md describes the format.
/// </summary>
internal sealed class SchemaPackage : ISchemaResolver
{
    public const int Version = 1;
    public const string ManifestName = "manifest.json";

    private readonly Dictionary<string, Value> documents = [];
    private readonly string provider;

    private SchemaPackage(string folder, string provider, string manifest)
    {
        Folder = folder;
        Manifest = manifest;
        this.provider = provider;
    }

    public string Folder { get; }

    /// <summary>The manifest's text.</summary>
    public string Manifest { get; }

    public List<Source> Sources { get; } = [];

    /// <summary>Throws a <see cref="DiagnosticException"/> when the manifest cannot be used.</summary>
    public static SchemaPackage Read(PackageItem item, InputSet inputs)
    {
        var path = item.Manifest;
        var bytes = FileBytes.Read(path, inputs.Add) ?? throw Invalid("it has not been built yet");
        var document = DocumentReader.Read(path, bytes, DataFormat.Json);
        var manifest = document.Count > 0 ? document.Root : throw Invalid($"{path} is damaged");
        var format = manifest["version"]?.Text ?? "unknown";
        if (!int.TryParse(format, out var version) || version > Version)
        {
            throw Invalid($"they are in format {SafeText.Shorten(format)}, and this SchemaBuildTasks reads up to format {Version}; update it");
        }

        var package = new SchemaPackage(Path.GetDirectoryName(path)!, item.Provider, document.Source.ToString());
        foreach (var source in manifest["sources"]?.Items ?? [])
        {
            var dialect = Dialect.Named(source["dialect"]?.Text ?? "") ?? Dialect.Latest;
            package.Sources.Add(new Source(package.PathOf(source) ?? throw Invalid($"{path} is damaged"), dialect, item.Declaration)
            {
                Files = [.. (source["files"]?.Items ?? []).Select(glob => glob.Text)],
                BaseUri = source["baseUri"]?.Text ?? "",
                Provider = item.Provider,
            });
        }

        foreach (var entry in manifest["documents"]?.Items ?? [])
        {
            package.documents.TryAdd(entry["uri"]?.Text ?? "", entry);
        }

        return package;

        DiagnosticException Invalid(string why) => new(Codes.InvalidPackage, item.Declaration(), $"the schemas of {item.Provider} cannot be used: {why}");
    }

    public SchemaContent? Resolve(SchemaRequest request)
    {
        if (!documents.TryGetValue(request.Uri, out var entry) || PathOf(entry) is not { } path || request.Read(path) is not { } bytes)
        {
            return null;
        }

        var baseUri = entry["baseUri"]?.Text is { Length: > 0 } uri ? uri : Uris.FromPath(path);
        return new SchemaContent(DocumentReader.Read(path, bytes, DataFormats.OfFile(path)), SchemaOrigin.Foreign, baseUri);
    }

    public override string ToString() => provider;

    private string? PathOf(Value entry)
    {
        var path = entry["path"]?.Text is { } place && !place.Contains('\0') ? Paths.Full(Folder, place) : "";
        return Paths.IsUnder(path, Folder) ? path : null;
    }
}
