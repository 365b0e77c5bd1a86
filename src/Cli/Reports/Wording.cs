using System.Net;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Puts a run's advice, which names a project's items and properties, into the words of the command line.</summary>
internal static class Wording
{
    private static readonly (string OfProject, string OfCommandLine)[] Phrases =
    [
        ("SchemaOffline is on", "--offline is on"),
        ("build once without SchemaOffline", "check once without --offline"),
        ("SchemaLockedMode is on; run \"dotnet build -t:UpdateSchemaLock\"", "--locked is on; check once without it"),
        ("set SchemaCacheDirectory to", "set --cache to"),
        ("no SchemaSource is declared", "no --source is given"),
        ("no SchemaSource has", "no --source has"),
        ("no SchemaRemote item allows", "no --allow allows"),
        ("name it in Supplied", "name it in --supplied"),
        ("name the key in Supplied", "name the key in --supplied"),
        ("set Service to", "set --service to"),
        ("; SchemaMaxErrors is 100", ""),
        ("; give it a Schema", "; check it with --schema"),
    ];

    public static RunResult Of(RunResult result) =>
        result with { Diagnostics = result.Diagnostics.ConvertAll(Of), Lines = result.Lines.ConvertAll(Of) };

    public static string Of(string text)
    {
        text = ReplaceItem(text, "add <SchemaRemote Include=\"", url => "add --allow " + Unescape(url));
        text = ReplaceItem(text, "; to opt out, add <SchemaData Remove=\"", _ => "");
        return Phrases.Aggregate(text, (reworded, phrase) => reworded.Replace(phrase.OfProject, phrase.OfCommandLine));
    }

    private static Diagnostic Of(Diagnostic found) => Of(found.Detail) is var detail && detail != found.Detail
        ? new Diagnostic(found.Code, found.Severity, found.Location, detail, found.DataPath) { Fix = found.Fix }
        : found;

    private static string Unescape(string include) => Uri.UnescapeDataString(WebUtility.HtmlDecode(include));

    private static string ReplaceItem(string text, string opening, Func<string, string> reword)
    {
        const string Closing = "\" />";
        var start = text.IndexOf(opening, StringComparison.Ordinal);
        var end = start < 0 ? -1 : text.IndexOf(Closing, start + opening.Length, StringComparison.Ordinal);
        return end < 0 ? text : text[..start] + reword(text[(start + opening.Length)..end]) + text[(end + Closing.Length)..];
    }
}
