using static SchemaBuildTasks.Grammars.Keyword;
using static SchemaBuildTasks.Grammars.ValueRule;

namespace SchemaBuildTasks.Grammars;

/// <summary>The connection strings of Microsoft.Data.SqlClient, and of System.Data.SqlClient, which is version 0 in the table.</summary>
internal static class SqlClientGrammar
{
    private const int LongestName = 128;

    private static readonly string[] Switches =
        ["Pooling", "Enlist", "Replication", "User Instance", "MultipleActiveResultSets", "MultiSubnetFailover", "TrustServerCertificate"];

    private static readonly string[] WithoutPassword =
    [
        "Active Directory Integrated", "Active Directory Interactive", "Active Directory Device Code Flow", "Active Directory Default",
        "Active Directory Managed Identity", "Active Directory MSI", "Active Directory Workload Identity",
    ];

    private static readonly ValueRule Method =
        Methods(["Sql Password", "Active Directory Password", "Active Directory Service Principal", .. WithoutPassword]);

    private static readonly ValueRule TypeSystem =
        Words("Latest", "SQL Server 2000", "SQL Server 2005", "SQL Server 2008", "SQL Server 2012");

    private static readonly Driver ForBuilder = new("SqlClient", "Server=db,1433;Database=shop;User ID=app", new(new(2, 1), new(7, 2)),
    [
        .. Rows(Text, "Data Source|Server|Address|Addr|Network Address", "Initial Catalog|Database", "User ID|UID|User", "Password|PWD"),
        .. Rows(Text, "Application Name|App", "Current Language|Language", "AttachDbFilename|Extended Properties|Initial File Name"),
        .. Rows(Text, "Failover Partner", "Workstation ID|WSID", "Transaction Binding", "Type System Version"),
        .. Rows(YesOrNo, Switches),
        .. Rows(YesOrNo, "Persist~Security~Info"),
        .. Rows(Words("true", "false", "yes", "no", "SSPI"), "Integrated Security|Trusted_Connection"),
        .. Rows(Words("ReadOnly", "ReadWrite"), "ApplicationIntent"),
        .. Rows(Words("Auto", "AlwaysBlock", "NeverBlock"), "PoolBlockingPeriod"),
        .. Rows(Number(0), "Connect Timeout|Connection Timeout|Timeout", "Load Balance Timeout|Connection Lifetime", "Min Pool Size"),
        .. Rows(Number(1), "Max Pool Size"),
        .. Rows(Number(512, 32768), "Packet Size"),
        .. Rows(Number(0, 255), "ConnectRetryCount"),
        .. Rows(Number(1, 60), "ConnectRetryInterval"),
        .. Until("5.0", YesOrNo, "Encrypt"),

        .. Since("1.0", Method, "Authentication"),
        .. Since("1.0", Words("Enabled", "Disabled"), "Column Encryption Setting"),
        .. Since("1.0", Words("HGS", "AAS", "None"), "Attestation Protocol"),
        .. Since("1.0", Settings, "Enclave Attestation Url"),
        .. Since("2.0", YesOrNo, "MultipleActiveResultSets|Multiple Active Result Sets", "MultiSubnetFailover|Multi Subnet Failover"),
        .. Since("2.0", YesOrNo, "TrustServerCertificate|Trust Server Certificate"),
        .. Since("2.0", Words("ReadOnly", "ReadWrite"), "ApplicationIntent|Application Intent"),
        .. Since("2.0", Words("Auto", "AlwaysBlock", "NeverBlock"), "PoolBlockingPeriod|Pool Blocking Period"),
        .. Since("2.0", Number(0, 255), "ConnectRetryCount|Connect Retry Count"),
        .. Since("2.0", Number(1, 60), "ConnectRetryInterval|Connect Retry Interval"),
        .. Since("2.1", Number(0), "Command Timeout"),
        .. Since("3.0", Words("IPv4First", "IPv6First", "UsePlatformDefault"), "IP~Address~Preference"),
        .. Since("5.0", Words("true", "false", "yes", "no", "Mandatory", "Optional", "Strict"), "Encrypt"),
        .. Since("5.0", Text, "Host~Name~In~Certificate", "Server~SPN", "Failover~Partner~SPN"),
        .. Since("5.1", Text, "Server~Certificate"),
        .. Since("6.0", Words("false", "no"), "Context Connection"),
        .. Since("7.1", Text, "Failover Partner|FailoverPartner", "Workstation ID|WorkstationID"),
        .. Since("7.1", Words("Enabled", "Disabled"), "Column Encryption Setting|ColumnEncryption"),
        .. Since("7.1", Number(0), "Connect Timeout|ConnectTimeout", "Connection Idle Timeout"),
        .. Since("7.1", Number(512, 32768), "Packet Size|PacketSize"),

        // Only the builds for .NET Framework take these, and their version is left unknown.
        .. Until("0.0", Text, "Connection Reset", "Network Library|Net|Network", "Transparent~Network~IP~Resolution"),
        .. Until("0.0", Text, "Asynchronous Processing|Async", "Context Connection"),
    ])
    {
        SkipsEmptyUnknowns = true,
        Advice =
        [
            ("Port", "write the port after the server, as in Server=db,1433"),
            ("Host|DataSource", "write \"Server\""),
            ("Username|User Name|UserId", "write \"User ID\""),
            ("SslMode|SSL Mode", "write \"Encrypt\""),
            ("Provider|Driver", "remove it, since only OLE DB and ODBC take it"),
        ],
    };

