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
    /// <param name="host">What is known of its project.</param>
    /// <param name="diagnostics">What the schema found.</param>
    public static void Check(string schema, Document file, string seenAs, HostContext host, List<Diagnostic> diagnostics)
    {
        if (file.Root.Kind != ValueKind.Object)
        {
            return;
        }

        if (schema == WellKnownFiles.AppSettings)
        {
            // A program that runs in the browser has no server.
            Check(Layer.Of(file, "").Keys, host, diagnostics, hasServer: Path.GetFileName(Path.GetDirectoryName(seenAs)) != "wwwroot");
        }
        else if (schema == WellKnownFiles.LaunchSettings)
        {
            LaunchProfiles.Check(file.Root, host);
            AddAtFreePlaces(host.Findings, diagnostics);
        }

        if (WellKnownFiles.SchemaOf(seenAs) == schema && !IsSomeoneElses(schema, file.Root))
        {
            host.Findings.Clear();
            ToolSyntax.Check(schema, file.Source, seenAs, host.Findings);
            FileNames.Check(file.Name, seenAs, host);
            diagnostics.AddRange(host.Findings.Select(finding => Policy.Weigh(finding)!));
        }
    }

    /// <summary>The same for settings of any origin, which the schema of appsettings files has judged.</summary>
    public static void Check(Setting root, HostContext host, List<Diagnostic> diagnostics, bool hasServer = true)
    {
        if (hasServer)
        {
            ServerSettings.Check(root, host);
        }

        AllowedHosts.Check(root, host.Findings);
        LoggingSettings.Check(root, host.Findings);
        UnreadPlaces.Check(root, host);
        diagnostics.RemoveAll(found => ServerSettings.IsAtAnUnfilledAddress(found, root));
        AddAtFreePlaces(host.Findings, diagnostics);
        for (var i = 0; i < diagnostics.Count; i++)
        {
            if (diagnostics[i].Severity == Severity.Error && WhyNothingThrows(diagnostics[i].DataPath, host) is { } why)
            {
                var found = diagnostics[i];
                var ignored = new SettingFinding(found.Code, Effect.Ignores, found.Location, found.Detail, found.DataPath);
                diagnostics[i] = Policy.Weigh(ignored.Adding(why) with { Fix = found.Fix })!;
            }
        }
    }

    /// <summary>The schema is that of the usual host, of which the code may have replaced a part.</summary>
    private static string? WhyNothingThrows(string dataPath, HostContext host) => dataPath.Split('.')[0].ToUpperInvariant() switch
    {
        "LOGGING" when host.Facts.ReplacesLogging => "; the program replaces the logger factory, so this section has no effect",
        "KESTREL" when host.Facts.Server == WebServer.HttpSys => "; HTTP.sys replaces Kestrel, so this section has no effect",
        _ => null,
    };

    private static void AddAtFreePlaces(List<SettingFinding> findings, List<Diagnostic> diagnostics)
    {
        var taken = new HashSet<string>(findings.Count == 0 ? [] : diagnostics.ConvertAll(diagnostic => diagnostic.Location.ToString()));
        diagnostics.AddRange(
            findings.FindAll(finding => taken.Add(finding.Location.ToString())).ConvertAll(finding => Policy.Weigh(finding)!));
    }

    /// <summary>Applications keep data of their own under the name <c>global.json</c> too.</summary>
    private static bool IsSomeoneElses(string schema, Value root) =>
        schema == WellKnownFiles.Global && (root["sdk"] ?? root["msbuild-sdks"] ?? root["test"]) is null;
}
