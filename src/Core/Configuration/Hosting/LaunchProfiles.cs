using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>The addresses that launch profiles hand to the server, in <c>applicationUrl</c> or in environment variables.</summary>
internal static class LaunchProfiles
{
    private const string Variables = "environmentVariables";

    public static void Check(Value root, HostContext host)
    {
        foreach (var (name, profile) in root["profiles"]?.Properties ?? [])
        {
            // IIS has bindings of its own, which may have a path.
            var command = profile["commandName"]?.Text;
            if (command is not ("IIS" or "IISExpress"))
            {
                CheckProfile(profile, "profiles." + name.Text, runsProject: command == "Project", host);
            }
        }
    }

    private static void CheckProfile(Value profile, string path, bool runsProject, HostContext host)
    {
        var places = new List<Place>();
        if (profile["applicationUrl"] is { Kind: ValueKind.String } url)
        {
            places.Add(new Place("applicationUrl", url, ListenAddress.FaultOfList(url.Text)));
        }

        foreach (var (name, value) in profile[Variables]?.Properties ?? [])
        {
            if (value.Kind == ValueKind.String && PlaceOf(name.Text, value) is { } place)
            {
                places.Add(place);
            }
        }

        // Of several sources of addresses, only one reaches the server.
        var sources = places.Count
            + (profile["commandLineArgs"]?.Text.Contains("urls", StringComparison.OrdinalIgnoreCase) == true ? 1 : 0);
        foreach (var (name, value, fault) in places)
        {
            if (fault is not null && host.Facts.Server != WebServer.HttpSys)
            {
                var effect = runsProject && sources == 1 ? ServerSettings.EffectOf(fault, host, ServerSettings.Endpoints, "Urls") : null;
                host.Findings.Add(
                    new SettingFinding(Codes.InvalidAddress, effect ?? Effect.MayThrow, value.Location, fault.Detail, $"{path}.{name}"));
            }
        }
    }

    /// <summary>Null for a variable that holds no address.</summary>
    private static Place? PlaceOf(string variable, Value value)
    {
        var name = $"{Variables}.{variable}";
        var key = variable.ToUpperInvariant().Replace("__", ":");
        key = key.Split('_', 2) is ["ASPNETCORE" or "DOTNET", var rest] ? rest : key;
        return key.Split(':') switch
        {
            ["URLS"] => new Place(name, value, ListenAddress.FaultOfList(value.Text)),
            ["HTTP_PORTS" or "HTTPS_PORTS"] => new Place(name, value, ListenAddress.FaultOfPorts(value.Text)),
            ["KESTREL", "ENDPOINTS", _, "URL"] => new Place(name, value, ListenAddress.FaultOf(value.Text)),
            _ => null,
        };
    }

    private sealed record Place(string Name, Value Value, AddressFault? Fault);
}
