using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Words for each schema that was loaded: its id, its file and the resolver that answered.</summary>
internal static class LoadedSchemas
{
    public static SortedSet<string> Describe(SourceIndex index, List<SchemaClosure> closures)
    {
        var lines = new SortedSet<string>(StringComparer.Ordinal);
        var indexed = index.Schemas.ToDictionary(schema => schema.Content);
        foreach (var request in closures.SelectMany(closure => closure.Requests))
        {
            if (request.Answer is { } content)
            {
                var id = indexed.GetValueOrDefault(content)?.Id;
                var resolver = id is null ? request.AnsweredBy : index.ToString();
                lines.Add($"Schema {id ?? NameOf(request.Uri, content.Document)} from {content.Document.Name}, by the resolver \"{resolver}\"");
            }
        }

        return lines;
    }

    private static string NameOf(string uri, Document schema) =>
        schema.Count > 0 && Uris.IsFile(uri) ? schema.Root["$id"]?.Text ?? "(no $id)" : Uris.Display(uri);
}
