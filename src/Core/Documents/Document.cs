using System.Runtime.CompilerServices;
using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>The values of one file, each with its position, whatever its format. Immutable and thread-safe.</summary>
public sealed partial class Document
{
    private readonly byte[] text;
    private readonly byte[] unescaped;
    private readonly SourceSpan[]? spans;

    // For each node of a rearranged document, the index of its span.
    private int[]? origins;

    /// <summary>JSON's nodes point straight into the source. Other formats bring the text of their values, and spans.</summary>
    internal Document(SourceText source, Node[] nodes, int count, byte[] text, byte[] unescaped, SourceSpan[]? spans)
    {
        Source = source;
        Nodes = nodes;
        Count = count;
        this.text = text;
        this.unescaped = unescaped;
        this.spans = spans;
    }

    /// <summary>The full path of the file, or the name that the text was given.</summary>
    public string Name => Source.Name;

    /// <summary>The top-level values: one, or one for each YAML document or JSON line. None when the file could not be read.</summary>
    public IReadOnlyList<Value> Roots
    {
        get
        {
            var roots = new List<Value>();
            for (var root = 0; root < Count; root = Next(root))
            {
                roots.Add(new Value(this, root));
            }

            return roots;
        }
    }

    /// <summary>The mistakes that were found while reading.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal set; } = [];

    internal SourceText Source { get; }

    internal Node[] Nodes { get; }

    internal int Count { get; }

    /// <summary>Null when no value can be a copy of another.</summary>
    internal Copies? Copies { get; set; }

    /// <summary>For each node, what is not known of it. Null when all is known.</summary>
    internal Uncertainty[]? Uncertainties { get; set; }

    /// <summary>
    /// For a document whose program reads every scalar as text, the same nodes with that text converted. Either may satisfy a schema.
    /// </summary>
    internal Document? Typed { get; set; }

    /// <summary>The YAML tag of each value that has one, by its span, which copies keep. Null when there is none.</summary>
    internal Dictionary<SourceSpan, string>? Tags { get; set; }

    internal bool IsYaml { get; set; }

    internal Value Root => new(this, 0);

    internal static Document Unreadable(SourceText source, List<Diagnostic> diagnostics) =>
        new(source, [], 0, [], [], null) { Diagnostics = diagnostics };

    /// <summary>A document of copies of this one's nodes. Sharing the spans saves a ninth of the peak memory for a large file.</summary>
    internal Document Rearranged(Node[] nodes, int count, int[] origins) =>
        new(Source, nodes, count, text, unescaped, spans) { origins = origins };

    /// <summary>The index after a value and all that it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Next(int index) => index + Nodes[index].Size;

    /// <summary>A string's or key's content, or a number in JSON's notation (or <c>Infinity</c>, <c>-Infinity</c>, <c>NaN</c>).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<byte> Text(int index)
    {
        ref readonly var node = ref Nodes[index];
        return node.Start >= 0 ? new(text, node.Start, node.Length) : new(unescaped, ~node.Start, node.Length);
    }

    internal string String(int index) => Encoding.UTF8.GetString(Text(index));

    /// <summary>The index of the value under a key of an object, or -1.</summary>
    internal int Find(int index, ReadOnlySpan<byte> key) => Find(index, key, TextHash.Of(key));

    internal int Find(int index, ReadOnlySpan<byte> key, int hash)
    {
        var nodes = Nodes;
        if (nodes[index].Kind == ValueKind.Object)
        {
            for (int at = index + 1, end = index + nodes[index].Size; at < end; at += 1 + nodes[at + 1].Size)
            {
                if (nodes[at].Hash == hash && Text(at).SequenceEqual(key))
                {
                    return at + 1;
                }
            }
        }

        return -1;
    }

    internal SourceSpan Span(int index) => spans is null ? JsonSpans.Of(Source, Nodes[index], unescaped) : spans[origins?[index] ?? index];

    /// <summary>Where a value starts. Unlike <see cref="Span"/>, this never has to look for the end of a container.</summary>
    internal SourceSpan FirstCharacter(int index)
    {
        var span = spans is null && Nodes[index].Kind >= ValueKind.Array ? Source.Span(Nodes[index].Start, int.MaxValue) : Span(index);
        Rune.DecodeFromUtf8(span.Source.Bytes[span.Start..], out _, out var length);
        return span with { End = Math.Min(span.End, span.Start + length) };
    }
}
