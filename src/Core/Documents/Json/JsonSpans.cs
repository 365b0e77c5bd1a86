namespace SchemaBuildTasks.Documents;

/// <summary>Works out where a JSON node is written. The index keeps no ends, since only diagnostics need them.</summary>
internal static class JsonSpans
{
    public static SourceSpan Of(SourceText source, Node node, byte[] unescaped)
    {
        switch (node.Kind)
        {
            case ValueKind.Array or ValueKind.Object:
                var scanner = new JsonScanner(source, DataFormat.Json) { At = node.Start, End = source.Bytes.Length };
                scanner.SkipContainer();
                return source.Span(node.Start, scanner.At);
            case ValueKind.String when node.Start < 0:
                var (start, end) = UnescapedStrings.SourceRange(unescaped, ~node.Start);
                return source.Span(start, end);
            case ValueKind.String:
                return source.Span(node.Start - 1, node.Start + node.Length + 1);
            default:
                return source.Span(node.Start, node.Start + node.Length);
        }
    }
}
