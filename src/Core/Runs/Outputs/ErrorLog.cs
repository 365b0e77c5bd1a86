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

    public static byte[] Of(RunContext run, List<Diagnostic> diagnostics, HashSet<Diagnostic> reportedBefore, List<Input> inputs)
    {
        if (run.Request.HasSiblings)
        {
            var framework = ContentHash.Of(run.Request.Settings["TargetFramework"]).ToString("x16", CultureInfo.InvariantCulture);
            var subject = ContentHash.Combine(Memory.Product, ContentHash.Of(run.Settings.ErrorLog + run.Request.Settings["TargetFrameworks"]));
            AtomicFile.WriteIfChanged(Path.Combine(run.Request.SharedFolder, framework + (run.Request.IsAfterCompiler ? ".types" : "") + Extension), StateFile.Seal(subject, writer =>
            {
                StoredDiagnostics.Write(writer, diagnostics.FindAll(diagnostic => !reportedBefore.Contains(diagnostic)));
                Input.WriteAll(writer, [.. inputs, Input.Stamp(run.Request.Settings.Include)]);
            }));

            // In one order whichever framework writes, or each would find the log changed and run again.
            var others = Directory.GetFiles(run.Request.SharedFolder, "*" + Extension).Where(path => !Path.GetFileName(path).StartsWith(framework, StringComparison.Ordinal));
            diagnostics =
            [
                .. diagnostics.Concat(others.SelectMany(path => StillTrue(path, subject)))
                    .OrderBy(found => found.Location.File, StringComparer.Ordinal).ThenBy(found => (found.Location.Line, found.Location.Column, found.Severity))
                    .ThenBy(found => found.Identity, StringComparer.Ordinal).DistinctBy(found => found.Identity),
            ];
        }

        return Sarif.Write(diagnostics, run.Request.ProjectFolder, run.Request.HelpLink);
    }

    private static List<Diagnostic> StillTrue(string path, long subject)
    {
        using var reader = StateFile.Open(path, subject);
        return reader is not null && StoredDiagnostics.Read(reader) is [_, ..] found && Input.ReadAll(reader).TrueForAll(input => input.IsUnchanged()) ? found : [];
    }
}
