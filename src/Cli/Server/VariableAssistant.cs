using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>Completes the names and values of a deployment's variables.</summary>
internal sealed class VariableAssistant(OpenFile file, KeyCursor cursor, List<FileGuide> guides) : KeyAssistant(file, cursor)
{
    // A class may hold itself.
    private const int DeepestKey = 6;
    private const int MostKeys = 2000;

    public override List<CompletionItem> Completions()
    {
        var items = Cursor.IsKey
            ? guides.SelectMany(NamesOf)
            : Keys.SelectMany(key => key.Guide.Choices).Select(choice => Item(choice, CompletionKind.EnumMember, choice));
        return [.. items.DistinctBy(item => item.Label)];
    }

    protected override IEnumerable<(string Path, KeyGuide Guide)> Keys =>
        from guide in guides
        let name = Cursor.IsKey ? Cursor.Word : Cursor.Keys[0]
        from prefix in guide.Prefixes
        where name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        let path = name[prefix.Length..].Replace("__", ":")
        select (path, guide.Root.At([path]));

    /// <summary>Each key that takes a value, nearest the root first, with the prefix of the variables that have the last word.</summary>
    private IEnumerable<CompletionItem> NamesOf(FileGuide guide)
    {
        var pending = new Queue<(string[] Steps, KeyGuide Key)>([([], guide.Root)]);
        for (var count = 0; count < MostKeys && pending.TryDequeue(out var next); count++)
        {
            var below = next.Key.IsList ? ["0"] : next.Key.Names(File.Path);
            if (below.Count == 0 && next.Key.TakesAValue)
            {
                var name = guide.Prefixes[0] + string.Join("__", next.Steps);
                yield return Item(name, CompletionKind.Variable, name, next.Key);
            }

            foreach (var step in next.Steps.Length < DeepestKey ? below : [])
            {
                pending.Enqueue(([.. next.Steps, step], next.Key.Enter(step)));
            }
        }
    }
}
