using System.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchemaBuildTasks.Documents;

/// <summary>Asks Tomlyn's lexer about one token: a string with escapes, a date, a number that JSON does not have, or a mistake.</summary>
internal static class TomlLibrary
{
    private static readonly TomlLexerOptions Decoding = new() { DecodeScalars = true };

    /// <summary>Takes a string that <see cref="TomlText"/> has checked, with its quotes.</summary>
    public static string Unescape(string written)
    {
        // The lexer takes U+FFFD for a decoding failure, and keeps a message for each.
        return Lex(written.Replace("\uFFFD", "\\uFFFD")).StringValue ?? "";
    }

    /// <summary>The token that an unquoted word starts with. It may end before the word does or, in a date with a time, after it.</summary>
    public static (TokenKind Kind, int End) FirstToken(SourceSpan word)
    {
        // The lexer keeps a message for each doubled underscore in a number.
        var text = word.Source.Bytes;
        if (!char.IsAsciiLetter((char)text[word.Start]) && text[word.Start..word.End].IndexOf("__"u8) >= 0)
        {
            throw TomlSyntaxError.NotAValue(word);
        }

        var isSpaceNext = text[word.End..] is [(byte)' ' or (byte)'\t', ..];
        var reach = isSpaceNext ? TomlSyntaxError.EndOfWord(word with { End = word.End + 1 }) : word.End;

        // A word is ASCII, so the lexer's offsets count bytes.
        var token = Lex(Encoding.ASCII.GetString(text[word.Start..reach]));
        return (token.Kind, word.Start + token.End.Offset + 1);
    }

    private static TomlToken Lex(string value)
    {
        var lexer = TomlLexer.Create(value, Decoding);
        lexer.Mode = TomlLexerMode.Value;
        lexer.MoveNext();
        return lexer.Current;
    }
}
