using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>Tomlyn's lexer over some whole lines. It takes a string, and one of the whole file would take twice the file's size in memory.</summary>
internal sealed class TomlWindow
{
    private const int LeastBytes = 16 * 1024;

    private readonly SourceText source;
    private readonly Utf16Text text;
    private readonly StandIns standIns;
    private readonly TomlLexer lexer;

    /// <summary>Starts at a token, and ends with a line that is no earlier than <paramref name="reach"/>.</summary>
    public TomlWindow(SourceText source, int start, int reach)
    {
        this.source = source;
        var lineEnd = source.LineEnd(Math.Clamp(start + LeastBytes, reach, source.Bytes.Length));
        End = source.NextLine(lineEnd);
        text = new Utf16Text(source.Span(start, End));

        // TOML has no line that ends in a lone CR. Where every line does, that is how the file was saved.
        var characters = source.HasLineFeed ? text.Characters : text.Characters.Replace('\r', '\n');

        // The lexer takes U+FFFD for a decoding failure, and would drop a second byte-order mark without counting it.
        standIns = new StandIns(ref characters, "\uFFFD\uFEFF");
        lexer = TomlLexer.Create(characters, new TomlLexerOptions { DecodeScalars = true }, source.Name);
    }

    public int End { get; }

    /// <summary>The text of the latest token, which is a string.</summary>
    public string StringValue => standIns.Restore(lexer.Current.StringValue ?? "");

    public (TokenKind Kind, SourceSpan Span) Next(TomlLexerMode mode)
    {
        lexer.Mode = mode;
        if (!lexer.MoveNext() || lexer.Current is not { Kind: not TokenKind.Eof } token)
        {
            return (TokenKind.Eof, source.Span(End, End));
        }

        return (token.Kind, source.Span(text.OffsetOf(token.Start.Offset), text.OffsetOf(token.End.Offset + 1L)));
    }
}
