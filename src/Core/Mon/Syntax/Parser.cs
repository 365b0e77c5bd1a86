using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// The grammar of a file and its values. In every parser, a method that returns null has reported why, and leaves
/// recovery to the list that it is in.
/// </summary>
internal sealed class Parser
{
    private readonly SourceText source;
    private readonly Findings findings;
    private readonly TokenReader tokens;
    private readonly NameParser names;
    private readonly TypeParser types;
    private Key? enclosingKey;

    public Parser(SourceText source, Findings findings)
    {
        this.source = source;
        this.findings = findings;
        tokens = new TokenReader(source, findings);
        names = new NameParser(tokens);
        types = new TypeParser(tokens, names, ParseValueOf);
    }

    public MonSyntax ParseFile()
    {
        if (tokens.Kind == TokenKind.End && findings.All.Count == 0)
        {
            findings.Add(Codes.EmptyFile, source.Span(0, 0), "the file is empty; expected an object such as {}");
            return MonSyntax.Unreadable(source, findings.All);
        }

        var imports = new ImportParser(tokens, names).ParseImports();
        var root = ParseRoot();
        return new MonSyntax(source, imports, root, findings.All, isWhole: root is not null && !tokens.HasLostText) { Items = tokens.Items };
    }

    private ListNode? ParseRoot()
    {
        if (tokens.Kind != TokenKind.OpenBrace)
        {
            tokens.FailExpecting("the '{' of the one object that a MON file holds");
            return null;
        }

        var root = ParseObject();
        if (tokens.Kind != TokenKind.End)
        {
            tokens.FailUnbalanced(tokens.Span, tokens.Kind switch
            {
                TokenKind.CloseBrace or TokenKind.CloseBracket => "this bracket closes nothing; remove it, or look for an earlier one too many",
                _ when tokens.AtWord("import") => "imports must stand before the file's object",
                _ => "more text follows the end of the file's object; remove it, or look for a '}' too many",
            });
        }

        return root;
    }

    private ListNode ParseObject()
    {
        var start = tokens.Current.Start;
        var members = tokens.ReadList(ParseMember);
        ReportRepeatedKeys(members);
        return new ListNode(MonNodeKind.Object, members, tokens.SpanFrom(start));
    }

    private void ReportRepeatedKeys(List<MonNode> members)
    {
        // Once brackets may have been lost, these members may belong to different objects.
        if (members.Count < 2 || tokens.HasLostText)
        {
            return;
        }

        var firsts = new Dictionary<string, Key>(members.Count);
        foreach (var member in members)
        {
            if (member is PairNode { Kind: MonNodeKind.Pair, Key: var key } && !firsts.TryAdd(key.Text, key) && !findings.IsFull)
            {
                findings.Add(RepeatedKeys.Describe(key.Text, key.Span, firsts[key.Text].Span));
            }
        }
    }

    private MonNode? ParseMember()
    {
        if (tokens.Kind == TokenKind.Ellipsis)
        {
            return ParseSpread();
        }

        var start = tokens.Current.Start;
        var kind = tokens.Accept(TokenKind.Ampersand) ? MonNodeKind.Anchor : MonNodeKind.Pair;
        MonNode? type = null;
        if (ParseKey() is not { } key || (tokens.Accept(TokenKind.DoubleColon) && (type = types.ParseType()) is null) || !ParseSeparator(type is not null))
        {
            return null;
        }

        if (tokens.Kind == TokenKind.Hash && kind == MonNodeKind.Pair && type is null)
        {
            return types.ParseDefinition(key);
        }

        return ParseValueOf(key) is { } value ? new PairNode(kind, key, type, value, tokens.SpanFrom(start)) : null;
    }

    private Key? ParseKey()
    {
        var span = tokens.Span;
        if (tokens.AtWord("import") && tokens.Next.Kind is TokenKind.OpenBrace or TokenKind.Star)
        {
            tokens.Fail("imports must stand before the file's object");
        }
        else if (tokens.Kind is TokenKind.Word or TokenKind.String)
        {
            if (tokens.AtKey)
            {
                tokens.BackOnTrack();
            }

            return new Key(tokens.Take(), span, enclosingKey);
        }
        else if (tokens.Kind == TokenKind.Number && tokens.Next.Kind is TokenKind.Colon or TokenKind.EqualsSign)
        {
            tokens.Fail("a key that starts with a digit must be in double quotes");
        }
        else
        {
            tokens.FailExpecting(tokens.Kind == TokenKind.Star ? "a key, or ...*name to spread an object" : "a key");
        }

        return null;
    }

    private bool ParseSeparator(bool isTyped)
    {
        if (tokens.Accept(TokenKind.Colon) || tokens.Accept(TokenKind.EqualsSign))
        {
            return true;
        }

        // A word here may be the rest of a key with spaces in it.
        if (tokens.AtValue && tokens.Kind != TokenKind.Word && !tokens.Current.StartsLine)
        {
            tokens.Repair(tokens.Span, isTyped ? "an '=' is missing before this value" : "a colon is missing before this value");
            return true;
        }

        tokens.FailExpecting(isTyped ? "'=' and a value after the type" : "a colon after the key");
        return false;
    }