    private static readonly Driver ForConnection = ForBuilder with { ReadsOnlyLast = true, SkipsEmptyUnknowns = false };

    public static Flaw? Connection(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, ForConnection, facts, Together);

    public static Flaw? Builder(string text, LibraryFacts facts) => AdoNetSyntax.Judge(text, ForBuilder, facts);

    public static Flaw? SystemConnection(string text, LibraryFacts facts) =>
        AdoNetSyntax.Judge(text, ForConnection with { Versions = VersionRange.All }, AsVersion0(facts), Together);

    public static Flaw? SystemBuilder(string text, LibraryFacts facts) =>
        AdoNetSyntax.Judge(text, ForBuilder with { Versions = VersionRange.All }, AsVersion0(facts));

    private static LibraryFacts AsVersion0(LibraryFacts facts) => facts.Version is null ? facts : facts with { Version = new(0, 0) };

    private static ValueRule Methods(string[] names) => Words(names) with { Takes = Words([.. names, .. names.Select(Joined)]).Takes };

    private static string Joined(string name) => name.Replace(" ", "");

    /// <summary>What only a connection checks, and a builder does not.</summary>
    private static Flaw? Together(SettingsInForce settings) =>
        settings.JudgePool("SqlClient", "Min Pool Size", "Max Pool Size")
        ?? JudgeSwitches(settings)
        ?? JudgeAuthentication(settings)
        ?? JudgeFailover(settings)
        ?? JudgeWords(settings.Find("Transaction Binding"), Words("Implicit Unbind", "Explicit Unbind"))
        ?? JudgeWords(settings.Find("Type System Version"), TypeSystem)
        ?? JudgeLengths(settings, "Data Source", "Initial Catalog", "User ID", "Password", "Application Name", "Workstation ID");

    private static Flaw? JudgeSwitches(SettingsInForce settings) =>
        settings.FirstOrDefault(pair => pair.Value.IsEmpty && Switches.Contains(pair.Key)).Value is { } empty
            ? empty.Refused($"SqlClient throws on \"{empty.Name}\" with no value; write true or false")
            : null;

    private static Flaw? JudgeAuthentication(SettingsInForce settings)
    {
        if (settings.Find("Authentication") is not { } method)
        {
            return null;
        }

        if (settings.Find("Integrated Security", "true", "yes", "SSPI") is { } integrated)
        {
            return integrated.Refused($"SqlClient refuses \"{integrated.Name}\" beside \"Authentication\"; remove one of them");
        }

        return method.Is([.. WithoutPassword, .. WithoutPassword.Select(Joined)])
            ? settings.Find("Password")?.Refused(
                "SqlClient refuses a password beside this kind of \"Authentication\"; remove the password")
            : null;
    }

    private static Flaw? JudgeFailover(SettingsInForce settings)
    {
        if (settings.Find("Failover Partner") is not { } partner)
        {
            return null;
        }

        var other = settings.Find("MultiSubnetFailover", "true", "yes")
            ?? settings.Find("User Instance", "true", "yes")
            ?? settings.Find("ApplicationIntent", "ReadOnly");
        return settings.Find("Initial Catalog") is null
            ? partner.Refused("SqlClient refuses \"Failover Partner\" with no database; add \"Database\"")
            : other?.Refused($"SqlClient refuses \"{other.Name}\" beside \"Failover Partner\"; remove one of them");
    }

    private static Flaw? JudgeWords(Setting? setting, ValueRule rule) => setting is null || rule.Takes(setting.Value)
        ? null
        : new($"SqlClient refuses the value of \"{setting.Name}\"; it takes {rule.Expected}") { Part = setting.ValuePart };

    private static Flaw? JudgeLengths(SettingsInForce settings, params string[] keywords) =>
        keywords.Select(settings.Find).FirstOrDefault(setting => setting?.Value.Length > LongestName) is { } tooLong
            ? tooLong.Refused($"SqlClient refuses more than {LongestName} characters as the value of \"{tooLong.Name}\"; shorten it")
            : null;
}
