using System.Text.Json;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Writes diagnostics as a SARIF 2.1.0 log, with paths relative to the repository so that a code host can link them.</summary>
internal static class Sarif
{
    /// <summary><paramref name="project"/> names the run, and stands in for a place that is no file, such as a URL.</summary>
    public static byte[] Write(List<Diagnostic> diagnostics, string projectFolder, Location project)
    {
        var codes = diagnostics.Select(diagnostic => diagnostic.Code).Distinct().Order(StringComparer.Ordinal).ToList();
        var root = Checkout.RootOf(projectFolder) ?? projectFolder;

        // Section 3.27.23: either every result of a run has the property, or none has.
        var hasSuppressions = diagnostics.Exists(diagnostic => diagnostic.Suppression != Suppression.None);
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteString("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.WriteStartArray("runs");
            json.WriteStartObject();
            WriteTool(json, codes);
            WriteCategory(json, project.File, root);
            json.WriteString("columnKind", "utf16CodeUnits");
            json.WriteStartArray("results");
            foreach (var diagnostic in diagnostics)
            {
                json.WriteStartObject();
                WriteResult(json, diagnostic, codes.IndexOf(diagnostic.Code), project, root);
                if (hasSuppressions)
                {
                    WriteSuppressions(json, diagnostic.Suppression);
                }

                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return bytes.ToArray();
    }

    // A code host keeps one run for each category, which is the id up to its last slash.
    private static void WriteCategory(Utf8JsonWriter json, string project, string root)
    {
        json.WriteStartObject("automationDetails");
        json.WriteString("id", $"SchemaBuildTasks/{(Paths.IsUnder(project, root) ? Relative(project, root) : Path.GetFileName(project))}/");
        json.WriteEndObject();
    }

    private static string Relative(string file, string root) => Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/');

    private static void WriteTool(Utf8JsonWriter json, List<string> codes)
    {
        json.WriteStartObject("tool");
        json.WriteStartObject("driver");
        json.WriteString("name", "SchemaBuildTasks");
        json.WriteString("version", typeof(Sarif).Assembly.GetName().Version!.ToString(3));
        json.WriteStartArray("rules");
        foreach (var code in codes)
        {
            var descriptor = Descriptor.Of(code);
            json.WriteStartObject();
            json.WriteString("id", code);
            json.WriteString("name", descriptor.Name);
            WriteText(json, "shortDescription", descriptor.Title);
            WriteText(json, "help", $"See {code} in {Descriptor.Manual} of the SchemaBuildTasks package.");
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteResult(Utf8JsonWriter json, Diagnostic diagnostic, int rule, Location project, string root)
    {
        // GitHub refuses a whole log for one result whose URI has another scheme than the checkout's.
        var isInFile = Path.IsPathRooted(diagnostic.Location.File);
        var location = isInFile ? diagnostic.Location : project;
        var message = isInFile ? diagnostic.Message : $"{diagnostic.Location}: {diagnostic.Message}";
        json.WriteString("ruleId", diagnostic.Code);
        json.WriteNumber("ruleIndex", rule);
        json.WriteString("level", diagnostic.Severity == Severity.Error ? "error" : "warning");
        WriteText(json, "message", AsMessage(message));
        json.WriteStartArray("locations");
        json.WriteStartObject();
        json.WriteStartObject("physicalLocation");
        WriteFile(json, location.File, root);
        WriteRegion(json, "region", location);
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndArray();
        if (diagnostic.Fix is { } fix && Path.IsPathRooted(fix.Span.File))
        {
            WriteFix(json, fix, root);
        }
    }

    // In a SARIF message, braces are placeholders and "[text](target)" is a link.
    private static string AsMessage(string text) => text.Replace("{", "{{").Replace("}", "}}").Replace("](", "\\]\\(");

    private static void WriteFix(Utf8JsonWriter json, Fix fix, string root)
    {
        json.WriteStartArray("fixes");
        json.WriteStartObject();
        WriteText(json, "description", AsMessage(fix.Description));
        json.WriteStartArray("artifactChanges");
        json.WriteStartObject();
        WriteFile(json, fix.Span.File, root);
        json.WriteStartArray("replacements");
        json.WriteStartObject();
        WriteRegion(json, "deletedRegion", fix.Span);
        WriteText(json, "insertedContent", fix.Text);
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private static void WriteRegion(Utf8JsonWriter json, string name, Location location)
    {
        json.WriteStartObject(name);
        json.WriteNumber("startLine", location.Line);
        json.WriteNumber("startColumn", location.Column);
        json.WriteNumber("endLine", location.EndLine);
        json.WriteNumber("endColumn", location.EndColumn);
        json.WriteEndObject();
    }

    private static void WriteSuppressions(Utf8JsonWriter json, Suppression suppression)
    {
        json.WriteStartArray("suppressions");
        if (suppression != Suppression.None)
        {
            json.WriteStartObject();
            json.WriteString("kind", suppression == Suppression.Comment ? "inSource" : "external");
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteFile(Utf8JsonWriter json, string file, string root)
    {
        json.WriteStartObject("artifactLocation");
        if (Paths.IsUnder(file, root))
        {
            json.WriteString("uri", Uris.Encode(Relative(file, root)).Replace(":", "%3A"));
            json.WriteString("uriBaseId", "%SRCROOT%");
        }
        else
        {
            json.WriteString("uri", Path.IsPathRooted(file) ? Uris.FromPath(file) : Uris.Resolve("", file));
        }

        json.WriteEndObject();
    }

    private static void WriteText(Utf8JsonWriter json, string name, string text)
    {
        json.WriteStartObject(name);
        json.WriteString("text", text);
        json.WriteEndObject();
    }
}
