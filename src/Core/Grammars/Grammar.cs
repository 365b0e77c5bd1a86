namespace SchemaBuildTasks.Grammars;

/// <summary>One way to read a text.</summary>
/// <param name="Name">A stable id, such as <c>npgsql</c>.</param>
/// <param name="Purpose">What the text is, such as "an Npgsql connection string".</param>
/// <param name="Judge">Gives the first flaw of a text, or null. When in doubt it gives null.</param>
internal sealed record Grammar(string Name, string Purpose, Func<string, LibraryFacts, Flaw?> Judge)
{
    private const string Drivers = "drivers";

    private Grammar(string name, string purpose, Func<string, Flaw?> judge)
        : this(name, purpose, (text, _) => judge(text))
    {
    }

    public static IReadOnlyList<Grammar> All { get; } =
    [
        Driver("sqlclient", "a SqlClient", "Microsoft.Data.SqlClient", SqlClientGrammar.Connection),
        Driver("sqlclient-builder", "a SqlClient", "Microsoft.Data.SqlClient", SqlClientGrammar.Builder),
        Driver("system-sqlclient", "a SqlClient", "System.Data.SqlClient", SqlClientGrammar.SystemConnection),
        Driver("system-sqlclient-builder", "a SqlClient", "System.Data.SqlClient", SqlClientGrammar.SystemBuilder),
        Driver("npgsql", "an Npgsql", "Npgsql", NpgsqlGrammar.Connection),
        Driver("npgsql-builder", "an Npgsql", "Npgsql", NpgsqlGrammar.Builder),
        Driver("mysql", "a MySqlConnector", "MySqlConnector", MySqlGrammar.Judge),
        Driver("sqlite", "a SQLite", "Microsoft.Data.Sqlite", SqliteGrammar.Judge),
        Driver("redis", "a Redis", "StackExchange.Redis", RedisGrammar.Judge),
        Driver("mongodb", "a MongoDB", "MongoDB.Driver", MongoGrammar.Judge),
        Driver("azure-storage", "an Azure Storage", "Azure.Storage.Common", AzureStorageGrammar.Judge),

        Schedule("cronos", "a Cronos schedule", "Cronos", CronosGrammar.Standard),
        Schedule("cronos-seconds", "a Cronos schedule with seconds", "Cronos", CronosGrammar.WithSeconds),
        Schedule("ncrontab", "an NCrontab schedule", "NCrontab", NCrontabGrammar.Standard),
        Schedule("ncrontab-seconds", "an NCrontab schedule with seconds", "NCrontab", NCrontabGrammar.WithSeconds),
        Schedule("quartz", "a Quartz schedule", "Quartz", QuartzGrammar.Judge),
        Schedule("hangfire", "a Hangfire schedule", "Hangfire.Core", CronosGrammar.OfHangfire),

        new("uri", "an absolute address", UriGrammar.Absolute),
        new("uri-relative", "a relative address", UriGrammar.Relative),
        new("uri-any", "an address", UriGrammar.RelativeOrAbsolute),
        new("base-address", "an HTTP client's base address", BaseAddressGrammar.OfHttpClient) { Follows = ["uri", "uri-any"] },
        new("base-address-refit", "a Refit client's base address", BaseAddressGrammar.OfRefit) { Follows = ["uri", "uri-any"] },
        new("cors-origin", "a CORS origin", OriginGrammar.Judge),
        new("https-authority", "an authority", AuthorityGrammar.Judge),
        new("mail-address", "a mail address", MailGrammar.One) { Assembly = "System.Net.Mail" },
        new("mail-addresses", "a list of mail addresses", MailGrammar.List) { Assembly = "System.Net.Mail" },

        new("regex", "a regular expression", RegexGrammar.Judge),
        new("regex-whitespace", "a regular expression", RegexGrammar.IgnoringWhitespace),

        new("base64", "Base64 text", BytesGrammar.Base64) { IsSecret = true },
        new("hex", "hexadecimal text", BytesGrammar.Hex) { IsSecret = true },
        new("key-utf8", "a symmetric key", KeyGrammar.FromUtf8) { IsSecret = true },
        new("key-ascii", "a symmetric key", KeyGrammar.FromAscii) { IsSecret = true },
        new("key-base64", "a symmetric key in Base64", KeyGrammar.FromBase64) { IsSecret = true, Follows = ["base64"] },

        new("ip-address", "an IP address", ParseGrammar.IPAddress),
        new("ip-endpoint", "an IP address and port", ParseGrammar.IPEndPoint),
        new("ip-network", "an IP network", ParseGrammar.IPNetwork),
        new("physical-address", "a MAC address", ParseGrammar.PhysicalAddress),
        new("version", "a version", ParseGrammar.Version),
        new("json", "JSON text", ParseGrammar.Json) { IsSecret = true },
        new("xml", "XML text", ParseGrammar.Xml) { IsSecret = true },

        new("media-type", "a media type", HeaderGrammar.MediaType),
        new("authentication-header", "an Authorization header", HeaderGrammar.Authentication) { IsSecret = true },
        new("cache-control", "a Cache-Control header", HeaderGrammar.CacheControl),
        new("content-disposition", "a Content-Disposition header", HeaderGrammar.ContentDisposition),
        new("entity-tag", "an entity tag", HeaderGrammar.EntityTag),
        new("product", "a product and its version", HeaderGrammar.Product),
        new("product-info", "a part of a User-Agent header", HeaderGrammar.ProductInfo),
    ];

    /// <summary>The simple name of the library's assembly, whose version counts. Empty when none does.</summary>
    public string Assembly { get; init; } = "";

    /// <summary>Whether the text must never be shown.</summary>
    public bool IsSecret { get; init; }

    /// <summary>The same for grammars of which a program chooses one, such as the drivers'. Empty for the others.</summary>
    public string Family { get; private init; } = "";

    /// <summary>
    /// The grammars of the calls that make this call's argument from the text, as <c>new Uri</c> does for a base address.
    /// </summary>
    public string[] Follows { get; private init; } = [];

    public static Grammar? Named(string name) => All.FirstOrDefault(grammar => grammar.Name == name);

    /// <summary>Whether another of its family is another driver or dialect. A driver's builder and its connection are not.</summary>
    public bool IsRivalOf(Grammar other) => Family == Drivers ? Assembly != other.Assembly : Name != other.Name;

    private static Grammar Schedule(string name, string purpose, string assembly, Func<string, LibraryFacts, Flaw?> judge) =>
        new(name, purpose, judge) { Assembly = assembly, Family = "schedules" };

    private static Grammar Driver(string name, string kind, string assembly, Func<string, LibraryFacts, Flaw?> judge) =>
        new(name, kind + " connection string", judge) { Assembly = assembly, IsSecret = true, Family = Drivers };
}
