using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Reading;

/// <summary>Turns a file, bytes or text into a document. Whatever is wrong with them ends up in its diagnostics.</summary>
internal static class DocumentReader
{
    public static Document Load(string path, DataFormat format)
    {
        try
        {
            return FileBytes.Read(path) is { } bytes
                ? Read(path, bytes, format)
                : Unreadable(path, Diagnostic.Error(Codes.UnreadableFile, Location.StartOf(path), "the file does not exist"));
        }
        catch (DiagnosticException failure)
        {
            return Unreadable(path, failure.Diagnostic);
        }
        catch (OutOfMemoryException)
        {
            return Unreadable(path, Limits.OutOfMemory(path));
        }
    }

    public static Document Parse(string name, string text, DataFormat format = DataFormat.Json) => Read(SourceText.FromString(name, text), format, []);

    public static Document Unreadable(string name, Diagnostic why) => Document.Unreadable(new SourceText(name, [], 0), [why]);

    public static Document Read(string name, byte[] bytes, DataFormat format) => Read(name, bytes, bytes.Length, format, room: null);

    /// <summary>The document's nodes may lie in <paramref name="room"/>.</summary>
    public static Document Read(string name, byte[] bytes, int length, DataFormat format, Node[]? room)
    {
        var diagnostics = new List<Diagnostic>();
        var source = TextDecoder.Decode(name, bytes, length, diagnostics);
        return diagnostics.Count > 0 ? Document.Unreadable(source, diagnostics) : Read(source, format, diagnostics, room);
    }

    /// <summary>A reader adds the mistakes that it can read past to <paramref name="diagnostics"/>, and throws the one that stops it.</summary>
    public static Document Read(SourceText source, DataFormat format, List<Diagnostic> diagnostics, Node[]? room = null)
    {
        if (format == DataFormat.Mon)
        {
            return MonResolver.Read(source);
        }

        try
        {
            var document = format switch
            {
                DataFormat.Yaml => ReadYaml(source, diagnostics),
                DataFormat.Toml => TomlReader.Read(source, diagnostics),
                DataFormat.Json5 => Json5Reader.Read(source, diagnostics),
                _ => JsonReader.Read(source, format, diagnostics, room: room),
            };
            document.Diagnostics = diagnostics;
            return document;
        }
        catch (DiagnosticException failure)
        {
            var mayBeTemplate = format == DataFormat.Yaml && failure.Diagnostic.Code is Codes.SyntaxError or Codes.UnsupportedKey;
            diagnostics.Add((mayBeTemplate ? YamlTemplates.Explain(source, failure.Diagnostic) : null) ?? failure.Diagnostic);
            return Document.Unreadable(source, diagnostics);
        }
        catch (OutOfMemoryException)
        {
            return Document.Unreadable(source, [Limits.OutOfMemory(source.Name)]);
        }
    }

    // The readers share a builder, or a rare form at the end of a large file would add half to the peak memory.
    private static Document ReadYaml(SourceText source, List<Diagnostic> diagnostics)
    {
        var builder = DocumentBuilder.ForFile(source, (byte)':');
        if (SimpleYaml.Read(source, builder) is { } simple)
        {
            return simple;
        }

        builder.Clear();
        return YamlReader.Read(source, builder, diagnostics);
    }
}
