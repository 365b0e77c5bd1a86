using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// The subschemas that keywords lead to from one root. A document has one tree for its own root, and one more for each
/// place outside that tree, such as under an unknown keyword, that a pointer leads to.
/// </summary>
internal sealed class SchemaTree(SchemaDocument document, int rootIndex)
{
    private readonly Subschema?[] byIndex = new Subschema?[document.Content.Document.Nodes[rootIndex].Size];

    public SchemaDocument Document { get; } = document;

    public Subschema Root => byIndex[0]!;

    public List<Reference> References { get; } = [];

    /// <summary>The nodes of the regular expressions written in it, which are checked when the schema is the project's own.</summary>
    /// <remarks>Indexes, since a list of the project's own structs is not precompiled.</remarks>
    public List<int> Patterns { get; } = [];

    /// <summary>What the resolvers were asked on its behalf.</summary>
    public HashSet<SchemaRequest> Requests { get; } = [];

    /// <summary>The trees that its references and meta-schemas are in.</summary>
    public HashSet<SchemaTree> Reaches { get; } = [];

    /// <summary>What is wrong with it, apart from references that have no target.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    public bool IsLinked { get; set; }

    public bool IsChecked { get; set; }

    public Subschema? At(int index) => (uint)(index - rootIndex) < (uint)byIndex.Length ? byIndex[index - rootIndex] : null;

    public void Add(Subschema schema) => byIndex[schema.Index - rootIndex] = schema;
}
