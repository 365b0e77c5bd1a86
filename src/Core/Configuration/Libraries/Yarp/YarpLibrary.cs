using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>YARP's routes and clusters. A name only warns, since other sources may add clusters, and code may add policies.</summary>
internal sealed class YarpLibrary : Library
{
    private const string Name = LibraryCalls.Yarp;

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

    public override void Check(Setting section, Read read, RuleContext context)
    {
        context.AddSlips(section, Name, "Routes", "Clusters");
        YarpValues.Check(section, context);
        var validation = new YarpValidation(context);
        foreach (var route in section.Child("Routes")?.Children ?? [])
        {
            context.AddSlips(route, Name, "ClusterId", "Match", "Transforms", "AuthorizationPolicy");
            CheckCluster(context, section, route.Child("ClusterId"));
            YarpValues.Below(route, "Match")
                .ForEach(match => context.AddSlips(match, Name, "Path", "Hosts", "Methods", "Headers", "QueryParameters"));
            new YarpRoute(validation, route).Check();
        }

        foreach (var cluster in section.Child("Clusters")?.Children ?? [])
        {
            context.AddSlips(cluster, Name, "Destinations", "LoadBalancingPolicy", "SessionAffinity", "HealthCheck");
            cluster.Child("Destinations")?.Children.ForEach(destination => context.AddSlips(destination, Name, "Address"));
            new YarpCluster(validation, cluster).Check();
        }

        foreach (var (owner, key, builtIn) in Policies)
        {
            section.Child(owner)?.Children.ForEach(item => CheckPolicy(context, item.Find(key), builtIn));
        }
    }

    private static void CheckCluster(RuleContext context, Setting section, Setting? id)
    {
        // With no cluster in any file, they all come from somewhere else.
        var clusters = section.Child("Clusters");
        var isKnown = RuleContext.TextOf(id) is not { } name || clusters is { IsSupplied: true } || !context.MayHave(section, "Clusters")
            || context.MayHave(section, "Clusters:" + name) || context.Model.Mentions(name);
        if (!isKnown)
        {
            var names = clusters?.Children.ConvertAll(cluster => cluster.Name) ?? [];
            var finding = id!.AtValue(Codes.UnknownName, Effect.Ignores, $"no settings file has the cluster {SafeText.Quote(id!.Text!)}");
            context.Add(finding.Suggesting(id, NearMiss.Find(id.Text!, names), names));
        }
    }

    private static void CheckPolicy(RuleContext context, Setting? policy, string[] builtIn)
    {
        if (RuleContext.TextOf(policy) is { } name && !builtIn.Contains(name, StringComparer.OrdinalIgnoreCase)
            && NearMiss.Find(name, builtIn, name.Length < 8 ? 1 : 2) is { } nearest && !context.Model.Mentions(name))
        {
            var finding = policy!.AtValue(Codes.UnknownName, Effect.Ignores, $"YARP has no built-in policy {SafeText.Quote(name)}");
            context.Add(finding.Suggesting(policy!, nearest, builtIn));
        }
    }
}
