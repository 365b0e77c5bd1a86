using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Reads JSON5. Its messages quote no more than one character of the text, which may be a secret.</summary>
internal sealed class Json5Reader(SourceText source)
{
    private readonly Json5Text text = new(source);
    private readonly DocumentBuilder builder = new(source);

    // The offset of the innermost bracket that is open.
    private int opener = -1;

    public static Document Read(SourceText source, List<Diagnostic> diagnostics)
    {
        var document = new Json5Reader(source).ReadFile();
        RepeatedKeys.Report(document, diagnostics);
        return document;
    }

    private Document ReadFile()
    {
        text.SkipSpace();
        if (text.Current == Json5Text.End)
        {
            throw new DiagnosticException(Codes.EmptyFile, source.Locate(0, 0), "the file is empty; expected a JSON5 value such as {}");
        }

        ReadValue();
        text.SkipSpace();
        return text.Current switch
        {
            Json5Text.End => builder.Build(),
            '}' or ']' => throw Unexpected($"this {text.Character} closes nothing; remove it, or look for an earlier one too many"),
            _ => throw Unexpected("more text follows the end of the JSON5 value; a file holds one value"),
        };
    }

    /// <summary>The builder's limit on nesting bounds the recursion.</summary>
    private void ReadValue()
    {
        var start = text.Position;
        switch (text.Current)
        {
            case '{':
                ReadContainer(ValueKind.Object, '}');
                break;
            case '[':
                ReadContainer(ValueKind.Array, ']');
                break;
            case '"' or '\'':
                builder.Add(ValueKind.String, Json5Strings.ReadQuoted(text), text.From(start));
                break;
            default:
                ReadWord(start);
                break;
        }
    }

    private void ReadWord(int start)
    {
        var word = text.ReadWord();
        if (word.Length == 0)
        {
            var isMissing = text.Current is ',' or '}' or ']';
            throw Unexpected(isMissing ? $"a value is missing before this {text.Character}" : $"expected a value, found {text.Character}");
        }

        var kind = Json5Words.Resolve(ref word, text.From(start));
        builder.Add(kind, word, text.From(start));
    }

    private void ReadContainer(ValueKind kind, char closer)
    {
        var outer = opener;
        opener = text.Position;
        text.Advance();
        builder.Open(kind, text.From(opener));
        for (text.SkipSpace(); text.Current != closer; text.SkipSpace())
        {
            if (kind == ValueKind.Object)
            {
                ReadKey();
            }

            ReadValue();
            var valueEnd = text.Position;
            text.SkipSpace();
            if (text.Current == ',')
            {
                text.Advance();
            }
            else if (text.Current != closer)
            {
                throw Unexpected(DescribeMissingComma(closer, valueEnd));
            }
        }

        text.Advance();
        builder.Close(text.Position);
        opener = outer;
    }

    private void ReadKey()
    {
        var start = text.Position;
        var isQuoted = text.Current is '"' or '\'';
        var key = isQuoted ? Json5Strings.ReadQuoted(text) : Json5Strings.ReadName(text);
        if (text.Position == start)
        {
            throw Unexpected(text.Current switch
            {
                ',' => "there is one comma too many",
                ']' => DescribeMissingComma('}', start),
                >= '0' and <= '9' => "a key that starts with a digit must be in quotes",
                _ => $"expected a key or '}}', found {text.Character}",
            });
        }

        builder.AddKey(key, text.From(start));
        var keyEnd = text.Position;
        text.SkipSpace();
        if (text.Current != ':')
        {
            var isInKey = !isQuoted && text.Position == keyEnd && text.Current is not (',' or '}' or '=' or '"' or '\'');
            throw Unexpected(isInKey ? $"a key with {text.Character} in it must be in quotes" : $"expected a colon after the key, found {text.Character}");
        }

        text.Advance();
        text.SkipSpace();
    }

    private string DescribeMissingComma(char closer, int valueEnd)
    {
        if (text.Current is '}' or ']')
        {
            return $"expected '{closer}' to close the '{(char)source.Buffer[opener]}' on line {source.LineOf(opener)}, found {text.Character}";
        }

        var startsWord = Json5Strings.ContinuesName(text.Current);
        if (startsWord && text.Position == valueEnd && source.Buffer[valueEnd - 1] is (byte)'"' or (byte)'\'')
        {
            return "text follows the closing quote; put a backslash before a quote inside a string";
        }

        return startsWord || text.Current is '"' or '\'' or '{' or '[' or '-' or '+' or '.'
            ? $"a comma is missing before this, after the value on line {source.LineOf(valueEnd)}"
            : $"expected a comma or '{closer}', found {text.Character}";
    }

    /// <summary>A mistake at the current character. A cause that the character gives away wins over <paramref name="otherwise"/>.</summary>
    private DiagnosticException Unexpected(string otherwise)
    {
        if (text.Current == Json5Text.End && opener >= 0)
        {
            return text.Mistake(opener, opener + 1, $"this '{(char)source.Buffer[opener]}' is not closed before the file ends");
        }

        return StrayText.At(text.From(text.Position)) ?? text.MistakeHere(text.Current == '#' ? "JSON5 comments start with //, not #" : otherwise);
    }
}
