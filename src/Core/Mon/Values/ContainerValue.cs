using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>An array or object. Making one that is nested too deeply throws a <see cref="DiagnosticException"/>.</summary>
internal sealed class ContainerValue : MonValue
{
    private Extent extent = new(1, 0);
    private int depth = 1;
    private bool isBroken;

    public ContainerValue(IReadOnlyList<MonValue> items, SourceSpan span, bool isPartial)
    {
        (Kind, Items, Span, Heading, IsPartial) = (ValueKind.Array, items, span, span, isPartial);
        for (var i = 0; i < items.Count; i++)
        {
            Include(items[i], default);
        }
    }

    public ContainerValue(IReadOnlyList<Member> members, SourceSpan span, SourceSpan heading, bool isPartial)
    {
        (Kind, Members, Span, Heading, IsPartial) = (ValueKind.Object, members, span, heading, isPartial);
        for (var i = 0; i < members.Count; i++)
        {
            Include(members[i].Value, Extent.Of(members[i].Key));
        }
    }

    public override ValueKind Kind { get; }

    public override SourceSpan Span { get; }

    public override SourceSpan Heading { get; }

    public override IReadOnlyList<MonValue> Items { get; } = [];

    public override IReadOnlyList<Member> Members { get; } = [];

    public override bool IsPartial { get; }

    public override Extent Extent => extent;

    public override int Depth => depth;

    public override bool IsBroken => isBroken || IsPartial;

    public override void WriteTo(DocumentBuilder builder)
    {
        Recursion.Descend();
        builder.Open(Kind, Span);
        for (var i = 0; i < Items.Count; i++)
        {
            Items[i].WriteTo(builder);
        }

        for (var i = 0; i < Members.Count; i++)
        {
            builder.AddKey(Members[i].Key.Text, Members[i].Key.Span);
            Members[i].Value.WriteTo(builder);
        }

        builder.Close();
    }

    private void Include(MonValue child, Extent key)
    {
        extent += child.Extent + key;
        depth = Math.Max(depth, child.Depth + 1);
        isBroken |= child.IsBroken;
        if (depth > Limits.Nesting)
        {
            throw new DiagnosticException(Limits.NestingTooDeep(Span with { End = Span.Start + 1 }));
        }
    }
}
