using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Cuts any text into tokens. Its messages never quote the text, which may be a secret.</summary>
internal sealed class Lexer(SourceText source, Findings findings)
{
    private readonly int lastCommentEnd = source.Bytes.LastIndexOf("*/"u8);
    private int at;

    private ReadOnlySpan<byte> Rest => source.Bytes[at..];

    public Token Next()
    {
        var startsLine = SkipSpace();
        return Read() with { StartsLine = startsLine };
    }

    private static int LineLength(ReadOnlySpan<byte> text) => text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end ? end : text.Length;

    private static Rune FirstRune(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var rune, out _);
        return rune;
    }

    private Token Read()
    {
        var rest = Rest;
        if (rest.IsEmpty)
        {
            return Take(TokenKind.End, 0);
        }

        return (char)rest[0] switch
        {
            '<' or '=' or '>' when rest.Length >= 7 && !rest[..7].ContainsAnyExcept(rest[0]) => Take(TokenKind.ConflictMarker, 7),
            '{' => Take(TokenKind.OpenBrace),
            '}' => Take(TokenKind.CloseBrace),
            '[' => Take(TokenKind.OpenBracket),
            ']' => Take(TokenKind.CloseBracket),
            '(' => Take(TokenKind.OpenParenthesis),
            ')' => Take(TokenKind.CloseParenthesis),
            ',' => Take(TokenKind.Comma),
            '=' => Take(TokenKind.EqualsSign),
            '*' => Take(TokenKind.Star),
            '&' => Take(TokenKind.Ampersand),
            '$' => Take(TokenKind.Dollar),
            '#' => Take(TokenKind.Hash),
            ':' => rest.StartsWith("::"u8) ? Take(TokenKind.DoubleColon, 2) : Take(TokenKind.Colon),
            '.' when rest.StartsWith("..."u8) => Take(TokenKind.Ellipsis, 3),
            '.' when rest is not [_, >= (byte)'0' and <= (byte)'9', ..] => Take(TokenKind.Dot),
            '.' or '-' or '+' or (>= '0' and <= '9') => ReadNumber(),
            _ when StringLiteral.StartsWithQuote(rest) => ReadString(),
            _ when rest[0] == '_' || Rune.IsLetter(FirstRune(rest)) => ReadWord(),
            _ => Take(TokenKind.Unknown, FirstRune(rest).Utf8SequenceLength),
        };
    }

    private Token Take(TokenKind kind, int length = 1) => new(kind, at, at += length);

    private Token ReadString()
    {
        var token = StringLiteral.Read(source.Bytes, at);
        at = token.End;
        return token;
    }

    private Token ReadWord()
    {
        var (start, isName) = (at, true);
        while (!Rest.IsEmpty && FirstRune(Rest) is var rune && (Rune.IsLetterOrDigit(rune) || rune.Value is '_' or '-'))
        {
            isName &= rune.IsAscii && rune.Value != '-';
            at += rune.Utf8SequenceLength;
        }

        var flaw = isName ? null : new Flaw(start, at, "a name can hold only ASCII letters, digits and '_'; put any other key in double quotes");
        return new Token(TokenKind.Word, start, at, Encoding.UTF8.GetString(source.Bytes[start..at]), flaw);
    }

    private Token ReadNumber()
    {
        var start = at;
        while (Rest is [var next, ..] && (char.IsAsciiLetterOrDigit((char)next) || (char)next is '.' or '+' or '-' or '_'))
        {
            at++;
        }

        var text = source.Bytes[start..at];
        var flaw = NumberText.IsJson(text) ? null : new Flaw(start, at, text is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..]
            ? "a number cannot start with a zero; remove the zero, or put the value in double quotes"
            : "this is not a number; write it like 12, -0.5 or 1e3, or put it in double quotes");
        return new Token(TokenKind.Number, start, at, Encoding.UTF8.GetString(text), flaw);
    }

    /// <summary>Skips space and comments, and what was meant as such. Returns whether a line ended.</summary>
    private bool SkipSpace()
    {
        var start = at;
        while (true)
        {
            var rest = Rest.TrimStart(" \t\r\n"u8);
            at = source.Bytes.Length - rest.Length;
            if (rest.StartsWith("//"u8))
            {
                at += LineLength(rest);
            }
            else if (rest.StartsWith("/*"u8))
            {
                var end = at < lastCommentEnd ? rest[2..].IndexOf("*/"u8) : -1;
                SkipMistake(2, end >= 0 ? end + 4 : LineLength(rest), "MON has no /* */ comments; start each line of the comment with //");
            }
            else if (rest is [(byte)'#', ..] && StartsHashComment(rest))
            {
                SkipMistake(1, LineLength(rest), "MON comments start with //, not #");
            }
            else if (rest is [>= 0x80, ..] && FirstRune(rest) is var space && StrayText.DescribeInvisible(space) is { } invisible)
            {
                var length = space.Utf8SequenceLength;
                while (rest[length..].StartsWith(rest[..space.Utf8SequenceLength]))
                {
                    length += space.Utf8SequenceLength;
                }

                SkipMistake(length, length, invisible);
            }
            else
            {
                return source.Bytes[start..at].ContainsAny((byte)'\r', (byte)'\n');
            }
        }
    }

    /// <summary>After a key's colon, a '#' belongs to the value. Anywhere else it can only be meant as a comment.</summary>
    private bool StartsHashComment(ReadOnlySpan<byte> rest) =>
        source.Bytes[..at].TrimEnd(" \t"u8) is not [.., (byte)':' or (byte)'='] && !rest.StartsWith("#struct"u8) && !rest.StartsWith("#enum"u8);

    private void SkipMistake(int marked, int length, string message)
    {
        findings.Add(Codes.SyntaxError, source.Span(at, at + marked), message);
        at += length;
    }
}
