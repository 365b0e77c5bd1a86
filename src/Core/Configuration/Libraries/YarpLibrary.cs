using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>YARP's routes and clusters. All of it only warns, since other sources may add clusters, and code may add policies.</summary>
internal sealed class YarpLibrary : Library
{
    private static readonly (string Owner, string Key, string[] BuiltIn)[] Policies =
    [
        ("Clusters", "LoadBalancingPolicy", ["FirstAlphabetical", "LeastRequests", "PowerOfTwoChoices", "Random", "RoundRobin"]),
        ("Clusters", "SessionAffinity:Policy", ["ArrCookie", "Cookie", "CustomHeader", "HashCookie"]),
        ("Clusters", "SessionAffinity:FailurePolicy", ["Redistribute", "Return503Error"]),
        ("Clusters", "HealthCheck:Active:Policy", ["ConsecutiveFailures"]),
        ("Clusters", "HealthCheck:Passive:Policy", ["TransportFailureRate"]),
        ("Clusters", "HealthCheck:AvailableDestinationsPolicy", ["HealthyAndUnknown", "HealthyOrPanic"]),
        ("Routes", "AuthorizationPolicy", ["Anonymous", "Default"]),
        ("Routes", "CorsPolicy", ["Default", "Disable"]),
        ("Routes", "RateLimiterPolicy", ["Default", "Disable"]),
        ("Routes", "OutputCachePolicy", ["Default"]),
        ("Routes", "TimeoutPolicy", ["Disable"]),
    ];

    public override string Name => "YARP";

    public override string[] Methods => [Platform.Injection + "ReverseProxyServiceCollectionExtensions::LoadFromConfig"];

    public override void Check(LibrarySection section)
    {
        section.WarnOfSlips(section.Root, Name, "Routes", "Clusters");
        foreach (var route in section.Root.Child("Routes")?.Children ?? [])
        {
            section.WarnOfSlips(route, Name, "ClusterId", "Match", "Transforms", "AuthorizationPolicy");
            CheckCluster(section, route.Child("ClusterId"));
        }

        foreach (var cluster in section.Root.Child("Clusters")?.Children ?? [])
        {
            section.WarnOfSlips(cluster, Name, "Destinations", "LoadBalancingPolicy", "SessionAffinity", "HealthCheck");
            cluster.Child("Destinations")?.Children.ForEach(destination => section.WarnOfSlips(destination, Name, "Address"));
        }

        foreach (var (owner, key, builtIn) in Policies)
        {
            section.Root.Child(owner)?.Children.ForEach(item => CheckPolicy(section, item.Find(key), builtIn));
        }
    }

    private static void CheckCluster(LibrarySection section, Setting? id)
    {
        // With no cluster in any file, they all come from somewhere else.
        var clusters = section.Root.Child("Clusters");
        var isKnown = LibrarySection.TextOf(id) is not { } name || clusters is { IsSupplied: true } || !section.MayHave(section.Root, "Clusters")
            || section.MayHave(section.Root, "Clusters:" + name) || section.Program.Code.Mentions(name);
        if (!isKnown)
        {
            var advice = NearMiss.Suggest(id!.Text!, clusters?.Children.ConvertAll(cluster => cluster.Name) ?? []);
            section.Warn(id, Codes.UnknownName, $"no settings file has the cluster {SafeText.Quote(id.Text!)}{advice}");
        }
    }

    private static void CheckPolicy(LibrarySection section, Setting? policy, string[] builtIn)
    {
        if (LibrarySection.TextOf(policy) is { } name && !builtIn.Contains(name, StringComparer.OrdinalIgnoreCase)
            && NearMiss.Find(name, builtIn, name.Length < 8 ? 1 : 2) is { } nearest && !section.Program.Code.Mentions(name))
        {
            section.Warn(policy!, Codes.UnknownName, $"YARP has no built-in policy {SafeText.Quote(name)}{NearMiss.Suggest(nearest)}");
        }
    }
}
