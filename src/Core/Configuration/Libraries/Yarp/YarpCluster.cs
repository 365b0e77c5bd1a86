using System.Globalization;
using System.Text;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>What YARP's validators ask of a cluster.</summary>
internal sealed class YarpCluster(YarpValidation validation, Setting cluster)
{
    public void Check()
    {
        cluster.Child("Destinations")?.Children.ForEach(destination => validation.RequireText(destination, "Address"));
        validation.Items(cluster.Find("HttpClient:SslProtocols"));
        validation.Judge(cluster.Find("HttpClient:MaxConnectionsPerServer"), OfLimit);
        validation.Judge(cluster.Find("HttpClient:RequestHeaderEncoding"), OfEncoding);
        validation.Judge(cluster.Find("HttpClient:ResponseHeaderEncoding"), OfEncoding);
        validation.Judge(cluster.Find("HttpRequest:Version"), OfVersion);
        validation.RequirePositive(Enabled("HealthCheck:Active")?.Child("Interval"));
        validation.RequirePositive(Enabled("HealthCheck:Active")?.Child("Timeout"));
        validation.RequirePositive(Enabled("HealthCheck:Passive")?.Child("ReactivationPeriod"));
        if (Enabled("SessionAffinity") is { } affinity)
        {
            validation.RequireText(affinity, "AffinityKeyName");
            validation.RequirePositive(affinity.Find("Cookie:Expiration"));
            validation.RequirePositive(affinity.Find("Cookie:MaxAge"));
        }
    }

    private static SettingFinding? OfLimit(Setting setting, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit <= 0
        ? setting.Expecting(Codes.NumberOutOfRange, "an integer greater than 0")
        : null;

    private static SettingFinding? OfVersion(Setting setting, string text) =>
        YarpValues.AsVersion(text)?.ToString() is null or "1.0" or "1.1" or "2.0" or "3.0"
            ? null
            : setting.Expecting(Codes.ValueNotAllowed, "the HTTP version 1.0, 1.1, 2 or 3");

    private static SettingFinding? OfEncoding(Setting setting, string text)
    {
        try
        {
            // The program may have registered the code pages.
            _ = CodePagesEncodingProvider.Instance.GetEncoding(text) ?? Encoding.GetEncoding(text);
            return null;
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return setting.Expecting(Codes.ValueNotAllowed, "the name of an encoding, such as utf-8 or latin1");
        }
    }

    /// <summary>A feature's section, which YARP validates only when it is on.</summary>
    private Setting? Enabled(string feature) =>
        bool.TryParse(RuleContext.TextOf(cluster.Find(feature + ":Enabled")), out var isOn) && isOn ? cluster.Find(feature) : null;
}
