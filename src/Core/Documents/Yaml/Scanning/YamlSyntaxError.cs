using System.Text;
using SchemaBuildTasks.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace SchemaBuildTasks.Documents;

/// <summary>Names the cause of a YAML syntax error in plain words. It quotes nothing but punctuation, since a value may be a secret.</summary>
internal static class YamlSyntaxError
{
    /// <summary>A cause that the text gives away wins over <paramref name="otherwise"/>.</summary>
    public static DiagnosticException At(YamlText text, int start, int end, string otherwise) =>
        StrayText.Conflict(text.Source) ?? StrayText.At(text.Source.Span(start, end)) ?? new(Codes.SyntaxError, text.Source.Locate(start, end), otherwise);

    /// <summary>Refuses control characters, which lets the scanner take every byte up to the space for a blank.</summary>
    public static void CheckCharacters(SourceText source)
    {
        var bytes = source.Bytes;
        for (var at = 0; bytes[at..].IndexOfAnyInRange((byte)0, (byte)0x1F) is >= 0 and var found; at++)
        {
            at += found;
            if (bytes[at] is not ((byte)'\n' or (byte)'\r' or (byte)'\t'))
            {
                throw StrayText.At(source.Span(at, at))!;
            }
        }
    }

    /// <summary>The tab at an offset, or the first in the space before it.</summary>
    public static DiagnosticException Tab(YamlText text, int at)
    {
        var tab = text.Source.Bytes[..at].TrimEnd(" \t"u8).Length;
        tab = text.SkipSpaces(tab);
        return At(text, tab, tab + 1, "YAML does not allow a tab in indentation; use spaces");
    }

    public static DiagnosticException CannotStartValue(YamlText text, int at) => At(text, at, at + 1, text[at] switch
    {
        '-' => "a list cannot start here; put each '- ' on a line of its own, outside brackets, or put the text in quotes",
        ']' or '}' => $"this '{text[at]}' closes nothing; remove it, or put the text in quotes",
        '#' => "a comment needs a space before its '#'",
        var sign => $"text that starts with '{sign}' must be in quotes",
    });

    public static DiagnosticException ColonInValue(YamlText text, int colon)
    {
        const string Message = "this colon would start a second key on the line; put the value in quotes, or the key on a line of its own";
        return CurlyQuoteBefore(text, colon) ?? At(text, colon, colon + 1, Message);
    }

    public static DiagnosticException QuoteNotClosed(YamlText text, int quote)
    {
        var line = text.Source.Bytes[quote..text.Source.LineEnd(quote)].TrimEnd(" \t,]}"u8);
        return line.EndsWith(text[quote] == '"' ? "”"u8 : "’"u8)
            ? At(text, quote + line.Length - 3, quote + line.Length, "")
            : At(text, quote, quote + 1, "this quote is not closed; add the closing quote or, if the text has more lines, indent them");
    }

    public static DiagnosticException BracketNotClosed(YamlText text, int bracket)
    {
        var (opener, closer) = text[bracket] == '[' ? ('[', ']') : ('{', '}');
        var message = $"this '{opener}' is not closed; add the '{closer}' or, if it comes later, indent the lines before it";
        return At(text, bracket, bracket + 1, message);
    }

    /// <summary>More follows a complete value on its line.</summary>
    public static DiagnosticException AfterValue(YamlText text, int at, Token value) => MistakeInValue(text, at, value) ?? text[at] switch
    {
        '#' or ']' or '}' => CannotStartValue(text, at),
        ',' => Character(text, at, "YAML has no commas outside brackets; remove this one"),
        _ => Character(text, at, value switch
        {
            Scalar { Style: ScalarStyle.SingleQuoted } => "text follows the closing quote; put the whole value in quotes, and write a quote inside it as ''",
            Scalar => "text follows the closing quote; put the whole value in quotes, and write a quote inside it as \\\"",
            AnchorAlias => "text follows an alias; if the value is text that starts with '*', put it in quotes",
            _ => "text follows the closing bracket; if the value is text that starts with a bracket, put it in quotes",
        }),
    };

    /// <summary>Something other than a comma follows an item in brackets.</summary>
    public static DiagnosticException AfterItem(YamlText text, int at, Token item) => MistakeInValue(text, at, item) ?? text[at] switch
    {
        '#' => CannotStartValue(text, at),
        ':' => Character(text, at, "a colon must be on the line of its key"),
        '[' or '{' when item is Scalar { Style: ScalarStyle.Plain } =>
            Character(text, at, $"inside brackets, text with a '{text[at]}' must be in quotes; or a comma is missing before this"),
        _ => Character(text, at, $"a comma is missing before this, after the value on line {text.Source.LineOf((int)item.End.Index)}"),
    };

