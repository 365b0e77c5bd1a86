using static SchemaBuildTasks.Tests.Configuration.ValueProgram;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>How a value gets to its call. Each program that should be silent about a value has a real mistake beside it.</summary>
public sealed class ValueFlowTests
{
    private const string Pay = """
        public class Pay
        {
            public bool Enabled { get; set; } public string Url { get; set; } public string Other { get; set; } public Uri Address { get; set; }
            public List<string> Mirrors { get; set; } = []; public Pay[] Shops { get; set; } public Kind Kind { get; set; }
        }
        public enum Kind { None, Sqlite, Postgres, Memory }
        """;

    private const string Bound = """services.Configure<Pay>(config.GetSection("Pay"));""";

    [Theory]
    [InlineData("""
        services.AddScoped<Client>();
        class Client { readonly Pay pay; public Client(IOptions<Pay> o) { pay = o.Value; } public object Go() => new Uri(pay.Url); }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client(IOptionsMonitor<Pay> o) { public async Task Go() { await Task.Delay(1); _ = new Uri(o.CurrentValue.Url); } }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client(IOptionsSnapshot<Pay> o) { readonly string url = o.Value.Url; public object Go() => Make(); Uri Make() => new(url); }
        """)]
    [InlineData("""services.AddHttpClient("a", (sp, c) => c.BaseAddress = new Uri(sp.GetRequiredService<IOptions<Pay>>().Value.Url));""")]
    [InlineData("""
        services.AddSingleton(sp => new Client(sp.GetRequiredService<IOptions<Pay>>().Value));
        class Client(Pay pay) { public object Go() => new Uri(pay.Url); }
        """)]
    [InlineData("""
        services.AddSingleton(config.GetSection("Pay").Get<Pay>()); services.AddScoped<Store>();
        class Store(Pay pay) { public object Open() => new NpgsqlConnection(pay.Url); }
        """)]
    [InlineData("""
        services.AddTransient<IStore>(_ => new Store(config["Pay:Url"])); interface IStore { Task Open(); }
        class Store(string text) : IStore { public async Task Open() { using var c = new NpgsqlConnection(text); await c.OpenAsync(); } }
        """)]
    [InlineData("""
        services.AddScoped<Store>();
        class Store(IConfiguration c) { string Text { get; } = c["Pay:Url"]; public object Open() => new NpgsqlConnection(Text); }
        """)]
    [InlineData("""
        services.AddDbContext<Shop>();
        class Shop(IConfiguration c) : DbContext { protected override void OnConfiguring(DbContextOptionsBuilder o) => o.UseNpgsql(c["Pay:Url"]); }
        """)]
    [InlineData("""var pay = new Pay(); config.Bind("Pay", pay); services.AddDbContext<DbContext>(o => o.UseNpgsql(pay.Url));""")]
    [InlineData("""_ = new Uri(config["Pay:Url"] ?? throw new Exception());""")]
    [InlineData("""_ = new Uri(config["Pay:Url"] ?? "https://pay.example");""")]
    [InlineData("""_ = new Uri(config.GetValue("Pay:Url", "https://pay.example"));""")]
    [InlineData("""_ = new Uri(Environment.GetEnvironmentVariable("URL") ?? config["Pay:Url"]);""")]
    [InlineData("""_ = new Uri(config["Pay:Url"] ?? config["Pay:Other"]);""")]
    [InlineData("""_ = new Uri(config["Pay:Absent"] ?? config["Pay:Url"]);""")]
    [InlineData("""var url = config["Pay:Url"]; if (string.IsNullOrWhiteSpace(url)) throw new Exception(); _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; ArgumentException.ThrowIfNullOrEmpty(url); Console.WriteLine($"{url}"); _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; Log.Information("{Url}", url); if (args.Length > 0) _ = new Uri(url);""")]
    [InlineData("""if (config["Pay:Url"] is { } url && url != "") _ = new Uri(url);""")]
    [InlineData("""if (config["Pay:Url"] is { Length: > 0 } url) _ = new Uri(url);""")]
    [InlineData("""builder.Build().MapGet("/", (IOptions<Pay> o) => new Uri(o.Value.Url));""")]
    [InlineData("""try { _ = new Uri(config["Pay:Url"]); } catch (System.IO.IOException) { }""")]
    [InlineData("""try { _ = new Uri(config["Pay:Url"]); builder.Build().Run(); } catch (Exception e) { Console.WriteLine(e); }""")]
    [InlineData("""var text = config["Pay:Url"]; Console.WriteLine(text.Replace("shop", "master")); _ = new NpgsqlConnection(text);""")]
    [InlineData("""using var c = new NpgsqlConnection(); c.ConnectionString = config["Pay:Url"];""")]
    public void A_value_is_followed_to_its_call(string code) =>
        Expect(Bound + code + Pay, "{'Pay': {'Url': «'pay.example', 'Other': 'x'}}");

