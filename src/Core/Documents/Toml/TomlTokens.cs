using System.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// The tokens that Tomlyn's lexer would give, less spaces and comments, each with its span.
/// A malformed one is thrown as a diagnostic.
/// </summary>
/// <remarks>
/// They are found in the UTF-8 where it lies, because the lexer would take most of the time for a large file.
/// It is asked only for what is hard to read; see <see cref="TomlLibrary"/>.
/// </remarks>
internal sealed class TomlTokens(SourceText source)
{
    private readonly byte[] bytes = source.Buffer;
    private readonly int length = source.Bytes.Length;
    private int start;
    private int end;

    /// <summary>Any number in JSON's notation is a <see cref="TokenKind.Float"/>.</summary>
    public TokenKind Kind { get; private set; }

    public SourceSpan Span => new(source, start, end);

    public bool IsString => Kind is TokenKind.String or TokenKind.StringLiteral or TokenKind.StringMulti or TokenKind.StringLiteralMulti;

    private ReadOnlySpan<byte> Written => new(bytes, start, end - start);

    public void Advance(TomlLexerMode mode)
    {
        start = SkipSpacesAndComment(end);
        end = Math.Min(start + 1, length);
        var isKey = mode == TomlLexerMode.Key;
        Kind = start == length ? TokenKind.Eof : (char)bytes[start] switch
        {
            '\n' => TokenKind.NewLine,
            '\r' => ScanCarriageReturn(),
            ',' => TokenKind.Comma,
            '{' => TokenKind.OpenBrace,
            '}' => TokenKind.CloseBrace,
            '[' => isKey && Take('[') ? TokenKind.OpenBracketDouble : TokenKind.OpenBracket,
            ']' => isKey && Take(']') ? TokenKind.CloseBracketDouble : TokenKind.CloseBracket,
            '=' when isKey => TokenKind.Equal,
            '.' when isKey => TokenKind.Dot,
            '"' or '\'' => ScanString(isKey),
            var first when isKey && IsInBareKey(first) => ScanBareKey(),
            var first when !isKey && (char.IsAsciiLetterOrDigit(first) || first is '+' or '-') => ScanWord(),
            _ => ScanStrayCharacter(),
        };
    }

    public void AdvancePastLines(TomlLexerMode mode)
    {
        do
        {
            Advance(mode);
        }
        while (Kind == TokenKind.NewLine);
    }

    public string Key() => Encoding.UTF8.GetString(Kind switch
    {
        TokenKind.BasicKey => Written,
        TokenKind.String or TokenKind.StringLiteral => Content(),
        _ => throw TomlSyntaxError.NotAKey(Span),
    });

    /// <summary>The text of the token, which is a string.</summary>
    public ReadOnlySpan<byte> Content()
    {
        var hasEscapes = Kind is TokenKind.String or TokenKind.StringMulti && Written.Contains((byte)'\\');
        if (!hasEscapes && Kind is TokenKind.String or TokenKind.StringLiteral)
        {
            return Written[1..^1];
        }

        // TOML has no line that ends in a lone CR. Where every line does, that is how the file was saved.
        var written = Encoding.UTF8.GetString(Written).Replace("\r\n", "\n").Replace('\r', '\n');
        if (hasEscapes)
        {
            return Encoding.UTF8.GetBytes(TomlLibrary.Unescape(written));
        }

        var lines = written[3..^3];
        return Encoding.UTF8.GetBytes(lines.StartsWith('\n') ? lines[1..] : lines);
    }

    /// <summary>The value of the token, which has no quotes.</summary>
    public (ValueKind Kind, string Text) Scalar()
    {
        // The lexer ends a token where it stops making sense, as in 1.2.3 or 30s, but the whole word is what is wrong.
        var written = TomlSyntaxError.EndOfWord(Span) == end ? Encoding.UTF8.GetString(Written) : "";
        return written switch
        {
            "true" => (ValueKind.True, ""),
            "false" => (ValueKind.False, ""),
            _ when TomlScalars.Number(written, Span) is { } number => (ValueKind.Number, number),
            _ => (ValueKind.String, TomlScalars.Moment(written) ?? throw TomlSyntaxError.NotAValue(Span)),
        };
    }

    private static bool IsInBareKey(char character) =>
        character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_' or '-';

    private int SkipSpacesAndComment(int at)
    {
        while (at < length && bytes[at] is (byte)' ' or (byte)'\t')
        {
            at++;
        }

        return at < length && bytes[at] == '#' ? TomlText.EndOfComment(source, at) : at;
    }

    private bool Take(char next)
    {
        var isNext = end < length && bytes[end] == next;
        end += isNext ? 1 : 0;
        return isNext;
    }

    private TokenKind ScanCarriageReturn()
    {
        TomlText.CheckCharacter(source, start);
        Take('\n');
        return TokenKind.NewLine;
    }

    private TokenKind ScanString(bool isKey)
    {
        end = TomlText.EndOfString(source, start, out var isTriple);
        if (isTriple && isKey)
        {
            // No key is in triple quotes, so the first two are an empty one.
            (end, isTriple) = (start + 2, false);
        }

        if (bytes[start] == '"')
        {
            return isTriple ? TokenKind.StringMulti : TokenKind.String;
        }

        return isTriple ? TokenKind.StringLiteralMulti : TokenKind.StringLiteral;
    }

    private TokenKind ScanBareKey()
    {
        while (end < length && IsInBareKey((char)bytes[end]))
        {
            end++;
        }

        return TokenKind.BasicKey;
    }

    private TokenKind ScanWord()
    {
        end = TomlSyntaxError.EndOfWord(Span);
        if (NumberText.IsJson(Written))
        {
            return TokenKind.Float;
        }

        if (Written.SequenceEqual("true"u8) || Written.SequenceEqual("false"u8))
        {
            return bytes[start] == 't' ? TokenKind.True : TokenKind.False;
        }

        (var kind, end) = TomlLibrary.FirstToken(Span);
        return kind;
    }

    private TokenKind ScanStrayCharacter()
    {
        Rune.DecodeFromUtf8(source.Bytes[start..], out _, out var width);
        end = start + width;
        return TokenKind.Invalid;
    }
}
