using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Names that Windows and macOS take for a well-known file's, and that Linux does not.</summary>
internal static class FileNames
{
    private const string Stem = "appsettings";

    private static readonly string[] Environments = ["Development", "Staging", "Production"];

    private static readonly string[] ToolFiles =
        ["launchSettings.json", "global.json", "dotnet-tools.json", "runtimeconfig.template.json", "xunit.runner.json"];

    public static void Check(string file, string seenAs, HostContext host)
    {
        var name = Path.GetFileName(seenAs);
        var environment = LayerStack.EnvironmentOf(seenAs);
        var loaded = environment switch
        {
            null => InUsualCase(name, ToolFiles),
            "" => Stem + ".json",
            _ => $"{Stem}.{InUsualCase(environment, Environments)}.json",
        };
        var folder = Path.GetFileName(Path.GetDirectoryName(seenAs)) ?? "";
        if (loaded == "launchSettings.json" && InUsualCase(folder, ["Properties"]) != folder)
        {
            (name, loaded) = ($"{folder}/{name}", "Properties/" + loaded);
        }

        if (loaded != name && (environment is null || !IsLoadedAnyway(name, environment, host)))
        {
            var detail = $"on Linux, where the case of a name counts, {name} is not loaded in place of {loaded}; rename it";
            host.Findings.Add(new SettingFinding(Codes.FileNotLoaded, Effect.Ignores, Location.StartOf(file), detail));
        }
    }

    private static string InUsualCase(string name, string[] usual) =>
        Array.Find(usual, one => one.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;

    /// <summary>Whether the code names the file, or the project spells its environment in this way.</summary>
    private static bool IsLoadedAnyway(string name, string environment, HostContext host) =>
        host.Facts.Loads(name)
        || (name.StartsWith(Stem, StringComparison.Ordinal) && host.ProfilesHave($"_ENVIRONMENT\": \"{environment}\""));
}
