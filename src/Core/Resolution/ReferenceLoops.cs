using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Finds references that lead back to themselves without moving into the data, so that no evaluation would end.</summary>
internal sealed class ReferenceLoops(bool ownOnly)
{
    private const int MostShown = 6;

    private readonly HashSet<Subschema> finished = [];
    private readonly HashSet<Subschema> onPath = [];
    private readonly List<Step> path = [];

    /// <summary>One diagnostic for each loop that one of the project's own schemas takes part in.</summary>
    public static void Report(List<SchemaTree> trees, List<Diagnostic> diagnostics)
    {
        var search = new ReferenceLoops(ownOnly: true);
        foreach (var tree in trees)
        {
            foreach (var reference in tree.Document.Content.Origin == SchemaOrigin.Own ? tree.References : [])
            {
                search.Search(reference.Owner, diagnostics);
            }
        }
    }

    /// <summary>A loop that a subschema leads to, whoever wrote it; or null.</summary>
    public static Diagnostic? From(Subschema schema)
    {
        var found = new List<Diagnostic>();
        new ReferenceLoops(ownOnly: false).Search(schema, found);
        return found.FirstOrDefault();
    }

    /// <summary>Words a loop, at the reference that comes last by file and position.</summary>
    private static Diagnostic Describe(List<Reference> loop)
    {
        var byPosition = loop
            .OrderBy(reference => reference.Value.Document.Name, StringComparer.Ordinal)
            .ThenBy(reference => reference.Value.Index);
        var last = loop.IndexOf(byPosition.Last());
        var steps = loop.Skip(last).Concat(loop.Take(last)).Take(MostShown).Select(reference => SafeText.Quote(reference.Value.Text));
        var shown = string.Join(" -> ", steps) + (loop.Count > MostShown ? " -> ..." : "");
        return Diagnostic.Error(Codes.ReferenceLoop, loop[last].Value.Location,
            $"this reference leads back to itself without moving into a property or item, so validation would never end: {shown}");
    }

    // A depth-first search with its own stack, because a chain of references can be as long as the file.
    private void Search(Subschema start, List<Diagnostic> diagnostics)
    {
        Enter(start);
        while (path.Count > 0)
        {
            var step = path[^1];
            var references = step.Schema.References;
            if (step.Next == references.Length + (step.Schema.InPlace?.Count ?? 0))
            {
                path.RemoveAt(path.Count - 1);
                onPath.Remove(step.Schema);
                finished.Add(step.Schema);
                continue;
            }

            // Where a dynamic reference leads depends on the evaluation, so it counts only once one has run away.
            step.Taken = step.Next < references.Length ? references[step.Next] : null;
            var next = step.Taken switch
            {
                null => step.Schema.InPlace![step.Next - references.Length],
                { DynamicAnchor: not null } when ownOnly => null,
                var reference => reference.Target,
            };
            step.Next++;
            if (next is not null && onPath.Contains(next))
            {
                ReportLoopTo(next, diagnostics);
            }
            else if (next is not null)
            {
                Enter(next);
            }
        }
    }

    private void Enter(Subschema schema)
    {
        if (!finished.Contains(schema))
        {
            onPath.Add(schema);
            path.Add(new Step(schema));
        }
    }

    private void ReportLoopTo(Subschema first, List<Diagnostic> diagnostics)
    {
        const int MostReported = 100;
        if (diagnostics.Count < MostReported
            && path.SkipWhile(step => step.Schema != first).Select(step => step.Taken).OfType<Reference>().ToList() is var loop
            && loop.Exists(reference => !ownOnly || reference.Owner.Tree.Document.Content.Origin == SchemaOrigin.Own))
        {
            diagnostics.Add(Describe(loop));
        }
    }

    private sealed class Step(Subschema schema)
    {
        public Subschema Schema { get; } = schema;

        public int Next { get; set; }

        public Reference? Taken { get; set; }
    }
}
