using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>The connection strings of Npgsql.</summary>
internal static class NpgsqlGrammar
{
    private static readonly ValueRule Session =
        Words("any", "primary", "standby", "prefer-primary", "prefer-standby", "read-write", "read-only");

    private static readonly ValueRule Methods = ValueRule.Enum("Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None");

    private static readonly Driver Driver = new("Npgsql", "Host=db;Port=5432;Database=shop;Username=app", new(new(6, 0), new(10, 1)),
    [
        .. Rows(Text, "Host|Server", "Database|DB", "Username|User Name|User~Id|UID", "Password|PSW|PWD", "Passfile", "Application~Name"),
        .. Rows(Text, "Search~Path", "Client~Encoding", "Encoding", "Timezone", "Kerberos~Service~Name|Krbsrvname"),
        .. Rows(Text, "SSL~Certificate", "SSL~Key", "SSL~Password", "Root~Certificate"),
        .. Rows(Settings, "Options"),
        .. Rows(ValueRule.Boolean, "Enlist", "Pooling", "Multiplexing", "Check~Certificate~Revocation", "Trust~Server~Certificate"),
        .. Rows(ValueRule.Boolean, "Include~Realm", "Persist~Security~Info", "Log~Parameters", "Include~Error~Detail", "TCP~Keepalive"),
        .. Rows(ValueRule.Boolean, "Load~Balance~Hosts", "No~Reset~On~Close", "Load~Table~Composites"),
        .. Rows(Number(), "Connection~Idle~Lifetime", "Connection~Pruning~Interval", "Connection~Lifetime|Load Balance Timeout"),
        .. Rows(Number(), "Read~Buffer~Size", "Write~Buffer~Size", "Socket~Receive~Buffer~Size", "Socket~Send~Buffer~Size"),
        .. Rows(Number(), "Write~Coalescing~Buffer~Threshold~Bytes"),
        .. Rows(Number(-1), "Cancellation~Timeout", "Internal~Command~Timeout"),
        .. Rows(Number(0), "Minimum Pool Size|MinPoolSize", "Maximum Pool Size|MaxPoolSize", "Command~Timeout", "Host~Recheck~Seconds"),
        .. Rows(Number(0), "Keepalive", "TCP~Keepalive~Time", "TCP~Keepalive~Interval", "Max~Auto~Prepare"),
        .. Rows(Number(1), "Port", "Auto~Prepare~Min~Usages"),
        .. Rows(Number(0, 1024), "Timeout"),
        .. Rows(Session, "Target~Session~Attributes"),
        .. Rows(ValueRule.Enum("Disable", "Allow", "Prefer", "Require", "VerifyCA", "VerifyFull"), "SSL~Mode"),
        .. Rows(ValueRule.Enum("Never", "Always", "PerInstance"), "Array~Nullability~Mode"),
        .. Rows(ValueRule.Enum("None", "Redshift", "NoTypeLoading"), "Server~Compatibility~Mode"),
        .. Rows(ValueRule.Enum("Off", "Physical", "Logical"), "Replication~Mode"),

        .. Until("8.0", ValueRule.Boolean, "Integrated~Security", "Include~Error~Details", "Convert~Infinity~DateTime"),
        .. Until("8.0", ValueRule.Boolean, "Backend~Timeouts", "Continuous~Processing", "Preload~Reader"),
        .. Until("8.0", ValueRule.Boolean, "Use~Extended~Types", "Use~Perf~Counters", "Use~Ssl~Stream"),
        .. Until("8.0", Text, "Client~Certificate", "Client~Certificate~Key"),
        .. Until("8.0", Text, "EF Admin Database|EntityAdminDatabase", "EF Template Database|EntityTemplateDatabase"),
        .. Since("8.0", ValueRule.Enum("Disable", "Prefer", "Require"), "Channel~Binding"),
        .. Since("9.0", ValueRule.Enum("Postgres", "Direct"), "SSL~Negotiation"),
        .. Since("10.0", ValueRule.Enum("Disable", "Prefer", "Require"), "GSS~Encryption~Mode"),
        .. Since("10.0", ValueRule.Boolean, "Include~Failed~Batched~Command"),
        .. Since("10.0", Methods with { Takes = AreMethods }, "Require~Auth"),
    ])
    {
        Advice =
        [
            ("Data Source|DataSource|Address", "write \"Host\""),
            ("Initial Catalog|dbname", "write \"Database\""),
            ("User", "write \"Username\""),
            ("Connect Timeout|Connection Timeout|connect_timeout", "write \"Timeout\""),
            ("Encrypt|SSL", "write \"SSL Mode\""),
            ("Schema|CurrentSchema", "write \"Search Path\""),
            ("Trusted_Connection|MultipleActiveResultSets", "remove it, since it is SQL Server's"),
        ],
    };

    public static Flaw? Connection(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, Driver, facts, Together);

    /// <summary>The code may still give a builder what a connection needs.</summary>
    public static Flaw? Builder(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, Driver, facts);

    // A ! before a method forbids it.
    private static bool AreMethods(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .All(item => Methods.Takes(item.TrimStart('!')));

    private static Flaw? Together(SettingsInForce settings)
    {
        if (settings.Find("Host") is not { } host)
        {
            return settings.Count == 0 ? null : new("Npgsql throws when there is no host; add one, as in Host=db");
        }

        var isSocketOrList = host.Value is ['/' or '@' or '\\', ..] or [_, ':', ..] || host.Value.Contains(',');
        if (!isSocketOrList && host.Value.Split(':') is [_, var port] && NumberIn(port) is not > 0)
        {
            return host.Refused(
                $"Npgsql reads what follows the : in \"{host.Name}\" as a port; write only the host, as in Host=db;Port=5432");
        }

        if (!host.Value.Contains(',') && settings.Find("Target Session Attributes") is { } target && !target.Is("any"))
        {
            return target.Refused($"Npgsql takes \"{target.Name}\" only with several hosts; remove it, or write Host=a,b");
        }

        return settings.Find("Pooling", "false") is null
            ? settings.JudgePool("Npgsql", "Minimum Pool Size", "Maximum Pool Size")
            : settings.Find("Multiplexing", "true")?.Refused("Npgsql refuses \"Multiplexing\" with no pooling; remove Pooling=false");
    }
}
