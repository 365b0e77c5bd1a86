namespace SchemaBuildTasks.Resolution;

/// <summary>
/// One schema resource of a bundle. Usually the root is the only one. Another is needed for a draft that the root's cannot
/// express, and for each resource whose dynamic anchors compete with another's.
/// </summary>
/// <remarks>
/// Editors read every pointer from the root of the file, even in a resource with an id of its own. So a part that is
/// <paramref name="mirroredIn"/> the root refers only to whole definitions, and the root forwards each under the same name.
/// </remarks>
internal sealed class BundlePart(Dialect dialect, SchemaResource? original, BundlePart? mirroredIn = null)
{
    private readonly HashSet<string> names = mirroredIn?.names ?? [];

    public bool IsMirrored => mirroredIn is not null;

    public Dialect Dialect { get; } = dialect;

    /// <summary>The resource that it stands for and whose anchors it keeps, if any.</summary>
    public SchemaResource? Original { get; } = original;

    /// <summary>The root of <see cref="Original"/>, when anything leads there.</summary>
    public Subschema? Body { get; set; }

    public string? Id { get; set; }

    /// <summary>Its key among the definitions of the root.</summary>
    public string Name { get; set; } = "";

    /// <summary>The subschemas that it holds beside its body.</summary>
    public List<(string Name, Subschema Schema)> Definitions { get; } = [];

    public string DefinitionsKey => mirroredIn?.DefinitionsKey ?? (Dialect.RefHidesSiblings ? "definitions" : "$defs");

    /// <summary>Takes a key among its definitions: this one, or this one with a number.</summary>
    public string Claim(string name)
    {
        var free = name;
        for (var number = 2; !names.Add(free); number++)
        {
            free = $"{name}-{number}";
        }

        return free;
    }
}
