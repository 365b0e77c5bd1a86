using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

/// <summary>Shows a value of any format to the type checker. Its children are made as they are asked for, and not kept.</summary>
internal sealed class DocumentValue(Value value, Key? key) : MonValue
{
    public override ValueKind Kind => value.Kind;

    public override SourceSpan Span => value.Span;

    public override string Text => value.Text;

    public override SourceSpan Heading => value.Document.Copies?.HeadingOf(value) ?? key?.Span ?? value.Document.FirstCharacter(value.Index);

    public bool IsSecretAnywhere => Secrets.IsSecretAnywhere(value);

    public override IReadOnlyList<MonValue> Items => new DocumentItems(value);

    public override IReadOnlyList<Member> Members
    {
        get
        {
            var document = value.Document;
            var members = new Member[value.Count];
            for (int i = 0, at = value.Index + 1; i < members.Length; i++, at = document.Next(at + 1))
            {
                var written = new Key(document.String(at), document.Span(at));
                members[i] = new Member(written, new DocumentValue(new Value(document, at + 1), written));
            }

            return members;
        }
    }

    /// <summary>Finds the way from the root of the document to a value, and leaves it in <paramref name="trail"/>.</summary>
    public static DocumentValue Locate(Value value, DataTrail trail)
    {
        var document = value.Document;
        var at = 0;
        while (document.Next(at) <= value.Index)
        {
            at = document.Next(at);
        }

        Key? key = null;
        while (at < value.Index)
        {
            var keyNodes = document.Nodes[at++].Kind == ValueKind.Object ? 1 : 0;
            var position = 0;
            for (; document.Next(at + keyNodes) <= value.Index; position++)
            {
                at = document.Next(at + keyNodes);
            }

            key = keyNodes == 1 ? new Key(document.String(at), document.Span(at)) : null;
            trail.Push(key?.Text, position);
            at += keyNodes;
        }

        return new DocumentValue(value, key);
    }

    public override void WriteTo(DocumentBuilder builder) => builder.Add(value);
}
