namespace SchemaBuildTasks.Reporting;

/// <summary>Decides from a key's name whether the values under it must stay out of the log.</summary>
internal static class Secrets
{
    private static readonly string[] Words = ["password", "passwd", "passphrase", "pwd", "secret", "token", "connectionstring", "connstr", "credential", "authorization"];

    public static bool IsSecretKey(string key)
    {
        var letters = string.Concat(key.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return Words.Any(letters.Contains) || letters.Replace("keyword", "").Replace("keyboard", "").Contains("key");
    }

    /// <summary>Whether the text carries a credential wherever it stands, as a connection string or a URL may.</summary>
    public static bool HoldsSecret(string text)
    {
        var scheme = text.IndexOf("://", StringComparison.Ordinal);
        var at = text.IndexOf('@');
        if (scheme >= 0 && at > scheme && text.AsSpan(scheme + 3, Math.Max(0, at - scheme - 3)).Contains(':'))
        {
            return true;
        }

        return text.Split(';', '&', '?').Any(part => part.IndexOf('=') is > 0 and var equals && IsSecretKey(part[..equals]));
    }
}
