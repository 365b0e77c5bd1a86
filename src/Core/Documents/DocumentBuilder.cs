using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Writes a document from front to back, for every source of values but JSON text. It enforces the limits on nesting,
/// expansion and exponents by throwing a <see cref="DiagnosticException"/>.
/// </summary>
internal sealed class DocumentBuilder(SourceText source, int capacity = 64, int textCapacity = 256)
{
    private readonly List<int> open = [];
    private Node[] nodes = new Node[capacity];
    private SourceSpan[] spans = new SourceSpan[capacity];
    private byte[] text = new byte[textCapacity];

    /// <summary>The number of nodes so far, which is the index of the next one.</summary>
    public int Count { get; private set; }

    /// <summary>The nodes so far that are not keys.</summary>
    public int ValueCount { get; private set; }

    /// <summary>The bytes of all keys and scalars so far.</summary>
    public int TextLength { get; private set; }

    public int Capacity => nodes.Length;

    /// <summary>Where each node so far is written.</summary>
    public Span<SourceSpan> Spans => spans.AsSpan(0, Count);

    /// <summary>With room for all that a file of keys and values is likely to hold. Growing would hold a large file's index in memory twice.</summary>
    public static DocumentBuilder ForFile(SourceText source, byte afterKey)
    {
        var text = source.Bytes;
        var nodes = text.Count(afterKey) + text.Count((byte)'\n') + text.Count((byte)',') + text.Count((byte)'[') + text.Count((byte)'-') + 8;
        return new(source, Math.Min(nodes, (text.Length / 6) + 8), text.Length + 8);
    }

    /// <summary>Starts an array or object, and returns its index.</summary>
    public int Open(ValueKind kind, SourceSpan span)
    {
        if (open.Count == Limits.Nesting)
        {
            throw new DiagnosticException(Limits.NestingTooDeep(span with { End = span.Start + 1 }));
        }

        var index = AddValue(new Node(kind, 0, 0), span);
        open.Add(index);
        return index;
    }

    /// <summary>Ends the innermost array or object, and moves the end of its span when one is given.</summary>
    public void Close(int? end = null)
    {
        var index = open[^1];
        open.RemoveAt(open.Count - 1);
        nodes[index].Close(Count - index);
        spans[index] = spans[index] with { End = end ?? spans[index].End };
    }

    public int AddKey(string key, SourceSpan span) => AppendKey(Store(key), span);

    public int AddKey(ReadOnlySpan<byte> key, SourceSpan span) => AppendKey(Store(key), span);

    public int AddString(ReadOnlySpan<byte> value, SourceSpan span) => AddValue(new Node(ValueKind.String, Store(value), value.Length), span);

    /// <summary>Adds a scalar. A number is in JSON's notation, or is <c>Infinity</c>, <c>-Infinity</c> or <c>NaN</c>.</summary>
    public int Add(ValueKind kind, string value, SourceSpan span)
    {
        var start = Store(kind is ValueKind.String or ValueKind.Number ? value : "");
        if (kind == ValueKind.Number)
        {
            Limits.CheckExponent(text.AsSpan(start, TextLength - start), span);
        }

        return AddValue(new Node(kind, start, TextLength - start), span);
    }

    /// <summary>Adds a value of another document, which keeps its positions.</summary>
    public void Add(Value value)
    {
        if (value.Kind < ValueKind.Array)
        {
            Add(value.Kind, value.Text, value.Span);
            return;
        }

        Open(value.Kind, value.Span);
        foreach (var item in value.Items)
        {
            Add(item);
        }

        foreach (var (key, member) in value.Properties)
        {
            AddKey(key.Text, key.Span);
            Add(member);
        }

        Close();
    }

    /// <summary>Starts again in the same memory.</summary>
    public void Clear()
    {
        open.Clear();
        (Count, ValueCount, TextLength) = (0, 0, 0);
    }

    public Document Build() => new(source, nodes, Count, text, [], spans);

    private int AppendKey(int start, SourceSpan span) =>
        Append(new Node(ValueKind.String, start, TextLength - start, TextHash.Of(new ReadOnlySpan<byte>(text, start, TextLength - start))), span);

    private int AddValue(Node node, SourceSpan span)
    {
        if (open.Count > 0)
        {
            nodes[open[^1]].Length++;
        }

        ValueCount++;
        return Append(node, span);
    }

    private int Append(Node node, SourceSpan span)
    {
        if (Count == nodes.Length)
        {
            Array.Resize(ref nodes, Count * 2);
            Array.Resize(ref spans, Count * 2);
        }

        nodes[Count] = node;
        spans[Count] = span;
        return Count++;
    }

    /// <summary>Returns where the text starts.</summary>
    private int Store(string value)
    {
        var start = TextLength;
        Encoding.UTF8.GetBytes(value, Reserve(Encoding.UTF8.GetByteCount(value)));
        return start;
    }

    private int Store(ReadOnlySpan<byte> value)
    {
        value.CopyTo(Reserve(value.Length));
        return TextLength - value.Length;
    }

    private Span<byte> Reserve(int length)
    {
        TextLength += length;
        if (TextLength > text.Length)
        {
            Array.Resize(ref text, Math.Max(TextLength, text.Length * 2));
        }

        return new Span<byte>(text, TextLength - length, length);
    }
}