    private MonNode? ParseValueOf(Key key)
    {
        enclosingKey = key;
        var value = ParseValue();
        enclosingKey = key.Outer;
        return value;
    }

    private MonNode? ParseValue()
    {
        var start = tokens.Current.Start;
        return tokens.Kind switch
        {
            TokenKind.OpenBrace => ParseObject(),
            TokenKind.OpenBracket => new ListNode(MonNodeKind.Array, tokens.ReadList(ParseItem), tokens.SpanFrom(start)),
            TokenKind.Star => ParseAlias(MonNodeKind.Alias, start),
            TokenKind.Dollar => ParseEnumValue(),
            _ => ParseLiteral(),
        };
    }

    private MonNode? ParseItem() => tokens.Kind == TokenKind.Ellipsis ? ParseSpread() : ParseValue();

    private LeafNode? ParseLiteral()
    {
        var span = tokens.Span;
        switch (tokens.Kind)
        {
            case TokenKind.Word or TokenKind.String when tokens.Current.StartsLine && tokens.AtKey:
                tokens.Fail("a value is missing before this key");
                return null;
            case TokenKind.String or TokenKind.Number:
                var kind = tokens.Current switch
                {
                    { Flaw: not null } => MonNodeKind.Error,
                    { Kind: TokenKind.String } => MonNodeKind.String,
                    _ => HasUsableExponent(span) ? MonNodeKind.Number : MonNodeKind.Error,
                };
                return new LeafNode(kind, tokens.Take(), span);
            case TokenKind.Word when IsKeyword(tokens.Current.Text):
                return new LeafNode(MonNodeKind.Keyword, tokens.Take(), span);
            case TokenKind.Word:
                return ParseUnquotedText();
            case TokenKind.Comma or TokenKind.CloseBrace:
                tokens.Repair(span, $"a value is missing before this '{(char)source.Buffer[span.Start]}'");
                return new LeafNode(MonNodeKind.Error, "", span);
            case TokenKind.Ampersand:
                tokens.Fail("an anchor's & stands before its key, as in &name: value; an alias starts with *");
                return null;
            default:
                tokens.FailExpecting("a value");
                return null;
        }
    }

    private static bool IsKeyword(string word) => word is "true" or "false" or "on" or "off" or "null";

    private bool HasUsableExponent(SourceSpan number)
    {
        try
        {
            Limits.CheckExponent(source.Bytes[number.Start..number.End], number);
            return true;
        }
        catch (DiagnosticException failure)
        {
            findings.Add(failure.Diagnostic);
            return false;
        }
    }

    private LeafNode? ParseUnquotedText()
    {
        var (span, lower) = (tokens.Span, tokens.Current.Text.ToLowerInvariant());
        var message = IsKeyword(lower) ? $"write {lower} in lower case"
            : "expected a value, found text with no quotes; put a string in double quotes, * before an alias, or $ before an enum value";
        if (tokens.Next.Kind is not (TokenKind.Comma or TokenKind.CloseBrace or TokenKind.CloseBracket))
        {
            tokens.Fail(message);
            return null;
        }

        tokens.Repair(span, message);
        tokens.Advance();
        return new LeafNode(MonNodeKind.Error, "", span);
    }

    private ReferenceNode? ParseSpread()
    {
        var start = tokens.Current.Start;
        tokens.Advance();
        return ParseAlias(MonNodeKind.Spread, start);
    }

    private ReferenceNode? ParseAlias(MonNodeKind kind, int start) =>
        tokens.Expect(TokenKind.Star, "'*' and a name, as in ...*name") && names.ParseReference("the name of an anchor") is { } target
            ? new ReferenceNode(kind, target, tokens.SpanFrom(start))
            : null;

    private EnumValueNode? ParseEnumValue()
    {
        const string Variant = "a variant, as in $Enum.Variant";
        var start = tokens.Current.Start;
        tokens.Advance();
        if (names.ParseName("the name of an enum") is not { } first || !tokens.Expect(TokenKind.Dot, "'.' and " + Variant))
        {
            return null;
        }

        // The names are Enum.Variant or, when there is a third, namespace.Enum.Variant.
        if (names.ParseName(Variant) is not { } second)
        {
            return null;
        }

        if (!tokens.Accept(TokenKind.Dot))
        {
            return Node(null, first.Text, second.Text);
        }

        return names.ParseName(Variant) is { } third ? Node(first.Text, second.Text, third.Text) : null;

        EnumValueNode Node(string? scope, string type, string variant)
        {
            var span = tokens.SpanFrom(start);
            return new EnumValueNode(new Reference(scope, type, span), variant, span);
        }
    }
}
