using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Reads App Service's JSON lists of settings and of connection strings, as the portal and the Azure CLI write them.</summary>
internal static class AppServiceSettings
{
    private static readonly string[] ConnectionTypes =
    [
        "SQLServer", "SQLAzure", "MySql", "PostgreSQL", "Custom",
        "ApiHub", "DocDb", "EventHub", "NotificationHub", "RedisCache", "ServiceBus",
    ];

    public static bool IsList(Value root) =>
        root.Kind == ValueKind.Array && (root.Count == 0 || root.Items.Any(item => item["name"] is not null && item["value"] is not null));

    public static List<Variable> Read(Value list) => [.. list.Items.Select(ReadEntry)];

    private static Variable ReadEntry(Value entry)
    {
        if (entry["name"] is not { Kind: ValueKind.String } name)
        {
            throw new DiagnosticException(Codes.InvalidDeployment, entry.Location, "each of App Service's settings needs a name");
        }

        // Older versions of the CLI put a connection string and its type in an object of their own.
        var holder = entry["value"] is { Kind: ValueKind.Object } inner ? inner : entry;
        var prefix = holder["type"] is { Kind: ValueKind.String } type ? PrefixOf(type) : "";
        var value = holder["value"];
        var text = value is { Kind: not (ValueKind.Null or ValueKind.Array or ValueKind.Object) } ? value.Value.Text : null;

        // As in @Microsoft.KeyVault(...) and @Microsoft.AppConfiguration(...).
        var isReference = text?.StartsWith("@Microsoft.", StringComparison.OrdinalIgnoreCase) == true;
        return new Variable(prefix + name.Text, isReference ? null : text, name.Span, (value ?? name).Span);
    }

    private static string PrefixOf(Value type)
    {
        if (!ConnectionTypes.Contains(type.Text, StringComparer.OrdinalIgnoreCase))
        {
            var message = $"App Service has no connection strings of the type {SafeText.Quote(type.Text)}";
            throw new DiagnosticException(Codes.InvalidDeployment, type.Location, message + NearMiss.Suggest(type.Text, ConnectionTypes));
        }

        var name = type.Text.ToUpperInvariant();
        return (name == "SQLSERVER" ? "SQL" : name) + "CONNSTR_";
    }
}
