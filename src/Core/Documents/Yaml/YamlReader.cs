using System.Runtime.CompilerServices;
using SchemaBuildTasks.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SchemaBuildTasks.Documents;

/// <summary>Builds a document from the events of YamlDotNet's parser.</summary>
internal sealed class YamlReader
{
    private const int MostReported = 100;

    private readonly SourceText source;
    private readonly YamlEvents events;
    private readonly DocumentBuilder builder;
    private readonly YamlAnchors anchors;
    private readonly YamlTags tags;
    private readonly List<Diagnostic> unresolved = [];

    private YamlReader(SourceText source, DocumentBuilder builder)
    {
        this.source = source;
        events = new YamlEvents(source);
        this.builder = builder;
        anchors = new YamlAnchors(builder);
        tags = new YamlTags(builder, anchors);
    }

    // Not inlined, so that the library loads only when a file needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Document Read(SourceText source, DocumentBuilder builder, List<Diagnostic> diagnostics)
    {
        var reader = new YamlReader(source, builder);
        reader.ReadDocuments();
        var written = builder.Build();
        written.IsYaml = true;
        RepeatedKeys.Report(written, diagnostics);
        for (var i = 0; i < diagnostics.Count; i++)
        {
            if (diagnostics[i].Detail.Contains("\"<<\""))
            {
                diagnostics[i] = diagnostics[i].Adding("; to merge several objects, give << a list, as in \"[*first, *second]\"");
            }
        }

        diagnostics.AddRange(reader.unresolved);
        return reader.unresolved.Count > 0 ? Document.Unreadable(source, diagnostics) : reader.tags.Expand(written);
    }

    private static bool IsNothing(ParsingEvent value) => value is Scalar { Value: "", Style: ScalarStyle.Plain, Tag.IsEmpty: true, Anchor.IsEmpty: true };

    private static string? TagOf(NodeEvent node) => node.Tag.IsEmpty ? null : node.Tag.Value;

    private static bool IsMergeKey(Scalar key) =>
        key is { Value: "<<", Style: ScalarStyle.Plain } && TagOf(key) is null or YamlTags.Standard + "merge";

    private void ReadDocuments()
    {
        SourceSpan? emptyDocument = null;
        for (events.Advance(); events.Current is not StreamEnd; events.Advance())
        {
            if (events.Current is DocumentStart)
            {
                anchors.StartDocument();
                events.Advance();

                // A --- with nothing after it is a separator to the tools that read several documents, not a null.
                if (IsNothing(events.Current))
                {
                    emptyDocument ??= events.Span;
                }
                else
                {
                    ReadValue(isRoot: true);
                }
            }
        }

        // A file whose settings are all commented out is null, which its schema may allow. One with nothing in it was cut short.
        if (builder.Count == 0)
        {
            builder.Add(ValueKind.Null, "", !source.Bytes.Trim(" \t\r\n"u8).IsEmpty ? emptyDocument ?? source.Span(0, 0)
                : throw new DiagnosticException(Codes.EmptyFile, source.Locate(0, 0), "the file is empty; write {} if it has no settings"));
        }
    }

    /// <summary>Reads from the first event of a value to its last. The builder's limit on nesting bounds the recursion.</summary>
    private void ReadValue(bool isRoot = false)
    {
        if (events.Current is not NodeEvent node)
        {
            ReadAlias();
            return;
        }

        if (TagOf(node) is { } tag)
        {
            tags.Add(tag, isOnRootObject: isRoot && node is MappingStart);
        }

        var anchor = node.Anchor.IsEmpty ? null : anchors.Open(node.Anchor.Value);
        if (node is Scalar scalar)
        {
            AddScalar(scalar, events.Span);
        }
        else
        {
            ReadCollection(node is MappingStart ? ValueKind.Object : ValueKind.Array);
        }

        if (anchor is not null)
        {
            anchor.Scalar = node as Scalar;
            anchors.Close(anchor);
        }
    }

    private void AddScalar(Scalar scalar, SourceSpan span)
    {
        var text = scalar.Value;
        var kind = YamlScalars.Resolve(ref text, scalar.Style == ScalarStyle.Plain, TagOf(scalar), span);
        builder.Add(kind, text, span);
    }

    private void ReadCollection(ValueKind kind)
    {
        builder.Open(kind, events.Span);
        for (events.Advance(); events.Current is not (MappingEnd or SequenceEnd); events.Advance())
        {
            if (kind == ValueKind.Object)
            {
                ReadKey();
            }

            ReadValue();
        }

        builder.Close(events.Span.End);
    }

    private void ReadKey()
    {
        var span = events.Span;
        var key = events.Current as Scalar;
        if (events.Current is AnchorAlias alias)
        {
            key = Follow() is { } target ? target.Scalar : new Scalar("*" + alias.Value.Value);
        }

        if (key is null)
        {
            throw YamlSyntaxError.UnsupportedKey(span with { End = Math.Max(span.End, span.Start + 1) });
        }

        var anchor = events.Current is NodeEvent { Anchor.IsEmpty: false } ? anchors.Open(key.Anchor.Value) : null;
        var index = builder.AddKey(key.Value, span);
        if (anchor is not null)
        {
            (anchor.Scalar, anchor.KeySpan) = (key, span);
            anchors.Close(anchor);
        }

        events.Advance();
        if (YamlTags.StandsForAnother(TagOf(key)))
        {
            tags.MarkUnknown(index);
        }
        else if (IsMergeKey(key))
        {
            anchors.MarkMergeKey(index);
        }
    }

    private void ReadAlias()
    {
        var anchor = Follow();
        if (anchor is { KeySpan: { } span, Scalar: { } key })
        {
            AddScalar(key, span);
        }
        else
        {
            anchors.AddAlias(anchor?.Index ?? 0, events.Span);
        }
    }

    /// <summary>The anchor of the current alias, or null after reporting why it has none.</summary>
    private YamlAnchor? Follow()
    {
        var name = ((AnchorAlias)events.Current).Value.Value;
        var anchor = anchors.Find(name);
        if (anchor is { IsClosed: true })
        {
            anchors.CountAlias(anchor, events.Span);
            return anchor;
        }

        if (unresolved.Count < MostReported)
        {
            unresolved.Add(anchor is null ? UnknownAlias(name) : AliasInsideItsAnchor(name));
        }

        return null;
    }

    // The name is left out: it may be a password that starts with a star.
    private Diagnostic UnknownAlias(string name)
    {
        var hint = anchors.IsInEarlierDocument(name) ? "; an anchor of an earlier document ends at its ---, so define it again in this one"
            : anchors.Nearest(name) is { } nearest ? NearMiss.Suggest("*" + nearest)
            : "; if this is text that starts with *, put it in quotes";
        return Diagnostic.Error(Codes.UnknownAlias, events.Span.ToLocation(), "no anchor of this name comes earlier in the document" + hint);
    }

    private Diagnostic AliasInsideItsAnchor(string name)
    {
        var message = $"this alias is inside the value of its own anchor {SafeText.Quote("&" + name)}, which would never end";
        return Diagnostic.Error(Codes.ValueContainsItself, events.Span.ToLocation(), message);
    }
}