    [Theory]
    [InlineData("""_ = new Uri("https://" + config["Pay:Url"]);""")]
    [InlineData("""_ = new Uri(config["Pay:Url"].Replace("pay", "https://pay"));""")]
    [InlineData("""var url = config["Pay:Url"]; if (!url.Contains("://")) url = $"https://{url}"; _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (args.Length > 0) url = $"https://{url}"; _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url != "pay.example") _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url.Length > 20) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (Uri.IsWellFormedUriString(url, UriKind.Absolute)) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (IsUrl(url)) _ = new Uri(url); static bool IsUrl(string text) => text.IndexOf(':') > 0;""")]
    [InlineData("""var url = config["Pay:Url"]; if (Regex.IsMatch(url, "^http")) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (!new[] { "none", "pay.example" }.Contains(url)) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (!new List<string> { "none", "pay.example" }.Contains(url)) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url != config["Pay:Other"]) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url is not ['p', ..]) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url.ToLowerInvariant().StartsWith("http")) _ = new Uri(url);""")]
    [InlineData("""var url = config["Pay:Url"]; if (url.AsSpan().StartsWith("http")) _ = new Uri(url);""")]
    [InlineData("""if (config["Pay:Url"].StartsWith("http")) _ = new Uri(config["Pay:Url"]);""")]
    [InlineData("""if (config.GetValue<bool>("Pay:Enabled")) _ = new Uri(config["Pay:Url"]);""")]
    [InlineData("""config["Pay:Url"] = "https://pay.example"; _ = new Uri(config["Pay:Url"]);""")]
    [InlineData("""var pay = config.GetSection("Pay").Get<Pay>(); pay.Url = "https://" + pay.Url; _ = new Uri(pay.Url);""")]
    [InlineData("""var pay = config.GetSection("Pay").Get<Pay>(); _ = new Uri(pay.Enabled ? pay.Url : "https://pay.example");""")]
    [InlineData("""class Unregistered(IOptions<Pay> o) { public object Go() => new NpgsqlConnection(o.Value.Url); }""")]
    [InlineData("""
        services.PostConfigure<Pay>(pay => pay.Url = "https://" + pay.Url); services.AddScoped<Client>();
        class Client(IOptions<Pay> o) { public object Go() => new Uri(o.Value.Url); }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client(IOptions<Pay> o) { public object Go() { if (!o.Value.Enabled) return null; return new Uri(o.Value.Url); } }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client(IOptions<Pay> o) { readonly bool isOn = o.Value.Enabled; public object Go() => isOn ? new Uri(o.Value.Url) : null; }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client
        {
            readonly string url; readonly bool isUrl;
            public Client(IOptions<Pay> o) { url = o.Value.Url; isUrl = url.StartsWith("http"); }
            public object Go() => isUrl ? new Uri(url) : null;
        }
        """)]
    [InlineData("""
        if (config.GetValue<bool>("Pay:Enabled")) services.AddScoped<Client>();
        class Client(IOptions<Pay> o) { public object Go() => new Uri(o.Value.Url); }
        """)]
    [InlineData("""
        services.AddScoped<Client>();
        class Client(IOptionsMonitor<Pay> o) { public object Go() => new Uri(o.Get("other").Url); }
        """)]
    public void A_value_that_is_changed_tested_or_not_used_passes(string code) => Expect(
        """_ = new Uri(config["Canary"]);""" + Bound + code + Pay,
        "{'Canary': «'x', 'Pay': {'Url': 'pay.example', 'Other': 'pay.example', 'Enabled': false}}");

