using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Configuration;

/// <summary>Answers for the schemas of well-known .NET files, and merges packages' segments into the one for appsettings files.</summary>
internal sealed class BuiltInSchemas(IReadOnlyList<Segment> segments) : ISchemaResolver
{
    // Followed by the numbers of the segments, so that files with the same segments share one schema.
    private const string WithSegments = WellKnownFiles.AppSettings + "?segments=";

    /// <summary>
    /// The URI to resolve for one data file in place of a built-in schema's URI or usual URL. With no segment to merge, the URI
    /// comes back unchanged.
    /// </summary>
    public string UriFor(string builtInUri, string fullPath)
    {
        var uri = WellKnownFiles.SchemaAt(builtInUri) ?? builtInUri;
        var numbers = "";
        for (var i = 0; uri == WellKnownFiles.AppSettings && i < segments.Count; i++)
        {
            numbers += segments[i].AppliesTo(fullPath) ? "," + i.ToString(CultureInfo.InvariantCulture) : "";
        }

        return numbers.Length == 0 ? builtInUri : WithSegments + numbers[1..];
    }

    public SchemaContent? Resolve(SchemaRequest request)
    {
        var uri = WellKnownFiles.SchemaAt(request.Uri) ?? request.Uri;
        if (!uri.StartsWith(WellKnownFiles.Prefix, StringComparison.Ordinal))
        {
            return null;
        }

        var content = uri.StartsWith(WithSegments, StringComparison.Ordinal) ? Merge(uri[WithSegments.Length..], request) : Load(uri);
        if (content is null)
        {
            request.Tried(
                "the built-in schemas are appsettings, launchsettings, global, dotnet-tools, runtimeconfig.template and xunit.runner");
        }

        return content;
    }

    /// <summary>The built-in schema of the appsettings files in a folder, and each segment for them that can be read.</summary>
    public List<Document> PartsOfAppSettings(string folder, Action<Input> record) =>
    [
        Load(WellKnownFiles.AppSettings)!.Document,
        .. segments.Where(segment => segment.AppliesTo(Path.Combine(folder, "appsettings.json")))
            .Select(segment => Read(segment, path => FileBytes.Read(path, record)))
            .OfType<Document>(),
    ];

    public override string ToString() => "built in";

    private static SchemaContent? Load(string uri) => MetaSchemas.Embedded("dotnet/" + uri[WellKnownFiles.Prefix.Length..], uri);

    private static Document? Read(Segment segment, Func<string, byte[]?> read)
    {
        try
        {
            var document = read(segment.Path) is { } bytes ? DocumentReader.Read(segment.Path, bytes, DataFormat.Json) : null;
            return document is { Count: > 0, Root.Kind: ValueKind.Object } ? document : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private SchemaContent Merge(string numbers, SchemaRequest request)
    {
        var documents = new List<Document>();
        foreach (var number in numbers.Split(','))
        {
            var isSegment = int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var i) && i < segments.Count;
            if (isSegment && Read(segments[i], request.Read) is { } document)
            {
                documents.Add(document);
            }
        }

        return SegmentMerger.Merge(Load(WellKnownFiles.AppSettings)!, documents);
    }
}
