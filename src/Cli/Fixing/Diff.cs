using System.Globalization;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Prints fixes as a unified diff. It has no lines of context and masks secrets, since it ends up in logs.</summary>
internal static class Diff
{
    public static string Count(List<FixedFile> files) =>
        $"{Words.Count(files.Sum(file => file.Fixes), "mistake")} in {Words.Count(files.Count, "file")}";

    public static void Write(FixedFile file, RunRequest request, Shell shell)
    {
        var (before, after) = (file.Before.Lines, file.After.Lines);
        shell.Say($"--- a/{shell.Relative(file.Path)}");
        shell.Say($"+++ b/{shell.Relative(file.Path)}");
        var (old, mended) = (Parse(file.Before), Parse(file.After));

        // A fix stays within its line, so the lines of the two texts pair off.
        foreach (var line in Enumerable.Range(0, Math.Max(before.Count, after.Count)).Where(line => before.Line(line) != after.Line(line)))
        {
            shell.Say(string.Create(CultureInfo.InvariantCulture, $"@@ -{line + 1} +{line + 1} @@"));
            WriteLine('-', Excerpt.Masked(old, line + 1), ConsoleColor.Red, shell);
            WriteLine('+', Excerpt.Masked(mended, line + 1), ConsoleColor.Green, shell);
        }

        Document Parse(FileText text) =>
            (request with { Given = path => path == file.Path ? text.Bytes : null }).ReadForContext(file.Path, _ => true)!;
    }

    private static void WriteLine(char sign, string? line, ConsoleColor colour, Shell shell)
    {
        shell.Paint(colour);
        shell.Output.WriteLine(sign + string.Join('\t', (line ?? "").Split('\t').Select(SafeText.Escape)));
        shell.Paint(null);
    }
}
