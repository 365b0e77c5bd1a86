using System.Text.Json;
using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Transforms;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>
/// Writes YARP sections that are sound but for one or two settings, which may be odd or wrong. The enums' names are YARP's own.
/// </summary>
internal sealed class YarpGenerator(int seed)
{
    private const string Route = "Routes:r:";
    private const string Cluster = "Clusters:c:";

    private static readonly string[] Booleans = ["true", "False", " true ", "yes", "1"];
    private static readonly string[] Integers = ["1", "+2", "007", "-1", "0", "1.5", "1e2", " 1", "0x10", "2147483648", "10MB"];
    private static readonly string[] Durations =
        ["00:00:30", "1.00:00:00", "5", "0:1", "00:00:00", "-00:00:01", "24:00:00", "1:02:03:04", "30s"];

    private static readonly string[] Templates =
    [
        "/", "a/b/", "/{**rest}", "{*rest}", "/a/{*rest}/", "~/a", "/{id:int}/{name?}", "/{a}.{b?}", "/{a=1}", "/{id:regex(a{{2}})}", "/a/*",
        "/{**rest}/a", "/a{*rest}", "/{rest", "/a}", "/a//b", "//a", "/a?b=1", "/{a}{b}", "/{id}/{ID}", "/{}", "/{**}",
    ];

    private static readonly (string Keys, string[] Texts)[] OfRoutes =
    [
        ("Order MaxRequestBodySize", Integers),
        ("Timeout", Durations),
        ("RouteId", ["r"]),
        ("Match:Path", Templates),
        ("Match:Hosts:0", ["a.example", "*.example:80", "münchen.example", "XN--mnchen-3ya.example"]),
        ("Match:Methods:1", ["post", "TRACE", "Patch", "HEAD", "OPTIONS", "PUT", "DELETE", "get", "PURGE", "CONNECT", "POST "]),
        ("Match:Headers:0:Mode", Names<HeaderMatchMode>()),
        ("Match:QueryParameters:0:Mode", Names<QueryParameterMatchMode>()),
        ("Match:Headers:0:IsCaseSensitive Match:QueryParameters:0:IsCaseSensitive", Booleans),
        ("Transforms:0:When", Names<ResponseCondition>()),
        ("Transforms:0:Append Transforms:0:PathSet Transforms:0:Comment Transforms:1:HeaderPrefix", ["a"]),
        ("Transforms:1:X-Forwarded Transforms:1:For Transforms:1:Prefix Transforms:2:Action", Names<ForwardedTransformActions>()),
        ("Transforms:2:ForFormat Transforms:2:ByFormat", Names<NodeFormat>()),
        ("Transforms:2:Forwarded", ["by,For", "host proto", "by;for", "port"]),
        ("Transforms:3:RequestHeadersCopy Transforms:3:RequestHeaderOriginalHost Transforms:3:ResponseTrailersCopy", Booleans),
        ("Transforms:3:PathPattern", Templates),
        ("Transforms:3:pathprefix Transforms:3:PathRemovePrefix Transforms:3:PathRemovePrefx Transforms:3:ClientCert", ["a"]),
    ];

    private static readonly (string Keys, string[] Texts)[] OfClusters =
    [
        ("SessionAffinity:Enabled SessionAffinity:Cookie:HttpOnly HealthCheck:Active:Enabled HttpRequest:AllowResponseBuffering", Booleans),
        ("HttpClient:DangerousAcceptAnyServerCertificate HttpClient:EnableMultipleHttp2Connections HttpClient:WebProxy:BypassOnLocal", Booleans),
        ("SessionAffinity:Cookie:MaxAge SessionAffinity:Cookie:Expiration HttpRequest:ActivityTimeout", Durations),
        ("HealthCheck:Active:Interval HealthCheck:Active:Timeout HealthCheck:Passive:ReactivationPeriod", Durations),
        ("SessionAffinity:Cookie:SameSite", Names<Microsoft.AspNetCore.Http.SameSiteMode>()),
        ("SessionAffinity:Cookie:SecurePolicy", Names<Microsoft.AspNetCore.Http.CookieSecurePolicy>()),
        ("HttpClient:SslProtocols:0", Names<System.Security.Authentication.SslProtocols>()),
        ("HttpClient:MaxConnectionsPerServer", Integers),
        ("HttpClient:RequestHeaderEncoding HttpClient:ResponseHeaderEncoding", ["utf-8", "Latin1", "us-ascii", "utf8", "utf-7"]),
        ("HttpClient:WebProxy:Address", ["http://proxy.invalid:1", "proxy.invalid:1", "proxy.invalid", "http://"]),
        ("HttpRequest:Version", ["1.1", "2", "2.0", "3", "1", "1.2", "2.0.0", "HTTP/2"]),
        ("HttpRequest:VersionPolicy", Names<HttpVersionPolicy>()),
    ];

    private readonly Random random = new(seed);

    public string Section()
    {
        var settings = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase)
        {
            [Route + "ClusterId"] = "c",
            [Route + "Match:Path"] = "/a",
            [Route + "Match:Methods:0"] = "GET",
            [Route + "Match:Headers:0:Name"] = "h",
            [Route + "Match:Headers:0:Values:0"] = "v",
            [Route + "Match:QueryParameters:0:Name"] = "q",
            [Route + "Match:QueryParameters:0:Values:0"] = "v",
            [Route + "Transforms:0:ResponseHeader"] = "h",
            [Route + "Transforms:0:Set"] = "v",
            [Route + "Transforms:1:X-Forwarded"] = "Set",
            [Route + "Transforms:2:Forwarded"] = Pick(["host", "For,by", "by"]),
            [Cluster + "Destinations:d:Address"] = "http://backend.invalid",
            [Cluster + "SessionAffinity:AffinityKeyName"] = "k",
            [Cluster + "SessionAffinity:Enabled"] = Pick(["true", "false"]),
            [Cluster + "HealthCheck:Active:Enabled"] = Pick(["true", "false"]),
            [Cluster + "HealthCheck:Passive:Enabled"] = Pick(["true", "false"]),
        };
        for (var changes = random.Next(1, 3); changes > 0; changes--)
        {
            var (owner, (keys, texts)) = random.Next(2) == 0 ? (Route, Pick(OfRoutes)) : (Cluster, Pick(OfClusters));
            settings[owner + Pick(keys.Split(' '))] = random.Next(10) == 0 ? null : Pick(texts);
        }

        return JsonSerializer.Serialize(settings);
    }

    private static string[] Names<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>(), Enum.GetNames<T>()[1].ToUpperInvariant(), "1", "Other"];

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
