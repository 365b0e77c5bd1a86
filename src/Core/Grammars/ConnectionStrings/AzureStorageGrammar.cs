using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>
/// The connection strings of Azure Storage's clients for blobs, queues, shares and data lakes. They have no quotes, and trim nothing.
/// </summary>
internal static class AzureStorageGrammar
{
    private static readonly string[] Services = ["Blob", "Queue", "File", "Table"];

    private static readonly ValueRule Address = new("an absolute address", text => Uri.IsWellFormedUriString(text, UriKind.Absolute));

    private static readonly Driver Driver = new("Azure Storage", "AccountName=shop;AccountKey=...", new(new(12, 0), new(12, 30)),
    [
        .. Rows(Text, "AccountName", "AccountKeyName"),
        .. Rows(Settings, "SharedAccessSignature"),
        .. Rows(new("a whole key in Base64", text => BytesGrammar.Base64Length(text) is not null), "AccountKey"),
        .. Rows(Words("http", "https"), "DefaultEndpointsProtocol"),
        .. Rows(new("a domain, such as core.windows.net", text => Uri.CheckHostName(text) == UriHostNameType.Dns), "EndpointSuffix"),
        .. Rows(Words("true"), "UseDevelopmentStorage"),
        .. Rows(Address, "DevelopmentStorageProxyUri"),
        .. Rows(Address, [.. Services.SelectMany(service => new[] { service + "Endpoint", service + "SecondaryEndpoint" })]),
    ])
    {
        SkipsEmptyValues = false,
        Advice = [("Endpoint", "write \"BlobEndpoint\" or that of another service")],
    };

    public static Flaw? Judge(string text, LibraryFacts facts)
    {
        if (Driver.IsUrl(text))
        {
            return new($"Azure Storage does not take a URL as a connection string; pass it as a Uri, or write {Driver.Example}");
        }

        var settings = new List<Setting>();
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var part in TextParts.Of(text, ";"))
        {
            if (text.AsSpan(part).IndexOf('=') is not (>= 0 and var length))
            {
                return new($"Azure Storage throws on a part that is not keyword=value; write settings as in {Driver.Example}")
                {
                    Part = part,
                };
            }

            var equals = part.Start.Value + length;
            var setting = Setting.At(text, part.Start..equals, (equals + 1)..part.End);
            if (!names.Add(setting.Name) && Driver.Find(setting.Name) is not null)
            {
                return setting.Refused($"Azure Storage refuses a second \"{setting.Name}\"; remove one of them");
            }

            settings.Add(setting);
        }

        return Driver.Judge(settings, facts, Together);
    }

    private static Flaw? Together(SettingsInForce settings)
    {
        if (settings.TryGetValue("UseDevelopmentStorage", out var development))
        {
            return settings.Keys.All(name => name is "UseDevelopmentStorage" or "DevelopmentStorageProxyUri")
                ? null
                : development.Refused(
                    "Azure Storage takes no account or endpoint beside \"UseDevelopmentStorage\"; remove one or the other");
        }

        if (settings.ContainsKey("AccountKey") && settings.TryGetValue("SharedAccessSignature", out var signature))
        {
            return signature.Refused("Azure Storage refuses \"SharedAccessSignature\" beside \"AccountKey\"; remove one of them");
        }

        var hasCredential = settings.ContainsKey("AccountKey") || settings.ContainsKey("SharedAccessSignature");
        if (!hasCredential && settings.TryGetValue("AccountName", out var account))
        {
            return account.Refused(
                "Azure Storage refuses \"AccountName\" with no credential; add \"AccountKey\" or \"SharedAccessSignature\"");
        }

        var hasEndpoint = Services.Any(service => settings.ContainsKey(service + "Endpoint"));
        if (!hasEndpoint && !settings.ContainsKey("AccountName"))
        {
            return new("Azure Storage throws when there is no account; add \"AccountName\", or an endpoint such as \"BlobEndpoint\"");
        }

        return Needs(settings, "AccountName", "AccountKey", "DefaultEndpointsProtocol", "EndpointSuffix")
            ?? Needs(settings, "AccountKey", "AccountKeyName")
            ?? Needs(settings, "UseDevelopmentStorage", "DevelopmentStorageProxyUri")
            ?? Services
                .Select(service => Needs(settings, service + "Endpoint", service + "SecondaryEndpoint"))
                .FirstOrDefault(flaw => flaw is not null);
    }

    private static Flaw? Needs(SettingsInForce settings, string needed, params string[] keywords) =>
        !settings.ContainsKey(needed) && Array.Find(keywords, settings.ContainsKey) is { } keyword
            ? settings[keyword].Refused($"Azure Storage refuses \"{keyword}\" with no \"{needed}\"; add that, or remove this")
            : null;
}
