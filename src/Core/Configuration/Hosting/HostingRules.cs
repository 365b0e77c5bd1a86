using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The part of a built-in check that a schema cannot express: how the host and the SDK find and read their files.</summary>
internal static class HostingRules
{
    /// <summary>Adds to what a built-in schema found in a file, at the places where it found nothing.</summary>
    /// <param name="schema">The URI of that schema.</param>
    /// <param name="file">A file that could be read.</param>
    /// <param name="seenAs">Its path as the application sees it.</param>
    /// <param name="clues">What is known of its project.</param>
    /// <param name="diagnostics">What the schema found.</param>
    public static void Check(string schema, Document file, string seenAs, ProjectClues clues, List<Diagnostic> diagnostics)
    {
        if (file.Root.Kind != ValueKind.Object)
        {
            return;
        }

        var found = new List<Diagnostic>();
        if (schema == WellKnownFiles.AppSettings)
        {
            var root = SettingsOf(file);
            ServerSettings.Check(root, seenAs, clues, found);
            AllowedHosts.Check(root, found);
            LoggingSettings.Check(root, found);
            UnreadPlaces.Check(root, clues, found);
        }
        else if (schema == WellKnownFiles.LaunchSettings)
        {
            LaunchProfiles.Check(file.Root, clues, found);
        }

        if (found.Count > 0)
        {
            var taken = new HashSet<string>(diagnostics.ConvertAll(diagnostic => diagnostic.Location.ToString()));
            diagnostics.AddRange(found.FindAll(diagnostic => taken.Add(diagnostic.Location.ToString())));
        }

        if (WellKnownFiles.SchemaOf(seenAs) == schema && !IsSomeoneElses(schema, file.Root))
        {
            ToolSyntax.Check(schema, file.Source, seenAs, diagnostics);
            FileNames.Check(file.Name, seenAs, clues, diagnostics);
        }
    }

    public static Setting SettingsOf(Document file)
    {
        var root = new Setting("", null);
        if (file is { Count: > 0, Root.Kind: ValueKind.Object })
        {
            root.Add(file.Root, null);
        }

        return root;
    }

    public static Diagnostic AtKey(Setting setting, string code, string detail, Severity severity = Severity.Warning) =>
        new(code, severity, BoundView.SpanOf(setting).ToLocation(), detail, setting.DataPath);

    public static Diagnostic AtValue(Setting setting, string code, string detail, Severity severity = Severity.Warning) =>
        new(code, severity, setting.Leaf!.Value.Location, detail, setting.DataPath);

    /// <summary>Applications keep data of their own under the name <c>global.json</c> too.</summary>
    private static bool IsSomeoneElses(string schema, Value root) =>
        schema == WellKnownFiles.Global && (root["sdk"] ?? root["msbuild-sdks"] ?? root["test"]) is null;
}
