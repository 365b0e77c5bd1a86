using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Grammars;

/// <summary>An origin of a CORS policy. The policy takes any text, and compares it with what a browser sends.</summary>
internal static class OriginGrammar
{
    public static Flaw? Judge(string text)
    {
        // A browser sends "null" from a file or a sandboxed frame.
        if (text is "*" or "null")
        {
            return null;
        }

        var scheme = text.IndexOf("://", StringComparison.Ordinal);
        if (scheme <= 0)
        {
            return new(
                "no browser sends an origin with no scheme, so this allows nothing; begin it with https:// or http://", Throws: false);
        }

        var end = text.IndexOfAny(['/', '?', '#'], scheme + 3);

        // An origin such as file:// has no host, and some web views send it.
        if (end < 0 || end == scheme + 3)
        {
            return null;
        }

        var rest = text[end..];
        if (rest.Contains("://", StringComparison.Ordinal))
        {
            return new("no browser sends several origins as one, so this allows nothing; make each an item of a list", Throws: false);
        }

        return new(
            $"no browser sends an origin with {(rest == "/" ? "a final /" : "a path")}, so this allows nothing; remove it", Throws: false)
        {
            Part = end..text.Length,
            Correction = rest == "/" && !Secrets.HoldsSecret(text) ? text[..end] : null,
        };
    }
}
