using SchemaBuildTasks.Reporting;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SchemaBuildTasks.Documents;

/// <summary>The events of YamlDotNet's parser, each with the exact span of its text. A syntax error is thrown as a diagnostic.</summary>
internal sealed class YamlEvents
{
    private readonly SourceText source;
    private readonly Utf16Text text;
    private readonly Parser parser;

    // For each open collection, the offset of its bracket, or -1.
    private readonly List<int> brackets = [];

    public YamlEvents(SourceText source)
    {
        this.source = source;
        text = new Utf16Text(source);
        parser = new Parser(new StringReader(text.Characters));
        Span = source.Span(0, 0);
    }

    public ParsingEvent Current => parser.Current!;

    /// <summary>A scalar or alias without its anchor and tag, or the start or end of a collection.</summary>
    public SourceSpan Span { get; private set; }

    public void Advance()
    {
        try
        {
            parser.MoveNext();
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException or ArgumentException)
        {
            var at = failure is YamlException yaml ? text.OffsetOf(yaml.Start.Index) : Span.End;
            throw new DiagnosticException(Codes.SyntaxError, source.Locate(at, at), "this is not valid YAML");
        }

        switch (Current)
        {
            case Scalar or AnchorAlias:
                var (start, end) = (text.OffsetOf(Current.Start.Index), text.OffsetOf(Current.End.Index));
                start = Math.Min(end, SkipProperties(start));
                Span = source.Span(start, start + source.Bytes[start..end].TrimEnd(" \t\r\n"u8).Length);
                break;
            case MappingStart or SequenceStart:
                var first = SkipProperties(Current.End.Index == 0 ? Span.End : text.OffsetOf(Current.Start.Index));
                brackets.Add(Current is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow } ? first : -1);
                Span = source.Span(first, first);
                break;
            case MappingEnd or SequenceEnd:
                var last = brackets[^1] < 0 ? Span.End : text.OffsetOf(Current.Start.Index + 1);
                brackets.RemoveAt(brackets.Count - 1);
                Span = source.Span(last, last);
                break;
        }
    }

    public DiagnosticException UnsupportedKey() => new(Codes.UnsupportedKey, Span.ToLocation(), "a list or object cannot be a key");

    private int SkipProperties(int at)
    {
        var bytes = source.Bytes;
        while (at < bytes.Length && bytes[at] is (byte)'&' or (byte)'!')
        {
            at = bytes[at..].IndexOfAny(" \t\r\n"u8) is >= 0 and var length ? at + length : bytes.Length;
            at = bytes.Length - bytes[at..].TrimStart(" \t\r\n"u8).Length;
        }

        return at;
    }
}
