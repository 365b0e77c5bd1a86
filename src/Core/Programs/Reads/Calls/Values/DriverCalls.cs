namespace SchemaBuildTasks.Programs;

/// <summary>The calls that take a connection string: those of the drivers, and of the libraries that hand it on to one.</summary>
internal static class DriverCalls
{
    private const string Injection = Platform.Injection;
    private const string EF = "Microsoft.EntityFrameworkCore.";
    private const string SqlClient = "Microsoft.Data.SqlClient.";
    private const string Redis = "StackExchange.Redis.";
    private const string Mongo = "MongoDB.Driver.";
    private const string Azure = "Microsoft.Extensions.Azure.";
    private const string Takes = ".ctor set_ConnectionString";

    public static ValueCall[] Rows(ProgramFiles program) => [.. OfDrivers(), .. OfEntityFramework(program), .. OfOtherLibraries(program)];

    /// <summary>Code that is given the builder may still add what a connection needs.</summary>
    public static string OfNpgsql(bool hasBuilder) => hasBuilder ? "npgsql-builder" : "npgsql";

    private static ValueCall[] OfDrivers() =>
    [
        new("sqlclient", SqlClient + "SqlConnection", Takes),
        new("sqlclient", SqlClient + "SqlBulkCopy", ".ctor"),
        new("sqlclient", SqlClient + "SqlDataAdapter", ".ctor", 1),
        new("sqlclient", SqlClient + "SqlDependency", "Start"),
        new("sqlclient-builder", SqlClient + "SqlConnectionStringBuilder", Takes),
        new("system-sqlclient", "System.Data.SqlClient.SqlConnection", Takes),
        new("system-sqlclient-builder", "System.Data.SqlClient.SqlConnectionStringBuilder", Takes),

        new("npgsql", "Npgsql.NpgsqlConnection", Takes),
        new("npgsql", "Npgsql.NpgsqlDataSource", "Create"),
        new("npgsql-builder", "Npgsql.NpgsqlConnectionStringBuilder", Takes),
        new("npgsql-builder", "Npgsql.NpgsqlDataSourceBuilder Npgsql.NpgsqlSlimDataSourceBuilder", ".ctor"),
        new(
            call => OfNpgsql(hasBuilder: call.ArgumentOf(type => type.Name is "System.Action`1" or "System.Action`2") is not null),
            Injection + "NpgsqlServiceCollectionExtensions",
            "AddNpgsqlDataSource AddNpgsqlSlimDataSource AddMultiHostNpgsqlDataSource AddMultiHostNpgsqlSlimDataSource",
            1),

        new("mysql", "MySqlConnector.MySqlConnection MySqlConnector.MySqlConnectionStringBuilder", Takes),
        new("mysql", "MySqlConnector.MySqlDataSource MySqlConnector.MySqlDataSourceBuilder", ".ctor"),
        new("mysql", "MySqlConnector.MySqlConnectorServiceCollectionExtensions", "AddMySqlDataSource", 1),
        new("mysql", "MySqlConnector.MySqlConnectorServiceCollectionExtensions", "AddKeyedMySqlDataSource", 2),

        new("sqlite", "Microsoft.Data.Sqlite.SqliteConnection Microsoft.Data.Sqlite.SqliteConnectionStringBuilder", Takes),

        new(UnlessItIgnoresUnknown, Redis + "ConfigurationOptions", "Parse") { RefusesNull = true },
        new("redis", Redis + "ConnectionMultiplexer", "Connect ConnectAsync SentinelConnect SentinelConnectAsync") { RefusesNull = true },

        new("mongodb", $"{Mongo}MongoClient {Mongo}MongoUrl {Mongo}MongoUrlBuilder", ".ctor Create Parse") { HasOwnException = true },
        new("mongodb", Mongo + "MongoClientSettings", "FromConnectionString") { HasOwnException = true },

        new("azure-storage", Storage("Blobs", "BlobService BlobContainer Blob"), ".ctor"),
        new("azure-storage", Storage("Blobs.Specialized", "AppendBlob BlobBase BlockBlob PageBlob"), ".ctor"),
        new("azure-storage", Storage("Queues", "QueueService Queue"), ".ctor"),
        new("azure-storage", Storage("Files.Shares", "ShareService Share ShareDirectory ShareFile"), ".ctor"),
        new(
            "azure-storage", Storage(
                "Files.DataLake", "DataLakeService DataLakeFileSystem DataLakeDirectory DataLakeFile DataLakePath"), ".ctor"),
        new("azure-storage", Azure + "BlobClientBuilderExtensions", "AddBlobServiceClient", 1),
        new("azure-storage", Azure + "QueueClientBuilderExtensions", "AddQueueServiceClient", 1),
        new("azure-storage", Azure + "ShareClientBuilderExtensions", "AddFileServiceClient", 1),
    ];

