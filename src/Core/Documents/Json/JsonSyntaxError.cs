using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Names the cause of a mistake at the place where a scanner has stopped. It never quotes more than one character, which may be a secret's.</summary>
internal sealed class JsonSyntaxError(JsonScanner text)
{
    private const int Nothing = JsonScanner.Nothing;

    private readonly SourceText source = text.Source;
    private readonly int at = text.At;
    private readonly int current = text.Current;

    /// <summary>The message for a control character in a string that has JSON's escapes.</summary>
    public static string DescribeControlCharacter(int character) => character == '\t'
        ? "a string cannot hold a tab; write it as \\t"
        : $"a string cannot hold a control character; write it as \\u{character:x4}";

    public DiagnosticException AfterTheEnd() => Unexpected(current switch
    {
        '}' or ']' => $"this '{(char)current}' closes nothing; remove it, or look for an earlier one too many",
        _ when text.Format == DataFormat.JsonLines => "expected one JSON value on each line, but more follows it",
        _ => "more text follows the end of the JSON value; a file holds one value, unless its Format is jsonl",
    });

    public DiagnosticException NoComma(char closer, int valueEnd)
    {
        var opener = text.Opener;
        var startsWord = current != Nothing && char.IsAsciiLetterOrDigit((char)current);
        return Unexpected(current switch
        {
            '}' or ']' => $"expected '{closer}' to close the '{(char)source.Buffer[opener]}' on line {source.LineOf(opener)}, found '{(char)current}'",
            _ when startsWord && at == valueEnd && source.Buffer[at - 1] == '"' => "text follows the closing quote; write a quote inside a string as \\\"",
            _ when startsWord || current is '"' or '{' or '[' or '-' => $"a comma is missing before this, after the value on line {source.LineOf(valueEnd)}",
            _ => $"expected a comma or '{closer}', found {Character()}",
        });
    }

    public DiagnosticException NotAKey() => Unexpected(current switch
    {
        ',' => "there is one comma too many",
        not Nothing when char.IsAsciiLetter((char)current) => "a key must be in double quotes",
        _ => $"expected a key in double quotes or '}}', found {Character()}",
    });

    public DiagnosticException NoColon() =>
        Unexpected(current == '/' ? "a comment cannot stand between a key and its colon" : $"expected a colon after the key, found {Character()}");

    public DiagnosticException InString(int start) => current switch
    {
        '\\' => Mistake(at, at + 1, "this backslash starts no escape that JSON knows; write a backslash as \\\\"),
        not (Nothing or '\r' or '\n') => Mistake(at, at + 1, DescribeControlCharacter(current)),
        _ when source.Bytes[start..at].IndexOf("”"u8) is >= 0 and var curly =>
            Mistake(start + curly, start + curly + 3, "the string ends in a curly quote; use a straight double quote (\")"),
        _ => Mistake(start, at, "the string has no closing quote on its line; write a line break in a string as \\n"),
    };

    /// <summary>For the word from <paramref name="start"/> up to here.</summary>
    public DiagnosticException NotAValue(int start)
    {
        var word = Encoding.UTF8.GetString(source.Bytes[start..at]);
        if (word.Length == 0)
        {
            return Unexpected(current is ',' or '}' or ']' ? $"a value is missing before this '{(char)current}'" : $"expected a value, found {Character()}");
        }

        return Mistake(start, at, word.ToLowerInvariant() switch
        {
            ("true" or "false" or "null") and var literal => $"write {literal} in lower case",
            "nan" or "infinity" or "-infinity" or "undefined" or "none" => $"JSON has no {word}; use null, a number or a string",
            ['0', >= '0' and <= '9', ..] => "a number cannot start with a zero; remove the zero, or put the value in double quotes",
            [(>= '0' and <= '9') or '-' or '+' or '.', ..] => "this is not a JSON number; write it like 12, -0.5 or 1e3, or put it in double quotes",
            _ => "expected a value, found text with no quotes; put it in double quotes",
        });
    }

    public DiagnosticException Mistake(int from, int to, string message) => new(Codes.SyntaxError, source.Locate(from, to), message);

    private Rune CurrentRune() => Rune.DecodeFromUtf8(text.Rest, out var rune, out _) == System.Buffers.OperationStatus.Done ? rune : default;

    private string Character()
    {
        var rune = CurrentRune();
        return rune.Value is > ' ' and < 0x7F ? $"'{rune}'" : $"the character U+{rune.Value:X4}";
    }

    /// <summary>A mistake at the current character. A cause that the character gives away wins over <paramref name="otherwise"/>.</summary>
    private DiagnosticException Unexpected(string otherwise)
    {
        if (current == Nothing)
        {
            var whole = text.Format == DataFormat.JsonLines ? "line" : "file";
            return text.Opener is var opener and not Nothing
                ? Mistake(opener, opener + 1, $"this '{(char)source.Buffer[opener]}' is not closed before the {whole} ends")
                : Mistake(at, at, $"the {whole} ends in the middle of a value");
        }

        var rune = CurrentRune();
        return StrayText.At(source.Span(at, text.End)) ?? Mistake(at, at + rune.Utf8SequenceLength, rune.Value switch
        {
            '\'' => "JSON has no single quotes; use double quotes",
            '#' => "JSON comments start with //, not #",
            '<' when text.Opener == Nothing => "this looks like HTML or XML, not JSON",
            _ => otherwise,
        });
    }
}
