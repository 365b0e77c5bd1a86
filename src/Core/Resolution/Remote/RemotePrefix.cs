using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>An origin and some whole path segments, under which URLs may be fetched.</summary>
internal sealed class RemotePrefix
{
    private readonly string prefix;

    private RemotePrefix(string prefix, string tokenVariable)
    {
        this.prefix = prefix;
        TokenVariable = tokenVariable;
    }

    /// <summary>The environment variable that holds its bearer token, or nothing.</summary>
    public string TokenVariable { get; }

    /// <summary>Null when the item is wrong. The problem never repeats a password or token.</summary>
    public static RemotePrefix? TryCreate(string include, string tokenVariable, out string problem)
    {
        var url = Uris.Resolve("", include.Trim());
        var item = "the SchemaRemote " + SafeText.Quote(Uris.IsWeb(url) ? Uris.Display(url) : include);
        tokenVariable = tokenVariable.Trim();
        var isMoreThanPrefix = include.AsSpan().IndexOfAny("*?#") >= 0;
        problem = url switch
        {
            _ when !Uris.IsWeb(url) => $"{item} is not a URL that starts with https:// or http://",
            _ when Urls.HasUser(url) =>
                $"{item} has a user name or password; put a token in an environment variable, and name that in TokenVariable",
            _ when isMoreThanPrefix => $"{item} has a wildcard, query or fragment; a prefix allows every URL under it as it is",
            _ when !Urls.HasHost(url) => $"{item} has no valid host and port",
            _ when !IsVariableName(tokenVariable) => $"the TokenVariable of {item} must be the name of an environment variable, not its value",
            _ => "",
        };
        return problem.Length > 0 ? null : new RemotePrefix(url.AsSpan(Urls.PathStart(url)) is "/" ? url[..^1] : url, tokenVariable);
    }

    /// <summary>The longest prefix that allows a URL in normal form, or null.</summary>
    public static RemotePrefix? Find(List<RemotePrefix> prefixes, string url)
    {
        RemotePrefix? best = null;
        foreach (var candidate in prefixes)
        {
            if (candidate.Allows(url)
                && (best is null || candidate.prefix.Length > best.prefix.Length || (candidate.prefix == best.prefix && best.TokenVariable.Length == 0)))
            {
                best = candidate;
            }
        }

        return best;
    }

    /// <summary>The words that say how a URL that no prefix allows could be fetched.</summary>
    public static string HowToAllow(string url)
    {
        if (Urls.HasUser(url))
        {
            return "a URL with a user name or password is never fetched, so use a SchemaRemote item with a TokenVariable";
        }

        var path = Urls.WithoutQuery(url);
        if (Climbs(path))
        {
            return "no SchemaRemote item allows a URL with an escaped \"..\" segment";
        }

        var folder = Urls.PathStart(path) == path.Length ? path + "/" : path[..(path.LastIndexOf('/') + 1)];
        return $"to allow the download, add <SchemaRemote Include=\"{ItemText.Escape(folder)}\" />";
    }

    public override string ToString() => prefix;

    private static bool IsVariableName(string name)
    {
        foreach (var character in name)
        {
            if (!char.IsLetterOrDigit(character) && character is not ('_' or '-' or '.'))
            {
                return false;
            }
        }

        return name.Length <= 100;
    }

    // The normal form has no dot segments, but some servers find one in "..%2F", "..%5C" or "..;".
    private static bool Climbs(string path)
    {
        if (!path.Contains("..", StringComparison.Ordinal))
        {
            return false;
        }

        var segments = Uris.Decode(Uris.Decode(path)).Split('/', '\\', ';');
        return Array.IndexOf(segments, "..") >= 0;
    }

    private bool Allows(string url) =>
        url.StartsWith(prefix, StringComparison.Ordinal)
        && (url.Length == prefix.Length || prefix[^1] == '/' || url[prefix.Length] is '/' or '?')
        && !Climbs(Urls.WithoutQuery(url)[prefix.Length..]);
}
