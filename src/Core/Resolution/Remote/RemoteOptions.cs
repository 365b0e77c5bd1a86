namespace SchemaBuildTasks.Resolution;

/// <summary>What may be fetched, and where it is recorded and kept.</summary>
internal sealed class RemoteOptions
{
    public List<RemotePrefix> Prefixes { get; init; } = [];

    /// <summary>The full path of <c>schemas.lock.json</c>.</summary>
    public string LockFile { get; set; } = "";

    /// <summary>A full path; empty for the user's own cache.</summary>
    public string CacheDirectory { get; set; } = "";

    /// <summary>Makes no request.</summary>
    public bool Offline { get; set; }

    /// <summary>Accepts only what the lock file records, and never writes it.</summary>
    public bool LockedMode { get; set; }

    /// <summary>Fetches everything again and rewrites the lock file, even in locked mode.</summary>
    public bool Update { get; set; }

    public Func<string, string?> GetEnvironmentVariable { get; set; } = Environment.GetEnvironmentVariable;

    /// <summary>Gets one line for each download, on the thread that asked for the document.</summary>
    public Action<string> Log { get; set; } = _ => { };

    public CancellationToken Cancellation { get; set; }

    /// <summary>For one document, with its redirects and retries.</summary>
    public TimeSpan TimeLimit { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>The wait before the first retry. Each later one is twice as long.</summary>
    public TimeSpan RetryDelay { get; set; } = TimeSpan.FromMilliseconds(250);

    /// <summary>Ends a chain of references that a server makes up as it goes.</summary>
    public int MostDownloads { get; set; } = 5000;
}
