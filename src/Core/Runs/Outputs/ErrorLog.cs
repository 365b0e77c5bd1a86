using System.Globalization;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The content of the SARIF log. The frameworks of a project write one log in any order, so each notes what it found,
/// and adds what the others found from inputs that still hold.
/// </summary>
internal static class ErrorLog
{
    private const string Extension = ".logged";

    public static byte[] Of(RunRequest request, List<Diagnostic> diagnostics, List<Diagnostic> ofFirstRun, List<Input> inputs)
    {
        var log = request.ErrorLog!;
        if (request.State is { Siblings: { } siblings, Shared: var folder })
        {
            var framework = ContentHash.Of(siblings.Own).ToString("x16", CultureInfo.InvariantCulture);
            var subject = ContentHash.Combine(ResultCache.Version, ContentHash.Of(log.Path + siblings.All));
            var notes = StateFile.Seal(subject, writer =>
            {
                StoredDiagnostics.Write(writer, [.. diagnostics.Except(ofFirstRun)]);
                Input.WriteAll(writer, [.. inputs, Input.Stamp(siblings.ProjectFile)]);
            });
            StateFile.TryWriteIfChanged(Path.Combine(folder, framework + (request.IsSecondRun ? ".types" : "") + Extension), notes);

            var others = Glob.Expand(folder, "*" + Extension, []).Where(path => !Path.GetFileName(path).StartsWith(framework, StringComparison.Ordinal));
            diagnostics = InOneOrder(diagnostics.Concat(others.SelectMany(path => StillTrue(path, subject))));
        }

        return Sarif.Write(diagnostics, request.Folder, request.Declaration());
    }

    // Whichever framework writes, or each would find the log changed and run again.
    private static List<Diagnostic> InOneOrder(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. diagnostics
            .OrderBy(found => found.Location.File, StringComparer.Ordinal)
            .ThenBy(found => (found.Location.Line, found.Location.Column, found.Severity))
            .ThenBy(found => found.Identity, StringComparer.Ordinal)
            .DistinctBy(found => found.Identity),
    ];

    private static List<Diagnostic> StillTrue(string path, long subject)
    {
        using var reader = StateFile.Open(path, subject);
        var found = reader is null ? [] : StoredDiagnostics.Read(reader);
        return found.Count > 0 && Input.ReadAll(reader!).TrueForAll(input => input.IsUnchanged()) ? found : [];
    }
}
