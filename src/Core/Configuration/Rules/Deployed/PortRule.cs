using System.Globalization;
using System.Net;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Nobody can reach a container: it publishes no port that the server listens on, or the server listens only on localhost.
/// </summary>
internal static class PortRule
{
    public static SettingFinding? Check(DeployedContext context)
    {
        var (deployment, model) = (context.Deployment, context.Model);
        var hasKestrel = model.Host == HostKind.Web && !model.Has(HostTraits.SetsAddresses | HostTraits.UsesHttpSys);
        if (!hasKestrel || !context.Environment.IsKnown || deployment is not { IsContainer: true, UsesHostNetwork: false })
        {
            return null;
        }

        // A sidecar, such as a proxy, reaches localhost and may listen on the published port.
        if (deployment.HasSidecar || ListenersOf(context) is not [var first, ..] listeners || listeners.Contains(null))
        {
            return null;
        }

        List<string> open = [.. listeners.Where(one => !one!.IsLocal).Select(one => one!.Port.ToString(CultureInfo.InvariantCulture))];
        const string OnlyLocal = "listens only on localhost, which nothing outside the container can reach; write * for the host";
        if (open.Count == 0 && context.Sets(first!.Setting))
        {
            return first.Setting.AtValue(Codes.UnreachableContainer, Effect.Misreads, "the server " + OnlyLocal);
        }

        var isReached = deployment.Ports.Any(port => listeners.Exists(one => !one!.IsLocal && one.Port == port.Port));
        if (isReached || deployment.Ports is not [var published, ..] || context.MayGetMore)
        {
            return null;
        }

        var origin = Path.GetFileName(first!.Setting.Written.Location.File);
        var detail = open.Count == 0
            ? $"by {first.Setting.Path} in {origin}, the server {OnlyLocal}"
            : $"the server listens on port {Words.ShortList([.. open.Distinct()], "and")}, and the container publishes {published.Port}";
        return new SettingFinding(Codes.UnreachableContainer, Effect.Misreads, published.Span.ToLocation(), detail, "ports");
    }

    /// <summary>Null stands for one that is not known. Endpoints override <c>Urls</c>, which overrides the lists of ports.</summary>
    private static List<Listener?> ListenersOf(DeployedContext context)
    {
        var root = context.Settings.Root;
        if (root.Find(ServerSettings.Endpoints) is { } endpoints && (endpoints.Children.Count > 0 || endpoints.IsSupplied))
        {
            return [.. endpoints.Children.SelectMany(endpoint => ListenersIn(endpoint.Child("Url"), ""))];
        }

        if (root.Child("Urls") is { } urls && (urls.IsSupplied || !string.IsNullOrEmpty(urls.Text)))
        {
            return ListenersIn(urls, "");
        }

        // An image that is not known may set Urls.
        Setting?[] ports = context.Deployment.ImageVariables.Count == 0 ? [] : [root.Child("HTTP_PORTS"), root.Child("HTTPS_PORTS")];
        return [.. ports.Where(list => list is { Text: not "" }).SelectMany(list => ListenersIn(list, "http://*:"))];
    }

    private static List<Listener?> ListenersIn(Setting? setting, string start) =>
        RuleContext.TextOf(setting) is { } text && !setting!.IsSecret
            ? [.. text.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(entry => ListenerAt(start + entry.Trim(), setting))]
            : [null];

    private static Listener? ListenerAt(string address, Setting setting)
    {
        var isSound = !ListenAddress.IsUnfilled(address) && ListenAddress.FaultOf(address) is null;
        var url = address.Replace("://*", "://any").Replace("://+", "://any");
        if (!isSound || !Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri is { Port: 0 } or { Host: "unix" or "pipe" })
        {
            return null;
        }

        var isLocal = uri.Host == "localhost" || (IPAddress.TryParse(uri.Host, out var ip) && IPAddress.IsLoopback(ip));
        return new Listener(setting, uri.Port, isLocal);
    }

    private sealed record Listener(Setting Setting, int Port, bool IsLocal);
}
