namespace SchemaBuildTasks.Grammars;

/// <summary>What <c>new Uri</c> refuses on every system.</summary>
internal static class UriGrammar
{
    /// <summary>.NET 10 lifted a limit that is a little higher than this, so the runtimes disagree on a longer address.</summary>
    private const int Longest = 65_000;

    private const string Malformed = "check its scheme, its host and that its port is a number up to 65535";

    public static Flaw? Absolute(string text)
    {
        if (IsRootedPath(text))
        {
            return null;
        }

        if (text.AsSpan().IndexOfAny(':', '\\', '|') < 0)
        {
            return new("new Uri throws on an address with no scheme; begin it with one, such as https://");
        }

        return Takes(text, UriKind.Absolute) ? null : new($"new Uri throws on this address; {Malformed}");
    }

    public static Flaw? Relative(string text) =>
        Takes(text, UriKind.Relative)
            ? null
            : new("new Uri throws, since it is asked for a relative address; leave out the scheme and host");

    public static Flaw? RelativeOrAbsolute(string text) =>
        Takes(text, UriKind.RelativeOrAbsolute) ? null : new($"new Uri throws on this address; {Malformed}");

    /// <summary>Unix reads such a text as the address of a file, and Windows as a relative one.</summary>
    public static bool IsRootedPath(string text) => text.AsSpan().TrimStart().StartsWith("/");

    private static bool Takes(string text, UriKind kind) => text.Length > Longest || Uri.TryCreate(text, kind, out _);
}
