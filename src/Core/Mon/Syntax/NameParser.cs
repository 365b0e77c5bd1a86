namespace SchemaBuildTasks.Mon;

/// <summary>The grammar of names, with or without a namespace.</summary>
internal sealed class NameParser(TokenReader tokens)
{
    public Reference? ParseReference(string expected)
    {
        if (ParseName(expected) is not { } first)
        {
            return null;
        }

        if (!tokens.Accept(TokenKind.Dot))
        {
            return new Reference(null, first.Text, first.Span);
        }

        if (ParseName("a name after the namespace's '.'") is not { } second)
        {
            return null;
        }

        if (tokens.Kind == TokenKind.Dot)
        {
            tokens.Fail("a name cannot reach inside a value; give the inner value an anchor of its own");
            return null;
        }

        return new Reference(first.Text, second.Text, tokens.SpanFrom(first.Span.Start));
    }

    public LeafNode? ParseName(string expected)
    {
        var span = tokens.Span;
        if (tokens.Kind != TokenKind.Word)
        {
            tokens.FailExpecting(expected);
            return null;
        }

        if (tokens.Current.Flaw is not null)
        {
            tokens.Fail("a name can hold only ASCII letters, digits and '_'");
            return null;
        }

        return new LeafNode(MonNodeKind.Name, tokens.Take(), span);
    }
}
