using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Answers for the URLs that a prefix allows: from the cache by the hash in the lock file, or else from the network. It serves one run.</summary>
internal sealed class RemoteSchemas(RemoteOptions options) : ISchemaResolver, IDisposable
{
    private const string UpdateCommand = "\"dotnet build -t:UpdateSchemaLock\"";

    private readonly object gate = new();
    private readonly SchemaCache cache = new(options);
    private readonly LockKeeper keeper = new(options);
    private readonly Dictionary<string, byte[]?> cached = [];
    private readonly Dictionary<string, Task<Download>> downloads = [];
    private readonly HashSet<string> logged = [];
    private string? cacheProblem;
    private Downloader? downloader;

    private bool IsLocked => options.LockedMode && !options.Update;

    public bool Allows(string uri) => RemotePrefix.Find(options.Prefixes, uri) is not null && !MetaSchemas.Has(uri);

    /// <summary>
    /// Starts the downloads that these URIs will need. It knows nothing of the resolvers before it, so for schemas call
    /// <see cref="SchemaLoader.Prefetch"/>, which leaves out what they answer.
    /// </summary>
    public void Prefetch(IEnumerable<string> uris)
    {
        lock (gate)
        {
            foreach (var written in uris)
            {
                var uri = Uris.Resolve("", written);
                if (Allows(uri) && keeper.Problem is null && NeedsDownload(uri))
                {
                    Start(uri);
                }
            }
        }
    }

    public SchemaContent? Resolve(SchemaRequest request)
    {
        if (!Allows(request.Uri))
        {
            return null;
        }

        lock (gate)
        {
            request.IsRemoteAllowed = true;
            keeper.AddDependent(request);
            try
            {
                return keeper.Problem is { } problem ? throw new DiagnosticException(problem) : Find(request);
            }
            catch (DiagnosticException failure)
            {
                request.IsVolatile = true;
                throw new DiagnosticException(keeper.NoteFailure(request, failure.Diagnostic));
            }
        }
    }

    /// <summary>
    /// Ends the run and writes the lock file. Read the requests' inputs and volatility after this: it gives them the new
    /// file's stamp. An update drops no entry unless <paramref name="isComplete"/>, which says that every schema was reached.
    /// </summary>
    public IReadOnlyList<Diagnostic> Finish(bool isComplete = true)
    {
        lock (gate)
        {
            Dispose();
            var diagnostics = new List<Diagnostic>();
            keeper.Save(isComplete, diagnostics);
            if (cacheProblem is not null)
            {
                diagnostics.Add(Diagnostic.Warning(Codes.OutputNotWritten, Location.StartOf(options.LockFile),
                    $"downloads cannot be kept in {cache.Folder}, so set SchemaCacheDirectory to another folder: {cacheProblem}"));
            }

            return diagnostics;
        }
    }

    /// <summary>Stops the downloads that nobody has waited for.</summary>
    public void Dispose()
    {
        downloader?.Dispose();
        downloader = null;
        downloads.Clear();
    }

    public override string ToString() => "remote";

    private static SchemaContent Read(string uri, byte[] text, LockEntry entry) => new(
        DocumentReader.Read(new SourceText(Uris.Display(uri), text, text.Length), entry.IsYaml ? DataFormat.Yaml : DataFormat.Json, []),
        SchemaOrigin.Remote,
        entry.RedirectedTo);

    private SchemaContent? Find(SchemaRequest request)
    {
        var (uri, entry) = (request.Uri, EntryOf(request.Uri));
        if (entry is { IsAbsent: true })
        {
            request.Tried($"the lock file records that the server has no such document, which {UpdateCommand} checks again");
            return null;
        }

        if (Cached(entry) is { } text)
        {
            Use(request, entry!);
            return Read(uri, text, entry!);
        }

        var download = WhyNotFetch(uri, entry) is { } refusal ? throw new DiagnosticException(refusal) : Start(uri).GetAwaiter().GetResult();
        if (download.IsAbsent && keeper.Found.Entries.GetValueOrDefault(Urls.WithoutSecrets(uri)) is null or { IsAbsent: true })
        {
            request.IsVolatile = true;
            request.Tried(download.Problem!);
            keeper.NoteAbsent(Urls.WithoutSecrets(uri), request);
            return null;
        }

        return download.Problem is null ? Accept(request, download, entry) : throw Failed(uri, download.Problem);
    }

