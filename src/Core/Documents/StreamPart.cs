namespace SchemaBuildTasks.Documents;

/// <summary>The documents of a YAML stream that start from one offset up to another.</summary>
internal sealed record StreamPart(int Start, int End)
{
    public bool Holds(Document document, int root) => document.Span(root).Start is var start && start >= Start && start < End;
}
