using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>The subschemas that a bundle needs: its root with that one's definitions, and all that they lead to.</summary>
internal sealed class BundleContents
{
    private readonly HashSet<Subschema> known = [];
    private readonly HashSet<string> contested = [];
    private readonly SchemaClosure closure;

    public BundleContents(Subschema root, SchemaClosure closure)
    {
        Root = root;
        this.closure = closure;
        FindContestedAnchors();
        Add(root);
        for (var i = 0; i < Schemas.Count; i++)
        {
            Visit(Schemas[i]);
        }
    }

    public Subschema Root { get; }

    public List<Subschema> Schemas { get; } = [];

    /// <summary>For a subschema that is written in another one of the bundle, that one and the pointer from it.</summary>
    public Dictionary<Subschema, (Subschema Schema, string Step)> Parents { get; } = [];

    /// <summary>For each target of a reference, the last word of the pointer or anchor that first led to it.</summary>
    public Dictionary<Subschema, string> Labels { get; } = [];

    /// <summary>Every validator and editor has the meta-schemas, so references to them stay.</summary>
    public bool IsLeftOut(Subschema schema) =>
        schema.Tree.Document is { Content.Origin: SchemaOrigin.BuiltIn } document && document != Root.Tree.Document && MetaSchemas.Has(document.Uri);

    /// <summary>Whether a reference's target depends on the way that led to it.</summary>
    public bool IsDynamic(Reference reference) => reference.DynamicAnchor is { } anchor && contested.Contains(anchor);

    public bool HasContestedAnchor(SchemaResource resource) => resource.DynamicAnchors.Count > 0 && resource.DynamicAnchors.Keys.Any(contested.Contains);

    /// <summary>Users may point into the root's definitions, so those stay where they are. Of others, only what is used is kept.</summary>
    public bool KeepsDefinitions(Subschema schema) => schema.Resource == Root.Resource && schema.Tree == Root.Tree && Root.Index == Root.Resource.Index;

    public Subschema TargetOf(Reference reference) =>
        closure.TargetOf(reference) ?? throw new DiagnosticException(reference.Problems[0].Adding("; a bundle needs every schema that is referred to"));

    /// <summary>The subschemas of the bundle that one holds or refers to.</summary>
    public IEnumerable<Subschema> Next(Subschema schema)
    {
        var held = Children(schema).Select(child => child.Schema);
        var referred = schema.References.Select(TargetOf);
        return held.Concat(referred).Where(next => !IsLeftOut(next));
    }

    private IEnumerable<(string Step, Subschema Schema)> Children(Subschema schema) => SchemaMembers.Of(schema)
        .Where(member => member.Keyword?.Keyword != Keyword.Definitions || KeepsDefinitions(schema))
        .SelectMany(member => SchemaMembers.Children(schema, member));

    private void FindContestedAnchors()
    {
        var resources = closure.Trees.SelectMany(tree => tree.Document.Resources.Values.Append(tree.Document.Root.Resource)).Distinct().ToList();
        foreach (var anchor in closure.Trees.SelectMany(tree => tree.References).Select(reference => reference.DynamicAnchor).OfType<string>().Distinct())
        {
            if (resources.Count(resource => resource.DynamicAnchors.ContainsKey(anchor)) > 1)
            {
                contested.Add(anchor);
            }
        }
    }

    private void Add(Subschema schema)
    {
        if (!IsLeftOut(schema) && known.Add(schema))
        {
            Schemas.Add(schema);
        }
    }

    private void Visit(Subschema schema)
    {
        foreach (var (step, child) in Children(schema))
        {
            Parents[child] = (schema, step);
            Add(child);
        }

        foreach (var reference in schema.References)
        {
            Labels.TryAdd(TargetOf(reference), reference.Key.Fragment.Split('/')[^1]);
            Add(TargetOf(reference));
        }

        foreach (var (anchor, anchored) in schema.Resource.DynamicAnchors)
        {
            if (contested.Contains(anchor))
            {
                Labels.TryAdd(anchored, anchor);
                Add(anchored);
            }
        }
    }
}
