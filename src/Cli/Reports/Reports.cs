using System.Globalization;
using System.Text;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Prints the result of a check. The last line counts the files, and stays out of a report that a program reads.</summary>
internal static class Reports
{
    public static readonly string[] Kinds = ["text", "json", "sarif", "github"];

    public static void Write(string kind, RunResult result, RunRequest request, Shell shell)
    {
        switch (kind)
        {
            case "json":
                shell.Output.WriteLine(Encoding.UTF8.GetString(JsonReport.Of(result, shell)));
                break;
            case "sarif":
                shell.Output.WriteLine(
                    Encoding.UTF8.GetString(Sarif.Write([.. result.Diagnostics, .. result.Silenced], shell.Folder, request.Declaration())));
                break;
            case "github":
                result.Diagnostics.ForEach(diagnostic =>
                    shell.Output.WriteLine(Annotation(diagnostic, Checkout.RootOf(shell.Folder) ?? shell.Folder)));
                break;
            case "text" when shell.IsTerminal:
                result.Diagnostics.ForEach(new TerminalReport(request, shell).Write);
                break;
            default:
                result.Diagnostics.ForEach(diagnostic => shell.Say(shell.LineOf(diagnostic)));
                break;
        }

        var lines = result.Lines.ConvertAll(line => line.Replace(shell.Folder + Path.DirectorySeparatorChar, ""));
        lines.AddRange(result.Record is { } record ? ClosingLines.Of(record.Summary, request) : []);
        lines.ForEach(kind is "json" or "sarif" ? shell.Complain : shell.Say);
    }

    /// <summary>A workflow command of GitHub Actions. Its escapes keep the text from ending it or starting another.</summary>
    private static string Annotation(Diagnostic diagnostic, string root)
    {
        var at = diagnostic.Location;
        var file = Path.IsPathRooted(at.File) ? InProperty(Path.GetRelativePath(root, at.File).Replace('\\', '/')) : null;
        var place = string.Create(
            CultureInfo.InvariantCulture, $"file={file},line={at.Line},endLine={at.EndLine},col={at.Column},endColumn={at.EndColumn},");
        var level = diagnostic.Severity == Severity.Error ? "error" : "warning";
        return $"::{level} {(file is null ? "" : place)}title={diagnostic.Code}::{diagnostic.Message.Replace("%", "%25")}";
    }

    private static string InProperty(string text) => SafeText.Escape(text).Replace("%", "%25").Replace(":", "%3A").Replace(",", "%2C");
}