    [Theory]
    [InlineData("foreach (var url in pay.Mirrors) Console.WriteLine(new Uri(url).Host);")]
    [InlineData("_ = pay.Mirrors.Where(url => !string.IsNullOrEmpty(url)).Select(url => new Uri(url)).ToList();")]
    [InlineData("for (var i = 0; i < pay.Mirrors.Count; i++) _ = new Uri(pay.Mirrors[i]);")]
    [InlineData("""foreach (var item in config.GetSection("Pay:Mirrors").GetChildren()) _ = new Uri(item.Value);""")]
    public void Each_item_of_a_list_is_judged(string code) => Expect(
        """var pay = config.GetSection("Pay").Get<Pay>();""" + code + Pay, "{'Pay': {'Mirrors': ['https://a.example', «'b.example', '']}}");

    [Theory]
    [InlineData("foreach (var shop in pay.Shops) if (shop.Enabled) _ = new Uri(shop.Url);", "«")]
    [InlineData("foreach (var shop in pay.Shops.Where(one => one.Enabled)) _ = new Uri(shop.Url);", "")]
    [InlineData("_ = new Uri(pay.Shops.First(one => one.Enabled).Url);", "")]
    [InlineData("_ = new Uri(pay.Shops[2].Url);", "")]
    [InlineData("_ = new Uri(pay.Shops.Select(one => one.Url).ToList()[2]);", "")]
    public void An_item_that_the_code_leaves_out_passes(string code, string mark) => Expect(
        """var pay = config.GetSection("Pay").Get<Pay>(); _ = new Uri(pay.Url);""" + code + Pay,
        "{'Pay': {'Url': «'x', 'Shops': [{'Enabled': false, 'Url': 'none'}, {'Enabled': true, 'Url': " + mark + "'b.example'}]}}");

    [Fact]
    public void A_bound_Uri_is_judged_where_it_is_used() => Expect(
        """var pay = config.GetSection("Pay").Get<Pay>(); if (pay.Address != null) new HttpClient().BaseAddress = pay.Address;""" + Pay,
        "{'Pay': {'Address': «'pay.example', 'Shops': [{'Address': 'pay.example'}]}}");

    [Theory]
    [InlineData("""if (config["Kind"] == "Sqlite") o.UseSqlite(text); else o.UseNpgsql(text);""")]
    [InlineData("""if (builder.Environment.IsDevelopment()) o.UseSqlite(text); else o.UseNpgsql(text);""")]
    [InlineData("""_ = config["Kind"].ToLower() switch { "sqlite" => o.UseSqlite(text), "postgres" => o.UseNpgsql(text), _ => throw new Exception() };""")]
    [InlineData("""switch (config.GetValue<Kind>("Kind")) { case Kind.Sqlite: o.UseSqlite(text); break; case Kind.Postgres: o.UseNpgsql(text); break; }""")]
    [InlineData("""switch (Enum.Parse<Kind>(config["Kind"])) { case Kind.Sqlite: o.UseSqlite(text); break; default: o.UseNpgsql(text); break; }""")]
    [InlineData("""if (args.Length > 0) o.UseSqlite(text); else o.UseNpgsql(text);""")]
    public void A_value_passes_when_any_of_its_drivers_takes_it(string choice)
    {
        var code = $$"""
            services.AddDbContext<DbContext>(o => Choose(o, config["A"]));
            Choose(new DbContextOptionsBuilder(), config["B"]);
            Choose(new DbContextOptionsBuilder(), config["C"]);
            void Choose(DbContextOptionsBuilder o, string text) { {{choice}} }
            """;
        Expect(code + Pay, "{'Kind': 'Sqlite', 'A': 'Host=db', 'B': 'Data Source=a.db', 'C': «'Hots=db'}");
    }

