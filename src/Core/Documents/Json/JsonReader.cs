using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Indexes JSON text where it lies: nodes point into the source, and only escaped strings are copied.</summary>
internal sealed class JsonReader
{
    private const int LargeText = 1 << 16;

    private readonly SourceText source;
    private readonly JsonScanner scanner;
    private readonly UnescapedStrings unescaped = new();
    private Node[] nodes;
    private int count;

    private JsonReader(SourceText source, DataFormat format, Node[]? room)
    {
        this.source = source;
        scanner = new JsonScanner(source, format);
        var estimate = EstimateNodes(source.Bytes);
        nodes = room?.Length >= estimate ? room : GC.AllocateUninitializedArray<Node>(estimate);
    }

    private JsonSyntaxError Error => new(scanner);

    /// <summary>Reads the text. Without <paramref name="uniqueKeys"/>, repeated keys are the caller's to judge.</summary>
    public static Document Read(SourceText source, DataFormat format, List<Diagnostic> diagnostics, bool uniqueKeys = true, Node[]? room = null)
    {
        var reader = new JsonReader(source, format, room);
        if (format == DataFormat.JsonLines)
        {
            reader.ReadLines(diagnostics);
        }
        else
        {
            reader.ReadWhole(0, source.Bytes.Length);
        }

        var document = new Document(source, reader.nodes, reader.count, source.Buffer, reader.unescaped.Buffer, null);
        if (uniqueKeys)
        {
            RepeatedKeys.Report(document, diagnostics);
        }

        return document;
    }

    // Growing the index of a large file would hold it in memory twice, so count the punctuation that can start a node.
    // Without the count, reading 300,000 small objects allocates 75% more.
    private static int EstimateNodes(ReadOnlySpan<byte> text) => text.Length < LargeText
        ? (text.Length / 12) + 8
        : Math.Min(text.Length / 2, text.Count((byte)',') + text.Count((byte)':') + text.Count((byte)'[') + text.Count((byte)'{')) + 8;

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
                    ReadWhole(start, end);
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

    /// <summary>Reads the one value of a file or line.</summary>
    private void ReadWhole(int from, int to)
    {
        (scanner.At, scanner.End, scanner.Opener) = (from, to, JsonScanner.Nothing);
        scanner.SkipSpace();
        if (scanner.Current == JsonScanner.Nothing)
        {
            throw new DiagnosticException(Codes.EmptyFile, source.Locate(from, from), "the file is empty; expected a JSON value such as {}");
        }

        ReadValue(depth: 0);
        scanner.SkipSpace();
        if (scanner.Current != JsonScanner.Nothing)
        {
            throw Error.AfterTheEnd();
        }
    }

    private void ReadValue(int depth)
    {
        var start = scanner.At;
        switch (scanner.Current)
        {
            case '"':
                ReadString(isKey: false);
                break;
            case '{' or '[' when depth == Limits.Nesting:
                throw new DiagnosticException(Limits.NestingTooDeep(source.Span(start, start + 1)));
            case '{' or '[':
                ReadContainer(isObject: scanner.Current == '{', depth + 1);
                break;
            default:
                var kind = scanner.SkipWord();
                if (scanner.At - start > Limits.ExponentDigits)
                {
                    Limits.CheckExponent(source.Bytes[start..scanner.At], source.Span(start, scanner.At));
                }

                Add(new Node(kind, start, scanner.At - start));
                break;
        }
    }

    private void ReadContainer(bool isObject, int depth)
    {
        var (index, outer, closer, members) = (count, scanner.Opener, isObject ? '}' : ']', 0);
        scanner.Opener = scanner.At++;
        Add(new Node(isObject ? ValueKind.Object : ValueKind.Array, scanner.Opener, 0));
        for (scanner.SkipSpace(); scanner.Current != closer; members++)
        {
            if (isObject)
            {
                ReadKey();
            }

            ReadValue(depth);
            SkipComma(closer);
        }

        (scanner.Opener, nodes[index].Length) = (outer, members);
        nodes[index].Close(count - index);
        scanner.At++;
    }

    private void SkipComma(char closer)
    {
        var valueEnd = scanner.At;
        scanner.SkipSpace();
        if (scanner.Current == ',')
        {
            var comma = scanner.At++;
            scanner.SkipSpace();
            if (scanner.Current == closer && scanner.Format == DataFormat.StrictJson)
            {
                throw Error.Mistake(comma, comma + 1, "strict JSON does not allow a trailing comma; remove it");
            }
        }
        else if (scanner.Current != closer)
        {
            throw Error.NoComma(closer, valueEnd);
        }
    }

    private void ReadKey()
    {
        if (scanner.Current != '"')
        {
            throw Error.NotAKey();
        }

        ReadString(isKey: true);
        scanner.SkipBlanks();
        if (scanner.Current != ':')
        {
            throw Error.NoColon();
        }

        scanner.At++;
        scanner.SkipSpace();
    }

    private void ReadString(bool isKey)
    {
        var quote = scanner.At;
        var isEscaped = scanner.SkipString();
        var content = new ReadOnlySpan<byte>(source.Buffer, quote + 1, scanner.At - quote - 2);
        Add(isEscaped ? unescaped.Add(content, quote) : new Node(ValueKind.String, quote + 1, content.Length, isKey ? TextHash.Of(content) : 0));
    }

    private void Add(Node node)
    {
        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, count * 2);
        }

        nodes[count++] = node;
    }
}
