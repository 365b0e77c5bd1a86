using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>What <c>ConfigurationOptions.Parse</c> of StackExchange.Redis reads: hosts and settings, with commas between them.</summary>
internal static class RedisGrammar
{
    private static readonly ValueRule Switch = Words("true", "false", "yes", "no", "on", "off", "1", "0") with { MayGrow = false };
    private static readonly ValueRule Protocols = ValueRule.Enum("None", "Default", "Ssl2", "Ssl3", "Tls", "Tls11", "Tls12", "Tls13");
    private static readonly ValueRule ServerVersion =
        new("a version, such as 7.0", text => Version.TryParse(text, out _) || NumberIn(text) >= 0);

    // Keywords come with any release, so a version here is the first that may have one.
    private static readonly Driver Driver = new("StackExchange.Redis", "cache:6379,ssl=true,password=...", new(new(2, 6), new(3, 4, 36)),
    [
        .. Rows(Text, "user", "password", "name", "serviceName", "channelPrefix", "configChannel", "tiebreaker", "sslHost", "tunnel"),
        .. Rows(Text, "writeBuffer", "preserveAsyncOrder", "responseTimeout", "highPriorityThreads"),
        .. Rows(Switch, "abortConnect", "allowAdmin", "ssl", "resolveDns", "checkCertificateRevocation", "setlib"),
        .. Rows(Number(), "connectTimeout", "connectRetry", "keepAlive", "configCheckSeconds", "defaultDatabase"),
        .. Rows(Number(1), "syncTimeout", "asyncTimeout"),
        .. Rows(ServerVersion, "version"),
        .. Rows(ValueRule.Enum("None", "Twemproxy", "Envoyproxy"), "proxy"),
        .. Rows(Protocols with { Takes = text => Protocols.Takes(text.Replace('|', ',')) }, "sslProtocols"),
        .. Since("2.7", ValueRule.Enum("resp2", "resp3"), "protocol"),
        .. Since("2.8", Switch, "highIntegrity"),
        .. Since("2.9", Switch, "tcpKeepAlive"),
        .. Since("3.1", Switch, "sharedSubscriptionConnection"),
        .. Since("3.1", Text, "sentinelUser", "sentinelPassword", "defaults", "maintNotifications", "maintMovingEndpointType"),
        .. Since("3.1", Number(), "topologyRefreshSeconds", "maintRelaxedTimeout", "maintRelaxedWindowMax", "maintPostEventRelaxed"),
    ])
    {
        Separator = ',',
        SkipsEmptyValues = false,
        Advice =
        [
            ("Host|Server|Port|Data Source|Endpoint", "write the host and port with no keyword, as in cache:6379"),
            ("Database|DB", "write \"defaultDatabase\""),
            ("Username", "write \"user\""),
            ("AbortOnConnectFail", "write \"abortConnect\""),
        ],
    };

    public static Flaw? Judge(string text, LibraryFacts facts)
    {
        var settings = new List<Setting>();
        var hosts = new List<Range>();
        foreach (var part in TextParts.Of(text, ",").Select(part => TextParts.Trim(text, part)))
        {
            var equals = part.Start.Value + text.AsSpan(part).IndexOf('=');
            if (equals <= part.Start.Value)
            {
                hosts.Add(part);
            }
            else if (text[part.Start] != '$')
            {
                // One that begins with $ renames a command.
                settings.Add(Setting.At(text, TextParts.Trim(text, part.Start..equals), TextParts.Trim(text, (equals + 1)..part.End)));
            }
        }

        var flaw = Driver.Judge(settings, facts);
        if (Driver.IsUrl(text))
        {
            // With no = in it, the parser takes a URL as the name of a host, which is never found.
            return new($"StackExchange.Redis does not take a URL; write it as in {Driver.Example}", Throws: flaw is { Throws: true });
        }

        return flaw is { Throws: true }
            ? flaw
            : hosts.Select(host => JudgeHost(text, host)).FirstOrDefault(one => one is not null) ?? flaw;
    }

    private static Flaw? JudgeHost(string text, Range part)
    {
        // One that begins with ! is a Unix socket, and one with more colons an IPv6 address.
        if (text[part].Split(':', 3) is not [[not ('!' or '['), ..] host, var port] || host.Contains(']') || port.Contains(']'))
        {
            return null;
        }

        return NumberIn(port) switch
        {
            >= 0 and <= ushort.MaxValue => null,
            >= int.MinValue and <= int.MaxValue => new("StackExchange.Redis refuses this port; write one up to 65535") { Part = part },
            _ => new("StackExchange.Redis passes over a host whose port is no number; write it as in cache:6379", false) { Part = part },
        };
    }
}
