using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>A key of an object with its value.</summary>
internal sealed record Member(Key Key, MonValue Value);

/// <summary>How much there is of a value once every alias in it is a copy.</summary>
internal readonly record struct Extent(long Values, long Bytes, long Keys = 0)
{
    public static Extent Of(Key key) => new(0, key.Span.End - key.Span.Start, 1);

    public static Extent operator +(Extent a, Extent b) => new(a.Values + b.Values, a.Bytes + b.Bytes, a.Keys + b.Keys);
}

/// <summary>
/// A value on its way through the resolver. It is immutable, so an alias shares its original and nothing is copied
/// until the document is written.
/// </summary>
internal abstract class MonValue
{
    /// <summary>Stands for a value whose mistake is reported. It fits every type, so that nothing follows from it.</summary>
    public static MonValue Invalid { get; } = new InvalidValue();

    public abstract ValueKind Kind { get; }

    public abstract SourceSpan Span { get; }

    /// <summary>The key that the value is written under, directly or as an item of an array.</summary>
    public virtual Key? Under => null;

    /// <summary>For an object, where a missing property is reported.</summary>
    public virtual SourceSpan Heading => Span;

    public virtual string Text => "";

    public virtual IReadOnlyList<MonValue> Items => [];

    public virtual IReadOnlyList<Member> Members => [];

    public virtual Extent Extent => new(1, 0);

    public virtual int Depth => 0;

    /// <summary>Whether a spread that failed may have been meant to bring more items or members.</summary>
    public virtual bool IsPartial => false;

    /// <summary>Whether this is, or holds, anything invalid or partial.</summary>
    public virtual bool IsBroken => false;

    /// <summary>Copies a value that is not broken into a document.</summary>
    public Document ToDocument(SourceText source) => Recursion.Run(() =>
    {
        var builder = new DocumentBuilder(source, capacity: (int)(Extent.Values + Extent.Keys));
        WriteTo(builder);
        return builder.Build();
    });

    public virtual void WriteTo(DocumentBuilder builder) => builder.Add(Kind, Text, Span);

    private sealed class InvalidValue : MonValue
    {
        public override ValueKind Kind => ValueKind.Null;

        public override SourceSpan Span => default;

        public override bool IsBroken => true;
    }
}
