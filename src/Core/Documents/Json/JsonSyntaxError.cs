using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Walks JSON that the fast reader refused, to name the cause in plain words. It never quotes more than one character
/// of the text, which may be a secret.
/// </summary>
internal sealed class JsonSyntaxError(SourceText source, int at, int end, DataFormat format)
{
    private const int End = -1;
    private readonly Stack<int> open = new();

    private int Current => at < end ? source.Buffer[at] : End;

    private ReadOnlySpan<byte> Rest => source.Bytes[at..end];

    private string Whole => format == DataFormat.JsonLines ? "line" : "file";

    public static Diagnostic Find(SourceText source, int from, int to, DataFormat format)
    {
        try
        {
            new JsonSyntaxError(source, from, to, format).Walk();
            return Diagnostic.Error(Codes.SyntaxError, source.Locate(from, from), "this is not valid JSON");
        }
        catch (DiagnosticException found)
        {
            return found.Diagnostic;
        }
    }

    /// <summary>The message for a control character in a string that has JSON's escapes.</summary>
    public static string DescribeControlCharacter(int character) => character == '\t'
        ? "a string cannot hold a tab; write it as \\t"
        : $"a string cannot hold a control character; write it as \\u{character:x4}";

    private void Walk()
    {
        var start = at;
        SkipSpace();
        if (Current == End)
        {
            throw new DiagnosticException(Codes.EmptyFile, source.Locate(start, start), "the file is empty; expected a JSON value such as {}");
        }

        WalkValue();
        SkipSpace();
        if (Current != End)
        {
            throw Unexpected(Current switch
            {
                '}' or ']' => $"this '{(char)Current}' closes nothing; remove it, or look for an earlier one too many",
                _ when format == DataFormat.JsonLines => "expected one JSON value on each line, but more follows it",
                _ => "more text follows the end of the JSON value; a file holds one value, unless its Format is jsonl",
            });
        }
    }

    private void WalkValue()
    {
        if (Current == '"')
        {
            WalkString();
        }
        else if (Current is '{' or '[')
        {
            WalkContainer(Current == '{' ? '}' : ']');
        }
        else
        {
            WalkWord();
        }
    }

    private void WalkContainer(char closer)
    {
        open.Push(at++);
        for (SkipSpace(); Current != closer;)
        {
            if (closer == '}')
            {
                WalkKey();
            }

            WalkValue();
            var after = at;
            SkipSpace();
            if (Current == ',')
            {
                var comma = at++;
                SkipSpace();
                if (Current == closer && format == DataFormat.StrictJson)
                {
                    throw Mistake(comma, comma + 1, "strict JSON does not allow a trailing comma; remove it");
                }
            }
            else if (Current != closer)
            {
                throw Unexpected(DescribeMissingComma(closer, after));
            }
        }

        open.Pop();
        at++;
    }

    private string DescribeMissingComma(char closer, int valueEnd)
    {
        if (Current is '}' or ']')
        {
            var opener = open.Peek();
            return $"expected '{closer}' to close the '{(char)source.Buffer[opener]}' on line {source.LineOf(opener)}, found '{(char)Current}'";
        }

        var startsWord = Current != End && char.IsAsciiLetterOrDigit((char)Current);
        if (startsWord && at == valueEnd && source.Buffer[at - 1] == '"')
        {
            return "text follows the closing quote; write a quote inside a string as \\\"";
        }

        return startsWord || Current is '"' or '{' or '[' or '-'
            ? $"a comma is missing before this, after the value on line {source.LineOf(valueEnd)}"
            : $"expected a comma or '{closer}', found {Character()}";
    }

    private void WalkKey()
    {
        if (Current != '"')
        {
            throw Unexpected(Current switch
            {
                ',' => "there is one comma too many",
                not End when char.IsAsciiLetter((char)Current) => "a key must be in double quotes",
                _ => $"expected a key in double quotes or '}}', found {Character()}",
            });
        }

        WalkString();
        at = end - Rest.TrimStart(" \t\r\n"u8).Length;
        if (Current != ':')
        {
            throw Unexpected(Current == '/' ? "a comment cannot stand between a key and its colon" : $"expected a colon after the key, found {Character()}");
        }

        at++;
        SkipSpace();
    }

