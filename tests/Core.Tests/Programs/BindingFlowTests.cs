using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Which code counts as reading a section, in Debug and in Release code.</summary>
public sealed class BindingFlowTests
{
    private const string Canary = """new ConfigurationBuilder().SetBasePath(".").AddJsonFile("canary.json").Build().GetValue<int>("Canary");""";

    private const string Injected = """
        public class Mailer(IConfiguration c) { public object Read() => c.GetSection("Mail").Get<Smtp>(); }
        """;

    [Theory]
    [InlineData("""services.Configure<Smtp>(config.GetSection("Mail"));""")]
    [InlineData("""services.AddOptions<Smtp>().BindConfiguration("Mail");""")]
    [InlineData("""services.AddOptions<Smtp>().Configure<IConfiguration>((o, c) => c.GetSection("Mail").Bind(o));""")]
    [InlineData("""services.Configure<Smtp>(o => config.Bind("Mail", o));""")]
    [InlineData("""config.GetValue<int?>("Mail:Port");""")]
    [InlineData("""int.Parse(config.GetSection("Mail")["Port"] ?? "25");""")]
    [InlineData("""Convert.ToInt32(config["Mail:Port"]);""")]
    [InlineData("""var name = "Ma"; await Task.Yield(); config.GetSection($"{name}il").Get<Smtp>();""")]
    [InlineData("""foreach (var child in config.GetChildren()) { child.Get<Smtp>(); }""")]
    [InlineData("""var app = builder.Build(); app.MapGet("/", (IConfiguration c) => c.GetValue<int>("Mail:Port"));""")]
    [InlineData("""services.AddSingleton(p => p.GetRequiredService<IConfiguration>().GetSection("Mail").Get<Smtp>());""")]
    [InlineData("""try { config.GetSection("Mail").Get<Smtp>(); builder.Build().Run(); } catch (Exception e) { Log.Fatal(e, "Stopped"); }""")]
    [InlineData("services.AddScoped<Mailer>(); builder.Build().Services.GetRequiredService<Mailer>().Read();", Injected)]
    [InlineData("services.AddControllers();", """
        public class MailController(IConfiguration c) : Microsoft.AspNetCore.Mvc.ControllerBase { public int Get() => c.GetValue<int>("Mail:Port"); }
        """)]
    [InlineData("services.AddHostedService<Worker>();", """
        class Worker(IConfiguration c) : BackgroundService
        {
            protected override async Task ExecuteAsync(System.Threading.CancellationToken t) => await Task.Delay(c.GetValue<int>("Mail:Port"));
        }
        """)]
    [InlineData("Microsoft.AspNetCore.Hosting.WebHostBuilderExtensions.UseStartup<Startup>(builder.WebHost);", """
        class Startup
        {
            public Startup(IConfiguration c) => Configuration = c;
            public IConfiguration Configuration { get; }
            public void ConfigureServices(IServiceCollection s) => s.Configure<Smtp>(Configuration.GetSection("Mail"));
        }
        """)]
    [InlineData("Setup.Add<Mail>(services, config);", """
        interface INamed { static abstract string Name { get; } }
        class Mail : Smtp, INamed { public static string Name => "Mail"; }
        static class Setup
        {
            public static void Add<T>(IServiceCollection s, IConfiguration c) where T : class, INamed => s.Configure<T>(c.GetSection(T.Name));
        }
        """)]
    [InlineData("Setup.Add<MailOptions>(services);", """
        class MailOptions : Smtp;
        static class Setup
        {
            public static void Add<T>(IServiceCollection s) where T : class => s.AddOptions<T>().BindConfiguration(typeof(T).Name.Replace("Options", ""));
        }
        """)]
    public void A_read_is_found(string statements, string types = "")
    {
        foreach (var optimize in (bool[])[false, true])
        {
            using var app = new ProgramProject(statements, ProgramProject.Smtp + types, optimize: optimize);
            Assert.Contains("Program.cs(", app.Settings("""{"Mail": {"Port": «"x"}}""").Expect("error SBT3001").Text);
        }
    }

