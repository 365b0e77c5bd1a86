using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Asks the resolvers in order, once for each URI.</summary>
internal sealed class ResolverChain(List<ISchemaResolver> resolvers)
{
    private readonly Dictionary<string, SchemaRequest> requests = [];

    public IEnumerable<SchemaRequest> Requests => requests.Values;

    public SchemaRequest Ask(string uri)
    {
        if (requests.TryGetValue(uri, out var request))
        {
            return request;
        }

        request = new SchemaRequest(uri);
        foreach (var resolver in resolvers)
        {
            try
            {
                request.Answer = resolver.Resolve(request);
            }
            catch (DiagnosticException failure)
            {
                request.Failure = failure.Diagnostic;
            }

            if (request.Answer is not null || request.Failure is not null)
            {
                request.AnsweredBy = resolver.ToString() ?? "";
                break;
            }
        }

        return requests[uri] = request;
    }
}
