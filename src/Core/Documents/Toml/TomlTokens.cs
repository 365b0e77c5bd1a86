using System.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>The tokens of Tomlyn's lexer less spaces and comments, each with its span. A malformed one is thrown as a diagnostic.</summary>
internal sealed class TomlTokens(SourceText source)
{
    private TomlWindow window = new(source, start: 0, reach: 0);

    public TokenKind Kind { get; private set; }

    public SourceSpan Span { get; private set; } = source.Span(0, 0);

    private string Written => Encoding.UTF8.GetString(source.Bytes[Span.Start..Span.End]);

    public void Advance(TomlLexerMode mode)
    {
        do
        {
            var reach = TomlText.CheckToken(source, Span.End, mode == TomlLexerMode.Value);
            if (reach >= window.End && window.End < source.Bytes.Length)
            {
                window = new TomlWindow(source, Span.End, reach);
            }

            (Kind, Span) = window.Next(mode);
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
        TokenKind.String or TokenKind.StringLiteral => window.StringValue,
        _ => throw TomlSyntaxError.NotAKey(Span),
    };

    public (ValueKind Kind, string Text) Scalar()
    {
        if (Kind.IsString())
        {
            return (ValueKind.String, window.StringValue);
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