    private static ValueCall[] OfEntityFramework(ProgramFiles program) =>
    [
        new("sqlclient", EF + "SqlServerDbContextOptionsExtensions", "UseSqlServer UseAzureSql UseAzureSynapse", 1),
        new("sqlclient", Injection + "SqlServerServiceCollectionExtensions", "AddSqlServer AddAzureSql AddAzureSynapse", 1),
        new(_ => OfNpgsql(program.Names("ConfigureDataSource")), EF + "NpgsqlDbContextOptionsBuilderExtensions", "UseNpgsql", 1),
        new(_ => OfNpgsql(program.Names("ConfigureDataSource")), Injection + "NpgsqlServiceCollectionExtensions", "AddNpgsql", 1),
        new("sqlite", EF + "SqliteDbContextOptionsBuilderExtensions", "UseSqlite", 1),
        new("sqlite", Injection + "SqliteServiceCollectionExtensions", "AddSqlite", 1),
        new("mysql", EF + "MySqlDbContextOptionsBuilderExtensions", "UseMySql", 1),
        new("mysql", Injection + "MySqlServiceCollectionExtensions", "AddMySql", 1),
        new("mysql", EF + "ServerVersion", "AutoDetect AutoDetectAsync"),
    ];

    private static ValueCall[] OfOtherLibraries(ProgramFiles program) =>
    [
        new("sqlclient", Injection + "SqlServerHealthCheckBuilderExtensions", "AddSqlServer", 1),
        new("npgsql", Injection + "NpgSqlHealthCheckBuilderExtensions", "AddNpgSql", 1),
        new("mysql", Injection + "MySqlHealthCheckBuilderExtensions", "AddMySql", 1),
        new("sqlite", Injection + "SqliteHealthCheckBuilderExtensions", "AddSqlite", 1),
        new("redis", Injection + "RedisHealthCheckBuilderExtensions", "AddRedis", 1),

        new(call => OfRedisCache(program, call), "Microsoft.Extensions.Caching.StackExchangeRedis.RedisCacheOptions", "set_Configuration"),
        new(call =>
            OfRedisCache(program, call), Platform.Web + "OutputCaching.StackExchangeRedis.RedisOutputCacheOptions", "set_Configuration"),
        new("redis", Injection + "StackExchangeRedisDependencyInjectionExtensions", "AddStackExchangeRedis", 1),
        new("sqlclient", "Microsoft.Extensions.Caching.SqlServer.SqlServerCacheOptions", "set_ConnectionString"),

        new("npgsql-builder", "Hangfire.PostgreSql.PostgreSqlBootstrapperConfigurationExtensions", "UsePostgreSqlStorage", 1),
        new("npgsql-builder", "Hangfire.PostgreSql.PostgreSqlBootstrapperOptions", "UseNpgsqlConnection"),
        new("redis", "Hangfire.Redis.StackExchange.RedisStorageExtensions", "UseRedisStorage", 1),
        new(_ => OfHangfire(program), "Hangfire.SqlServerStorageExtensions", "UseSqlServerStorage", 1),
        new("npgsql", "Quartz.AdoProviderExtensions", "UsePostgres") { Parameter = "connectionString" },
        new("sqlite", "Quartz.AdoProviderExtensions", "UseMicrosoftSQLite") { Parameter = "connectionString" },
    ];

    private static string Storage(string area, string clients) =>
        string.Join(' ', Array.ConvertAll(clients.Split(' '), client => $"Azure.Storage.{area}.{client}Client"));

    private static string UnlessItIgnoresUnknown(Call call) =>
        call.ArgumentOf("System.Boolean") is null or { IsTrue: false } ? "redis" : ValueCall.NotJudged;

    // Either of these takes the place of the text.
    private static string OfRedisCache(ProgramFiles program, Call call) =>
        program.Names("set_ConfigurationOptions", call.Owner) || program.Names("set_ConnectionMultiplexerFactory", call.Owner)
            ? ValueCall.NotJudged
            : "redis";

    // On .NET Framework it also takes the name of a connection string.
    private static string OfHangfire(ProgramFiles program) =>
        program.Names("set_SqlClientFactory")
        || program.Framework.StartsWith(".NETFramework", StringComparison.Ordinal) ? ValueCall.NotJudged
        : program.Assemblies.PathOf("Microsoft.Data.SqlClient") is null ? "system-sqlclient"
        : "sqlclient";
}
