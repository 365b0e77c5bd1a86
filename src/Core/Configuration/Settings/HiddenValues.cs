using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Configuration;

/// <summary>Keeps the values of Kubernetes Secrets and of user secrets out of findings, whichever rule has worded them.</summary>
internal static class HiddenValues
{
    private const string Detail = "the program cannot use this value, a secret " + Secrets.Hidden;

    public static List<SettingFinding> Hide(List<SettingFinding> findings, Settings settings)
    {
        var places = settings.SecretValues.Select(span => span.ToLocation().ToString()).ToHashSet();
        return findings.ConvertAll(finding => places.Contains(finding.Location.ToString()) ? Hide(finding) : finding);
    }

    /// <summary>Only a message that says that it hides the value is known to show no part of it.</summary>
    private static SettingFinding Hide(SettingFinding finding)
    {
        var hidesIt = finding.Detail.Contains(Secrets.Hidden, StringComparison.Ordinal);
        return finding with { Detail = hidesIt ? finding.Detail : Detail, Fix = null };
    }
}