    private SchemaContent Accept(SchemaRequest request, Download download, LockEntry? locked)
    {
        var (uri, key) = (request.Uri, Urls.WithoutSecrets(request.Uri));
        var badBytes = new List<Diagnostic>();
        var text = CommittedFile.WithLineFeeds(TextDecoder.Decode(Uris.Display(uri), download.Body, badBytes).Bytes);

        // Nearly any text is YAML, an error page included, so YAML is never a guess.
        var isYaml = Urls.NamesYaml(uri) || Urls.NamesYaml(download.Url) || download.MediaType.EndsWith("yaml", StringComparison.OrdinalIgnoreCase);
        var entry = new LockEntry(Sha256.Of(text), download.Url == uri ? null : Urls.WithoutSecrets(download.Url), isYaml);
        entry = entry.Sha256 == locked?.Sha256 ? locked : entry;
        var content = Read(uri, text, entry);
        if ((badBytes.Count > 0 ? badBytes : SchemaDocument.Problems(content)) is [var problem, ..])
        {
            throw Failed(uri, text.AsSpan().TrimStart(" \t\n"u8).StartsWith("<"u8)
                ? "the answer is an HTML or XML page; the URL may lead to a sign-in page, or to a page about the file rather than to the raw file"
                : $"the answer cannot be used, at line {problem.Location.Line}, column {problem.Location.Column}: {problem.Detail}");
        }

        if (logged.Add(uri))
        {
            options.Log(SafeText.Escape($"Downloaded {Uris.Display(uri)} ({text.Length} bytes)"));
        }

        if (locked is null || entry == locked)
        {
            if (cache.Write(entry.Sha256, text) is { } whyNot)
            {
                (cacheProblem, request.IsVolatile) = (whyNot, true);
            }

            Use(request, entry);
            return content;
        }

        request.IsVolatile = keeper.HasMismatch = true;
        var change = $"its SHA-256 is now {entry.Sha256}{(IsLocked ? "" : ", and this build uses the new content")}";
        request.Warnings.Add(new Diagnostic(Codes.LockMismatch, IsLocked ? Severity.Error : Severity.Warning, keeper.Found.Locate(key),
            $"{Uris.Display(uri)} has changed since it was locked: {change}; to accept it, run {UpdateCommand}"));
        return content;
    }

    // The cached file is an input as the lock is: without it, the answer is whatever the server has by then.
    private void Use(SchemaRequest request, LockEntry entry)
    {
        keeper.Use(Urls.WithoutSecrets(request.Uri), entry);
        request.Inputs.Add(cache.Stamp(entry.Sha256));
    }

    private LockEntry? EntryOf(string uri) => options.Update ? null : keeper.Found.Entries.GetValueOrDefault(Urls.WithoutSecrets(uri));

    private byte[]? Cached(LockEntry? entry)
    {
        if (entry is null)
        {
            return null;
        }

        return cached.TryGetValue(entry.Sha256, out var text) ? text : cached[entry.Sha256] = cache.Read(entry.Sha256);
    }

    private bool NeedsDownload(string uri)
    {
        var entry = EntryOf(uri);
        return entry is not { IsAbsent: true } && Cached(entry) is null && WhyNotFetch(uri, entry) is null;
    }

    private Diagnostic? WhyNotFetch(string uri, LockEntry? entry)
    {
        if (entry is null && IsLocked)
        {
            return Diagnostic.Error(Codes.NotInLock, SchemaLinker.Unplaced,
                $"{Uris.Display(uri)} is not in {Path.GetFileName(options.LockFile)}, and SchemaLockedMode is on; run {UpdateCommand} and commit the file");
        }

        if (options.Offline && options.Update)
        {
            return Failed(uri, "SchemaOffline is on").Diagnostic;
        }

        if (options.Offline)
        {
            var place = entry is null ? Path.GetFileName(options.LockFile) : "the cache " + cache.Folder;
            return Failed(uri, $"SchemaOffline is on, and it is not in {place}; build once without SchemaOffline").Diagnostic;
        }

        var isOverLimit = downloads.Count >= options.MostDownloads && !downloads.ContainsKey(uri);
        return isOverLimit ? Failed(uri, $"the build has reached the limit of {options.MostDownloads} downloads").Diagnostic : null;
    }

    private Task<Download> Start(string uri)
    {
        if (!downloads.TryGetValue(uri, out var download))
        {
            downloader ??= new Downloader(options);
            downloads[uri] = download = downloader.Start(uri);
        }

        return download;
    }

    private DiagnosticException Failed(string uri, string problem)
    {
        // A problem may quote the server, and the server may quote the token.
        foreach (var prefix in options.Prefixes)
        {
            if (prefix.TokenVariable.Length > 0 && options.GetEnvironmentVariable(prefix.TokenVariable)?.Trim() is { Length: > 3 } token)
            {
                problem = problem.Replace(token, "***");
            }
        }

        return new DiagnosticException(Codes.DownloadFailed, SchemaLinker.Unplaced, $"cannot download {Uris.Display(uri)}: {problem}");
    }
}
