using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Resolution;

/// <summary>The meta-schemas of the five drafts, which are part of this assembly.</summary>
internal sealed class MetaSchemas : ISchemaResolver
{
    /// <summary>The path of a URI on json-schema.org, whether it says http or https; otherwise null.</summary>
    public static string? PathOf(string uri)
    {
        const string Host = "://json-schema.org/";
        var at = uri.IndexOf(Host, StringComparison.Ordinal);
        return at is 4 or 5 && Uris.IsWeb(uri) ? uri[(at + Host.Length)..] : null;
    }

    public static bool Has(string uri) => PathOf(uri) is { } path && typeof(MetaSchemas).Assembly.GetManifestResourceInfo("meta/" + path) is not null;

    /// <summary>A schema that is embedded in this assembly, under the name that messages give it.</summary>
    public static SchemaContent? Embedded(string resource, string name)
    {
        using var stream = typeof(MetaSchemas).Assembly.GetManifestResourceStream(resource);
        if (stream is null)
        {
            return null;
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new SchemaContent(DocumentReader.Read(name, bytes, DataFormat.Json), SchemaOrigin.BuiltIn);
    }

    public SchemaContent? Resolve(SchemaRequest request) =>
        PathOf(request.Uri) is { } path ? Embedded("meta/" + path, "JSON Schema " + path.Replace("draft/", "").Split('/')[0]) : null;

    public override string ToString() => "built in";
}
