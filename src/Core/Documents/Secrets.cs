using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Documents;

/// <summary>Decides, from its keys or its text, whether a value must stay out of the log.</summary>
internal static class Secrets
{
    /// <summary>What a message says in place of a secret.</summary>
    public const string Hidden = "that is not shown";

    private static readonly string[] Words =
        ["password", "passwd", "passphrase", "pwd", "secret", "token", "connectionstring", "connstr", "credential", "authorization"];

    // Not "key" or "passwd": ordinary words are one slip from those.
    private static readonly string[] MayBeMisspelt =
        ["password", "passphrase", "secret", "token", "apikey", "connectionstring", "credential", "authorization"];

    /// <summary>Also when it is misspelt, which is just when a message is about it.</summary>
    public static bool IsSecretKey(string key) => HasSecretWord(key) || HasMisspeltWord(key);

    /// <summary>A parameter of a URL's query. Lock files hold digests of these, so the list may not change.</summary>
    public static bool IsSecretParameter(string name) => HasSecretWord(name)
        || name.ToLowerInvariant() is "sig" or "code" or "jwt"
        || name.EndsWith("signature", StringComparison.OrdinalIgnoreCase);

    /// <summary>By its key, or by the name beside it in a list of settings: <c>{ "name": "DB_PASSWORD", "value": "…" }</c>.</summary>
    public static bool IsSecretMember(Value owner, string key)
    {
        const int MostInPair = 8;
        return IsSecretKey(key)
            || (EndsWith(key, "value") && owner.Properties.Take(MostInPair).Any(pair => NamesSecret(pair.Key, pair.Value)));

        static bool NamesSecret(Value key, Value value) =>
            (EndsWith(key.Text, "name") || EndsWith(key.Text, "key")) && IsSecretKey(value.Text);

        static bool EndsWith(string text, string ending) => text.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether a value is secret whatever way led to it: by its text, or by another key that an alias gives it.</summary>
    public static bool IsSecretAnywhere(Value value) =>
        (value.Kind == ValueKind.String && HoldsSecret(value.Text))
        || (value.Kind < ValueKind.Array && value.Document.Copies?.IsUnderSecretKey(value) == true);

    /// <summary>Whether the text carries a credential wherever it stands, as a connection string or a URL may.</summary>
    public static bool HoldsSecret(string text)
    {
        var scheme = text.IndexOf("://", StringComparison.Ordinal);
        var at = text.IndexOf('@');
        var user = scheme >= 0 && at > scheme + 3 ? text[(scheme + 3)..at] : "";

        // In a web address, a user name with no password is usually a token.
        if (user.Contains(':')
            || (user.Length > 0 && !user.Contains('/') && text.AsSpan(0, scheme).Contains("http", StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        // The name of a pair ends the text before each equals sign.
        return text.Split('=').SkipLast(1).Any(EndsWithSecretName);
    }

    private static bool EndsWithSecretName(string text)
    {
        var name = text[(text.LastIndexOfAny([';', '&', '?']) + 1)..];
        var lastPart = name[(name.LastIndexOfAny([',', '#']) + 1)..];
        return IsSecretKey(name) || IsSecretParameter(lastPart.Trim());
    }

    private static bool HasSecretWord(string key)
    {
        var letters = string.Concat(key.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return Words.Any(letters.Contains) || letters.Replace("keyword", "").Replace("keyboard", "").Contains("key");
    }

    private static bool HasMisspeltWord(string key)
    {
        var previous = "";
        foreach (var word in WordsOf(key))
        {
            if (IsSlip(word) || IsSlip(previous + word) || EndsWithSlip(word))
            {
                return true;
            }

            previous = word;
        }

        return false;
    }

    private static bool IsSlip(string word) => word is not ("taken" or "woken")
        && (NearMiss.Find(word, MayBeMisspelt, slips: 1) ?? NearMiss.Find(word.TrimEnd('s'), MayBeMisspelt, slips: 1)) is not null;

    // Nothing parts the words of "dbpasword". A short ending would match by chance.
    private static bool EndsWithSlip(string word)
    {
        const int Shortest = 7;
        const int Longest = 17;
        for (var length = Shortest; length < word.Length && length <= Longest; length++)
        {
            if (IsSlip(word[^length..]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The words of <c>DbPassword</c> or <c>DB_PASSWORD</c>, in lower case.</summary>
    private static IEnumerable<string> WordsOf(string key)
    {
        for (int start = 0, at = 0; at <= key.Length; at++)
        {
            var isLetter = at < key.Length && char.IsLetter(key[at]);
            if (!isLetter || (at > start && char.IsUpper(key[at]) && char.IsLower(key[at - 1])))
            {
                if (at > start)
                {
                    yield return key[start..at].ToLowerInvariant();
                }

                start = isLetter ? at : at + 1;
            }
        }
    }
}
