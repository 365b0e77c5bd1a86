using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Mon;

internal enum TokenKind
{
    End,
    Word,
    String,
    Number,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    OpenParenthesis,
    CloseParenthesis,
    Comma,
    Colon,
    DoubleColon,
    EqualsSign,
    Dot,
    Ellipsis,
    Star,
    Ampersand,
    Dollar,
    Hash,
    UnclosedString,
    ConflictMarker,
    Unknown,
}

/// <summary>A piece of MON text. One with a <see cref="Flaw"/> is wrong, but it is clear what was meant.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End, string Text = "", Flaw? Flaw = null, bool StartsLine = false)
{
    /// <summary>The words for the token in a message. They never hold its text, which may be a secret.</summary>
    public string Describe(SourceText source) => Kind switch
    {
        TokenKind.End => "the end of the file",
        TokenKind.Word => "a word",
        TokenKind.String or TokenKind.UnclosedString => "a string",
        TokenKind.Number => "a number",
        _ => Symbol(Encoding.UTF8.GetString(source.Bytes[Start..End])),
    };

    private static string Symbol(string text) => text[0] is > ' ' and < '\u007f' ? $"'{text}'" : $"the character U+{char.ConvertToUtf32(text, 0):X4}";
}

/// <summary>What is wrong inside a token. It is reported only if the parser uses the token.</summary>
internal sealed record Flaw(int Start, int End, string Message);
