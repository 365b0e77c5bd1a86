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
internal readonly record struct Token(TokenKind Kind, int Start, int End, string Text = "", Flaw? Flaw = null, bool StartsLine = false);

/// <summary>What is wrong inside a token. It is reported only if the parser uses the token.</summary>
internal sealed record Flaw(int Start, int End, string Message);
