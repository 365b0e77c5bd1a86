using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>An update does not compile, so it cannot see what a type's exported schema refers to. It fetches all that is locked instead.</summary>
internal static class LockedUrls
{
    /// <summary>A failure is only a warning, since nothing may use that URL any more.</summary>
    public static List<Diagnostic> FetchAgain(string lockFile, RemoteSchemas remote)
    {
        var present = LockFile.Read(lockFile).Entries.Where(entry => !entry.Value.IsAbsent).Select(entry => entry.Key);

        // The lock file holds only a digest of a secret in a query, so such a URL cannot be asked for.
        var urls = present.Where(url => Urls.WithoutSecrets(url) == url).ToList();
        var failures = new List<Diagnostic>();
        remote.Prefetch(urls);
        foreach (var url in urls)
        {
            try
            {
                remote.Resolve(new SchemaRequest(url));
            }
            catch (DiagnosticException failure)
            {
                failures.Add(failure.Diagnostic.AsWarning());
            }
        }

        return failures;
    }
}
