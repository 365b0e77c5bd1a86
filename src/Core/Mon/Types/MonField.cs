using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>A field of a MON struct.</summary>
public sealed class MonField
{
    internal MonField(PairNode syntax, MonType type, Definition? defaultDefinition)
    {
        Key = syntax.Key;
        Type = type;
        DefaultDefinition = defaultDefinition;
        MayDefaultToNull = syntax.Value is { Kind: MonNodeKind.Alias or MonNodeKind.Error } or { Kind: MonNodeKind.Keyword, Text: "null" };
    }

    /// <summary>The key that the field has in an object.</summary>
    public string Name => Key.Text;

    /// <summary>The type of the field's value.</summary>
    public MonType Type { get; }

    /// <summary>The value that the field gets when it is left out; null when it has none, or one with errors.</summary>
    public Value? Default => DefaultDefinition?.Value is { IsBroken: false } value ? value.ToDocument(Key.Span.Source).Root : null;

    internal Key Key { get; }

    internal Definition? DefaultDefinition { get; }

    /// <summary>False when the way that the default is written rules out null, so that it need not be evaluated to know.</summary>
    internal bool MayDefaultToNull { get; }
}
