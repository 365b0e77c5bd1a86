using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The addresses in the settings. Kestrel's endpoints override <c>Urls</c>, which overrides <c>HTTP_PORTS</c>.</summary>
internal static class ServerSettings
{
    public const string Endpoints = "Kestrel:Endpoints";

    private static readonly string[] PartsOfUrl = ["Address", "Port", "Host", "IP", "IPAddress", "Scheme", "Uri", "Urls"];

    public static void Check(Setting root, HostContext host)
    {
        if (root.Child("Urls") is { } urls)
        {
            CheckUrls(urls, host);
        }

        foreach (var ports in new[] { root.Child("HTTP_PORTS"), root.Child("HTTPS_PORTS") })
        {
            if (ports?.Text is { } text
                && ListenAddress.FaultOfPorts(text) is { } fault
                && EffectOf(fault, host, Endpoints, "Urls") is { } effect)
            {
                host.Findings.Add(ports.AtValue(Codes.InvalidAddress, effect, fault.Detail));
            }
        }

        root.Find(Endpoints)?.Children.ForEach(endpoint => CheckEndpoint(endpoint, host));
    }

    /// <summary>Kestrel throws only where it is sure to get the address. Null where another reader has rules of its own.</summary>
    public static Effect? EffectOf(AddressFault fault, HostContext host, params string[] overridingKeys) => host.Facts.Server switch
    {
        WebServer.None or WebServer.HttpSys => null,
        _ when !fault.IsRefused => Effect.Misreads,
        WebServer.Kestrel when !Array.Exists(overridingKeys, key => host.Stack.Fills(key)) => Effect.Throws,
        _ => Effect.MayThrow,
    };

    /// <summary>Whether the schema has blamed an endpoint's address that something is yet to replace.</summary>
    public static bool IsAtAnUnfilledAddress(Diagnostic found, Setting root) => root.Find(Endpoints)?.Children.Exists(endpoint =>
        endpoint.Child("Url") is { Text: { Length: > 0 } text } url
        && ListenAddress.IsUnfilled(text)
        && url.Written.Location.ToString() == found.Location.ToString()) == true;

    private static void CheckUrls(Setting urls, HostContext host)
    {
        if (urls.Text is { } text && ListenAddress.FaultOfList(text) is { } fault && EffectOf(fault, host, Endpoints) is { } effect)
        {
            host.Findings.Add(urls.AtValue(Codes.InvalidAddress, effect, fault.Detail));
        }

        var isListOfAddresses = urls.Child("0") is not null && urls.Children.TrueForAll(item => ListenAddress.IsLocal(item.Text));
        if (isListOfAddresses && host.Facts.Server == WebServer.Kestrel && !host.Facts.Names(urls.Name))
        {
            const string Detail = "the server ignores an array; write one string, with semicolons between the addresses";
            host.Findings.Add(urls.AtKey(Codes.IgnoredSetting, Effect.Ignores, Detail));
        }
    }

    private static void CheckEndpoint(Setting endpoint, HostContext host)
    {
        if (endpoint.Child("Url") is { } url)
        {
            if (url.Text is { } text && ListenAddress.FaultOf(text) is { } fault)
            {
                host.Findings.Add(url.AtValue(Codes.InvalidAddress, fault.IsRefused ? Effect.Throws : Effect.Misreads, fault.Detail));
            }

            return;
        }

        var part = endpoint.Children.Find(key => PartsOfUrl.Contains(key.Name, StringComparer.OrdinalIgnoreCase));
        if (part is not null && !host.Stack.Fills(endpoint.PathOf("Url")))
        {
            const string Detail =
                "Kestrel does not read this key, and refuses an endpoint with no Url; write \"Url\": \"http://localhost:5000\"";
            var mayArrive = host.Facts.Names(endpoint.Name)
                || host.ProfilesHave(endpoint.Name + "__Url")
                || host.ProfilesHave(endpoint.Name + ":Url");
            host.Findings.Add(
                part.AtKey(Codes.InvalidAddress, Effect.Throws, Detail)
                    .Softened(when: mayArrive || host.Facts.Server != WebServer.Kestrel));
        }
    }
}