    [Fact]
    public void A_driver_that_every_start_calls_must_take_the_value() => Expect(
        """_ = new SqliteConnection(config["A"]); _ = new NpgsqlConnection(config["A"]);""", "{'A': «'Host=db'}");

    [Fact]
    public void A_builder_does_not_excuse_its_own_drivers_connection() => Expect(
        """services.AddDbContext<DbContext>(o => o.UseNpgsql(config["A"])); _ = new NpgsqlConnectionStringBuilder(config["A"]);""",
        "{'A': «'Database=shop'}");

    [Fact]
    public void An_unknown_destination_excuses_only_a_call_that_may_be_avoided() => Expect(
        """
        if (args.Length > 0) _ = new NpgsqlConnection(config["A"]); else Log.Information(config["A"]);
        _ = new NpgsqlConnection(config["B"]); if (args.Length > 0) Log.Information(config["B"]);
        """,
        "{'A': 'Dsn=shop', 'B': «'Dsn=shop'}");

    [Fact]
    public void A_second_try_in_another_notation_is_an_alternative() => Expect(
        """
        _ = new Uri(config["Canary"]);
        try { Cronos.CronExpression.Parse(config["Cron"]); } catch { Cronos.CronExpression.Parse(config["Cron"], Cronos.CronFormat.IncludeSeconds); }
        byte[] key;
        try { key = Convert.FromBase64String(config["Key"]); } catch (FormatException) { key = Encoding.UTF8.GetBytes(config["Key"]); }
        _ = new SymmetricSecurityKey(key);
        """,
        "{'Canary': «'x', 'Cron': '0 0 3 * * *', 'Key': 'a key that is long enough and is not Base64!'}");

    [Fact]
    public void A_refusal_that_is_caught_is_a_warning() => Expect(
        """try { new HttpClient().BaseAddress = new Uri(config["A"]); } catch (UriFormatException) { }""", "{'A': «'x'}", MayBeRefused);

    [Fact]
    public void A_call_of_one_environment_judges_only_its_values()
    {
        using var program = Of("""if (!builder.Environment.IsDevelopment()) _ = new Uri(config["A"]);""", "{'A': 'https://a.example'}");
        program.File("appsettings.Development.json", """{"A": "none"}""").File("appsettings.Staging.json", """{"A": «"none"}""").Expect(Refused);
    }

    [Fact]
    public void A_file_that_is_named_for_another_database_passes()
    {
        using var program = Of("""_ = new SqliteConnection(config["A"]);""", "{'A': 'Data Source=a.db'}");
        program.File("appsettings.PostgreSQL.json", """{"A": "Host=db"}""").File("appsettings.SQLite.json", """{"A": «"Host=db"}""").Expect(Refused);
    }

    [Theory]
    [InlineData("'a' => 1, 'bb' => 2, 'Sqlite' => 3")]
    [InlineData("'a' => 1, 'b' => 2, 'c' => 3, 'dd' => 4, 'ee' => 5, 'Oracle' => 6, 'Sqlite' => 7, 'Postgres' => 8")]
    [InlineData("'aaaaaa' => 1, 'aaaaab' => 2, 'aaaaba' => 3, 'aaabaa' => 4, 'aabaaa' => 5, 'abaaaa' => 6, 'Sqlite' => 7, 'baaaaa' => 8, 'abaaab' => 9")]
    public void A_name_that_no_branch_takes_is_an_error_only_where_the_code_throws(string arms) => Expect(
        $$"""
        _ = config["A"] switch { {{arms}}, _ => throw new Exception() };
        _ = config["B"] switch { {{arms}}, _ => throw new Exception() };
        Console.WriteLine(config["C"] switch { {{arms}}, _ => 0 });
        """.Replace('\'', '"'),
        "{'A': 'Sqlite', 'B': «'Mongo', 'C': 'Mongo'}",
        "error " + SchemaBuildTasks.Reporting.Codes.ValueNotAllowed);
}
