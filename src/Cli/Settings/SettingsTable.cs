using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>The settings in effect as a table: a line for each key, and below it one for each value that it replaces.</summary>
internal sealed class SettingsTable(Shell shell)
{
    private const int WidestValue = 40;

    public void Write(SettingsInEffect settings)
    {
        List<Line> lines =
            [new(ConsoleColor.Cyan, "Key", "Value", "Set in", "Type", "Needed", "Read at"), .. settings.Rows.SelectMany(LinesOf)];
        var widths = lines[0].Cells.Select((_, column) => lines.Max(line => line.Cells[column].Length)).ToList();
        lines.Insert(1, new Line(ConsoleColor.Cyan, [.. widths.Select(width => new string('-', width))]));
        shell.Say(SettingsReports.Title(settings));
        shell.Say("");
        foreach (var line in lines)
        {
            shell.Paint(line.Colour);
            shell.Output.Write(string.Join("  ", line.Cells.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
            shell.Paint(null);
            shell.Output.WriteLine();
        }

        var missing = settings.Rows.Where(row => row.IsMissing).Select(row => row.Variable ?? row.Key).ToList();
        shell.Say("");
        var verdict = missing.Count == 0 ? "none is missing" : "still to set: " + string.Join(", ", missing);
        shell.Say($"{Words.Count(settings.Rows.Count, "key")}; {verdict}");
    }

    private static string Show(string text) => text.Length == 0 ? "\"\"" : SafeText.Shorten(text, WidestValue);

    private IEnumerable<Line> LinesOf(SettingRow row)
    {
        var (value, origin) = row switch
        {
            { Value: { } set } => (Show(set.Text), PlaceOf(set)),
            { IsSupplied: true } => ("(supplied)", ""),
            { IsMissing: false, Default: { } start } => (Show(start), "(default)"),
            _ => (row.IsMissing ? "(missing)" : "(not set)", ""),
        };
        var reader = row.IsRead ? row.ReadAt?.Split(", called from ")[0] ?? "(the host)" : "(no known reader)";
        ConsoleColor? colour = row.IsMissing ? ConsoleColor.Red : row.IsRead ? null : ConsoleColor.DarkGray;
        yield return new Line(colour, row.Key, value, origin, row.Type ?? "", row.IsNeeded ? "yes" : "", reader);
        foreach (var lower in row.Replaced)
        {
            yield return new Line(ConsoleColor.DarkGray, "  replaces", Show(lower.Text), PlaceOf(lower), "", "", "");
        }
    }

    private string PlaceOf(SetValue value) => $"{shell.Relative(value.Location.File)}:{value.Location.Line}";

    private sealed class Line(ConsoleColor? colour, params string[] cells)
    {
        public ConsoleColor? Colour => colour;

        public string[] Cells { get; } = Array.ConvertAll(cells, SafeText.Escape);
    }
}
