using System.Globalization;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>The end of a report: how many files were checked, how many were not and why, and which option would help.</summary>
internal static class ClosingLines
{
    public static List<string> Of(Summary summary, RunRequest request)
    {
        List<string> lines = summary.Bindings is { } bindings ? [bindings] : [];
        List<FileResult> left = [.. summary.NotChecked, .. summary.LeftAlone];
        if (left.Count > 0)
        {
            var reasons = left.GroupBy(file => file.Obstacle)
                .OrderBy(alike => alike.Key)
                .Select(alike => Count(alike.Count(), WordsFor(alike.Key)));
            lines.Add($"Not checked: {string.Join(", ", reasons)}; \"dotnet schemas list\" names them");
        }

        var counts = $"{Count(summary.Validated, "validated")}, {Count(left.Count, "not checked")}{summary.Silenced}";
        return [.. lines, $"Schemas: {counts}{NoteOnCode(summary.SettingsWithoutCode.Count, request)}"];
    }

    private static string WordsFor(Obstacle obstacle) => obstacle switch
    {
        Obstacle.RemoteNotAllowed => "with a schema at a URL (add --allow)",
        Obstacle.UnusableSchema => "with a missing or broken schema",
        Obstacle.UnreadableFile => "unreadable",
        Obstacle.RivalSchemas => "with two schemas in a catalog (add --schema)",
        Obstacle.NoSchema => "with no schema (add --schema or --catalog)",
        _ => "marked as a schema or as having none",
    };

    private static string NoteOnCode(int files, RunRequest request)
    {
        var subject = Count(files, files == 1 ? "settings file was" : "settings files were");
        var advice = request switch
        {
            { ProgramName: not null, Program: null, FindsBindings: true } => "the project has not been compiled",
            { ProgramName: not null } => "the project's program does not load them, or it has none",
            { Program: null } => "add --project or --program",
            _ => "name those that the program loads",
        };
        return files == 0 ? "" : $"; {subject} not checked against the code ({advice})";
    }

    private static string Count(int count, string words) => string.Create(CultureInfo.InvariantCulture, $"{count} {words}");
}
