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
    public static RunResult Write(RunRequest request, List<AcceptedFindings> runs)
    {
        var path = request.Baseline!;
        var old = Baseline.Read(path, _ => { });
        if (old.MustStay)
        {
            return new RunResult([old.Problem!], []);
        }

        var unused = new UnusedEntries(request);
        old.Entries.ForEach(unused.Add);
        var findings = runs.SelectMany(run => run.Findings).DistinctBy(finding => finding.Identity);
        var entries = findings.GroupBy(finding => finding.Location.File).SelectMany(inFile => EntriesOf(inFile, unused)).ToList();

        // What was accepted of a check that was not made this time stays.
        var kept = unused.All.Select(one => one.Entry).Where(entry => !runs.Exists(run => run.Coverage.WouldFind(entry, request))).ToList();
        entries.AddRange(kept);
        if (entries.Count == 0 && !File.Exists(path))
        {
            return new RunResult([], []);
        }

        CommittedFile.WriteIfChanged(path, Baseline.ToBytes(entries, Path.GetDirectoryName(path)!));
        var count = string.Create(CultureInfo.InvariantCulture, $"{path} has {entries.Count} {(entries.Count == 1 ? "entry" : "entries")}");
        var note = string.Create(CultureInfo.InvariantCulture, $", with {kept.Count} kept for checks that this run did not make");
        return new RunResult([], [kept.Count == 0 ? count : count + note]);
    }

    /// <summary>The new entries of one file. Each takes the place of an old one, if there is one.</summary>
    private static List<BaselineEntry> EntriesOf(IGrouping<string, Diagnostic> findings, UnusedEntries old)
    {
        var entries = new List<BaselineEntry>();
        foreach (var (finding, document) in old.LabelsOf(findings.Key).Identify(findings))
        {
            foreach (var entry in BaselineEntry.Of(finding))
            {
                old.TryUse(entry, finding);
                entries.Add(entry with { Document = document });
            }
        }

        return entries;
    }
}
