using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>The connection strings of MySqlConnector. A connection hands its string to the builder when it is opened.</summary>
internal static class MySqlGrammar
{
    private static readonly ValueRule Unsigned = Number(0, uint.MaxValue);

    private static readonly Driver Driver = new("MySqlConnector", "Server=db;Database=shop;User ID=app", new(new(2, 2), new(3, 1)),
    [
        .. Rows(Text, "Server|Host|Data~Source|Address|Addr|Network Address", "User~ID|User~Name|Uid|User", "Password|Pwd"),
        .. Rows(Text, "Database|Initial Catalog", "Pipe~Name|Pipe", "Application~Name", "Character~Set|CharSet", "Server~SPN"),
        .. Rows(Text, "Certificate~File", "Certificate~Password", "Certificate~Thumbprint|Certificate Thumb Print"),
        .. Rows(Text, "SSL~Cert|Ssl-Cert", "SSL~Key|Ssl-Key", "SSL~CA|Ssl-Ca|CA~Certificate~File"),
        .. Rows(Text, "TLS~Cipher~Suites", "Server~RSA~Public~Key~File"),
        .. Rows(new("versions such as TLS 1.2,TLS 1.3", AreTlsVersions, MayGrow: true), "TLS~Version|Tls-Version"),
        .. Rows(YesOrNo, "Pooling", "Pipelining", "Connection~Reset", "Defer~Connection~Reset", "Auto~Enlist", "Force~Synchronous"),
        .. Rows(YesOrNo, "Allow~Load~Local~Infile", "Allow~Public~Key~Retrieval", "Allow~User~Variables", "Allow~Zero~DateTime"),
        .. Rows(YesOrNo, "Convert~Zero~DateTime", "Ignore~Command~Transaction", "Ignore~Prepare", "Interactive~Session|Interactive"),
        .. Rows(YesOrNo, "No~Backslash~Escapes", "Old~Guids", "Persist~Security~Info", "Treat~Tiny~As~Boolean", "Use~Affected~Rows"),
        .. Rows(YesOrNo, "Use~Compression|Compress", "Use~XA~Transactions"),
        .. Rows(Unsigned, "Port", "Connection~Lifetime", "Connection~Idle~Ping~Time", "Connection~Idle~Timeout", "DNS~Check~Interval"),
        .. Rows(Unsigned, "Minimum~Pool~Size|Min~Pool~Size", "Maximum~Pool~Size|Max~Pool~Size", "Keep~Alive"),
        .. Rows(Unsigned, "Connection~Timeout|Connect Timeout", "Default~Command~Timeout|Command Timeout"),
        .. Rows(Number(-1), "Cancellation~Timeout"),
        .. Rows(ValueRule.Enum("None", "Disabled", "Preferred", "Required", "VerifyCA", "VerifyFull"), "SSL~Mode"),
        .. Rows(ValueRule.Enum("RoundRobin", "FailOver", "Random", "LeastConnections"), "Load~Balance"),
        .. Rows(ValueRule.Enum("None", "CurrentUser", "LocalMachine"), "Certificate~Store~Location"),
        .. Rows(ValueRule.Enum("Unspecified", "Utc", "Local"), "DateTime~Kind"),
        .. Rows(ValueRule.Enum("Disabled", "Preferred", "Required"), "Server~Redirection~Mode"),
        .. Rows(
            ValueRule.Enum("Default", "None", "Char36", "Char32", "Binary16", "TimeSwapBinary16", "LittleEndianBinary16"), "GUID~Format"),
        .. Rows(
            ValueRule.Enum("Sockets", "Socket", "Tcp", "Pipe", "NamedPipe", "UnixSocket", "Unix", "SharedMemory", "Memory"),
            "Connection~Protocol|Protocol"),
        .. Since("2.5", YesOrNo, "Skip~Certificate~Revocation~Check"),
    ])
    {
        SkipsEmptyUnknowns = true,
        Advice =
        [
            ("Encrypt|SSL", "write \"SslMode\""),
            ("Timeout", "write \"Connection Timeout\""),
            ("Trusted_Connection|MultipleActiveResultSets|TrustServerCertificate", "remove it, since it is SQL Server's"),
        ],
    };

    public static Flaw? Judge(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, Driver, facts);

    private static bool AreTlsVersions(string text) =>
        string.IsNullOrWhiteSpace(text) || text.Split(',').All(item => item.Contains("TLS", StringComparison.OrdinalIgnoreCase));
}
