using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;

namespace SchemaBuildTasks.Resolution;

/// <summary>Whose a schema is, which decides how strictly it is checked and what it may refer to.</summary>
internal enum SchemaOrigin
{
    /// <summary>The project's own: checked against its meta-schema, with every reference resolved.</summary>
    Own,

    /// <summary>Someone else's: it fails only on what makes an evaluation impossible.</summary>
    Foreign,

    /// <summary>Foreign, and from the network: it cannot refer to a local file.</summary>
    Remote,

    /// <summary>Made by this library, so that its lines mean nothing to a user.</summary>
    BuiltIn,
}

/// <summary>A resolver's answer: one schema document.</summary>
public sealed class SchemaContent
{
    internal SchemaContent(Document document, SchemaOrigin origin, string? uri = null)
    {
        Document = document;
        Origin = origin;
        Uri = uri;
    }

    internal Document Document { get; }

    internal SchemaOrigin Origin { get; }

    /// <summary>Where the document is, when that is not the URI that was asked for. Relative references start from it.</summary>
    internal string? Uri { get; }

    internal long Hash => field != 0 ? field : field = ContentHash.Of(Document.Source.Buffer, Document.Source.Bytes.Length);

    /// <summary>A schema that is already read.</summary>
    public static SchemaContent FromDocument(Document document) => new(document, SchemaOrigin.Foreign);

    /// <summary>A schema as JSON or YAML text. <paramref name="name"/> stands for its file in diagnostics.</summary>
    public static SchemaContent FromText(string text, string name, DataFormat format = DataFormat.Json) =>
        FromDocument(DocumentReader.Parse(name, text, format));
}
