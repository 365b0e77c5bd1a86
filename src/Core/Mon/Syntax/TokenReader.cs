using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>
/// The parser's place in the tokens, and its way past mistakes. A mistake whose fix is plain is repaired. Any other
/// loses the rest of its list item, and what may merely follow from it is not reported.
/// </summary>
internal sealed class TokenReader
{
    /// <summary>A written value takes some hundred bytes on its way through the resolver, so the limit on a file's size is not enough.</summary>
    public const int MostItems = 2_000_000;

    private readonly SourceText source;
    private readonly Findings findings;
    private readonly Lexer lexer;
    private Token current;
    private Token next;
    private int previousEnd;
    private int depth;
    private bool isAdrift;
    private bool isStopped;

    public TokenReader(SourceText source, Findings findings)
    {
        this.source = source;
        this.findings = findings;
        lexer = new Lexer(source, findings);
        next = lexer.Next();
        Advance();
    }

    public ref readonly Token Current => ref current;

    public ref readonly Token Next => ref next;

    public TokenKind Kind => current.Kind;

    public SourceSpan Span => source.Span(current.Start, current.End);

    /// <summary>Whether text was skipped or brackets do not match, so that the tree is not what its author meant.</summary>
    public bool HasLostText { get; private set; }

    public int Items { get; private set; }

    public bool AtKey => Kind is TokenKind.Word or TokenKind.String && next.Kind is TokenKind.Colon or TokenKind.DoubleColon or TokenKind.EqualsSign;

    public bool AtValue => Kind is TokenKind.Word or TokenKind.String or TokenKind.Number or TokenKind.Star or TokenKind.Dollar || AtOpener;

    private bool AtOpener => Kind is TokenKind.OpenBrace or TokenKind.OpenBracket;

    private bool AtCloser => Kind is TokenKind.CloseBrace or TokenKind.CloseBracket or TokenKind.End;

    public bool AtWord(string word) => Kind == TokenKind.Word && current.Text == word;

    public SourceSpan SpanFrom(int start) => source.Span(start, Math.Max(start, previousEnd));

    public SourceSpan SpanOf(Flaw flaw) => source.Span(flaw.Start, flaw.End);

    public void Advance()
    {
        previousEnd = current.End;
        if (!isStopped)
        {
            (current, next) = (next, lexer.Next());
        }

        if (Kind == TokenKind.ConflictMarker)
        {
            Stop(Diagnostic.Error(Codes.SyntaxError, Span.ToLocation(), "this is a merge-conflict marker; resolve the conflict"));
        }
        else if (findings.IsFull)
        {
            Stop(null);
        }
    }

    /// <summary>Moves past a word, string or number, reports its flaw if it has one, and returns its text.</summary>
    public string Take()
    {
        var text = current.Text;
        if (current.Flaw is { } flaw)
        {
            Repair(SpanOf(flaw), flaw.Message);

            // What follows may be the rest of the same mistake, as in a time with no quotes.
            isAdrift |= !next.StartsLine && !AtKey && next.Kind != TokenKind.Comma;
        }

        Advance();
        return text;
    }

