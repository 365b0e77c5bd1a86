using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Gathers what one run used, and brings the lock file up to date with it when the run ends.</summary>
internal sealed class LockKeeper(RemoteOptions options)
{
    private readonly List<SchemaRequest> requests = [];
    private readonly Dictionary<string, LockEntry> used = [];
    private readonly List<(string Key, SchemaRequest Request)> absent = [];

    // What a document that could not be fetched refers to is unknown, so an update must drop nothing.
    private Diagnostic? firstFailure;

    /// <summary>The file as the run found it.</summary>
    public LockFile Found => field ??= LockFile.Read(options.LockFile);

    /// <summary>Why nothing can be resolved. An update replaces a damaged file, but not one that it may be too old to understand.</summary>
    public Diagnostic? Problem => options.Update && !Found.MustStay ? null : Found.Problem;

    /// <summary>Whether some content differs from the lock. What it refers to must not be locked either.</summary>
    public bool HasMismatch { get; set; }

    public void AddDependent(SchemaRequest request)
    {
        requests.Add(request);
        request.Inputs.Add(Found.Stamp);
    }

    public void Use(string key, LockEntry entry) => used[key] = entry;

    public void NoteAbsent(string key, SchemaRequest request) => absent.Add((key, request));

    /// <summary>Returns the diagnostic to report for a request that failed.</summary>
    public Diagnostic NoteFailure(SchemaRequest request, Diagnostic failure)
    {
        var key = options.Update ? Urls.WithoutSecrets(request.Uri) : null;
        if (key is not null && Found.Entries.ContainsKey(key))
        {
            // A failure in someone else's schema waits for data to reach it, but an entry that stays stale must be heard of.
            failure = failure.At(Found.Locate(key));
            request.Warnings.Add(failure);
        }

        firstFailure ??= failure;
        return failure;
    }

    public void Save(bool isComplete, List<Diagnostic> diagnostics)
    {
        if (requests.Count == 0 && !options.Update)
        {
            return;
        }

        foreach (var (key, request) in absent)
        {
            // Only an absence that did no harm is recorded. Any other is an error to be tried again.
            if (request.Answer is not null || request.IsPassedOver)
            {
                used[key] = LockEntry.Absent;
            }
        }

        if (Problem is not null)
        {
            diagnostics.AddRange(requests.Count == 0 ? [Problem] : []);
        }
        else if (options.Update ? used.Count > 0 || Found.Stamp.IsFile : !IsRecordedIn(Found))
        {
            var saved = HasMismatch ? null : Write(isComplete && firstFailure is null, diagnostics);
            foreach (var request in requests)
            {
                // The run's own write is no reason to run again, as long as the file says what the run used.
                request.IsVolatile |= saved is null;
                for (var i = 0; saved is not null && i < request.Inputs.Count; i++)
                {
                    request.Inputs[i] = request.Inputs[i] == Found.Stamp ? saved.Stamp : request.Inputs[i];
                }
            }
        }
    }

    private bool IsRecordedIn(LockFile file)
    {
        foreach (var (key, entry) in used)
        {
            if (file.Entries.GetValueOrDefault(key)?.Sha256 != entry.Sha256)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Merges with what other builds have written meanwhile. Null unless the file then records all that was used.</summary>
    private LockFile? Write(bool isComplete, List<Diagnostic> diagnostics)
    {
        var start = Location.StartOf(options.LockFile);
        try
        {
            using var reservation = LockFile.Reserve(options.LockFile, options.Cancellation);
            var current = LockFile.Read(options.LockFile);
            if (current.Problem is { } problem && (current.MustStay || !options.Update || !isComplete))
            {
                diagnostics.Add(problem);
                return null;
            }

            var entries = options.Update && isComplete ? [] : current.Entries;
            var count = entries.Count;
            foreach (var (key, entry) in used)
            {
                entries[key] = options.Update ? entry : entries.GetValueOrDefault(key, entry);
            }

            if (options.Update && firstFailure?.Location == SchemaLinker.Unplaced)
            {
                var detail = "the lock file keeps its unused entries, because the update is not complete: " + firstFailure.Detail;
                diagnostics.Add(Diagnostic.Warning(Codes.DownloadFailed, start, detail));
            }

            if ((options.Update && (isComplete || used.Count > 0)) || entries.Count > count)
            {
                LockFile.Write(options.LockFile, entries);
            }

            var saved = LockFile.Read(options.LockFile);
            return IsRecordedIn(saved) ? saved : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var severity = options.Update ? Severity.Error : Severity.Warning;
            diagnostics.Add(new Diagnostic(Codes.OutputNotWritten, severity, start, "the lock file cannot be written: " + failure.Message));
            return null;
        }
    }
}
