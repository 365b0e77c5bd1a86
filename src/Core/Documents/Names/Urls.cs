using System.Text;

namespace SchemaBuildTasks.Documents;

/// <summary>The parts of an http or https URL in normal form.</summary>
internal static class Urls
{
    private const string Digest = "sha256-";

    public static int PathStart(string url) => url.IndexOfAny(['/', '?'], url.IndexOf(':') + 3) is >= 0 and var end ? end : url.Length;

    public static bool HasUser(string url) => url.AsSpan(0, PathStart(url)).Contains('@');

    public static bool HasHost(string url) => Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Host.Length > 0;

    public static string WithoutQuery(string url) => url.IndexOf('?') is >= 0 and var query ? url[..query] : url;

    public static bool NamesYaml(string url) => Path.GetExtension(WithoutQuery(url)).ToLowerInvariant() is ".yaml" or ".yml";

    /// <summary>The URL as a file in source control may hold it: a digest stands for each secret-looking value of the query.</summary>
    public static string WithoutSecrets(string url)
    {
        var query = url.IndexOf('?') + 1;
        if (query == 0)
        {
            return url;
        }

        var parameters = url[query..].Split('&');
        for (var i = 0; i < parameters.Length; i++)
        {
            if (parameters[i].Split('=', 2) is [var name, var value] && Secrets.IsSecretParameter(name))
            {
                parameters[i] = $"{name}={Digest}{Sha256.Of(Encoding.UTF8.GetBytes(value))[..16]}";
            }
        }

        return url[..query] + string.Join('&', parameters);
    }
}
