using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>Looks for originals in the syntax, since resolved data leaves out anchors, defaults and the rest of imported files.</summary>
internal sealed class MonCopies(Document document, List<ImportGraph.Step> files) : Copies(document)
{
    public override SourceSpan HeadingOf(Value value) =>
        PairsAround(value.Span).LastOrDefault() is { } pair && pair.Value?.Span == value.Span ? pair.Key.Span : value.Document.FirstCharacter(value.Index);

    public override bool IsUnderSecretKey(Value value) => PairsAround(value.Span).Any(pair => Secrets.IsSecretKey(pair.Text)) || base.IsUnderSecretKey(value);

    private static MonNode? ChildAt(IReadOnlyList<MonNode> children, int offset)
    {
        int low = 0, high = children.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = children[middle].Span.End <= offset ? (middle + 1, high) : (low, middle);
        }

        return low < children.Count && children[low].Span.Start <= offset ? children[low] : null;
    }

    private IEnumerable<PairNode> PairsAround(SourceSpan span)
    {
        var node = files.Find(step => step.File.Syntax.Source == span.Source)?.File.Syntax.Root;
        for (; node is not null && node.Span != span; node = ChildAt(node.Children, span.Start))
        {
            if (node is PairNode pair)
            {
                yield return pair;
            }
        }
    }
}
