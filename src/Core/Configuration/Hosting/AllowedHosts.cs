using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// Entries of <c>AllowedHosts</c> that no request can match. The server starts, and answers those requests with status 400.
/// </summary>
internal static class AllowedHosts
{
    public static void Check(Setting root, List<SettingFinding> found)
    {
        if (root.Child("AllowedHosts") is { Text: { } text } setting && FaultOf(text) is { } fault)
        {
            found.Add(setting.AtValue(Codes.IgnoredSetting, Effect.Misreads, fault));
        }
    }

    public static string? FaultOf(string hosts)
    {
        var entries = hosts.Split(';', StringSplitOptions.RemoveEmptyEntries);
        if (Array.Exists(entries, entry => entry is "*" or "0.0.0.0" or "[::]" or "::") || ListenAddress.IsUnfilled(hosts))
        {
            return null;
        }

        foreach (var entry in entries)
        {
            if (AdviceFor(entry) is { } advice)
            {
                return $"{ListenAddress.Show(entry)} matches no request; {advice}";
            }
        }

        return null;
    }

    private static string? AdviceFor(string entry) => entry switch
    {
        _ when string.IsNullOrWhiteSpace(entry) => null,
        _ when entry.Contains(',') => "put semicolons between hosts, not commas",
        ['[', ..] when entry.Split(']', 2) is [_, not [':', ..]] => null,
        _ when entry.Contains("://", StringComparison.Ordinal) => "write the host with no scheme",
        _ when entry.Contains(' ') => "put only a semicolon between hosts, with no space",
        _ when entry.Contains('/') => "write the host alone, with no slash",
        _ when entry.Contains("]:", StringComparison.Ordinal) || entry.AsSpan().Count(':') == 1 => "write the host with no port",
        _ when entry.IndexOf('*', entry.StartsWith("*.", StringComparison.Ordinal) ? 1 : 0) >= 0 =>
            "a wildcard stands alone, or first as in *.example.com",
        _ => null,
    };
}
