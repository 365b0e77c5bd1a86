using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Reads the YAML that most files are, straight into a document. It gives up on tags, directives, keys that are more than
/// a scalar, other rare forms and all mistakes, and leaves the file to <see cref="YamlReader"/>.
/// </summary>
/// <remarks>With no tokens or events to allocate, a first build of 1,000 files takes at least two fifths less time.</remarks>
internal sealed class SimpleYaml(SourceText source, DocumentBuilder builder)
{
    private readonly YamlText text = new(source);
    private YamlAnchors? anchors;

    // The end of what has been read, and the space after it.
    private int end;
    private YamlGap gap;
    private int lineStart;

    private int Next => gap.End;

    private YamlAnchors Anchors => anchors ??= new YamlAnchors(builder);

    private bool IsDash => text.IsSign(Next, '-');

    /// <summary>The document that <see cref="YamlReader"/> would give, or null.</summary>
    public static Document? Read(SourceText source, DocumentBuilder builder)
    {
        try
        {
            YamlSyntaxError.CheckCharacters(source);
            return source.Bytes.IndexOf("\uFEFF"u8) < 0 ? new SimpleYaml(source, builder).ReadDocuments() : null;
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

            anchors?.StartDocument();
            if (!StartsLineAt(gap.Indent) || !(IsDash ? ReadList() : ReadObject(SimpleScalar.Scan(text, Next, gap.Indent))) || !text.EndsDocument(Next))
            {
                return null;
            }
        }
        while (Next < text.Length);

        var document = builder.Build();
        document.IsYaml = true;
        List<Diagnostic> repeats = [];
        RepeatedKeys.Report(document, repeats);
        return repeats.Count == 0 ? anchors?.Expand(document) ?? document : null;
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

    private bool ReadObject(SimpleScalar key)
    {
        var column = key.Start - lineStart;
        builder.Open(ValueKind.Object, source.Span(key.Start, key.Start));
        for (; AddKey(key) && ReadValue(column, followsKey: true); key = SimpleScalar.Scan(text, Next, column))
        {
            if (!StartsLineAt(column))
            {
                builder.Close(end);
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads what follows the key or dash of a column.</summary>
    private bool ReadValue(int column, bool followsKey, bool followsAnchor = false)
    {
        var isInside = IsInside(column) || (gap.Indent == column && followsKey && IsDash);
        if (!isInside || text.EndsDocument(Next))
        {
            builder.Add(ValueKind.Null, "", source.Span(end, end));
            return true;
        }

        var mayNest = gap.StartsLine || !(followsKey || followsAnchor);
        return !gap.HasTab && text[Next] switch
        {
            '-' when IsDash => mayNest && ReadList(),
            '[' or '{' => ReadBrackets(column),
            '&' => !followsAnchor && ReadAnchored(column, followsKey),
            '*' => !followsAnchor && ReadAlias(),
            '|' or '>' => Add(SimpleScalar.ScanBlock(text, Next, column)),
            _ => SimpleScalar.Scan(text, Next, column) is var scalar && scalar.IsKey(text) ? mayNest && ReadObject(scalar) : ReadLines(scalar, column),
        };
    }

    // Whether a plain scalar goes on shows only in the space after its first line, which is scanned anyway.
    private bool ReadLines(SimpleScalar first, int column)
    {
        var after = text.Gap(first.End);
        var goesOn = first.IsPlain(text) && after.StartsLine && after.Indent > column;
        return goesOn ? Add(SimpleScalar.ScanPlainLines(text, first.Start, column)) : Add(first, after);
    }

    private bool ReadBrackets(int column)
    {
        var (kind, closer) = text[Next] == '[' ? (ValueKind.Array, ']') : (ValueKind.Object, '}');
        builder.Open(kind, source.Span(Next, Next));
        do
        {
            MoveTo(Next + 1);
            if (text[Next] != closer && !ReadInBrackets(kind, column))
            {
                return false;
            }
        }
        while (text[Next] == ',');

        if (text[Next] != closer)
        {
            return false;
        }

        MoveTo(Next + 1);
        builder.Close(end);
        return true;
    }

    private bool ReadInBrackets(ValueKind kind, int column)
    {
        if (kind == ValueKind.Object && !(IsInside(column) && AddKey(SimpleScalar.Scan(text, Next, column, inBrackets: true))))
        {
            return false;
        }

        return IsInside(column) && text[Next] switch
        {
            '[' or '{' => ReadBrackets(column),
            '*' => ReadAlias(),
            _ => Add(SimpleScalar.Scan(text, Next, column, inBrackets: true)),
        };
    }

    private bool ReadAnchored(int column, bool followsKey)
    {
        if (ReadName() is not { } name || !text.IsBlank(end))
        {
            return false;
        }

        var anchor = Anchors.Open(name);
        var isRead = ReadValue(column, followsKey, followsAnchor: true);
        Anchors.Close(anchor);
        return isRead;
    }

    private bool ReadAlias()
    {
        var start = Next;
        if (ReadName() is not { } name || Anchors.Find(name) is not { IsClosed: true } anchor)
        {
            return false;
        }

        Anchors.CountAlias(anchor, source.Span(start, end));
        Anchors.AddAlias(anchor.Index, source.Span(start, end));
        return true;
    }

    /// <summary>The name of an anchor or alias. Null when it is empty, or ends in a colon and so may be meant as a key.</summary>
    private string? ReadName()
    {
        var start = Next + 1;
        MoveTo(YamlNames.EndOfName(text, start));
        return end > start && text[end - 1] != ':' ? text[start, end] : null;
    }

    private bool AddKey(SimpleScalar key)
    {
        if (!key.IsKey(text))
        {
            return false;
        }

        var content = key.Content(text);
        var index = builder.AddKey(content, source.Span(key.Start, key.End));
        if (content.SequenceEqual("<<"u8) && key.IsPlain(text))
        {
            Anchors.MarkMergeKey(index);
        }

        MoveTo(key.End + 1);
        return true;
    }

    private bool Add(SimpleScalar scalar) => Add(scalar, text.Gap(scalar.End));

    private bool Add(SimpleScalar scalar, YamlGap after)
    {
        if (scalar.IsEmpty)
        {
            return false;
        }

        var span = source.Span(scalar.Start, scalar.End);
        var content = scalar.Content(text);
        if (!scalar.IsPlain(text) || YamlScalars.IsSurelyText(content))
        {
            builder.AddString(content, span);
        }
        else
        {
            var plain = Encoding.UTF8.GetString(content);
            builder.Add(YamlScalars.Resolve(ref plain, isPlain: true, tag: null, span), plain, span);
        }

        MoveTo(scalar.End, after);
        return true;
    }

    private bool IsInside(int column) => !gap.StartsLine || gap.Indent > column;

    private bool StartsLineAt(int column) => gap.StartsLine && gap.Indent == column && !gap.HasTab && !text.EndsDocument(Next);

    private void MoveTo(int offset) => MoveTo(offset, text.Gap(offset));

    private void MoveTo(int offset, YamlGap after)
    {
        (end, gap) = (offset, after);
        lineStart = gap.StartsLine ? gap.End - gap.Indent : lineStart;
    }
}
