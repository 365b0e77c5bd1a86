using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>A key as it is written, with the key that it stands under.</summary>
internal sealed record Key(string Text, SourceSpan Span, Key? Outer = null);

/// <summary>A use of a name, which may come from a namespace.</summary>
internal sealed record Reference(string? Namespace, string Name, SourceSpan Span)
{
    public override string ToString() => Namespace is null ? Name : $"{Namespace}.{Name}";
}

/// <summary>A name, string, number, keyword or erroneous value.</summary>
internal sealed class LeafNode(MonNodeKind kind, string text, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override string Text => text;
}

/// <summary>An object, array, collection type or repeated type.</summary>
internal sealed class ListNode(MonNodeKind kind, IReadOnlyList<MonNode> children, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override IReadOnlyList<MonNode> Children => children;
}

/// <summary>An alias, spread or type name.</summary>
internal sealed class ReferenceNode(MonNodeKind kind, Reference target, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override string Text => target.ToString();

    public Reference Target => target;
}

internal sealed class EnumValueNode(Reference type, string variant, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => MonNodeKind.EnumValue;

    public override string Text => $"{type}.{variant}";

    public Reference Type => type;

    public string Variant => variant;
}

/// <summary>A pair or anchor, which always has a value, or a struct's field, which always has a type.</summary>
internal sealed class PairNode(MonNodeKind kind, Key key, MonNode? type, MonNode? value, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override string Text => key.Text;

    public override IReadOnlyList<MonNode> Children => (type, value) switch
    {
        (null, _) => [value!],
        (_, null) => [type],
        _ => [type, value],
    };

    public Key Key => key;

    public MonNode? Type => type;

    public MonNode? Value => value;
}

/// <summary>A struct with its fields, or an enum with its variants.</summary>
internal sealed class TypeDefinitionNode(MonNodeKind kind, Key name, IReadOnlyList<MonNode> parts, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override string Text => name.Text;

    public override IReadOnlyList<MonNode> Children => parts;

    public Key Name => name;
}

/// <summary>An import. The name of an imported anchor starts with its <c>&amp;</c>.</summary>
internal sealed class ImportNode(MonNodeKind kind, IReadOnlyList<MonNode> names, Key path, SourceSpan span) : MonNode(span)
{
    public override MonNodeKind Kind => kind;

    public override string Text => path.Text;

    public override IReadOnlyList<MonNode> Children => names;

    public SourceSpan PathSpan => path.Span;
}
