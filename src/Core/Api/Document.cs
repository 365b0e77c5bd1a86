using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Documents;

// The ways to get a document. They stand apart from the value tree because they need every reader, and MON's needs the tree.
public sealed partial class Document
{
    /// <summary>Reads a file in the format that its extension names, which is JSON for an unknown one.</summary>
    public static Document Load(string path) => Load(path, DataFormats.OfFile(path));

    /// <summary>Reads a file. A file that cannot be read gives a document with diagnostics and no roots.</summary>
    public static Document Load(string path, DataFormat format) => DocumentReader.Load(Path.GetFullPath(path), format);

    /// <summary>Reads text. <paramref name="name"/> stands for the file in diagnostics.</summary>
    public static Document Parse(string text, DataFormat format = DataFormat.Json, string name = "text") => DocumentReader.Parse(name, text, format);
}
