using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Resolution;

/// <summary>A folder whose files answer, by path, for the URIs under a prefix. A file is read only when it is asked for.</summary>
internal sealed class Mirror(string baseUri, string folder, SchemaFiles files) : ISchemaResolver
{
    // Schema hosts often serve "name.json" as "name" too.
    private static readonly string[] Extensions = ["", ".json", ".yaml", ".yml"];

    private readonly string prefix = Uris.Resolve("", baseUri.EndsWith('/') || baseUri.EndsWith(':') ? baseUri : baseUri + "/");

    public SchemaContent? Resolve(SchemaRequest request)
    {
        if (!request.Uri.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        var relative = Uris.Decode(request.Uri[prefix.Length..].Split('?')[0]);
        var path = relative.Contains('\0') ? folder : Paths.Full(folder, relative);
        foreach (var extension in Paths.IsUnder(path, folder) ? Extensions : [])
        {
            if (files.Load(path + extension, request) is { } content)
            {
                return new SchemaContent(content.Document, SchemaOrigin.Foreign);
            }
        }

        request.Tried($"the mirror {folder} has no file {relative}");
        return null;
    }

    public override string ToString() => "mirror";
}