    public static DiagnosticException NotAKey(YamlText text, int at)
    {
        var line = text[at, text.Source.LineEnd(at)];
        if (line is ['/', '/', ..])
        {
            return At(text, at, at + 2, "YAML comments start with #");
        }

        if (line is ['{', '{' or '%', ..])
        {
            return At(text, at, at + 2, "this looks like a template, which is not YAML until it is filled in");
        }

        var sign = line.AsSpan().IndexOfAny(":=：");
        if (sign < 0 && text[at] == '-')
        {
            return NotAListItem(text, at);
        }

        if (sign < 0 || text[at] is '[' or '{')
        {
            return Line(text, at, "expected a key and a colon here; if this continues the value above, indent it further");
        }

        var signAt = at + Encoding.UTF8.GetByteCount(line.AsSpan(0, sign));
        return line[sign] != ':'
            ? Character(text, signAt, $"YAML has ': ' between a key and its value, not '{line[sign]}'")
            : StrayText.At(text.Source.Span(signAt + 1, signAt + 1)) ?? Character(text, signAt, "a space is missing after this colon");
    }

    public static DiagnosticException NotAListItem(YamlText text, int at) => text[at] == '-'
        ? Character(text, at, "a space is missing after this dash")
        : Line(text, at, "expected '- ' to start the next item of the list; if this continues the item above, indent it further");

    public static DiagnosticException MixedEntries(YamlText text, int at, bool isList, int other)
    {
        if (!isList && text[at] == '-')
        {
            return NotAListItem(text, at);
        }

        var line = text.Source.LineOf(other);
        return Line(text, at, isList
            ? $"this list item is in the column of the key on line {line}, which already has a value; indent it under the key that it belongs to"
            : $"this key is in the column of the dash on line {line}; give it a dash, or line it up with the keys that it belongs with");
    }

    public static DiagnosticException IndentedTooFar(YamlText text, int at, int other) =>
        Line(text, at, $"this is indented under line {text.Source.LineOf(other)}, which already has a value; line the two up, or remove that value");

    public static DiagnosticException BetweenLevels(YamlText text, int at, int other) =>
        Line(text, at, $"the indentation matches no line above; line this up with line {text.Source.LineOf(other)}, or with a line further out");

    public static DiagnosticException AfterDocument(YamlText text, int at) =>
        Line(text, at, "more text follows the end of the document; put --- on a line before it to start another");

    public static DiagnosticException UnsupportedKey(SourceSpan key) => StrayText.Conflict(key.Source) ?? new(Codes.UnsupportedKey, key.ToLocation(),
        key.Start > 0 && key.Source.Bytes[(key.Start - 1)..].StartsWith("{{"u8)
            ? "YAML reads {{ as an object inside a key; if this is a template placeholder, put the value in quotes"
            : "a list or object cannot be a key; if this is text, put it in quotes");

    /// <summary>The mistake, when it lies in the value before <paramref name="at"/> instead of in the text there.</summary>
    private static DiagnosticException? MistakeInValue(YamlText text, int at, Token value)
    {
        // A missing quote lets a string run on to the next quote, so the text after that is not to blame.
        var (start, end) = ((int)value.Start.Index, (int)value.End.Index);
        if (value is Scalar { Style: not ScalarStyle.Plain } && text.Source.LineEnd(start) < end && !text.IsBlank(end))
        {
            return QuoteNotClosed(text, start);
        }

        return value is FlowSequenceEnd or FlowMappingEnd && text[at] == ':' ? UnsupportedKey(text.Source.Span(at, at + 1)) : null;
    }

    private static DiagnosticException? CurlyQuoteBefore(YamlText text, int at)
    {
        var line = text.Source.LineStart(at);
        var quote = Math.Max(text.Source.Bytes[line..at].IndexOf(": “"u8), text.Source.Bytes[line..at].IndexOf(": ‘"u8));
        return quote < 0 ? null : At(text, line + quote + 2, at, "");
    }

    private static DiagnosticException Character(YamlText text, int at, string message)
    {
        Rune.DecodeFromUtf8(text.Source.Bytes[at..], out _, out var length);
        return At(text, at, at + length, message);
    }

    private static DiagnosticException Line(YamlText text, int at, string message) =>
        At(text, at, at + text.Source.Bytes[at..text.Source.LineEnd(at)].TrimEnd(" \t"u8).Length, message);
}
