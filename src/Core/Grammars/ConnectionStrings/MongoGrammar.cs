using System.Globalization;
using System.Net;

namespace SchemaBuildTasks.Grammars;

/// <summary>The URLs of MongoDB's driver: <c>mongodb://user:password@host:port,host/database?option=value</c>.</summary>
internal static class MongoGrammar
{
    private const string Plain = "mongodb://";
    private const string Srv = "mongodb+srv://";

    public static Flaw? Judge(string text, LibraryFacts facts) =>
        MongoOptions.Versions.Weigh(JudgeUrl(text.TrimEnd('\n'), facts), facts.Version);

    private static Flaw? JudgeUrl(string text, LibraryFacts facts)
    {
        var isSrv = text.StartsWith(Srv, StringComparison.Ordinal);
        if (!isSrv && !text.StartsWith(Plain, StringComparison.Ordinal))
        {
            return new($"MongoDB takes only a URL that begins with {Plain} or {Srv}; write it as in {Plain}db:27017/shop");
        }

        for (var percent = text.IndexOf('%'); percent >= 0; percent = text.IndexOf('%', percent + 1))
        {
            if (!Uri.IsHexEncoding(text, percent))
            {
                return new("MongoDB refuses a % that begins no escape; write it as %25") { Part = percent..(percent + 1) };
            }
        }

        var start = (isSrv ? Srv : Plain).Length;
        var at = text.IndexOf('@', start);
        var withoutUser = JudgeFromHosts(text, start, isSrv, facts);
        if (at < 0 || withoutUser is null)
        {
            return withoutUser;
        }

        var user = text[start..at];
        var hasGoodUser = user is [not ':', ..] && user.Count(c => c == ':') <= 1 && !user.Contains('/');
        if (hasGoodUser && !text.AsSpan((at + 1)..TextParts.EndOfPart(text, "/?", at)).Contains('@'))
        {
            return JudgeFromHosts(text, at + 1, isSrv, facts);
        }

        // If the @ is in the password, a word about what seem to be options could show a piece of it.
        return withoutUser.Throws
            ? new("MongoDB refuses this URL; in a user name or password, write @ as %40, : as %3A and / as %2F")
            {
                Part = start..text.Length,
            }
            : null;
    }

    private static Flaw? JudgeFromHosts(string text, int start, bool isSrv, LibraryFacts facts)
    {
        var endOfHosts = TextParts.EndOfPart(text, "/?", start);
        var hosts = text[start..endOfHosts].Split(',');
        if (!Array.TrueForAll(hosts, IsHost))
        {
            return new("MongoDB refuses the hosts; write each as in db or db:27017, with commas between them")
            {
                Part = start..endOfHosts,
            };
        }

        if (isSrv && (hosts.Length > 1 || (hosts[0][0] != '[' && hosts[0].Contains(':'))))
        {
            return new($"MongoDB takes one host and no port after {Srv}; remove the rest, or write {Plain}") { Part = start..endOfHosts };
        }

        var endOfPath = TextParts.EndOfPart(text, "?", endOfHosts);
        var path = text[endOfHosts..endOfPath];
        if (path.Split('/', 4) is not ([_] or [_, _] or [_, [_, ..], ""]))
        {
            return new("MongoDB refuses a path of several parts; write only the name of the database") { Part = endOfHosts..endOfPath };
        }

        return endOfPath == text.Length ? null : MongoOptions.Judge(text, endOfPath + 1, facts, hasOneServer: !isSrv && hosts.Length == 1);
    }

    private static bool IsHost(string text)
    {
        var colon = text.LastIndexOf(':');
        var hasPort = colon > text.LastIndexOf(']') || (colon >= 0 && text[0] != '[');
        if (hasPort && !IsPort(text[(colon + 1)..]))
        {
            return false;
        }

        var host = hasPort ? text[..colon] : text;
        return host is ['[', _, .., ']'] && host.IndexOf(']') == host.Length - 1
            ? IPAddress.TryParse(host, out _)
            : host.Length > 0 && host.AsSpan().IndexOfAny(":@#") < 0;
    }

    private static bool IsPort(string text) =>
        ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var port) && port > 0;
}
