using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Reads the YAML that most files are, straight into a document: indented objects and lists, scalars of one line, blocks of text,
/// and lists of scalars in brackets. It gives up on all else, mistakes too, and leaves the file to <see cref="YamlReader"/>.
/// </summary>
/// <remarks>With no tokens or events to allocate, a first build of 1,000 files takes at least two fifths less time.</remarks>
internal sealed class SimpleYaml(SourceText source)
{
    private readonly YamlText text = new(source);
    private readonly DocumentBuilder builder = DocumentBuilder.ForFile(source, (byte)':');

    // The end of what has been read, and the space after it.
    private int end;
    private YamlGap gap;
    private int lineStart;

    private int Next => gap.End;

    private bool IsDash => text.IsSign(Next, '-');

    /// <summary>The document that <see cref="YamlReader"/> would give, or null.</summary>
    public static Document? Read(SourceText source)
    {
        try
        {
            YamlSyntaxError.CheckCharacters(source);
            return source.Bytes.IndexOf("\uFEFF"u8) < 0 ? new SimpleYaml(source).ReadDocuments() : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private Document? ReadDocuments()
    {
        MoveTo(0);
        do
        {
            if (text[Next] == '-' && text.EndsDocument(Next))
            {
                MoveTo(Next + "---".Length);
            }

            if (!StartsLineAt(gap.Indent) || !(IsDash ? ReadList() : ReadObject(ScanScalar())) || !text.EndsDocument(Next))
            {
                return null;
            }
        }
        while (Next < text.Length);

        var document = builder.Build();
        document.IsYaml = true;
        List<Diagnostic> repeats = [];
        RepeatedKeys.Report(document, repeats);
        return repeats.Count == 0 ? document : null;
    }

    // A line that belongs to no open list or object closes them all, and is left over at the end of the document.
    private bool ReadList()
    {
        var column = Next - lineStart;
        builder.Open(ValueKind.Array, source.Span(Next, Next));
        do
        {
            MoveTo(Next + 1);
            if (!ReadValue(column, followsKey: false))
            {
                return false;
            }
        }
        while (StartsLineAt(column) && IsDash);

        builder.Close(end);
        return true;
    }

    private bool ReadObject(Scalar key)
    {
        var column = key.Start - lineStart;
        builder.Open(ValueKind.Object, source.Span(key.Start, key.Start));
        for (; IsKey(key) && !ContentOf(key).SequenceEqual("<<"u8); key = ScanScalar())
        {
            builder.AddKey(ContentOf(key), source.Span(key.Start, key.End));
            MoveTo(key.End + 1);
            if (!ReadValue(column, followsKey: true))
            {
                return false;
            }

            if (!StartsLineAt(column))
            {
                builder.Close(end);
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads what follows the key or dash of a column.</summary>
    private bool ReadValue(int column, bool followsKey)
    {
        var isInside = !gap.StartsLine || gap.Indent > column || (gap.Indent == column && followsKey && IsDash);
        if (!isInside || text.EndsDocument(Next))
        {
            builder.Add(ValueKind.Null, "", source.Span(end, end));
            return true;
        }

        var mayNest = gap.StartsLine || !followsKey;
        return !gap.HasTab && text[Next] switch
        {
            '-' when IsDash => mayNest && ReadList(),
            '[' => ReadBrackets(ValueKind.Array, ']'),
            '{' => ReadBrackets(ValueKind.Object, '}'),
            '|' or '>' => ReadTextBlock(column),
            _ => ScanScalar() is var scalar && IsKey(scalar) ? mayNest && ReadObject(scalar) : Add(scalar),
        };
    }

    private bool ReadBrackets(ValueKind kind, char closer)
    {
        builder.Open(kind, source.Span(Next, Next));
        do
        {
            MoveTo(Next + 1);
        }
        while (kind == ValueKind.Array && !gap.StartsLine && Add(ScanScalar(inBrackets: true)) && !gap.StartsLine && text[Next] == ',');

        if (gap.StartsLine || text[Next] != closer)
        {
            return false;
        }

        MoveTo(Next + 1);
        builder.Close(end);
        return true;
    }

    private bool ReadTextBlock(int column)
    {
        var block = new YamlTextBlock(text, Next, column).Scan();
        return Add(new Scalar(Next, (int)block.End.Index, Encoding.UTF8.GetBytes(block.Value)));
    }

    /// <summary>The scalar that comes next, which is empty when there is none or it has several lines.</summary>
    private Scalar ScanScalar(bool inBrackets = false)
    {
        var quote = text[Next];
        if (quote is not ('"' or '\''))
        {
            var isPlain = quote != '*' && YamlItem.CanStartPlain(text, Next, inBrackets);
            return new Scalar(Next, isPlain ? YamlStrings.EndOfPlainLine(text, Next, inBrackets) : Next);
        }

        var stop = Next + 1;
        while (text[stop] is >= ' ' and not '\\' and var character && character != quote)
        {
            stop++;
        }

        return text[stop] == quote && text[stop + 1] != quote ? new Scalar(Next, stop + 1) : ScanEscaped();
    }

    private Scalar ScanEscaped()
    {
        var lastLine = Next;
        var quoted = YamlStrings.Quoted(text, Next, indent: -1, ref lastLine);
        return lastLine == Next ? new Scalar(Next, (int)quoted.End.Index, Encoding.UTF8.GetBytes(quoted.Value)) : new Scalar(Next, Next);
    }

    private bool Add(Scalar scalar)
    {
        if (scalar.End == scalar.Start)
        {
            return false;
        }

        var span = source.Span(scalar.Start, scalar.End);
        if (text[scalar.Start] is '"' or '\'' or '|' or '>' || YamlScalars.IsSurelyText(ContentOf(scalar)))
        {
            builder.AddString(ContentOf(scalar), span);
        }
        else
        {
            var plain = text[scalar.Start, scalar.End];
            builder.Add(YamlScalars.Resolve(ref plain, isPlain: true, tag: null, span), plain, span);
        }

        MoveTo(scalar.End);
        return true;
    }

    private ReadOnlySpan<byte> ContentOf(Scalar scalar)
    {
        var quotes = text[scalar.Start] is '"' or '\'' ? 1 : 0;
        return scalar.Decoded ?? source.Bytes[(scalar.Start + quotes)..(scalar.End - quotes)];
    }

    private bool IsKey(Scalar scalar) => scalar.End > scalar.Start && text.IsSign(scalar.End, ':');

    private bool StartsLineAt(int column) => gap.StartsLine && gap.Indent == column && !gap.HasTab && !text.EndsDocument(Next);

    private void MoveTo(int offset)
    {
        (end, gap) = (offset, text.Gap(offset));
        lineStart = gap.StartsLine ? gap.End - gap.Indent : lineStart;
    }

    /// <summary>Where a scalar is written, and its text if that is not simply what stands there or between its quotes.</summary>
    private readonly record struct Scalar(int Start, int End, byte[]? Decoded = null);
}
