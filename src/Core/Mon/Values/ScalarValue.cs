using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>A literal, or a variant of an enum, which is a string that knows its type.</summary>
internal sealed class ScalarValue(ValueKind kind, MonNode syntax, Key? under, MonType? enumType = null) : MonValue
{
    public override ValueKind Kind => kind;

    public override SourceSpan Span => syntax.Span;

    public override Key? Under => under;

    public override string Text => syntax is EnumValueNode value ? value.Variant : syntax.Text;

    public override Extent Extent => new(1, Span.End - Span.Start);

    public MonType? Enum => enumType;
}