    [Theory]
    [InlineData("""int.TryParse(config["Mail:Port"], out _);""")]
    [InlineData("""var text = config["Mail:Port"]; Console.Write(text == "x" ? 0 : int.Parse(text));""")]
    [InlineData("""config.GetSection(args[0]).Get<Smtp>();""")]
    [InlineData("""new Mailer(config.GetSection("Other")).Read();""", Injected)]
    [InlineData("""services.AddSingleton(new Mailer(config.GetSection("Other")));""", Injected)]
    [InlineData("""services.AddSingleton(_ => new Mailer(config.GetSection("Other")));""", Injected)]
    [InlineData("", Injected)]
    [InlineData("""new ConfigurationBuilder().AddCommandLine(args).Build().GetSection("Mail").Get<Smtp>();""")]
    [InlineData("""new ConfigurationBuilder().AddJsonFile("other.json", true).Build().GetSection("Mail").Get<Smtp>();""")]
    [InlineData("""config.Sources.Clear(); config.AddEnvironmentVariables(); config.GetSection("Mail").Get<Smtp>();""")]
    [InlineData("""foreach (var child in config.GetChildren().Where(c => c.Key != "Mail")) { child.Get<Smtp>(); }""")]
    [InlineData("""services.Configure<Smtp>(config.GetSection("Mail")); Console.Write(config["Mail:Port"]);""")]
    [InlineData("""services.Configure<Smtp>(config.GetSection("Mail")); config.GetSection("Mail").Get<Dictionary<string, string>>();""")]
    public void A_working_program_is_not_blamed(string statements, string types = "")
    {
        foreach (var optimize in (bool[])[false, true])
        {
            using var app = new ProgramProject(statements + Canary, ProgramProject.Smtp + types, optimize: optimize);
            app.File("canary.json", """{"Canary": «"x"}""").Settings("""{"Mail": {"Port": "x"}}""").Expect("error SBT3001");
        }
    }

    [Fact]
    public void A_shared_project_binds_only_what_the_program_calls()
    {
        using var library = new CompiledCode(ProgramProject.Smtp + """
            public static class Setup
            {
                public static void Add(IServiceCollection s, IConfiguration c, string name) => s.Configure<Smtp>(c.GetSection(name));
                public static void Unused(IServiceCollection s) => s.AddOptions<Smtp>().BindConfiguration("Unused");
            }
            """, "Shared");
        using var app = new ProgramProject("""Setup.Add(services, config, "Mail");""", "", library);
        var built = app.Settings("""{"Mail": {"Port": «"x"}, "Unused": {"Port": "x"}}""").Expect("error SBT3001");
        Assert.EndsWith("called from Program.cs(2))", built.Text);
    }

    [Fact]
    public void A_value_whose_exception_is_caught_only_warns()
    {
        using var app = new ProgramProject("""try { config.GetValue<int>("Port"); } catch (InvalidOperationException) { } builder.Build().Run();""");
        app.Settings("""{"Port": «"x"}""").Expect("warning SBT3001");
    }

    [Fact]
    public void The_listing_has_each_read_each_doubt_and_the_known_keys()
    {
        using var app = new ProgramProject("config.GetSection(\"Mail\").Get<Smtp>();\n_ = config[args[0]];");
        app.Settings("""{"Mail": {"Port": 1, "Other": 2}, "AllowedHosts": "*"}""").Expect();
        var log = app.With("Mode", "List").Build().Log;
        Assert.Contains("Mail: bound to Smtp at Program.cs(2)", log);
        Assert.Contains("Not followed at Program.cs(3): the key is not a constant", log);
        Assert.Contains("appsettings.json: 2 of 3 keys have a known reader, and 2 are checked", log);
        Assert.Contains("appsettings.json: no reader is known for Mail:Other", log);
    }
}
