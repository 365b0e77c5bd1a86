using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Answers <c>file:</c> URIs, and reads each schema file once for all the resolvers that lead to it.</summary>
internal sealed class SchemaFiles(List<string> foreignFolders) : ISchemaResolver
{
    private readonly Dictionary<string, SchemaRequest> files = new(Paths.Comparer);

    public SchemaContent? Resolve(SchemaRequest request)
    {
        if (Uris.ToPath(request.Uri) is not { } path)
        {
            return null;
        }

        var content = Load(path, request);
        if (content is null)
        {
            request.Tried(Directory.Exists(path) ? "it is a folder" : "there is no such file");
        }

        return content;
    }

    /// <summary>The schema in a file, which becomes an input of the request; null when there is no such file.</summary>
    public SchemaContent? Load(string path, SchemaRequest request)
    {
        if (!files.TryGetValue(path, out var file))
        {
            files[path] = file = new SchemaRequest(Uris.FromPath(path));
            var isForeign = Paths.IsUnderAny(path, foreignFolders) || file.Uri.Contains("/node_modules/", StringComparison.Ordinal);
            var origin = isForeign ? SchemaOrigin.Foreign : SchemaOrigin.Own;
            file.Answer = Read(path, file) is { } document ? new SchemaContent(document, origin, file.Uri) : null;
        }

        request.Inputs.AddRange(file.Inputs);
        request.File = file.Answer is null ? null : path;
        return file.Answer;
    }

    public override string ToString() => "file";

    private static Document? Read(string path, SchemaRequest file)
    {
        try
        {
            if (file.Read(path) is not { } bytes)
            {
                return null;
            }

            // A MON file would bring imports that are not among the request's inputs.
            var format = DataFormats.OfFile(path);
            if (format == DataFormat.Mon)
            {
                const string Detail = "a JSON Schema is written in JSON or YAML; only a data file can name a MON type as its schema";
                throw new DiagnosticException(Codes.InvalidSchema, Location.StartOf(path), Detail);
            }

            return DocumentReader.Read(path, bytes, format);
        }
        catch (DiagnosticException failure)
        {
            return DocumentReader.Unreadable(path, failure.Diagnostic);
        }
    }
}
