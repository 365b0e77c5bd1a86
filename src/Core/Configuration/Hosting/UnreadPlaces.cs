using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Keys that the host would read somewhere else. A name is not evidence enough, so each must also hold what the host expects of it.
/// The application's own sections are never entered, and a top-level key is excused when the code names it.
/// </summary>
internal static class UnreadPlaces
{
    private const string Levels = LoggingSettings.Levels;

    public static void Check(Setting root, HostContext host)
    {
        var found = host.Findings;
        foreach (var key in root.Children)
        {
            if (AtTop(key) is { } finding && !host.Facts.Names(key.Name))
            {
                found.Add(finding);
            }
        }

        var logging = root.Child("Logging");
        Add(logging, key => TopLevelHome(key) ?? HomeOfKeyInLogging(key), found);
        Add(logging?.Child(Levels), key => TopLevelHome(key) ?? HomeOfKeyInLevels(key), found);
        foreach (var provider in logging?.Children.FindAll(LoggingSettings.IsKnownProvider) ?? [])
        {
            Add(provider, key => TopLevelHome(key) ?? HomeOfKeyInProvider(key), found);
        }

        Add(root.Child("Kestrel"), key => TopLevelHome(key) ?? HomeOfKeyInKestrel(key), found);
        Add(root.Find(ServerSettings.Endpoints), key => TopLevelHome(key) ?? HomeOfKeyInEndpoints(key), found);
        Add(root.Child("ConnectionStrings"), TopLevelHome, found);
    }

    private static void Add(Setting? section, Func<Setting, string?> homeOf, List<SettingFinding> found)
    {
        foreach (var key in section?.Children ?? [])
        {
            if (homeOf(key) is { } home)
            {
                found.Add(Misplaced(key, home));
            }
            else if (IsVariableName(key)
                && Is(key.Name.Split("__")[0], Levels, "Console", "Endpoints", "EndpointDefaults", "Certificates", "Limits"))
            {
                found.Add(NamedAsVariable(key));
            }
        }
    }

    private static SettingFinding? AtTop(Setting key)
    {
        if (IsVariableName(key))
        {
            return NamedAsVariable(key);
        }

        var holdsStrings = key.Children.Count > 0 && key.Child("0") is null && key.Children.TrueForAll(child => child.Children.Count == 0);
        if (Is(key.Name, "ConnectionString") && holdsStrings && key.Parent!.Child("ConnectionStrings") is null)
        {
            return key.AtKey(
                Codes.MisplacedKey, Effect.Ignores, "GetConnectionString does not read this section"
                    + NearMiss.Suggest("ConnectionStrings"));
        }

        return HomeOfKeyAtTop(key) is { } home ? Misplaced(key, home) : null;
    }

    /// <summary>An empty text, which stands for the top level, when the key is one of the host's top-level ones.</summary>
    private static string? TopLevelHome(Setting key)
    {
        var isHosts = key.Name.ToUpperInvariant() switch
        {
            "LOGGING" => key.Child(Levels) is { Children.Count: > 0 },
            "KESTREL" =>
                (key.Child("Endpoints") ?? key.Child("EndpointDefaults") ?? key.Child("Certificates") ?? key.Child("Limits")) is not null,
            "CONNECTIONSTRINGS" => key.Children.Count > 0 && key.Child(Levels) is null,
            "ALLOWEDHOSTS" => key.Text is not null && !LoggingSettings.IsLevel(key),
            "URLS" => ListenAddress.IsLocal(key.Text?.Split(';')[0]),
            _ => false,
        };
        return isHosts ? "" : null;
    }

    private static string? HomeOfKeyAtTop(Setting key)
    {
        if (Is(key.Name, Levels) ? HoldsLevels(key) : LoggingSettings.IsKnownProvider(key)
            && !IsSectionOfItsOwn(key)
            && HoldsLevels(key.Child(Levels)))
        {
            return "Logging";
        }

        var isServers = key.Name.ToUpperInvariant() switch
        {
            "ENDPOINTS" => key.Children.Exists(endpoint => Is(endpoint.Name, "Http", "Https") && IsEndpoint(endpoint)),
            "ENDPOINTDEFAULTS" => key.Child("Protocols") is not null,
            _ => false,
        };
        return isServers ? "Kestrel" : null;
    }

    private static string? HomeOfKeyInLogging(Setting key) => IsCategory(key) ? "Logging:LogLevel" : null;

    private static string? HomeOfKeyInLevels(Setting key) =>
        HoldsLevels(key.Child(Levels)) || (Is(key.Name, Levels) && HoldsLevels(key)) ? "Logging" : null;

    private static string? HomeOfKeyInProvider(Setting key)
    {
        var provider = key.Parent!;
        if (Is(provider.Name, "Console") && Is(key.Name, "SingleLine", "ColorBehavior", "JsonWriterOptions"))
        {
            return provider.Path + ":FormatterOptions";
        }

        if (LoggingSettings.IsKnownProvider(key) && HoldsLevels(key.Child(Levels)))
        {
            return "Logging";
        }

        return IsCategory(key) ? $"{provider.Path}:{Levels}" : null;
    }

    private static string? HomeOfKeyInKestrel(Setting key) =>
        !Is(key.Name, "EndpointDefaults") && IsEndpoint(key) ? ServerSettings.Endpoints : null;

    private static string? HomeOfKeyInEndpoints(Setting key) =>
        Is(key.Name, "EndpointDefaults", "Certificates", "Limits") && key.Child("Url") is null ? "Kestrel" : null;

    // Application Insights has a top-level section too.
    private static bool IsSectionOfItsOwn(Setting key) => key.Children.Count > 1 && Is(key.Name, "ApplicationInsights");

    private static bool IsEndpoint(Setting key) => ListenAddress.IsLocal(key.Child("Url")?.Text);

    private static bool HoldsLevels(Setting? key) =>
        key is not null && key.Children.Exists(IsCategory) && key.Children.TrueForAll(LoggingSettings.IsLevel);

    private static bool IsCategory(Setting key) =>
        LoggingSettings.IsLevel(key) && (Is(key.Name, "Default", "Microsoft", "System") || key.Name.Contains('.'));

    private static bool IsVariableName(Setting key) =>
        key.Name is [not '_', .., not '_'] && key.Name.Contains("__", StringComparison.Ordinal)
        && key.Name.AsSpan().IndexOfAny("{(") < 0;

    private static bool Is(string name, params string[] names) =>
        Array.Exists(names, one => one.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static SettingFinding Misplaced(Setting key, string home) =>
        key.AtKey(
            Codes.MisplacedKey, Effect.Ignores, "the host does not read this here; it belongs "
                + (home.Length == 0 ? "at the top level" : "in " + home));

    private static SettingFinding NamedAsVariable(Setting key) =>
        key.AtKey(
            Codes.MisplacedKey, Effect.Ignores, "only an environment variable has __ between its sections"
                + NearMiss.Suggest(key.Name.Replace("__", ":")));
}
