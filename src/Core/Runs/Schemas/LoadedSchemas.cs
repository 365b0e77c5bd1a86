using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>What <c>SchemaDebug</c> prints.</summary>
internal static class LoadedSchemas
{
    public static void Print(RunContext run, SourceIndex index, List<SchemaClosure> closures)
    {
        var lines = new SortedSet<string>(StringComparer.Ordinal);
        var indexed = index.Schemas.ToDictionary(schema => schema.Content);
        foreach (var request in closures.SelectMany(closure => closure.Requests))
        {
            if (request.Answer is { } content)
            {
                var id = indexed.GetValueOrDefault(content)?.Id;
                var name = id ?? (content.Document.Count > 0 && Uris.IsFile(request.Uri) ? content.Document.Root["$id"]?.Text ?? "(no $id)" : Uris.Display(request.Uri));
                lines.Add($"Schema {name} from {content.Document.Name}, by the resolver \"{(id is null ? request.AnsweredBy : index)}\"");
            }
        }

        foreach (var line in lines)
        {
            run.Say(RunMessageKind.Answer, line);
        }
    }
}
