namespace SchemaBuildTasks.Mon;

/// <summary>The grammar of types, and of the definitions of structs and enums.</summary>
internal sealed class TypeParser(TokenReader tokens, NameParser names, Func<Key, MonNode?> parseDefault)
{
    public TypeDefinitionNode? ParseDefinition(Key name)
    {
        if (tokens.Next is not { Kind: TokenKind.Word, Text: "struct" or "enum" })
        {
            tokens.Fail("expected #struct or #enum; put any other text that starts with # in double quotes");
            return null;
        }

        tokens.Advance();
        var kind = tokens.Take() == "struct" ? MonNodeKind.Struct : MonNodeKind.Enum;
        if (tokens.Kind != TokenKind.OpenBrace)
        {
            tokens.FailExpecting("'{'");
            return null;
        }

        var parts = tokens.ReadList<MonNode>(kind == MonNodeKind.Struct ? () => ParseField(name) : () => names.ParseName("the name of a variant"));
        return new TypeDefinitionNode(kind, name, parts, tokens.SpanFrom(name.Span.Start));
    }

    public MonNode? ParseType()
    {
        if (tokens.Kind != TokenKind.OpenBracket)
        {
            return names.ParseReference("a type") is { } name ? new ReferenceNode(MonNodeKind.TypeName, name, name.Span) : null;
        }

        var start = tokens.Current.Start;
        var items = tokens.ReadList(ParseItemType);
        if (items.FindAll(item => item.Kind == MonNodeKind.RepeatedType) is [_, var second, ..])
        {
            tokens.Repair(second.Span, "only one item of a collection type can have '...'");
            return new LeafNode(MonNodeKind.Error, "", tokens.SpanFrom(start));
        }

        return new ListNode(MonNodeKind.CollectionType, items, tokens.SpanFrom(start));
    }

    private PairNode? ParseField(Key structName)
    {
        if (tokens.Next.Kind == TokenKind.OpenParenthesis)
        {
            tokens.BackOnTrack();
        }

        var span = tokens.Span;
        if (tokens.Kind is not (TokenKind.Word or TokenKind.String))
        {
            tokens.FailExpecting("the name of a field");
            return null;
        }

        var name = new Key(tokens.Take(), span, structName.Outer);
        MonNode? value = null;
        return tokens.Expect(TokenKind.OpenParenthesis, "the field's type in parentheses, as in name(String)")
            && ParseType() is { } type
            && tokens.Expect(TokenKind.CloseParenthesis, "')' after the field's type")
            && (!tokens.Accept(TokenKind.EqualsSign) || (value = parseDefault(name)) is not null)
            ? new PairNode(MonNodeKind.Field, name, type, value, tokens.SpanFrom(span.Start))
            : null;
    }

    private MonNode? ParseItemType()
    {
        var type = ParseType();
        return type is not null && tokens.Accept(TokenKind.Ellipsis) ? new ListNode(MonNodeKind.RepeatedType, [type], tokens.SpanFrom(type.Span.Start)) : type;
    }
}
