using System.Text;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Writes a <see cref="Sample"/> in a random one of a format's styles, and notes where each key and value is.</summary>
internal abstract class SampleWriter(Random random)
{
    public const string KeySuffix = "#key";

    private static readonly Encoding[] Encodings =
        [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true)];

    private readonly StringBuilder output = new();

    public string Text => output.ToString();

    /// <summary>Each value's place by its path, and its key's by the path and <see cref="KeySuffix"/>.</summary>
    public Dictionary<string, (int Line, int Column, int EndLine, int EndColumn)> Places { get; } = [];

    protected (int Line, int Column) Here { get; private set; } = (1, 1);

    /// <summary>The end of the last key or value.</summary>
    protected (int Line, int Column) LastEnd { get; private set; }

    public static SampleWriter Write(Sample sample, DataFormat format, Random random)
    {
        SampleWriter writer = format switch
        {
            DataFormat.Yaml => new YamlSampleWriter(random),
            DataFormat.Toml => new TomlSampleWriter(random),
            _ => new JsonSampleWriter(random),
        };

        writer.WriteFile(sample);
        return writer;
    }

    /// <summary>The text with random line ends, in a random encoding, with or without a byte-order mark.</summary>
    public byte[] Save()
    {
        var encoding = Pick(Encodings);
        return [.. Chance(2) ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", Pick("\n", "\r\n", "\r")))];
    }

    protected abstract void WriteFile(Sample sample);

    /// <summary>What may stand before a value without being part of it.</summary>
    protected virtual string Prefix() => "";

    protected bool Chance(int oneIn) => random.Next(oneIn) == 0;

    protected T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    protected void Append(string text)
    {
        output.Append(text);
        foreach (var character in text)
        {
            Here = character == '\n' ? (Here.Line + 1, 1) : (Here.Line, Here.Column + 1);
        }
    }

    protected void Append(string text, string path)
    {
        var start = Here;
        Append(text);
        Note(path, start, Here);
    }

    protected void Note(string path, (int Line, int Column) start, (int Line, int Column) end)
    {
        Places[path] = (start.Line, start.Column, end.Line, end.Column);
        LastEnd = end;
    }

    /// <summary>Writes a value with brackets and commas, which differs between the formats only in the pieces given.</summary>
    protected void WriteInline(Sample sample, string path, Func<string, string> key, string colon, Func<Sample, string> scalar, string[] spaces)
    {
        if (!sample.IsContainer)
        {
            Append(scalar(sample), path);
            return;
        }

        var start = Here;
        Append(sample.Kind == ValueKind.Object ? "{" : "[");
        foreach (var (index, (name, value)) in sample.Members.Index())
        {
            Append(Pick(spaces));
            if (sample.Kind == ValueKind.Object)
            {
                Append(key(name), Sample.PathOf(path, name) + KeySuffix);
                Append(colon);
            }

            Append(Prefix());
            WriteInline(value, Sample.PathOf(path, name), key, colon, scalar, spaces);
            Append(index < sample.Members.Count - 1 || Chance(4) ? "," : "");
        }

        Append(Pick(spaces) + (sample.Kind == ValueKind.Object ? "}" : "]"));
        Note(path, start, Here);
    }
}
