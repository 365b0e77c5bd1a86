using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Adds to the diagnostics of one of the project's own schemas what only a validator can find.</summary>
internal delegate void OwnSchemaCheck(SchemaTree tree, SchemaLinker linker);

/// <summary>
/// Everything that some root schemas lead to, and what is wrong with it. Trees are shared between closures, but a
/// closure comes out the same whichever others were made before it.
/// </summary>
internal sealed class SchemaClosure(SchemaLinker linker)
{
    private readonly HashSet<SchemaTree> known = [];
    private readonly HashSet<SchemaContent> contents = [];
    private readonly Dictionary<Reference, Subschema> aliased = [];
    private int linked;

    public List<SchemaTree> Trees { get; } = [];

    public HashSet<SchemaRequest> Requests { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Changes when anything changes that could change a result or a message.</summary>
    public long Fingerprint
    {
        get
        {
            long sum = 0;
            foreach (var request in Requests)
            {
                var identity = $"{request.Uri} {request.Answer?.Document.Name} {(int?)request.Answer?.Origin}";
                var hash = ContentHash.Combine(ContentHash.Of(identity), request.Answer?.Hash ?? 0);
                foreach (var input in request.Inputs)
                {
                    hash = ContentHash.Combine(hash, input.Hash);
                }

                sum += hash;
            }

            return sum;
        }
    }

    public bool Holds(SchemaContent content) => contents.Contains(content);

    /// <summary>Adds a root and all that it leads to. Null, with a diagnostic, when there is no such schema.</summary>
    public Subschema? Add(SchemaKey key, string written, Dialect dialect)
    {
        var found = linker.Find(key, written, dialect, Requests);
        Diagnostics.AddRange(found.Problems);
        if (found.Target is { } root)
        {
            Add(root.Tree);
        }

        for (; linked < Trees.Count; linked++)
        {
            linker.Link(Trees[linked]);
            foreach (var next in Trees[linked].Reaches)
            {
                Add(next);
            }
        }

        return found.Target;
    }

    /// <summary>Gathers what is wrong with all that was added. After this the closure does not change.</summary>
    public SchemaClosure Complete(OwnSchemaCheck? check)
    {
        foreach (var tree in Trees)
        {
            var isOwn = tree.Document.Content.Origin == SchemaOrigin.Own;
            if (check is not null && isOwn && !tree.IsChecked)
            {
                check(tree, linker);
                tree.IsChecked = true;
            }

            Requests.UnionWith(tree.Requests);
            Diagnostics.AddRange(tree.Diagnostics);
            foreach (var reference in tree.References)
            {
                if (reference.Target is null && !LinkByAlias(reference) && isOwn)
                {
                    Diagnostics.AddRange(reference.Problems);
                }
            }
        }

        foreach (var request in Requests)
        {
            Diagnostics.AddRange(request.Warnings);
        }

        ReferenceLoops.Report(Trees, Diagnostics);
        return this;
    }

    /// <summary>Where a reference leads before any dynamic anchor replaces it; null when nowhere.</summary>
    public Subschema? TargetOf(Reference reference) => reference.Target ?? aliased.GetValueOrDefault(reference);

    private void Add(SchemaTree tree)
    {
        if (known.Add(tree))
        {
            Trees.Add(tree);
            contents.Add(tree.Document.Content);
            linker.Prefetch(tree);
        }
    }

    // A document that was reached by path is not in the index, but those loaded with it know it by its $id too.
    private bool LinkByAlias(Reference reference)
    {
        foreach (var tree in reference.Problems is [{ Code: Codes.SchemaNotFound or Codes.RemoteNotAllowed }] ? Trees : [])
        {
            if (tree.Document.Resources.TryGetValue(reference.Key.Namespace, out var resource)
                && !(reference.Owner.Tree.Document.Content.Origin == SchemaOrigin.Remote && Uris.IsFile(resource.Uri))
                && tree.Document.Find(resource, reference.Key, out _) is { } target && known.Contains(target.Tree))
            {
                aliased[reference] = target;
                return true;
            }
        }

        return false;
    }
}
