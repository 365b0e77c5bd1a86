namespace SchemaBuildTasks.Programs;

/// <summary>Aspire's clients. Each is given the name of a connection, and finds its string in the host's configuration.</summary>
internal sealed class AspireCalls(ProgramReader reader, ValueCalls values)
{
    public static void AddTo(ProgramReader reader, ValueCalls values) => new AspireCalls(reader, values).AddRows();

    private void AddRows()
    {
        Add("sqlclient", "SqlServerEFCoreSqlClient", "AddSqlServerDbContext", "Microsoft:EntityFrameworkCore:SqlServer");
        Add("sqlclient", "SqlServerSqlClient", "AddSqlServerClient AddKeyedSqlServerClient", "Microsoft:Data:SqlClient");
        Add("npgsql", "EFPostgreSql", "AddNpgsqlDbContext", "Npgsql:EntityFrameworkCore:PostgreSQL");
        Add("npgsql", "PostgreSqlNpgsql", "AddNpgsqlDataSource AddKeyedNpgsqlDataSource", "Npgsql");
        Add("redis", "Redis", "AddRedisClient AddRedisClientBuilder AddKeyedRedisClient AddKeyedRedisClientBuilder", "StackExchange:Redis");
        Add("redis", "RedisDistributedCache", "AddRedisDistributedCache AddKeyedRedisDistributedCache", "StackExchange:Redis");
        Add("redis", "RedisOutputCache", "AddRedisOutputCache AddKeyedRedisOutputCache", "StackExchange:Redis");
        Add("mysql", "MySqlConnector", "AddMySqlDataSource AddKeyedMySqlDataSource", "MySqlConnector");
        Add("mysql", "EFMySql", "AddMySqlDbContext", "Pomelo:EntityFrameworkCore:MySql");
        Add("mongodb", "MongoDBDriver", "AddMongoDBClient AddKeyedMongoDBClient", "MongoDB:Driver");
    }

    /// <summary>The call is then made as any other, since it also binds its section.</summary>
    private void Add(string grammar, string client, string methods, string section)
    {
        var owner = $"{Platform.Hosting}Aspire{client}Extensions";
        reader.FollowOwnCallers(owner, methods);
        reader.Calls.Add(owner, methods, call =>
        {
            // A delegate may put another string in the client's settings.
            if (TextValue.Whole(call.Arguments.ElementAtOrDefault(1)) is not null
                && !reader.Program.Names("set_ConnectionString", "Aspire."))
            {
                Use(call, grammar == "npgsql" ? DriverCalls.OfNpgsql(HasBuilder(call)) : grammar, "Aspire:" + section);
            }

            return null;
        });
    }

    private bool HasBuilder(Call call) =>
        call.Argument("configureDataSourceBuilder") is not (null or NullValue) || reader.Program.Names("ConfigureDataSource");

    private void Use(Call call, string grammar, string path)
    {
        var (root, name) = (new SectionValue(reader.Seen.Host), call.Arguments[1]);
        var section = root.Below(path);
        SectionValue[] ofContext = call.Method.TypeArguments is [var context] ? [section.Below(context.ShortName)] : [];
        SectionValue[] sections = [.. ofContext, section.Below(name), section];
        SectionValue[] strongestFirst =
            [root.Below("ConnectionStrings").Below(name), .. sections.Select(one => one.Below("ConnectionString"))];
        foreach (var (key, rank) in strongestFirst.Select((key, rank) => (key, rank)))
        {
            var noneIsStronger = Array.ConvertAll(strongestFirst[..rank], other => new SettingTest(Question.IsSet, other).IsYes.Negated);
            values.Use(new SettingValue(key, AbstractValue.Null), call, grammar, read => read with { Conditions = noneIsStronger });
        }
    }
}
