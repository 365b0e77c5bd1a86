using System.Globalization;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What a run that <see cref="RunRequest.AcceptsFindings"/> has found.</summary>
internal sealed record AcceptedFindings(List<Diagnostic> Findings, Coverage Coverage)
{
    /// <summary>Null when they are not there.</summary>
    public static AcceptedFindings? Load(string path)
    {
        using var reader = StateFile.Open(path, ResultCache.Version);
        return reader is null ? null : new(StoredDiagnostics.Read(reader), Coverage.Read(reader));
    }

    public void Save(string path) => AtomicFile.WriteIfChanged(path, StateFile.Seal(ResultCache.Version, writer =>
    {
        StoredDiagnostics.Write(writer, Findings);
        Coverage.Write(writer);
    }));
}

/// <summary>Writes a baseline from what the runs of a project found, one run for each of its frameworks.</summary>
internal static class BaselineUpdate
{
    public static RunResult Write(string path, List<AcceptedFindings> runs)
    {
        var old = Baseline.Read(path, _ => { });
        if (old.IsNewer)
        {
            return new RunResult([old.Problem!], []);
        }

        // What was accepted in a file that could not be checked this time stays.
        var entries = runs.SelectMany(run => run.Findings).DistinctBy(finding => finding.Identity).SelectMany(BaselineEntry.Of).ToList();
        var covered = runs.SelectMany(run => run.Coverage.Checked).Concat(entries.Select(entry => entry.File)).ToHashSet(Paths.Comparer);
        entries.AddRange(old.Entries.Select(one => one.Entry).Where(entry => !covered.Contains(entry.File) && IsDataFile(entry)));
        if (entries.Count == 0 && !File.Exists(path))
        {
            return new RunResult([], []);
        }

        CommittedFile.WriteIfChanged(path, Baseline.ToBytes(entries, Path.GetDirectoryName(path)!));
        return new RunResult([], [string.Create(CultureInfo.InvariantCulture, $"{path} has {entries.Count} {(entries.Count == 1 ? "entry" : "entries")}")]);
    }

    // A warning about a schema is not in a checked file, and would otherwise stay for ever.
    private static bool IsDataFile(BaselineEntry entry) => entry.Code[3] == '3' && File.Exists(entry.File);
}