    public bool Accept(TokenKind kind)
    {
        var isThere = Kind == kind;
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public bool Expect(TokenKind kind, string expected)
    {
        if (Kind != kind)
        {
            FailExpecting(expected);
        }

        return Accept(kind);
    }

    /// <summary>Says that the text makes sense again, so that the next mistake is one of its own.</summary>
    public void BackOnTrack() => isAdrift = false;

    /// <summary>Reports a mistake after which the parser goes on as if it were fixed.</summary>
    public void Repair(SourceSpan span, string message)
    {
        if (!isAdrift && !isStopped && findings.IsNew(span))
        {
            findings.Add(Codes.SyntaxError, span, message);
        }
    }

    /// <summary>Reports a mistake at the current token, after which the parser gives up the item that it is in.</summary>
    public void Fail(string message) => Fail(Span, message);

    public void Fail(SourceSpan span, string message)
    {
        if (current is { Kind: TokenKind.UnclosedString, Flaw: { } flaw })
        {
            (span, message) = (SpanOf(flaw), flaw.Message);
        }

        Repair(span, message);
        isAdrift = HasLostText = true;
    }

    public void FailExpecting(string expected)
    {
        // At the end of the file, the bracket that is still open is the mistake.
        if (!isAdrift && (Kind != TokenKind.End || depth == 0))
        {
            Fail($"expected {expected}, found {current.Describe(source)}");
        }
    }

    /// <summary>Reports brackets that do not match, unless the missing one may be in text that was lost.</summary>
    public void FailUnbalanced(SourceSpan span, string message)
    {
        isAdrift |= HasLostText;
        Fail(span, message);
    }

    /// <summary>Reads items with commas between them, from the opening bracket at the current token to its partner.</summary>
    /// <param name="readItem">Returns null when it has failed.</param>
    public List<T> ReadList<T>(Func<T?> readItem)
        where T : class
    {
        Recursion.Descend();
        var list = new List<T>();
        var opener = Open();
        while (StartItem(opener))
        {
            var start = current.Start;
            if (readItem() is { } item)
            {
                list.Add(item);
                EndItem(start);
            }
            else
            {
                SkipItem(start);
            }
        }

        Close(opener);
        return list;
    }

    private void Stop(Diagnostic? reason)
    {
        if (reason is not null && !isStopped)
        {
            findings.All.Add(reason);
        }

        isStopped = HasLostText = true;
        current = next = new Token(TokenKind.End, current.Start, current.Start);
    }

    private int Open()
    {
        var opener = current.Start;
        if (++depth > Limits.Nesting)
        {
            Stop(Limits.NestingTooDeep(Span));
        }

        Advance();
        return opener;
    }

    private bool StartItem(int opener)
    {
        while (Kind == TokenKind.Comma)
        {
            Repair(Span, "there is one comma too many");
            Advance();
        }

        if (!AtCloser && ++Items > MostItems)
        {
            Stop(Diagnostic.Error(Codes.FileTooLarge, Span.ToLocation(), "the file holds more values than the limit of 2 million for a MON file"));
        }

        return !AtCloser && !(source.Buffer[opener] == '[' && AtKey);
    }

    private void EndItem(int start)
    {
        if (Accept(TokenKind.Comma))
        {
            BackOnTrack();
        }
        else if (!AtCloser)
        {
            RecoverFromMissingComma(start);
        }
    }

    private void RecoverFromMissingComma(int start)
    {
        if (Kind is TokenKind.Word or TokenKind.Number && current.Start == previousEnd && source.Buffer[previousEnd - 1] == '"')
        {
            Fail("text follows the closing quote; write a quote inside a string as \\\"");
        }
        else if (AtValue || Kind is TokenKind.Ampersand or TokenKind.Ellipsis)
        {
            Repair(Span, $"a comma is missing before this, after the value on line {source.LineOf(previousEnd)}");

            // On the same line, this may as well be a stray word as the next item.
            isAdrift |= !current.StartsLine;
            HasLostText |= !current.StartsLine && !AtKey;
            return;
        }
        else if (current.Start < source.Bytes.Length && source.Buffer[current.Start] == ';')
        {
            Repair(Span, "MON separates with commas, not semicolons");
            Advance();
            return;
        }
        else
        {
            FailExpecting("a comma");
        }

        SkipItem(start);
    }

    /// <summary>Skips to the next comma, line or closing bracket that belongs to the same list.</summary>
    private void SkipItem(int start)
    {
        for (var inner = 0; Kind != TokenKind.End; Advance())
        {
            if (inner == 0 && (AtCloser || Accept(TokenKind.Comma) || (current.StartsLine && current.Start > start)))
            {
                return;
            }

            if (AtOpener)
            {
                inner++;
            }
            else if (AtCloser)
            {
                inner--;
            }
        }
    }

    private void Close(int opener)
    {
        depth--;
        var (open, close, closer) = source.Buffer[opener] == '{' ? ('{', '}', TokenKind.CloseBrace) : ('[', ']', TokenKind.CloseBracket);
        if (Accept(closer))
        {
            return;
        }

        if (Kind == TokenKind.End && !HasLostText)
        {
            opener = UnclosedBracket.Find(source) ?? opener;
            FailUnbalanced(source.Span(opener, opener + 1), $"this '{(char)source.Buffer[opener]}' is not closed before the file ends");
        }
        else
        {
            var found = AtKey ? "a key" : current.Describe(source);
            FailUnbalanced(Span, $"expected '{close}' to close the '{open}' on line {source.LineOf(opener)}, found {found}");
        }
    }
}
