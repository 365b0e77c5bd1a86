using System.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>The tokens of Tomlyn's lexer less spaces and comments, each with its span. A malformed one is thrown as a diagnostic.</summary>
internal sealed class TomlTokens
{
    private readonly SourceText source;
    private readonly Utf16Text text;
    private readonly StandIns standIns;
    private readonly TomlLexer lexer;

    public TomlTokens(SourceText source)
    {
        this.source = source;
        text = new Utf16Text(source);

        // TOML has no line that ends in a lone CR. Where every line does, that is how the file was saved.
        var characters = source.HasLineFeed ? text.Characters : text.Characters.Replace('\r', '\n');

        // The lexer takes U+FFFD for a decoding failure, and would drop a second byte-order mark without counting it.
        standIns = new StandIns(ref characters, "\uFFFD\uFEFF");
        lexer = TomlLexer.Create(characters, new TomlLexerOptions { DecodeScalars = true }, source.Name);
        Span = source.Span(0, 0);
    }

    public TokenKind Kind { get; private set; }

    public SourceSpan Span { get; private set; }

    private string Written => Encoding.UTF8.GetString(source.Bytes[Span.Start..Span.End]);

    public void Advance(TomlLexerMode mode)
    {
        lexer.Mode = mode;
        do
        {
            TomlText.CheckToken(source, Span.End, mode == TomlLexerMode.Value);
            if (!lexer.MoveNext() || lexer.Current.Kind == TokenKind.Eof)
            {
                (Kind, Span) = (TokenKind.Eof, source.Span(source.Bytes.Length, source.Bytes.Length));
                return;
            }

            var token = lexer.Current;
            (Kind, Span) = (token.Kind, source.Span(text.OffsetOf(token.Start.Offset), text.OffsetOf(token.End.Offset + 1L)));
        }
        while (Kind is TokenKind.Whitespaces or TokenKind.Comment);
    }

    public void AdvancePastLines(TomlLexerMode mode)
    {
        do
        {
            Advance(mode);
        }
        while (Kind == TokenKind.NewLine);
    }

    public string Key() => Kind switch
    {
        TokenKind.BasicKey => Written,
        TokenKind.String or TokenKind.StringLiteral => standIns.Restore(lexer.Current.StringValue ?? ""),
        _ => throw TomlSyntaxError.NotAKey(Span),
    };

    public (ValueKind Kind, string Text) Scalar()
    {
        if (Kind.IsString())
        {
            return (ValueKind.String, standIns.Restore(lexer.Current.StringValue ?? ""));
        }

        // The lexer ends a token where it stops making sense, as in 1.2.3 or 30s, but the whole word is what is wrong.
        var written = TomlSyntaxError.EndOfWord(Span) == Span.End ? Written : "";
        return written switch
        {
            "true" => (ValueKind.True, ""),
            "false" => (ValueKind.False, ""),
            _ when TomlScalars.Number(written, Span) is { } number => (ValueKind.Number, number),
            _ => (ValueKind.String, TomlScalars.Moment(written) ?? throw TomlSyntaxError.NotAValue(Span)),
        };
    }
}
