using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Asks the resolvers in order, once for each URI. The first <paramref name="customCount"/> are the user's.</summary>
internal sealed class ResolverChain(List<ISchemaResolver> resolvers, int customCount = 0)
{
    private readonly Dictionary<string, SchemaRequest> requests = [];

    // Requests that the resolvers before the remote one have declined.
    private readonly Dictionary<string, SchemaRequest> downloading = [];
    private readonly int remoteAt = resolvers.FindIndex(resolver => resolver is RemoteSchemas);

    public IEnumerable<SchemaRequest> Requests => requests.Values;

    public bool CanDownload => remoteAt >= 0;

    public SchemaRequest Ask(string uri)
    {
        if (!requests.TryGetValue(uri, out var request))
        {
            var first = downloading.Remove(uri, out request) ? remoteAt : 0;
            Ask(request ??= new SchemaRequest(uri, this), first, resolvers.Count);
            requests[uri] = request;
        }

        return request;
    }

    public void AskBuiltIn(SchemaRequest request) => Ask(request, customCount, resolvers.Count);

    /// <summary>Starts the download that a URI will need, if it needs one: what an earlier resolver answers is never fetched.</summary>
    public void Prefetch(string uri)
    {
        if (CanDownload && resolvers[remoteAt] is RemoteSchemas remote && remote.Allows(uri) && !requests.ContainsKey(uri) && !downloading.ContainsKey(uri))
        {
            var request = new SchemaRequest(uri, this);
            var isSettled = Ask(request, 0, remoteAt);
            (isSettled ? requests : downloading)[uri] = request;
            remote.Prefetch(isSettled ? [] : [uri]);
        }
    }

    private bool Ask(SchemaRequest request, int first, int end)
    {
        for (var i = first; i < end; i++)
        {
            try
            {
                request.Answer = resolvers[i].Resolve(request);
            }
            catch (DiagnosticException failure)
            {
                request.Failure = failure.Diagnostic;
            }

            if (request.Answer is not null || request.Failure is not null)
            {
                request.AnsweredBy = resolvers[i].ToString() ?? "";
                return true;
            }
        }

        return false;
    }
}
