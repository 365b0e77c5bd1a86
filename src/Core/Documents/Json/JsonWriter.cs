using System.Buffers;
using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Writes a value as JSON with every digit kept, and with the same bytes on every platform.</summary>
internal sealed class JsonWriter(bool indented)
{
    private readonly ArrayBufferWriter<byte> output = new();

    /// <summary>
    /// Infinity and NaN, which JSON lacks, become the strings that .NET reads them from. Throws a
    /// <see cref="DiagnosticException"/> when aliases make the text larger than a file may be.
    /// </summary>
    public static byte[] Write(Value value, bool indented)
    {
        var writer = new JsonWriter(indented);
        writer.WriteValue(value.Document, value.Index, 0);
        writer.NewLine(0);
        return writer.output.WrittenSpan.ToArray();
    }

    /// <summary>The text as a JSON string, quotes included.</summary>
    /// <summary>A file's data, indented. Several documents, and the lines of JSON Lines, make an array.</summary>
    public static byte[] WriteAll(IReadOnlyList<Value> roots, DataFormat format)
    {
        if (roots.Count == 1 && format != DataFormat.JsonLines)
        {
            return Write(roots[0], indented: true);
        }

        var array = new MemoryStream();
        array.Write("[\n"u8);
        for (var i = 0; i < roots.Count; i++)
        {
            array.Write(Write(roots[i], indented: true).AsSpan().TrimEnd((byte)'\n'));
            array.Write(i + 1 < roots.Count ? ",\n"u8 : "\n"u8);
        }

        array.Write("]\n"u8);
        return array.ToArray();
    }

    public static string Quote(string text)
    {
        var writer = new JsonWriter(indented: false);
        writer.WriteString(Encoding.UTF8.GetBytes(text));
        return Encoding.UTF8.GetString(writer.output.WrittenSpan);
    }

    private void WriteValue(Document document, int index, int depth)
    {
        if (output.WrittenCount > Limits.FileBytes)
        {
            const string Message = "the data, written out as JSON, is larger than the limit of 256 MiB";
            throw new DiagnosticException(Codes.FileTooLarge, Location.StartOf(document.Name), Message);
        }

        switch (document.Nodes[index].Kind)
        {
            case ValueKind.Array or ValueKind.Object:
                WriteContainer(document, index, depth);
                break;
            case ValueKind.Number when char.IsAsciiDigit((char)document.Text(index)[^1]):
                output.Write(document.Text(index));
                break;
            case ValueKind.String or ValueKind.Number:
                WriteString(document.Text(index));
                break;
            case ValueKind.Null:
                output.Write("null"u8);
                break;
            case var boolean:
                output.Write(boolean == ValueKind.True ? "true"u8 : "false"u8);
                break;
        }
    }

    private void WriteContainer(Document document, int index, int depth)
    {
        var isObject = document.Nodes[index].Kind == ValueKind.Object;
        output.Write(isObject ? "{"u8 : "["u8);
        for (var at = index + 1; at < document.Next(index); at = document.Next(at))
        {
            output.Write(at > index + 1 ? ","u8 : []);
            NewLine(depth + 1);
            if (isObject)
            {
                WriteString(document.Text(at++));
                output.Write(indented ? ": "u8 : ":"u8);
            }

            WriteValue(document, at, depth + 1);
        }

        if (document.Nodes[index].Length > 0)
        {
            NewLine(depth);
        }

        output.Write(isObject ? "}"u8 : "]"u8);
    }

    private void WriteString(ReadOnlySpan<byte> text)
    {
        output.Write("\""u8);
        var plain = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var isHalfPair = text[i] == 0xED && text[i + 1] >= 0xA0;
            if (text[i] is < 0x20 or (byte)'"' or (byte)'\\' || isHalfPair)
            {
                output.Write(text[plain..i]);
                var unit = isHalfPair ? 0xD000 | ((text[++i] & 0x3F) << 6) | (text[++i] & 0x3F) : text[i];
                var escape = unit switch { '"' => "\\\"", '\\' => "\\\\", '\n' => "\\n", '\r' => "\\r", '\t' => "\\t", _ => $"\\u{unit:x4}" };
                output.Write(Encoding.ASCII.GetBytes(escape));
                plain = i + 1;
            }
        }

        output.Write(text[plain..]);
        output.Write("\""u8);
    }

    private void NewLine(int depth)
    {
        if (indented)
        {
            var line = output.GetSpan(1 + (2 * depth))[..(1 + (2 * depth))];
            line.Fill((byte)' ');
            line[0] = (byte)'\n';
            output.Advance(line.Length);
        }
    }
}
