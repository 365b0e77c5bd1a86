using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>The anchors of a YAML file. It adds up what their aliases would create, so that too much is refused before any is made.</summary>
internal sealed class YamlAnchors
{
    private const int MostCompared = 1000;

    private Dictionary<string, YamlAnchor> named = [];
    private long values;
    private long characters;
    private long createdValues;
    private long createdCharacters;

    /// <summary>No fewer than the nodes that expansion adds: each value that it creates may bring a key.</summary>
    public int CreatedNodes => (int)(createdValues * 2);

    /// <summary>An anchor holds only in its own document. Clearing a table that was once large would cost its size each time.</summary>
    public void StartDocument() => named = [];

    public void CountValue(int length) => (values, characters) = (values + 1, characters + length);

    public void CountKey(int length) => characters += length;

    public YamlAnchor Open(string name, int index) => named[name] = new YamlAnchor(index) { Values = values, Characters = characters };

    public void Close(YamlAnchor anchor)
    {
        anchor.Values = values - anchor.Values;
        anchor.Characters = characters - anchor.Characters;
        anchor.IsClosed = true;
    }

    public YamlAnchor? Find(string name) => named.GetValueOrDefault(name);

    public string? Nearest(string name) => NearMiss.Find(name, named.Keys.Take(MostCompared));

    public void CountAlias(YamlAnchor anchor, SourceSpan span)
    {
        (values, characters) = (values + anchor.Values, characters + anchor.Characters);
        (createdValues, createdCharacters) = (createdValues + anchor.Values, createdCharacters + anchor.Characters);
        if (createdValues > Limits.ExpandedValues)
        {
            throw new DiagnosticException(Limits.ExpansionTooLarge(span));
        }

        if (createdCharacters > Limits.FileBytes)
        {
            throw new DiagnosticException(Codes.ExpansionTooLarge, span.ToLocation(), "aliases create more text than the limit of 256 MiB");
        }
    }
}

/// <summary>A value or key that is marked with <c>&amp;name</c>.</summary>
internal sealed class YamlAnchor(int index)
{
    public int Index { get; } = index;

    public bool IsClosed { get; set; }

    /// <summary>The values in it, with aliases expanded. Until it is closed, those before it.</summary>
    public long Values { get; set; }

    /// <summary>The characters of its keys and scalars, counted in the same way.</summary>
    public long Characters { get; set; }

    /// <summary>A scalar as it is written, which is what it means as a key.</summary>
    public YamlDotNet.Core.Events.Scalar? Scalar { get; set; }

    /// <summary>Where the scalar is, when it is a key. A key's node is a string, so an alias of it needs a node of its own.</summary>
    public SourceSpan? KeySpan { get; set; }
}
