using static SchemaBuildTasks.Tests.Configuration.ValueProgram;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Which grammar each call has, and what is said of a value that it refuses.</summary>
public sealed class ValueCallTests
{
    private const string Json = "System.Text.Json.JsonDocument.Parse";
    private const string Seconds = "new NCrontab.CrontabSchedule.ParseOptions { IncludingSeconds = true }";

    [Theory]
    [InlineData("NpgsqlDataSource.Create(@)", "Host=db", "Database=shop")]
    [InlineData("new NpgsqlDataSourceBuilder(@)", "Database=shop", "postgres://db/shop")]
    [InlineData("new NpgsqlConnectionStringBuilder { ConnectionString = @ }", "Database=shop", "Hots=db")]
    [InlineData("services.AddNpgsql<DbContext>(@)", "Name=Shop", "Host=db;Trusted_Connection=true")]
    [InlineData("services.AddSqlite<DbContext>(@)", "Data Source=a.db", "Host=db")]
    [InlineData("services.AddStackExchangeRedisCache(o => o.Configuration = @)", "cache:6379", "cache,abortConect=false")]
    [InlineData("services.AddHealthChecks().AddRedis(@)", "cache:6379", "cache,ssl=maybe")]
    [InlineData("StackExchange.Redis.ConnectionMultiplexer.Connect(@)", "cache:6379", "cache,ssl=maybe")]
    [InlineData("Cronos.CronExpression.Parse(@, args.Length > 0 ? Cronos.CronFormat.Standard : Cronos.CronFormat.IncludeSeconds)", "0 * * * * *", "x")]
    [InlineData("NCrontab.CrontabSchedule.Parse(@, " + Seconds + ")", "0 * * * * *", "* * * * *")]
    [InlineData("Quartz.CronScheduleTriggerBuilderExtensions.WithCronSchedule(Quartz.TriggerBuilder.Create(), @)", "0 0 3 * * ?", "0 3 * * *")]
    [InlineData("Hangfire.RecurringJob.AddOrUpdate(\"id\", () => Console.WriteLine(), @)", "0 3 * * *", "0 25 * * *")]
    [InlineData("new Uri(@, UriKind.Relative)", "a/b", "https://a.example")]
    [InlineData("new HttpClient().BaseAddress = new Uri(@, UriKind.RelativeOrAbsolute)", "https://a.example", "a.example")]
    [InlineData("RestService.CreateHttpClient(@, null)", "https://a.example/v2", "a.example")]
    [InlineData("Regex.IsMatch(\"text\", @)", "a+", "*.example")]
    [InlineData("new Regex(@, RegexOptions.IgnorePatternWhitespace)", "a # (", "a (")]
    [InlineData("new System.Net.Mail.MailMessage(@, args[0])", "a@a.example", "a.example")]
    [InlineData("new System.Net.Mail.MailMessage(config[\"Good\"], @)", "a@a.example", "a.example")]
    [InlineData("new System.Net.Mail.MailMessage().To.Add(@)", "a@a.example, b@a.example", "a.example")]
    [InlineData("Convert.FromHexString(@)", "0A", "0x0A")]
    [InlineData("new SymmetricSecurityKey(Convert.FromBase64String(@))", "YWJjYWJjYWJjYWJjYWJjYWJjYWJjYWJjYWJjYWJjYWJj", "YWJ")]
    [InlineData("new Version(@)", "1.2", "v1")]
    [InlineData("System.Net.IPEndPoint.Parse(@)", "10.0.0.1:80", "db:80")]
    [InlineData("System.Net.IPNetwork.Parse(@)", "10.0.0.0/8", "10.0.0.0")]
    [InlineData("System.Net.NetworkInformation.PhysicalAddress.Parse(@)", "00-1A-2B-3C-4D-5E", "none")]
    [InlineData(Json + "(@)", "[1]", "[1,]")]
    [InlineData("System.Xml.Linq.XElement.Parse(@)", "<a></a>", "<a>b")]
    [InlineData("System.Net.Http.Headers.MediaTypeHeaderValue.Parse(@)", "text/plain", "text")]
    [InlineData("services.AddAuthentication().AddOpenIdConnect(o => { o.Authority = @; o.RequireHttpsMetadata = true; })", "https://a", "http://a")]
    public void A_call_takes_one_value_and_refuses_another(string call, string good, string bad) => Expect(
        $"{call.Replace("@", "config[\"Good\"]")}; {call.Replace("@", "config[\"Bad\"]")};",
        $"{{'Good': '{good}', 'Bad': «'{bad}'}}");

    [Theory]
    [InlineData("StackExchange.Redis.ConfigurationOptions.Parse(@, ignoreUnknown: true)", "cache,mine=1")]
    [InlineData("services.AddStackExchangeRedisCache(o => { o.Configuration = @; o.ConfigurationOptions = new(); })", "cache,mine=1")]
    [InlineData("new Regex(\"a\").Replace(\"a\", @)", "(")]
    [InlineData("new Uri(new Uri(\"https://a.example\"), @)", "a/b")]
    [InlineData(Json + "(@, new() { AllowTrailingCommas = true })", "[1,]")]
    [InlineData("services.AddRefitClient<IDisposable>().ConfigureHttpClient(c => c.BaseAddress = new Uri(@))", "https://a.example/v2")]
    [InlineData("services.AddCors(o => o.AddDefaultPolicy(b => b.WithOrigins(@).SetIsOriginAllowed(_ => true)))", "a.example")]
    [InlineData("services.AddCors(o => o.AddDefaultPolicy(b => b.WithOrigins(@.Split(';'))))", "https://a.example;https://b.example")]
    [InlineData("new SymmetricSecurityKey(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(@)))", "short")]
    [InlineData("new SymmetricSecurityKey(Encoding.Unicode.GetBytes(@))", "sixteen or more letters")]
    [InlineData("services.AddAuthentication().AddJwtBearer(o => { o.Authority = @; o.RequireHttpsMetadata = false; })", "http://a")]
    [InlineData("services.AddAuthentication().AddJwtBearer(o => { o.Authority = @; o.MetadataAddress = \"https://a\"; })", "http://a")]
    [InlineData("services.AddAuthentication().AddJwtBearer(o => { o.Authority = @; config.Bind(\"Jwt\", o); })", "http://a")]
    public void A_call_that_reads_a_value_in_another_way_passes(string call, string value) => Expect(
        $"""_ = new Uri(config["Canary"]); {call.Replace("@", "config[\"A\"]")};""",
        $"{{'Canary': «'x', 'A': '{value}', 'Jwt': {{'RequireHttpsMetadata': false}}}}");

    [Theory]
    [InlineData("services.AddHttpClient(\"a\", c => c.BaseAddress = new Uri(@))", "https://a.example/v2", "https://a.example/v2/")]
    [InlineData("services.AddHttpClient(\"a\", c => c.BaseAddress = new Uri(@))", "localhost:5000", null)]
    [InlineData("services.AddCors(o => o.AddDefaultPolicy(b => b.WithOrigins(\"https://b.example\", @)))", "https://a.example/", "https://a.example")]
    [InlineData("services.AddCors(o => o.AddDefaultPolicy(b => { if (args.Length > 0) b.WithOrigins(@); else b.AllowAnyOrigin(); }))", "a.example", null)]
    [InlineData("var key = Encoding.ASCII.GetBytes(@); services.AddSingleton(_ => new SymmetricSecurityKey(key))", "short", null)]
    [InlineData("new SymmetricSecurityKey(Convert.FromBase64String(@))", "YWJj", null)]
    public void A_value_that_is_taken_and_does_not_work_is_a_warning(string call, string value, string? correction)
    {
        var code = call.Replace("@", "config[\"A\"]") + ";";
        Expect(code, $"{{'A': «'{value}'}}", Unworkable);
        if (correction is not null)
        {
            using var corrected = Of(code, $"{{'A': '{correction}'}}");
            corrected.Expect();
        }
    }

    [Fact]
    public void A_list_of_origins_is_judged_beside_its_default() => Expect(
        """
        var origins = config.GetSection("Origins").Get<string[]>() ?? [];
        services.AddCors(o => o.AddDefaultPolicy(b => b.WithOrigins(origins)));
        """,
        "{'Origins': ['https://a.example', «'https://b.example/', '*']}",
        Unworkable);

    [Theory]
    [InlineData("{'ConnectionStrings': {'shop': «'Hots=db', 'other': 'Hots=db'}, 'Aspire': {'Npgsql': {'ConnectionString': 'Hots=db'}}}")]
    [InlineData("{'Aspire': {'Npgsql': {'ConnectionString': 'Hots=db', 'shop': {'ConnectionString': «'Hots=db'}}}}")]
    [InlineData("{'Aspire': {'Npgsql': {'ConnectionString': «'Hots=db'}}}")]
    public void Aspire_takes_the_strongest_string_of_a_connection(string settings) => Expect("""builder.AddNpgsqlDataSource("shop");""", settings);

    [Fact]
    public void A_message_names_the_keyword_and_the_call_and_shows_no_secret()
    {
        var built = Expect(
            """_ = new NpgsqlConnection(config["Shop"]); Cronos.CronExpression.Parse(config["Password"]);""",
            "{'Shop': «'Host=db;Password=hunter2;Prot=1', 'Password': «'hunter2 * * * *'}");
        Assert.Contains("has no keyword \"Prot\"; did you mean \"Port\"? (used at Program.cs(2))", built.Text);
        Assert.DoesNotContain("hunter2", built.Text + built.Log);
    }

    [Fact]
    public void The_schema_for_editors_says_what_a_text_is_for()
    {
        const string Code = """_ = new NpgsqlConnection(config["Shop"]); services.AddHttpClient("a", c => c.BaseAddress = new Uri(config["Api"]));""";
        using var program = Of(Code, "{}").With("AppSettingsSchemaFile", "editor.json");
        program.Expect();
        var keys = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(program.Project.Folder["editor.json"]))!["properties"]!;
        Assert.Equal("Used as an Npgsql connection string.", (string?)keys["Shop"]!["description"]);
        Assert.Equal("Used as an HTTP client's base address.", (string?)keys["Api"]!["description"]);
    }

    [Fact]
    public void A_long_value_gets_an_answer() => Expect(
        """_ = new NpgsqlConnection(config["A"]); _ = new Regex(config["B"]);""",
        $"{{'A': «'{new string('a', 1 << 20)}', 'B': '{new string('(', 1 << 20)}'}}");
}
