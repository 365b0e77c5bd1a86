using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>A value in a <see cref="Documents.Document"/>.</summary>
public readonly struct Value
{
    internal Value(Document document, int index)
    {
        Document = document;
        Index = index;
    }

    /// <summary>What sort of value this is.</summary>
    public ValueKind Kind => Document.Nodes[Index].Kind;

    /// <summary>Where the value is written, which for an alias or import is where its original is.</summary>
    public Location Location => Document.Span(Index).ToLocation();

    /// <summary>A string's content, a number's digits, <c>true</c>, <c>false</c> or <c>null</c>; empty for an array or object.</summary>
    public string Text => Kind switch
    {
        ValueKind.Null => "null",
        ValueKind.False => "false",
        ValueKind.True => "true",
        ValueKind.Array or ValueKind.Object => "",
        _ => Document.String(Index),
    };

    /// <summary>An array's items; none for any other value.</summary>
    public IEnumerable<Value> Items
    {
        get
        {
            for (var at = Index + 1; Kind == ValueKind.Array && at < Document.Next(Index); at = Document.Next(at))
            {
                yield return new Value(Document, at);
            }
        }
    }

    /// <summary>An object's keys and values in the order of the source; none for any other value.</summary>
    public IEnumerable<(Value Key, Value Value)> Properties
    {
        get
        {
            for (var at = Index + 1; Kind == ValueKind.Object && at < Document.Next(Index); at = Document.Next(at + 1))
            {
                yield return (new Value(Document, at), new Value(Document, at + 1));
            }
        }
    }

    internal Document Document { get; }

    internal int Index { get; }

    /// <summary>The number of items or properties.</summary>
    internal int Count => Kind >= ValueKind.Array ? Document.Nodes[Index].Length : 0;

    internal SourceSpan Span => Document.Span(Index);

    /// <summary>The YAML tag, such as <c>!reset</c>, or null.</summary>
    internal string? Tag => Document.Tags?.GetValueOrDefault(Span);

    /// <summary>The value under a key, or null when this is not an object with that key.</summary>
    public Value? this[string key] =>
        Document.Find(Index, Encoding.UTF8.GetBytes(key)) is >= 0 and var found ? new Value(Document, found) : null;

    /// <summary>The value as JSON on one line.</summary>
    public override string ToString() => Encoding.UTF8.GetString(JsonWriter.Write(this, indented: false));
}
