using SchemaBuildTasks.Resolution;

namespace CoreLibrary;

/// <summary>Answers with the resource of this assembly whose name is the URI.</summary>
internal sealed class EmbeddedResolver : ISchemaResolver
{
    public SchemaContent? Resolve(SchemaRequest request)
    {
        using var stream = typeof(EmbeddedResolver).Assembly.GetManifestResourceStream(request.Uri);
        return stream is null ? null : SchemaContent.FromText(new StreamReader(stream).ReadToEnd(), request.Uri);
    }
}
