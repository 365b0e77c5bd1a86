using SchemaBuildTasks.Grammars;
using static SchemaBuildTasks.Tests.Support.Comparison;

namespace SchemaBuildTasks.Tests;

/// <summary>
/// Compares the connection strings' grammars with the real drivers. The calls only parse: none opens a connection or looks up a name.
/// </summary>
public sealed class DriverComparisonTests
{
    private static readonly string[] Values = """
        |x|true|False|yes|NO|on|off|sspi|0|1|2|-1|-2|+5|61|101|256|512|1025|32769|2147483648|4294967296|30s|1.5|' true '|''|Require
        Required|Prefer|Preferred
        Disable|Disabled|Enabled|VerifyCA|VerifyFull|Allow|None|Always|Never|Strict|Optional|Mandatory|ReadOnly|ReadWrite
        Memory|Shared|Private|Default|Auto|NeverBlock|HGS|AAS|IPv6First|Sql Password|ActiveDirectoryDefault|Active Directory MSI|Latest
        Active Directory Service Principal|Explicit Unbind|primary|any|Direct|Redshift|Logical|Tcp|Unix|Utc|Char36|Random|CurrentUser
        resp3|Tls12|MD5|!Password,!GSS|TLS 1.3|Twemproxy|6.2|Require,Prefer
        """.Split('|', '\n');

    /// <summary>Keywords that some driver or version has, and others lack.</summary>
    private static readonly string[] Foreign = """
        Port|Host|Server|Data Source|Username|User|SSL Mode|Encrypt|Integrated Security|Max Pool Size|Version|Provider|Pasword|Vfs|Async
        Context Connection|Network Library|Connection Reset|ConnectTimeout|PacketSize|ColumnEncryption|Connection Idle Timeout
        WorkstationId
        FailoverPartner|Server Certificate|Server SPN|IP Address Preference|Authentication|Command Timeout|Trust Server Certificate
        TransparentNetworkIPResolution|Channel Binding|SSL Negotiation|GSS Encryption Mode|Require Auth|SkipCertificateRevocationCheck
        """.Split('|', '\n');

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Microsoft.Data.SqlClient", MemberType = typeof(Comparison))]
    public void SqlClient(string version) => CompareSqlClient("sqlclient", "Microsoft.Data.SqlClient", version);

