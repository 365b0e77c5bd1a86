using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The entries of baselines that no finding has used yet.</summary>
internal sealed class UnusedEntries(RunRequest request, Action<Input>? record = null)
{
    private readonly Dictionary<BaselineEntry, List<WrittenEntry>> entries = [];
    private readonly Dictionary<string, DocumentLabels> labels = new(Paths.Comparer);

    public bool IsEmpty => entries.Count == 0;

    public IEnumerable<WrittenEntry> All => entries.Values.SelectMany(alike => alike);

    public void Add(WrittenEntry written)
    {
        entries.TryAdd(written.Entry, []);
        entries[written.Entry].Add(written);
    }

    /// <summary>Uses up an entry for the finding's document. The most exact goes first, since the others fit more.</summary>
    public bool TryUse(BaselineEntry entry, Diagnostic finding)
    {
        var alike = entries.GetValueOrDefault(entry) ?? [];
        var closest = alike
            .Where(written => written.Entry.Document is [] || LabelsOf(entry.File).Fit(finding, written.Entry.Document))
            .MaxBy(written => written.Entry.Document.Length);
        return alike.RemoveAll(written => ReferenceEquals(written, closest)) > 0;
    }

    public DocumentLabels LabelsOf(string file) => labels.TryGetValue(file, out var known)
        ? known
        : labels[file] = DocumentLabels.Of(request.ReadForContext(file, _ => true, record));
}
