using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The other settings files that the result of a check depends on, present or not.</summary>
internal sealed class SettingsLayers
{
    private readonly Dictionary<string, DataContent?> contents = [];

    public SettingsLayers(IEnumerable<string> paths, DataFiles files)
    {
        foreach (var path in paths)
        {
            contents[path] = TryOpen(path, files);
            Fingerprint = ContentHash.Combine(Fingerprint, contents[path]?.Fingerprint(DataFormat.Json) ?? 0);
        }
    }

    public long Fingerprint { get; } = 1;

    /// <summary>Null when there is no such file.</summary>
    public Document? Read(string path) => contents.GetValueOrDefault(path)?.Parse(DataFormat.Json, asConfiguration: true);

    private static DataContent? TryOpen(string path, DataFiles files)
    {
        try
        {
            return files.Open(path);
        }
        catch (DiagnosticException)
        {
            // Its own check reports that.
            return null;
        }
    }
}
