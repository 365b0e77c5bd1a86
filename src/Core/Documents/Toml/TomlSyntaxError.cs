using System.Text;
using SchemaBuildTasks.Reporting;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>Names the cause of a TOML syntax error in plain words. It never quotes a value, which may be a secret.</summary>
internal static class TomlSyntaxError
{
    /// <summary>The end of the unquoted word that starts with a token.</summary>
    public static int EndOfWord(SourceSpan token)
    {
        var text = token.Source.Bytes;
        var at = token.End;
        while (at < text.Length && (char)text[at] is > ' ' and < '\x7F' and not (',' or ']' or '}' or '#'))
        {
            at++;
        }

        return at;
    }

    public static DiagnosticException NotAKey(SourceSpan token) => Unexpected(token, Rest(token) switch
    {
        [] or ['\r' or '\n', ..] or ['=' or ']' or '.', ..] => "a key is missing here",
        ['"' or '\'', ..] => "a key cannot be in triple quotes; use one pair of quotes",
        [';', ..] => "TOML comments start with #",
        ['{', ..] => "expected a key, found '{'; a TOML file has no braces around its keys",
        _ => "expected a key; one with characters other than A-Z, a-z, 0-9, _ and - must be in double quotes",
    });

    public static DiagnosticException AfterKey(SourceSpan token, string expected) => Unexpected(token, Rest(token) switch
    {
        [':', ..] when expected.Contains('=') => "TOML has '=' between a key and its value, not ':'",
        [] or ['\r' or '\n' or '=' or '[' or ']' or '{' or '}' or ',' or '"' or '\'', ..] => expected,
        _ => expected + "; a key with spaces or characters other than A-Z, a-z, 0-9, _ and - must be in double quotes",
    });

    public static DiagnosticException NotAValue(SourceSpan token)
    {
        switch (Rest(token))
        {
            case [',' or ']' or '}', ..]:
                return Unexpected(token, "a value is missing before this");
            case [] or ['\r' or '\n', ..]:
                return Unexpected(token, "a value is missing after the '='; it must start on the same line");
        }

        var word = token with { End = EndOfWord(token) };
        return Unexpected(word, Encoding.UTF8.GetString(word.Source.Bytes[word.Start..word.End]).ToLowerInvariant() switch
        {
            ("true" or "false" or "inf" or "nan") and var literal => $"write {literal} in lower case",
            "null" or "nil" or "none" => "TOML has no null; leave the key out",
            [>= '0' and <= '9', _, ':', ..] or [>= '0' and <= '9', ':', ..] or [>= '0' and <= '9', _, _, _, '-', ..] =>
                "this is not a valid date or time; write it like 2026-01-31, 07:32:00 or 2026-01-31T07:32:00Z, or put it in double quotes",
            ['0', >= '0' and <= '9', ..] => "a number cannot start with a zero; remove the zero, or put the value in double quotes",
            [(>= '0' and <= '9') or '-' or '+' or '.', ..] => "this is not a TOML number; write it like 12, -0.5 or 1e3, or put it in double quotes",
            _ => "expected a value, found text with no quotes; put it in double quotes",
        });
    }

    /// <summary>Throws when a token cannot start an item of the array or inline table that <paramref name="opener"/> starts.</summary>
    public static void CheckItem(SourceSpan token, TokenKind kind, SourceSpan opener)
    {
        if (kind is TokenKind.Eof or TokenKind.Comma)
        {
            throw kind == TokenKind.Eof ? NotClosed(opener) : Unexpected(token, "there is one comma too many");
        }

        if (kind == TokenKind.Invalid && opener.Source.Buffer[opener.Start] == '[' && StartsLine(token) && IsKeyOrHeader(token))
        {
            throw NotClosed(opener);
        }

        var line = kind == TokenKind.Invalid ? token.Source.LineStart(token.Start) : token.Start;
        if (token.Source.Bytes[line..token.Start] is [(byte)'['] or [(byte)'[', (byte)'['] && IsKeyOrHeader(token with { Start = line }))
        {
            throw Mistake(token with { Start = line }, "this header is inside an array that is not closed; add ']' before it");
        }
    }

    public static DiagnosticException AfterItem(SourceSpan token, SourceSpan opener, SourceSpan item)
    {
        var source = token.Source;
        var (opening, closing) = source.Buffer[opener.Start] == '[' ? ('[', ']') : ('{', '}');
        if (Rest(token) is [] || (StartsLine(token) && IsKeyOrHeader(token) && (opening == '[' || source.LineOf(item.Start) == source.LineOf(opener.Start))))
        {
            return NotClosed(opener);
        }

        return Unexpected(token, Rest(token) switch
        {
            [']' or '}', ..] => $"expected '{closing}' to close the '{opening}' on line {source.LineOf(opener.Start)}",
            ['=' or ':' or ';', ..] => $"expected a comma or '{closing}'",
            _ => $"a comma is missing before this, after the value on line {source.LineOf(item.End)}",
        });
    }

    /// <summary>A mistake at a token. A cause that the text gives away wins over <paramref name="otherwise"/>.</summary>
    public static DiagnosticException Unexpected(SourceSpan token, string otherwise) => StrayText.At(token) ?? Rest(token) switch
    {
        ['\r' or '\n', ..] => Mistake(token with { End = token.Start }, otherwise),
        "//" or "/*" => Mistake(token, "TOML comments start with #"),
        _ => Mistake(token, otherwise),
    };

    /// <summary>The two bytes at the start of a token, or fewer at the end of the file.</summary>
    private static string Rest(SourceSpan token)
    {
        var rest = token.Source.Bytes[token.Start..];
        return Encoding.Latin1.GetString(rest[..Math.Min(2, rest.Length)]);
    }

    private static bool StartsLine(SourceSpan token) => token.Source.Bytes[token.Source.LineStart(token.Start)..token.Start].Trim(" \t"u8).IsEmpty;

    private static bool IsKeyOrHeader(SourceSpan token)
    {
        var line = token.Source.Bytes[token.Start..token.Source.LineEnd(token.Start)];
        var startsWithName = line.TrimStart((byte)'[') is [var first, ..] && (char.IsAsciiLetter((char)first) || first == '_');
        return startsWithName && (line[0] == '[' || line.Contains((byte)'='));
    }

    private static DiagnosticException NotClosed(SourceSpan opener) => opener.Source.Buffer[opener.Start] == '['
        ? Mistake(opener, "this '[' is not closed; add ']' after its last item")
        : Mistake(opener, "this '{' is not closed; add '}' after its last value");

    public static DiagnosticException Mistake(SourceSpan span, string message) =>
        StrayText.Conflict(span.Source) ?? new(Codes.SyntaxError, span.ToLocation(), message);
}
