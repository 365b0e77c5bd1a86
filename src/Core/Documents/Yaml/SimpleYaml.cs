using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>
/// Reads the YAML that most files are, straight into a document. It gives up on directives, keys that are more than
/// a bare scalar, other rare forms and all mistakes, and leaves the file to <see cref="YamlReader"/>.
/// </summary>
/// <remarks>With no tokens or events to allocate, a first build of 1,000 files takes at least two fifths less time.</remarks>
internal sealed class SimpleYaml(SourceText source, DocumentBuilder builder)
{
    private readonly YamlText text = new(source);
    private YamlAnchors? anchors;
    private YamlTags? tags;

    // The end of what has been read, and the space after it.
    private int end;
    private YamlGap gap;
    private int lineStart;

    private int Next => gap.End;

    private YamlAnchors Anchors => anchors ??= new YamlAnchors(builder);

    private YamlTags Tags => tags ??= new YamlTags(builder, Anchors);

    private bool HasTag => tags?.OfNextValue is not null;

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
            if (!ReadRoot() || !text.EndsDocument(Next))
            {
                return null;
            }
        }
        while (Next < text.Length);

        var document = builder.Build();
        document.IsYaml = true;
        List<Diagnostic> repeats = [];
        RepeatedKeys.Report(document, repeats);
        return repeats.Count == 0 ? tags?.Expand(document) ?? anchors?.Expand(document) ?? document : null;
    }

    private bool ReadRoot()
    {
        if (text[Next] == '!' && !ReadTag(isRoot: true))
        {
            return false;
        }

        return StartsLineAt(gap.Indent) && (IsDash ? ReadList() : ReadObject(SimpleScalar.Scan(text, Next, gap.Indent)));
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
            // The full reader places a missing value after its tag, even if an anchor follows that.
            var hasBoth = followsAnchor && HasTag;
            AddResolved("", isPlain: true, source.Span(end, end));
            return !hasBoth;
        }

        var mayNest = gap.StartsLine || !(followsKey || followsAnchor || HasTag);
        return !gap.HasTab && text[Next] switch
        {
            '-' when IsDash => mayNest && ReadList(),
            '[' or '{' => ReadBrackets(column),
            '&' => !followsAnchor && ReadAnchored(column, followsKey),
            '!' => ReadTag() && ReadValue(column, followsKey, followsAnchor),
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

        if (text[Next] == '!' && !(IsInside(column) && ReadTag(inBrackets: true)))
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

    private bool ReadTag(bool isRoot = false, bool inBrackets = false)
    {
        var tag = YamlNames.Tag(text, Next, inBrackets);
        if (HasTag || YamlNames.FullName(tag) is not { } name)
        {
            return false;
        }

        MoveTo((int)tag.End.Index);
        Tags.Add(name, isOnRootObject: isRoot && !IsDash);
        return true;
    }

    private bool ReadAlias()
    {
        var start = Next;
        if (HasTag || ReadName() is not { } name || Anchors.Find(name) is not { IsClosed: true } anchor)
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
        var isPlain = scalar.IsPlain(text);
        if (!HasTag && (!isPlain || YamlScalars.IsSurelyText(content)))
        {
            builder.AddString(content, span);
        }
        else
        {
            AddResolved(Encoding.UTF8.GetString(content), isPlain, span);
        }

        MoveTo(scalar.End, after);
        return true;
    }

    private void AddResolved(string content, bool isPlain, SourceSpan span)
    {
        var kind = YamlScalars.Resolve(ref content, isPlain, tags?.OfNextValue, span);
        builder.Add(kind, content, span);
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
