using System.Globalization;
using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Shows each diagnostic with its line, and the span marked under it.</summary>
internal sealed class TerminalReport(RunRequest request, Shell shell)
{
    // A file's diagnostics come together, so only the last one is kept.
    private Document? document;

    public void Write(Diagnostic diagnostic)
    {
        var (at, isError) = (diagnostic.Location, diagnostic.Severity == Severity.Error);
        var colour = isError ? ConsoleColor.Red : ConsoleColor.Yellow;
        var number = at.Line.ToString(CultureInfo.InvariantCulture);
        var margin = new string(' ', number.Length);
        Write(colour, $"{(isError ? "error" : "warning")} {diagnostic.Code}");
        shell.Output.WriteLine(": " + diagnostic.Message);
        Write(ConsoleColor.Cyan, margin + "--> ");
        var place = string.Create(CultureInfo.InvariantCulture, $"{shell.Relative(at.File)}:{number}:{at.Column}");
        shell.Say(at.File == RequestBuilder.CommandLine ? at.File : place);
        if (Open(at.File) is { } file && Excerpt.Of(file, diagnostic) is { } excerpt)
        {
            Write(ConsoleColor.Cyan, $"{margin} |{shell.Output.NewLine}{number} | ");
            shell.Output.WriteLine(excerpt.Before + excerpt.Marked + excerpt.After);
            Write(ConsoleColor.Cyan, margin + " | ");
            Write(colour, new string(' ', WidthOf(excerpt.Before)) + new string('^', Math.Max(1, WidthOf(excerpt.Marked))));
            shell.Output.WriteLine();
        }

        shell.Output.WriteLine();
    }

    private static int WidthOf(string text) => text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,

        // Hangul, Chinese and Japanese, full-width forms and emoji.
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 => 2,
        _ => 1,
    });

    private Document? Open(string path) => document?.Name == path ? document : document = request.ReadForContext(path, _ => true);

    private void Write(ConsoleColor colour, string text)
    {
        shell.Paint(colour);
        shell.Output.Write(text);
        shell.Paint(null);
    }
}
