using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Reads a file, and refuses what Microsoft.Extensions.Configuration refuses.</summary>
internal static class ConfigurationFile
{
    private const int DeepestJson = 64;

    // A setting takes some twenty times the memory of a node.
    private const int MostNodes = 1_000_000;

    public static Document Read(string path, byte[] bytes, DataFormat format)
    {
        var isJson = format is DataFormat.Json or DataFormat.StrictJson;
        var document = isJson ? ReadJson(path, bytes, format) : DocumentReader.Read(path, bytes, format);
        var diagnostics = new List<Diagnostic>(document.Diagnostics);
        if (document.Count > MostNodes)
        {
            diagnostics.Add(Diagnostic.Error(Codes.FileTooLarge, Location.StartOf(path),
                "the file has more than the limit of 1 million keys and values for .NET configuration; give it Semantics=\"json\", or remove its item"));
            return Document.Unreadable(document.Source, diagnostics);
        }

        var findsRepeats = !diagnostics.Exists(found => found.Code == Codes.RepeatedKey);
        for (var root = 0; root < document.Count; root = document.Next(root))
        {
            if (document.Nodes[root].Kind == ValueKind.Object)
            {
                new Setting("", null).Add(new Value(document, root), findsRepeats ? diagnostics : null);
            }
            else if (isJson || document.Nodes[root].Kind != ValueKind.Null)
            {
                var location = document.FirstCharacter(root).ToLocation();
                diagnostics.Add(Diagnostic.Error(Codes.SyntaxError, location, "a configuration file must hold an object at its top level"));
            }
        }

        document.Diagnostics = diagnostics;
        return document;
    }

    private static Document ReadJson(string path, byte[] bytes, DataFormat format)
    {
        if (UndeployedFile.Encrypted(path, bytes) is { } encrypted)
        {
            return Document.Unreadable(SourceText.FromString(path, ""), [encrypted]);
        }

        // The application replaces bytes that are not text, and carries on.
        var diagnostics = new List<Diagnostic>();
        var source = TextDecoder.Decode(path, bytes, diagnostics);
        diagnostics = diagnostics.ConvertAll(found => found.AsWarning());
        try
        {
            var document = JsonReader.Read(source, format, diagnostics, uniqueKeys: false);
            RefuseDeepNesting(document, 0, 1);
            document.Diagnostics = diagnostics;
            return document;
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(UndeployedFile.BarePlaceholder(source, failure.Diagnostic) ?? failure.Diagnostic);
            return Document.Unreadable(source, diagnostics);
        }
    }

    private static void RefuseDeepNesting(Document document, int index, int depth)
    {
        if (depth > DeepestJson && document.Nodes[index].Kind >= ValueKind.Array)
        {
            const string Detail = "values are nested deeper than the 64 levels that .NET configuration reads";
            throw new DiagnosticException(Codes.NestingTooDeep, document.FirstCharacter(index).ToLocation(), Detail);
        }

        for (int at = index + 1, end = document.Next(index); at < end; at = document.Next(at))
        {
            RefuseDeepNesting(document, at, depth + 1);
        }
    }
}
