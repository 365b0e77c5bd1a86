using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The addresses in a settings file. Kestrel's endpoints override <c>Urls</c>, which overrides <c>HTTP_PORTS</c>.</summary>
internal static class ServerSettings
{
    public const string Endpoints = "Kestrel:Endpoints";

    private static readonly string[] PartsOfUrl = ["Address", "Port", "Host", "IP", "IPAddress", "Scheme", "Uri", "Urls"];

    public static void Check(Setting root, string path, ProjectClues clues, List<Diagnostic> found)
    {
        // The settings of a program that runs in the browser.
        if (Path.GetFileName(Path.GetDirectoryName(path)) == "wwwroot")
        {
            return;
        }

        if (root.Child("Urls") is { } urls)
        {
            CheckUrls(urls, clues, found);
        }

        foreach (var ports in new[] { root.Child("HTTP_PORTS"), root.Child("HTTPS_PORTS") })
        {
            if (ports?.Text is { } text && ListenAddress.FaultOfPorts(text) is { } fault && SeverityOf(fault, clues, Endpoints, "Urls") is { } severity)
            {
                found.Add(HostingRules.AtValue(ports, Codes.InvalidAddress, fault.Detail, severity));
            }
        }

        foreach (var endpoint in root.Find(Endpoints)?.Children ?? [])
        {
            CheckEndpoint(endpoint, clues, found);
        }
    }

    /// <summary>An error only where Kestrel is sure to get the address, and null where another reader has rules of its own.</summary>
    public static Severity? SeverityOf(AddressFault fault, ProjectClues clues, params string[] overridingKeys) => clues.Server() switch
    {
        WebServer.None or WebServer.HttpSys => null,
        WebServer.Kestrel when fault.IsRefused && !Array.Exists(overridingKeys, clues.AnyLayerHas) => Severity.Error,
        _ => Severity.Warning,
    };

    private static void CheckUrls(Setting urls, ProjectClues clues, List<Diagnostic> found)
    {
        if (urls.Text is { } text && ListenAddress.FaultOfList(text) is { } fault && SeverityOf(fault, clues, Endpoints) is { } severity)
        {
            found.Add(HostingRules.AtValue(urls, Codes.InvalidAddress, fault.Detail, severity));
        }

        var isListOfAddresses = urls.Child("0") is not null && urls.Children.TrueForAll(item => ListenAddress.IsLocal(item.Text));
        if (isListOfAddresses && clues.Server() == WebServer.Kestrel && !clues.Mentions("\"Urls", "\"urls"))
        {
            found.Add(HostingRules.AtKey(urls, Codes.IgnoredSetting, "the server ignores an array; write one string, with semicolons between the addresses"));
        }
    }

    private static void CheckEndpoint(Setting endpoint, ProjectClues clues, List<Diagnostic> found)
    {
        if (endpoint.Child("Url") is { } url)
        {
            if (url.Text is { } text && ListenAddress.FaultOf(text) is { } fault)
            {
                var stopsServer = fault.IsRefused && clues.Server() != WebServer.HttpSys;
                found.Add(HostingRules.AtValue(url, Codes.InvalidAddress, fault.Detail, stopsServer ? Severity.Error : Severity.Warning));
            }

            return;
        }

        var part = endpoint.Children.Find(key => Array.Exists(PartsOfUrl, name => name.Equals(key.Name, StringComparison.OrdinalIgnoreCase)));
        if (part is not null && !clues.AnyLayerHas(endpoint.Path + ":Url"))
        {
            const string Detail = "Kestrel does not read this key, and refuses an endpoint with no Url; write \"Url\": \"http://localhost:5000\"";
            var isCertain = clues.Server() == WebServer.Kestrel && !clues.Mentions(endpoint.Name + "__Url", endpoint.Name + ":Url");
            found.Add(HostingRules.AtKey(part, Codes.InvalidAddress, Detail, isCertain ? Severity.Error : Severity.Warning));
        }
    }
}
