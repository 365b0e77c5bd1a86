using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// The anchors, aliases and merge keys of a YAML file that is being built. It adds up what the aliases would create,
/// so that too much is refused before any is made.
/// </summary>
internal sealed class YamlAnchors(DocumentBuilder builder)
{
    private const int MostCompared = 1000;

    private readonly Dictionary<int, int> aliases = [];
    private readonly HashSet<int> mergeKeys = [];
    private readonly HashSet<string> inEarlierDocuments = [];
    private Dictionary<string, YamlAnchor> named = [];
    private long createdValues;
    private long createdBytes;

    private long Values => builder.ValueCount - aliases.Count + createdValues;

    private long Bytes => builder.TextLength + createdBytes;

    /// <summary>An anchor holds only in its own document. Clearing a table that was once large would cost its size each time.</summary>
    public void StartDocument()
    {
        inEarlierDocuments.UnionWith(named.Keys);
        named = [];
    }

    /// <summary>Names the node that is added next.</summary>
    public YamlAnchor Open(string name) => named[name] = new YamlAnchor(builder.Count) { Values = Values, Bytes = Bytes };

    public void Close(YamlAnchor anchor)
    {
        // An anchored key is no value, but an alias of it is one.
        anchor.Values = Math.Max(1, Values - anchor.Values);
        anchor.Bytes = Bytes - anchor.Bytes;
        anchor.IsClosed = true;
    }

    public YamlAnchor? Find(string name) => named.GetValueOrDefault(name);

    public bool IsInEarlierDocument(string name) => inEarlierDocuments.Contains(name);

    public string? Nearest(string name) => NearMiss.Find(name, named.Keys.Take(MostCompared));

    public void CountAlias(YamlAnchor anchor, SourceSpan span)
    {
        (createdValues, createdBytes) = (createdValues + anchor.Values, createdBytes + anchor.Bytes);
        if (createdValues > Limits.ExpandedValues)
        {
            throw new DiagnosticException(Limits.ExpansionTooLarge(span));
        }

        if (createdBytes > Limits.FileBytes)
        {
            throw new DiagnosticException(Codes.ExpansionTooLarge, span.ToLocation(), "aliases create more text than the limit of 256 MiB");
        }
    }

    /// <summary>Adds a null node, which <see cref="Expand"/> replaces by the node at <paramref name="target"/>.</summary>
    public void AddAlias(int target, SourceSpan span) => aliases[builder.Add(ValueKind.Null, "", span)] = target;

    public void MarkMergeKey(int index) => mergeKeys.Add(index);

    /// <summary>False when the node was no merge key.</summary>
    public bool UnmarkMergeKey(int index) => mergeKeys.Remove(index);

    public Document Expand(Document written)
    {
        // Each value that an alias creates may bring a key.
        var mostNodes = written.Count + (int)(createdValues * 2);
        return aliases.Count + mergeKeys.Count == 0 ? written : new YamlExpansion(written, aliases, mergeKeys, mostNodes).Expand();
    }
}

/// <summary>A value or key that is marked with <c>&amp;name</c>.</summary>
internal sealed class YamlAnchor(int index)
{
    public int Index { get; } = index;

    public bool IsClosed { get; set; }

    /// <summary>The values in it, with aliases expanded. Until it is closed, those before it.</summary>
    public long Values { get; set; }

    /// <summary>The length of its keys and scalars, counted in the same way.</summary>
    public long Bytes { get; set; }

    /// <summary>A scalar as it is written, which is what it means as a key.</summary>
    public YamlDotNet.Core.Events.Scalar? Scalar { get; set; }

    /// <summary>Where the scalar is, when it is a key. A key's node is a string, so an alias of it needs a node of its own.</summary>
    public SourceSpan? KeySpan { get; set; }
}
