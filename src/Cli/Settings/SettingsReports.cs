using System.Text.Json;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>The reports of <c>settings</c> that are meant for a file.</summary>
internal static class SettingsReports
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Title(SettingsInEffect settings) =>
        (settings.Environment.Length > 0 ? settings.Environment : "An environment that is not known")
        + (settings.Deployment is { } name ? $", with {name}" : "");

    public static string Json(SettingsInEffect settings, Shell shell) => new JsonObject
    {
        ["version"] = Version,
        ["environment"] = settings.Environment.Length > 0 ? settings.Environment : null,
        ["deployment"] = settings.Deployment,
        ["settings"] = new JsonArray([.. settings.Rows.Select(row => JsonOf(row, shell))]),
    }.ToJsonString(Indented);

    /// <summary>A page for those who deploy the program. It leaves out the keys that nothing reads.</summary>
    public static List<string> Markdown(SettingsInEffect settings, Shell shell)
    {
        List<string> lines = ["# Settings: " + Prose(Title(settings))];
        Add("Must be set", settings.Rows.FindAll(row => row.IsMissing));
        Add("All settings", settings.Rows.FindAll(row => row.IsRead));
        return lines;

        void Add(string heading, List<SettingRow> rows) => lines.AddRange(rows.Count == 0 ? [] :
        [
            "",
            "## " + heading,
            "",
            "| Key | Variable | Type | Needed | Default | Value | Description |",
            "| --- | --- | --- | --- | --- | --- | --- |",
            .. rows.Select(row => $"| {string.Join(" | ", CellsOf(row, shell))} |"),
        ]);
    }

    /// <summary>A <c>.env</c> file with each variable that is needed and not set.</summary>
    public static List<string> Template(SettingsInEffect settings)
    {
        List<string> lines = [$"# {Title(settings)}: the variables that are needed and not set"];
        foreach (var row in settings.Rows.Where(row => row.IsMissing))
        {
            var about = string.Join(' ', new[] { row.Description, row.Type is null ? null : $"({row.Type})" }.OfType<string>());
            lines.Add("");
            lines.AddRange(about.Length > 0 ? ["# " + about] : []);
            lines.Add(row.Variable is null ? $"# {row.Key} must be in a settings file"
                : row.IsSection ? $"# Set the variables that start with {row.Variable}__"
                : row.Variable + "=");
        }

        return lines;
    }

    private static JsonObject JsonOf(SettingRow row, Shell shell) => new()
    {
        ["key"] = row.Key,
        ["value"] = row.Value?.Text,
        ["file"] = row.Value is { } value ? shell.Relative(value.Location.File) : null,
        ["line"] = row.Value?.Location.Line,
        ["type"] = row.Type,
        ["needed"] = row.IsNeeded,
        ["read"] = row.IsRead,
        ["supplied"] = row.IsSupplied,
        ["variable"] = row.Variable,
        ["default"] = row.Default,
        ["description"] = row.Description,
        ["readAt"] = row.ReadAt,
        ["replaces"] = new JsonArray([.. row.Replaced.Select(lower => JsonOf(lower, shell))]),
    };

    private static JsonObject JsonOf(SetValue value, Shell shell) =>
        new() { ["value"] = value.Text, ["file"] = shell.Relative(value.Location.File), ["line"] = value.Location.Line };

    private static string[] CellsOf(SettingRow row, Shell shell) =>
    [
        Code(row.Key),
        Code(row.Variable),
        Code(row.Type),
        row.IsNeeded ? "Yes" : "",
        Code(row.Default),
        row.Value is { } value ? $"{Code(value.Text)} in {Prose(shell.Relative(value.Location.File))}" : row.IsSupplied ? "Supplied" : "",
        Prose(row.Description ?? ""),
    ];

    private static string Code(string? text) => text switch
    {
        null => "",
        "" => "`\"\"`",
        _ when text.Contains('`') => Prose(text),
        _ => $"`{text.Replace("|", "\\|")}`",
    };

    private static string Prose(string text) => string.Concat(text.Select(one => "\\`*_<[|".Contains(one) ? "\\" + one : one.ToString()));
}
