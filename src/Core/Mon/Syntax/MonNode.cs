using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>A construct of a MON file, as it is written. Immutable.</summary>
public abstract class MonNode
{
    private protected MonNode(SourceSpan span) => Span = span;

    /// <summary>Which construct this is.</summary>
    public abstract MonNodeKind Kind { get; }

    /// <summary>The key, name or content of the construct; empty when it has none.</summary>
    public virtual string Text => "";

    /// <summary>The constructs inside this one, in the order of the source.</summary>
    public virtual IReadOnlyList<MonNode> Children => [];

    /// <summary>Where the construct is written.</summary>
    public Location Location => Span.ToLocation();

    internal SourceSpan Span { get; }
}
