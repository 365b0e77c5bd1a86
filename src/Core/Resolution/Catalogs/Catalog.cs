using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>A catalog in SchemaStore's format, which gives files a schema by their paths. Thread-safe once loaded.</summary>
internal sealed class Catalog
{
    private const int LongestGlob = 1024;

    private readonly CatalogIndex index = new();
    private readonly SchemaRequest request;
    private readonly Location item;
    private string baseUri;

    private Catalog(string uri, Location item)
    {
        request = new SchemaRequest(uri);
        baseUri = uri;
        this.item = item;
    }

    /// <summary>With an error among them, the catalog matches nothing.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Its file, or the lock file. Read this after <see cref="RemoteSchemas.Finish"/>.</summary>
    public List<Input> Inputs => request.Inputs;

    public bool IsVolatile => request.IsVolatile;

    /// <summary>Changes when a match could.</summary>
    public long Hash { get; private set; }

    /// <summary>Reads the catalog at a full path or a URL. What is wrong ends up in its diagnostics.</summary>
    public static Catalog Load(string pathOrUrl, RemoteSchemas? remote, Location item)
    {
        var catalog = new Catalog(Uris.SchemeLength(pathOrUrl) > 0 ? Uris.Resolve("", pathOrUrl) : Uris.FromPath(Path.GetFullPath(pathOrUrl)), item);
        try
        {
            var document = Uris.IsWeb(catalog.baseUri) ? catalog.Fetch(remote) : catalog.ReadFile();
            catalog.Hash = ContentHash.Combine(ContentHash.Of(catalog.baseUri), ContentHash.Of(document.Source.Buffer, document.Source.Bytes.Length));
            if (!catalog.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error))
            {
                catalog.AddEntries(document);
            }
        }
        catch (DiagnosticException failure)
        {
            catalog.Diagnostics.Add(failure.Diagnostic.Location == SchemaLinker.Unplaced ? failure.Diagnostic.At(item) : failure.Diagnostic);
        }

        return catalog;
    }

    /// <summary>
    /// The schema for a file, or null. The note's item is relative to <paramref name="projectFolder"/>, by default the folder
    /// of the catalog's item.
    /// </summary>
    public CatalogMatch? Match(string fullPath, string? projectFolder = null)
    {
        if (index.Find(fullPath, out var rival) is not { Entry: var entry } rule)
        {
            return null;
        }

        projectFolder ??= Path.GetDirectoryName(item.File);
        var path = (string.IsNullOrEmpty(projectFolder) ? fullPath : Path.GetRelativePath(projectFolder, fullPath)).Replace('\\', '/');
        var fragment = entry.Url[Uris.WithoutFragment(entry.Url).Length..];
        var reason = $"the catalog entry {SafeText.Quote(entry.Name)} chose this schema by the glob {SafeText.Quote(rule.Glob)}";
        var note = $"; {reason}; to opt out, add <SchemaData Remove=\"{ItemText.Escape(path)}\" />";
        return new CatalogMatch(Uris.Resolve(baseUri, entry.Url) + fragment, entry.Name, rule.Glob, note, rival?.Name);
    }

    private Document ReadFile()
    {
        if (Uris.ToPath(baseUri) is not { } path)
        {
            var detail = $"the SchemaCatalog {SafeText.Quote(baseUri)} is neither a file nor an http or https URL";
            throw new DiagnosticException(Codes.InvalidSetting, item, detail);
        }

        if (request.Read(path) is not { } bytes)
        {
            var hint = NearMiss.Suggest(NotFound.NearestFile(path));
            throw new DiagnosticException(Codes.MissingFile, item, $"the catalog {path} does not exist{hint}");
        }

        var document = DocumentReader.Read(path, bytes, DataFormats.OfFile(path));
        Diagnostics.AddRange(document.Diagnostics);
        return document;
    }

    private Document Fetch(RemoteSchemas? remote)
    {
        var content = remote?.Resolve(request) ?? throw NotFetched();
        Diagnostics.AddRange(request.Warnings);
        baseUri = content.Uri ?? baseUri;
        return content.Document;
    }

    private DiagnosticException NotFetched()
    {
        var url = Uris.Display(baseUri);
        return request.IsRemoteAllowed
            ? new(Codes.DownloadFailed, item, $"cannot download the catalog {url}: {request.Attempts[0]}")
            : new(Codes.RemoteNotAllowed, item, $"the catalog {url} is not under an allowed prefix; {RemotePrefix.HowToAllow(baseUri)}");
    }

    private void AddEntries(Document document)
    {
        if (document.Count == 0 || document.Root["schemas"] is not { Kind: ValueKind.Array } entries)
        {
            throw new DiagnosticException(Codes.InvalidCatalog, Uris.IsWeb(baseUri) ? item : Location.StartOf(document.Name),
                $"{document.Name} is not a catalog: expected an object with a \"schemas\" array");
        }

        foreach (var entry in entries.Items)
        {
            var globs = entry["fileMatch"];
            if (entry["url"] is not { Kind: ValueKind.String, Text: { Length: > 0 } url })
            {
                Skip(entry["url"] ?? entry, "this entry is ignored: expected an object with a \"url\" string");
            }
            else if (globs is { Kind: not ValueKind.Array })
            {
                Skip(globs.Value, "this entry is ignored: expected an array of globs");
            }
            else if (globs is not null && (!Uris.IsWeb(baseUri) || !url.StartsWith("file:", StringComparison.OrdinalIgnoreCase)))
            {
                AddGlobs(new CatalogEntry(entry["name"]?.Text ?? Uris.Display(url), url, []), globs.Value);
            }
        }
    }

    private void AddGlobs(CatalogEntry entry, Value globs)
    {
        foreach (var written in globs.Items)
        {
            var glob = written.Text;
            var excludes = glob is ['!', not '(', ..];
            if (written.Kind != ValueKind.String || glob.Length > LongestGlob || FilePattern.ExpandBraces(excludes ? glob[1..] : glob) is not { } expanded)
            {
                Skip(written, $"this glob is ignored: expected a string of at most {LongestGlob} characters, whose braces make at most 256 globs");
                continue;
            }

            foreach (var pattern in expanded)
            {
                if (excludes)
                {
                    entry.Exclusions.Add(new FilePattern(pattern));
                }
                else
                {
                    index.Add(entry, glob, new FilePattern(pattern));
                }
            }
        }
    }

    // A user can do nothing about a mistake in someone else's catalog.
    private void Skip(Value value, string detail)
    {
        if (!Uris.IsWeb(baseUri) && Diagnostics.Count < 100)
        {
            Diagnostics.Add(Diagnostic.Warning(Codes.InvalidCatalog, value.Location, detail));
        }
    }
}
