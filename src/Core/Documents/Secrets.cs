namespace SchemaBuildTasks.Documents;

/// <summary>Decides, from its keys or its text, whether a value must stay out of the log.</summary>
internal static class Secrets
{
    /// <summary>What a message says in place of a secret.</summary>
    public const string Hidden = "that is not shown";

    private static readonly string[] Words =
        ["password", "passwd", "passphrase", "pwd", "secret", "token", "connectionstring", "connstr", "credential", "authorization"];

    public static bool IsSecretKey(string key)
    {
        var letters = string.Concat(key.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return Words.Any(letters.Contains) || letters.Replace("keyword", "").Replace("keyboard", "").Contains("key");
    }

    /// <summary>By its key, or by the name beside it in a list of settings: <c>{ "name": "DB_PASSWORD", "value": "…" }</c>.</summary>
    public static bool IsSecretMember(Value owner, string key)
    {
        const int MostInPair = 8;
        return IsSecretKey(key) || (EndsWith(key, "value") && owner.Properties.Take(MostInPair).Any(pair => NamesSecret(pair.Key, pair.Value)));

        static bool NamesSecret(Value key, Value value) => (EndsWith(key.Text, "name") || EndsWith(key.Text, "key")) && IsSecretKey(value.Text);

        static bool EndsWith(string text, string ending) => text.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a value is secret whatever way led to it: by its text, or by another key that an alias gives it.</summary>
    public static bool IsSecretAnywhere(Value value) =>
        (value.Kind == ValueKind.String && HoldsSecret(value.Text)) || (value.Kind < ValueKind.Array && value.Document.Copies?.IsUnderSecretKey(value) == true);

    /// <summary>Whether the text carries a credential wherever it stands, as a connection string or a URL may.</summary>
    public static bool HoldsSecret(string text)
    {
        var scheme = text.IndexOf("://", StringComparison.Ordinal);
        var at = text.IndexOf('@');
        var user = scheme >= 0 && at > scheme + 3 ? text[(scheme + 3)..at] : "";

        // In a web address, a user name with no password is usually a token.
        if (user.Contains(':') || (user.Length > 0 && !user.Contains('/') && text.AsSpan(0, scheme).Contains("http", StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        return text.Split(';', '&', '?').Any(part => part.IndexOf('=') is > 0 and var equals && IsSecretKey(part[..equals]));
    }
}