    [Theory]
    [MemberData(nameof(Comparison.Versions), "System.Data.SqlClient", MemberType = typeof(Comparison))]
    public void The_old_SqlClient(string version) => CompareSqlClient("system-sqlclient", "System.Data.SqlClient", version);

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Npgsql", MemberType = typeof(Comparison))]
    public void Npgsql(string version)
    {
        var library = new RealLibrary("Npgsql", version);
        var builder = library.Constructor("Npgsql.NpgsqlConnectionStringBuilder");
        var texts = Settings(library, builder, ";", "Host=db", "Host=db:5432", "Host=db:x", "Host=a,b", "Host=/run:x", "Host=[::1]:5");
        CompareWithTableToo("npgsql-builder", library, builder, texts);
        Compare("npgsql", library.Facts, library.Constructor("Npgsql.NpgsqlConnection"), texts.TakeLast(2000), leastCaught: 0.96);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "MySqlConnector", MemberType = typeof(Comparison))]
    public void MySqlConnector(string version)
    {
        var library = new RealLibrary("MySqlConnector", version);
        var builder = library.Constructor("MySqlConnector.MySqlConnectionStringBuilder");
        Compare("mysql", library.Facts, builder, Settings(library, builder, ";", "Server=db"));
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Microsoft.Data.Sqlite.Core", MemberType = typeof(Comparison))]
    public void Sqlite(string version)
    {
        var library = new RealLibrary("Microsoft.Data.Sqlite.Core", version);
        var builder = library.Constructor("Microsoft.Data.Sqlite.SqliteConnectionStringBuilder");
        CompareWithTableToo("sqlite", library, builder, Settings(library, builder, ";", "Data Source=shop.db"));
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "StackExchange.Redis", MemberType = typeof(Comparison))]
    public void Redis(string version)
    {
        var library = new RealLibrary("StackExchange.Redis", version);
        var parse = library.Method("StackExchange.Redis.ConfigurationOptions", "Parse");
        string[] hosts =
            ["cache", "cache:6379", "cache:65536", "cache:x", "[::1]:6379", "::1", "!/run/redis:1", "$KEYS=", "redis://cache:6379"];
        CompareWithTableToo("redis", library, parse, Settings(library, parse, ",", hosts), leastCaught: 0.93);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "MongoDB.Driver", MemberType = typeof(Comparison))]
    public void MongoDB(string version)
    {
        var library = new RealLibrary("MongoDB.Driver", version);
        var options = """
            tls|ssl|tlsInsecure|retryWrites|retryReads|directConnection|journal|w|maxPoolSize|minPoolSize|connectTimeoutMS|socketTimeoutMS
            serverSelectionTimeoutMS|connectTimeout|maxIdleTimeMS|readPreference|readConcernLevel|authSource|replicaSet|appName|other
            maxConnecting|wtimeoutMS|heartbeatFrequencyMS|localThresholdMS|zlibCompressionLevel|ipv6|fsync|safe
            waitQueueTimeoutMS|srvMaxHosts|loadBalanced
            """.Split('|', '\n');
        string[] values =
            ["true", "False", "yes", "0", "1", "-1", "30", "1e3", "1.5", "30s", "majority", "Nearest", "local", "a@b", "%31"];
        var texts = Texts.Generate(8000, "@:/?&;=%,#[] x0", random => string.Concat(
            random.Pick("mongodb://", "mongodb://", "mongodb://", "mongodb+srv://", "mongodb+srv://", "", "mongo://"),
            random.Pick(
                "", "", "u@", $"u:{Password}@", $"u:{Password}%40@", $"u:a?{Password}@", $"u:a@{Password}@", $"u:1/?tls={Password}@"),
            random.Pick("db.example", "db.example", "db.example:27017", "a.example:1,b.example", "[::1]:27017", "[::1]", "db.example:0"),
            random.Pick("", "/", "/shop", "/shop/"),
            random.Pick("", "?" + random.Several(1, 2, "&", () => $"{random.Pick(options)}={random.Pick(values)}"))));
        Compare("mongodb", library.Facts, library.Constructor("MongoDB.Driver.MongoUrlBuilder"), texts, leastCaught: 0.97);
    }

    [Theory]
    [MemberData(nameof(Comparison.Versions), "Azure.Storage.Blobs", MemberType = typeof(Comparison))]
    public void Azure_Storage(string version)
    {
        string[] starts =
            ["AccountName=shop;AccountKey=YWJj", "UseDevelopmentStorage=true", "BlobEndpoint=https://a.example/", "accountname=shop"];
        var settings = $"""
            AccountKey=YWI=|AccountKey={Password}|AccountKeyName=k|SharedAccessSignature=sv=1&sig={Password}|DefaultEndpointsProtocol=HTTPS
            DefaultEndpointsProtocol=ftp|EndpointSuffix=core.example|QueueEndpoint=https://q.example|TableEndpoint=t.example
            BlobSecondaryEndpoint=https://b.example|DevelopmentStorageProxyUri=http://proxy.example|UseDevelopmentStorage=false
            AccountName=b|Other=1|FileEndpoint=
            """.Split('|', '\n');
        var texts = Texts.Generate(
            6000, ";= x/", random => $"{random.Pick(starts)};{random.Several(0, 3, ";", () => random.Pick(settings))}");

        // A client's constructor calls this first.
        var parse = new RealLibrary("Azure.Storage.Blobs", version).Method("Azure.Storage.StorageConnectionString", "Parse");
        var common = new RealLibrary("Azure.Storage.Common", RealLibrary.VersionsOf("Azure.Storage.Common")[^1]);
        Compare("azure-storage", common.Facts, parse, texts);
    }

    private static void CompareSqlClient(string grammar, string package, string version)
    {
        var library = new RealLibrary(package, version);
        var connection = library.Constructor(package + ".SqlConnection");
        var texts =
            Settings(library, connection, ";", "Server=db", "Database=shop;Failover Partner=b", "Authentication=Active Directory Default");
        Compare(grammar, library.Facts, connection, texts);
        Compare(grammar + "-builder", library.Facts, library.Constructor(package + ".SqlConnectionStringBuilder"), texts);
    }

    private static void CompareWithTableToo(
        string grammar, RealLibrary library, Action<string> parser, List<string> texts, double leastCaught = 0.98)
    {
        Assert.NotEmpty(library.Facts.Keywords);
        Compare(grammar, library.Facts, parser, texts, leastCaught);
        Compare(grammar, new LibraryFacts(library.Facts.Version, []), parser, texts, leastCaught);
    }

    /// <summary>
    /// Each keyword with each value, and then whole strings. The keywords come from the driver, so that a gap in a table shows.
    /// </summary>
    private static List<string> Settings(RealLibrary library, Action<string> parser, string separator, params string[] starts)
    {
        string[] probes = ["1", "true", "1000", "Enabled", "ReadOnly", "Auto", "AAS", "IPv4First", "SqlPassword", "any", "resp2"];
        var keywords = library.Literals().Concat(library.Facts.Keywords).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(word => probes.Any(value => parser.Takes($"{word}={value}")))
            .ToList();
        Assert.True(keywords.Count > 8);
        var pairs = keywords.Concat(Foreign).SelectMany(_ => Values, (keyword, value) => $"{keyword}={value}").ToList();
        var taken = pairs.Where(parser.Takes).ToLookup(pair => pair.Split('=')[0]).Select(values => values.ToList()).ToList();
        string[] secrets =
            [$"Password={Password}", $"Password='{Password};''a'", $"Password=a;{Password}=b", $"pg://u:{Password}@db/a?b=c"];
        var wholes = Texts.Generate(4000, ";;,=='\" \t\bx:", random => string.Join(
            random.Pick(separator, separator, separator + " "),
            random.Pick(starts),
            random.Several(0, 3, separator, () => random.Pick(random.Pick(taken))),
            random.Pick("", "", secrets[0], random.Pick(secrets), random.Pick(pairs))));
        return [.. pairs, .. secrets, .. wholes];
    }
}
