using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>Words the failure of a whole chain: what each resolver tried, and the nearest thing that does exist.</summary>
internal static class NotFound
{
    public static string Describe(List<SchemaRequest> requests, SourceIndex index)
    {
        var attempts = requests.SelectMany((request, n) => request.Attempts.Select(attempt =>
            n == 0 ? attempt : $"as {Uris.Display(request.Uri)}, {attempt}"));
        var nearest = requests.Select(request => Nearest(request.Uri, index)).FirstOrDefault(found => found is not null);
        var allow = requests.Select(HowToAllow).FirstOrDefault(words => words.Length > 0);
        var tried = string.Join("; ", attempts.DefaultIfEmpty("no resolver knows it"));
        return $"cannot find the schema \"{Uris.Display(requests[0].Uri)}\": {tried}{allow}{NearMiss.Suggest(nearest)}";
    }

    public static string CodeOf(List<SchemaRequest> requests)
    {
        var lacksPermission = requests.Exists(request => Uris.IsWeb(request.Uri)) && !requests.Exists(request => request.IsRemoteAllowed);
        return lacksPermission ? Codes.RemoteNotAllowed : Codes.SchemaNotFound;
    }

    /// <summary>The words that add the item which a URL lacks to a message, or nothing.</summary>
    public static string HowToAllow(SchemaRequest request) =>
        Uris.IsWeb(request.Uri) && !request.IsRemoteAllowed ? "; " + RemotePrefix.HowToAllow(request.Uri) : "";

    public static Diagnostic Dialect(Value named, Diagnostic notFound)
    {
        var nearest = NearMiss.Find(Uris.WithoutFragment(named.Text), Resolution.Dialect.All.Select(dialect => dialect.MetaSchema));
        return Diagnostic.Error(Codes.UnknownDialect, named.Location, nearest is null
            ? $"$schema names none of the drafts 4, 6, 7, 2019-09 and 2020-12; {notFound.Detail}"
            : $"$schema names none of the drafts 4, 6, 7, 2019-09 and 2020-12{NearMiss.Suggest(nearest)}");
    }

    /// <summary>The name of a file beside a missing one that is spelled almost the same.</summary>
    public static string? NearestFile(string path)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return null;
        }

        var siblings = Glob.Expand(folder, "*", []).Select(file => Path.GetFileName(file));
        var mostEdits = Path.GetFileNameWithoutExtension(path).Length / 3;
        return NearMiss.Find(Path.GetFileName(path), siblings, mostEdits);
    }

    private static string? Nearest(string uri, SourceIndex index) => Uris.ToPath(uri) is { } path
        ? NearestFile(path) ?? NearMiss.Find(Path.GetFileName(path), index.Ids)
        : NearMiss.Find(uri, index.Ids, Math.Max(3, uri.Length / 3));
}
