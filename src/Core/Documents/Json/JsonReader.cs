using System.Text.Json;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Indexes JSON text where it lies: nodes point into the source, and only escaped strings are copied.</summary>
internal sealed class JsonReader
{
    private const int LargeText = 1 << 16;

    private readonly SourceText source;
    private readonly DataFormat format;
    private readonly UnescapedStrings unescaped = new();
    private Node[] nodes;
    private int count;

    private JsonReader(SourceText source, DataFormat format)
    {
        this.source = source;
        this.format = format;
        nodes = GC.AllocateUninitializedArray<Node>(EstimateNodes(source.Bytes));
    }

    /// <summary>Reads the text. Without <paramref name="uniqueKeys"/>, repeated keys are the caller's to judge.</summary>
    public static Document Read(SourceText source, DataFormat format, List<Diagnostic> diagnostics, bool uniqueKeys = true)
    {
        var reader = new JsonReader(source, format);
        if (format == DataFormat.JsonLines)
        {
            reader.ReadLines(diagnostics);
        }
        else
        {
            reader.ReadValue(0, source.Bytes.Length);
        }

        var document = new Document(source, reader.nodes, reader.count, source.Buffer, reader.unescaped.Buffer, null);
        if (uniqueKeys)
        {
            RepeatedKeys.Report(document, diagnostics);
        }

        return document;
    }

    public static JsonReaderOptions Options(DataFormat format) => new()
    {
        AllowTrailingCommas = format != DataFormat.StrictJson,
        CommentHandling = format == DataFormat.StrictJson ? JsonCommentHandling.Disallow : JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting + 1,
    };

    // Growing the index of a large file would hold it in memory twice, so count the punctuation that can start a node.
    // Without the count, reading 300,000 small objects allocates 75% more.
    private static int EstimateNodes(ReadOnlySpan<byte> text) => text.Length < LargeText
        ? (text.Length / 12) + 8
        : Math.Min(text.Length / 2, text.Count((byte)',') + text.Count((byte)':') + text.Count((byte)'[') + text.Count((byte)'{')) + 8;

    private static ValueKind KindOfLiteral(JsonTokenType token) => token switch
    {
        JsonTokenType.Null => ValueKind.Null,
        JsonTokenType.True => ValueKind.True,
        _ => ValueKind.False,
    };

    private void ReadLines(List<Diagnostic> diagnostics)
    {
        const int MostBrokenLines = 1000;
        var text = source.Bytes;
        if (text[..source.LineEnd(0)].Trim(" \t"u8) is [(byte)'[' or (byte)'{'])
        {
            throw new DiagnosticException(Codes.SyntaxError, source.Locate(0, source.LineEnd(0)),
                "JSON Lines has one whole value on each line, but this one goes on below; if the file is ordinary JSON, set its Format to json");
        }

        for (int start = 0, end; start < text.Length && diagnostics.Count < MostBrokenLines; start = end + 1)
        {
            end = text[start..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var length ? start + length : text.Length;
            var before = count;
            try
            {
                if (!text[start..end].Trim(" \t"u8).IsEmpty)
                {
                    ReadValue(start, end);
                }
            }
            catch (DiagnosticException failure)
            {
                count = before;
                if (failure.Diagnostic.Code != Codes.EmptyFile)
                {
                    diagnostics.Add(failure.Diagnostic);
                }
            }
        }
    }

    private void ReadValue(int from, int to)
    {
        var reader = new Utf8JsonReader(source.Bytes[from..to], Options(format));
        Span<int> open = stackalloc int[Limits.Nesting];
        var depth = 0;
        try
        {
            while (reader.Read())
            {
                var start = from + (int)reader.TokenStartIndex;
                var token = reader.TokenType;
                if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    var closed = open[--depth];
                    nodes[closed].Close(count - closed);
                    continue;
                }

                if (count == nodes.Length)
                {
                    Array.Resize(ref nodes, count * 2);
                }

                if (token == JsonTokenType.PropertyName)
                {
                    nodes[count++] = reader.ValueIsEscaped
                        ? unescaped.Add(reader.ValueSpan, start)
                        : new Node(ValueKind.String, start + 1, reader.ValueSpan.Length, TextHash.Of(reader.ValueSpan));
                    continue;
                }

                if (depth > 0)
                {
                    nodes[open[depth - 1]].Length++;
                }

                var length = reader.ValueSpan.Length;
                switch (token)
                {
                    case JsonTokenType.String:
                        nodes[count] = reader.ValueIsEscaped ? unescaped.Add(reader.ValueSpan, start) : new Node(ValueKind.String, start + 1, length);
                        break;
                    case JsonTokenType.StartObject or JsonTokenType.StartArray:
                        if (depth == Limits.Nesting)
                        {
                            throw new DiagnosticException(Limits.NestingTooDeep(source.Span(start, start + 1)));
                        }

                        open[depth++] = count;
                        nodes[count] = new Node(token == JsonTokenType.StartObject ? ValueKind.Object : ValueKind.Array, start, 0);
                        break;
                    case JsonTokenType.Number:
                        if (length > Limits.ExponentDigits)
                        {
                            Limits.CheckExponent(reader.ValueSpan, source.Span(start, start + length));
                        }

                        nodes[count] = new Node(ValueKind.Number, start, length);
                        break;
                    default:
                        nodes[count] = new Node(KindOfLiteral(token), start, length);
                        break;
                }

                count++;
            }
        }
        catch (JsonException)
        {
            throw new DiagnosticException(JsonSyntaxError.Find(source, from, to, format));
        }

        if (count == 0)
        {
            throw new DiagnosticException(JsonSyntaxError.Find(source, from, to, format));
        }
    }
}
