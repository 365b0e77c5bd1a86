using System.Globalization;
using System.Security.Authentication;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The values that YARP parses as it loads its section. It does not use the binder, and takes fewer notations.</summary>
internal static class YarpValues
{
    public static readonly string[] HeaderModes = ["ExactHeader", "HeaderPrefix", "Contains", "NotContains", "Exists", "NotExists"];
    public static readonly string[] QueryModes = ["Exact", "Contains", "NotContains", "Prefix", "Exists"];

    private const string Cookie = "Clusters:*:SessionAffinity:Cookie";
    private const string Client = "Clusters:*:HttpClient";
    private const string Request = "Clusters:*:HttpRequest";

    private static readonly (string Owner, string Keys, Func<Setting, string, SettingFinding?> Refusal)[] Parsed =
    [
        ("Routes:*", "Order", (setting, text) => OfInteger(setting, text, int.MinValue, int.MaxValue)),
        ("Routes:*", "MaxRequestBodySize", (setting, text) => OfInteger(setting, text, long.MinValue, long.MaxValue)),
        ("Routes:*", "Timeout", OfDuration),
        ("Routes:*", "RouteId", OfRouteId),
        ("Routes:*:Match:Headers:*", "Mode", OneOf(HeaderModes)),
        ("Routes:*:Match:Headers:*", "IsCaseSensitive", Converter.OfBoolean),
        ("Routes:*:Match:QueryParameters:*", "Mode", OneOf(QueryModes)),
        ("Routes:*:Match:QueryParameters:*", "IsCaseSensitive", Converter.OfBoolean),
        ("Clusters:*", "SessionAffinity:Enabled HealthCheck:Active:Enabled HealthCheck:Passive:Enabled", Converter.OfBoolean),
        ("Clusters:*:HealthCheck", "Active:Interval Active:Timeout Passive:ReactivationPeriod", OfDuration),
        (Cookie, "HttpOnly IsEssential", Converter.OfBoolean),
        (Cookie, "MaxAge Expiration", OfDuration),
        (Cookie, "SameSite", OneOf("Unspecified", "None", "Lax", "Strict")),
        (Cookie, "SecurePolicy", OneOf("SameAsRequest", "Always", "None")),
        (Client, "DangerousAcceptAnyServerCertificate EnableMultipleHttp2Connections", Converter.OfBoolean),
        (Client, "MaxConnectionsPerServer", (setting, text) => OfInteger(setting, text, int.MinValue, int.MaxValue)),
        (Client, "SslProtocols:*", OneOf(Enum.GetNames<SslProtocols>())),
        (Client, "WebProxy:Address", LibraryValues.OfAbsoluteUrl),
        (Client, "WebProxy:BypassOnLocal WebProxy:UseDefaultCredentials", Converter.OfBoolean),
        (Request, "ActivityTimeout", OfDuration),
        (Request, "AllowResponseBuffering", Converter.OfBoolean),
        (Request, "Version", OfVersion),
        (Request, "VersionPolicy", OneOf("RequestVersionOrLower", "RequestVersionOrHigher", "RequestVersionExact")),
    ];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static void Check(Setting section, RuleContext context)
    {
        foreach (var (owner, keys, refusal) in Parsed)
        {
            foreach (var setting in keys.Split(' ').SelectMany(key => Below(section, $"{owner}:{key}")))
            {
                context.Add(context.Judge(setting, refusal));
            }
        }
    }

    /// <summary>The settings at a path, in which <c>*</c> stands for every child.</summary>
    public static List<Setting> Below(Setting owner, string path) => path.Split(':').Aggregate(
        new List<Setting> { owner },
        (found, step) => [.. found.SelectMany(one => step == "*" ? one.Children : one.Child(step) is { } child ? [child] : [])]);

    public static TimeSpan? AsDuration(string text) => TimeSpan.TryParseExact(text, "c", Invariant, out var span) ? span : null;

    public static Version? AsVersion(string text) =>
        Version.TryParse(text.Contains('.') ? text : text + ".0", out var version) ? version : null;

    private static Func<Setting, string, SettingFinding?> OneOf(params string[] names) =>
        (setting, text) => Converter.OfEnum(setting, text, [.. names], Conversion.ParseIgnoringCase);

    private static SettingFinding? OfInteger(Setting setting, string text, decimal least, decimal most) => text.Trim() == text
        ? Converter.OfInteger(setting, text, (least, most), Conversion.Parse)
        : setting.Expecting(Codes.WrongType, "an integer with no space around it");

    private static SettingFinding? OfDuration(Setting setting, string text)
    {
        if (AsDuration(text) is not null)
        {
            return Converter.InDays(setting);
        }

        // The binder would take 24:00:00 for 24 days.
        if (text.Split(':') is [var first, _, _] && int.TryParse(first, NumberStyles.None, Invariant, out var hours) && hours >= 24)
        {
            var meant = string.Create(Invariant, $"{hours / 24}.{hours % 24:00}{text[first.Length..]}");
            var advice = AsDuration(meant) is null ? "" : $"; write \"{meant}\"";
            return setting.Expecting(Codes.WrongFormat, "a duration whose hours go up to 23", advice) with
            {
                Fix = advice.Length > 0 ? setting.FixValue(meant) : null,
            };
        }

        return Converter.NoDuration(setting, text);
    }

    private static SettingFinding? OfVersion(Setting setting, string text) =>
        text.Length == 0 || AsVersion(text) is not null ? null : setting.Expecting(Codes.WrongFormat, "a version such as 1.1 or 2");

    private static SettingFinding? OfRouteId(Setting setting, string text) => text.Length == 0
        ? null
        : setting.AtKey(
            Codes.PropertyNotAllowed, Effect.Throws, "YARP refuses RouteId; make Routes an object, with each route's id as its key");
}
