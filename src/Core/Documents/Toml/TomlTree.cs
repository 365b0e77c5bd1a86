namespace SchemaBuildTasks.Documents;

/// <summary>
/// Collects nodes in the order of the file, each under any earlier parent, because a TOML table can be added to long
/// after it starts. <see cref="Build"/> sorts them into a document.
/// </summary>
internal sealed class TomlTree
{
    private readonly DocumentBuilder builder;
    private readonly List<int> parents;

    public TomlTree(SourceText source)
    {
        builder = DocumentBuilder.ForFile(source, (byte)'=');
        parents = new List<int>(builder.Capacity);
    }

    public int AddKey(int parent, string key, SourceSpan span)
    {
        parents.Add(parent);
        return builder.AddKey(key, span);
    }

    public void AddString(int parent, ReadOnlySpan<byte> text, SourceSpan span)
    {
        parents.Add(parent);
        builder.AddString(text, span);
    }

    /// <summary>Adds a scalar, or an array or table that is still empty.</summary>
    public int Add(int parent, ValueKind kind, string text, SourceSpan span)
    {
        parents.Add(parent);
        return builder.Add(kind, text, span);
    }

    public SourceSpan SpanOf(int index) => builder.Spans[index];

    public void Move(int index, SourceSpan span) => builder.Spans[index] = span;

    public Document Build()
    {
        var written = builder.Build();
        var sizes = new int[written.Count];
        for (var index = written.Count - 1; index > 0; index--)
        {
            sizes[parents[index]] += ++sizes[index];
            written.Nodes[parents[index]].Length++;
        }

        // Once a node is placed, its entry in sizes becomes the place of its next child, and its parent is no longer needed.
        sizes[0]++;
        var places = parents;
        for (var index = 0; index < written.Count; index++)
        {
            var (node, size, place) = (written.Nodes[index], sizes[index], 0);
            if (index > 0)
            {
                place = sizes[parents[index]];
                sizes[parents[index]] += size;
            }

            (sizes[index], places[index]) = (place + 1, place);
            var members = node.Kind == ValueKind.Object ? node.Length / 2 : node.Length;
            written.Nodes[index] = node.Kind < ValueKind.Array ? node : new Node(node.Kind, 0, members, size);
        }

        Sort(written.Nodes, builder.Spans, places);
        return written;
    }

    // In place, because a copy would hold a large file's index in memory twice. Each swap puts one node where it belongs.
    private static void Sort(Node[] nodes, Span<SourceSpan> spans, List<int> places)
    {
        for (var index = 0; index < spans.Length; index++)
        {
            while (places[index] is var place && place != index)
            {
                (nodes[index], nodes[place]) = (nodes[place], nodes[index]);
                (spans[index], spans[place]) = (spans[place], spans[index]);
                (places[index], places[place]) = (places[place], place);
            }
        }
    }
}