    private void WalkString()
    {
        var start = at++;
        for (; Current != '"'; at++)
        {
            if (Current is End or '\r' or '\n')
            {
                var curly = source.Bytes[start..at].IndexOf("”"u8);
                throw curly >= 0 ? Mistake(start + curly, start + curly + 3, "the string ends in a curly quote; use a straight double quote (\")")
                    : Mistake(start, at, "the string has no closing quote on its line; write a line break in a string as \\n");
            }

            if (Current < ' ')
            {
                throw Mistake(at, at + 1, DescribeControlCharacter(Current));
            }

            if (Current == '\\' && !(Rest is [_, var letter, ..] && "\"\\/bfnrt"u8.Contains(letter))
                && !(Rest is [_, (byte)'u', _, _, _, _, ..] && Encoding.Latin1.GetString(Rest[2..6]).All(char.IsAsciiHexDigit)))
            {
                throw Mistake(at, at + 1, "this backslash starts no escape that JSON knows; write a backslash as \\\\");
            }

            at += Current == '\\' ? 1 : 0;
        }

        at++;
    }

    private void WalkWord()
    {
        var start = at;
        while (Current != End && (char.IsAsciiLetterOrDigit((char)Current) || Current is '.' or '+' or '-' or '_'))
        {
            at++;
        }

        var word = Encoding.UTF8.GetString(source.Bytes[start..at]);
        if (word.Length == 0)
        {
            throw Unexpected(Current is ',' or '}' or ']' ? $"a value is missing before this '{(char)Current}'" : $"expected a value, found {Character()}");
        }

        if (word is not ("true" or "false" or "null") && !NumberText.IsJson(source.Bytes[start..at]))
        {
            throw Mistake(start, at, word.ToLowerInvariant() switch
            {
                ("true" or "false" or "null") and var literal => $"write {literal} in lower case",
                "nan" or "infinity" or "-infinity" or "undefined" or "none" => $"JSON has no {word}; use null, a number or a string",
                ['0', >= '0' and <= '9', ..] => "a number cannot start with a zero; remove the zero, or put the value in double quotes",
                [(>= '0' and <= '9') or '-' or '+' or '.', ..] => "this is not a JSON number; write it like 12, -0.5 or 1e3, or put it in double quotes",
                _ => "expected a value, found text with no quotes; put it in double quotes",
            });
        }
    }

    private void SkipSpace()
    {
        while (true)
        {
            at = end - Rest.TrimStart(" \t\r\n"u8).Length;
            var isBlock = Rest.StartsWith("/*"u8);
            if (!isBlock && !Rest.StartsWith("//"u8))
            {
                return;
            }

            if (format == DataFormat.StrictJson)
            {
                throw Mistake(at, at + 2, "strict JSON does not allow comments; remove this one");
            }

            var comment = isBlock ? BlockComment() : LineComment();
            if (!isBlock && Math.Max(comment.IndexOf("\u2028"u8), comment.IndexOf("\u2029"u8)) is >= 0 and var separator)
            {
                throw Mistake(at + separator, at + separator + 3, "a comment cannot hold a Unicode line separator; remove it");
            }

            at += comment.Length;
        }
    }

    private ReadOnlySpan<byte> BlockComment()
    {
        var length = Rest[2..].IndexOf("*/"u8);
        return length >= 0 ? Rest[..(length + 4)] : throw Mistake(at, at + 2, "the comment has no closing */");
    }

    private ReadOnlySpan<byte> LineComment()
    {
        var length = Rest.IndexOfAny((byte)'\r', (byte)'\n');
        return length >= 0 ? Rest[..length] : Rest;
    }

    private Rune CurrentRune() => Rune.DecodeFromUtf8(Rest, out var rune, out _) == System.Buffers.OperationStatus.Done ? rune : default;

    private string Character()
    {
        var rune = CurrentRune();
        return rune.Value is > ' ' and < 0x7F ? $"'{rune}'" : $"the character U+{rune.Value:X4}";
    }

    /// <summary>A mistake at the current character. A cause that the character gives away wins over <paramref name="otherwise"/>.</summary>
    private DiagnosticException Unexpected(string otherwise)
    {
        if (Current == End)
        {
            return open.TryPeek(out var opener)
                ? Mistake(opener, opener + 1, $"this '{(char)source.Buffer[opener]}' is not closed before the {Whole} ends")
                : Mistake(at, at, $"the {Whole} ends in the middle of a value");
        }

        var rune = CurrentRune();
        return StrayText.At(source.Span(at, end)) ?? Mistake(at, at + rune.Utf8SequenceLength, rune.Value switch
        {
            '\'' => "JSON has no single quotes; use double quotes",
            '#' => "JSON comments start with //, not #",
            '<' when open.Count == 0 => "this looks like HTML or XML, not JSON",
            _ => otherwise,
        });
    }

    private DiagnosticException Mistake(int from, int to, string message) => new(Codes.SyntaxError, source.Locate(from, to), message);
}
