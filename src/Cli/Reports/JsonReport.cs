using System.Text.Json;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>
/// The <c>json</c> report. docs/reference/command-line.md describes the format; a new version is for a change that could break a reader.
/// </summary>
internal static class JsonReport
{
    private const int Version = 1;

    public static byte[] Of(RunResult result, Shell shell)
    {
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteNumber("validated", result.Record?.Summary.Validated ?? 0);
            json.WriteNumber("silenced", result.Silenced.Count);
            json.WriteNumber("leftAlone", result.Record?.Summary.LeftAlone.Count ?? 0);
            json.WriteNumber("settingsWithoutCode", result.Record?.Summary.SettingsWithoutCode.Count ?? 0);
            WriteAll(json, "diagnostics", result.Diagnostics, diagnostic => Write(json, diagnostic, shell));
            WriteAll(json, "notChecked", result.Record?.Summary.NotChecked ?? [], file =>
            {
                json.WriteString("file", shell.Relative(file.Path));
                json.WriteString("reason", Wording.Of(file.WhyNot));
            });
            json.WriteEndObject();
        }

        return bytes.ToArray();
    }

    private static void WriteAll<T>(Utf8JsonWriter json, string name, List<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, Location at, Shell shell)
    {
        json.WriteString("file", shell.Relative(at.File));
        json.WriteNumber("line", at.Line);
        json.WriteNumber("column", at.Column);
        json.WriteNumber("endLine", at.EndLine);
        json.WriteNumber("endColumn", at.EndColumn);
    }

    private static void Write(Utf8JsonWriter json, Diagnostic diagnostic, Shell shell)
    {
        Write(json, diagnostic.Location, shell);
        json.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        json.WriteString("code", diagnostic.Code);
        json.WriteString("path", diagnostic.DataPath);
        json.WriteString("message", diagnostic.Message);
        if (diagnostic.Fix is { } fix)
        {
            json.WriteStartObject("fix");
            Write(json, fix.Span, shell);
            json.WriteString("text", fix.Text);
            json.WriteEndObject();
        }
    }
}
