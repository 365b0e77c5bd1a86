using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Programs that must not mislead the reader, in Debug and in Release code. Each has a real mistake too.</summary>
public sealed class SoundnessTests
{
    private const string Canary = """_ = config.GetValue<int>("Canary");""";
    private const string Sizes = "class Disk { public int Size { get; set; } } class Font { public int Weight { get; set; } }";
    private const string BothSizes = """ "Disk": {"Size": 1, "Weight": "2 kg"}, "Font": {"Weight": 400, "Size": "large"} """;
    private const string OldAndNew = """ "Old": "text", "New": 1 """;
    private const string Smtp = ProgramProject.Smtp;

    [Theory]
    [InlineData("""H.S = config.GetSection("Disk"); H.S.Get<Disk>(); H.S = config.GetSection("Font"); H.S.Get<Font>();""", BothSizes,
        Sizes + "static class H { public static IConfiguration S { get; set; } }")]
    [InlineData("""var big = args.Length > 0; var s = config.GetSection(big ? "Disk" : "Font"); if (big) s.Get<Disk>(); else s.Get<Font>();""", BothSizes, Sizes)]
    [InlineData("""foreach (var n in new[] { "Disk", "Font" }) { if (n == "Disk") config.GetSection(n).Get<Disk>(); else config.GetSection(n).Get<Font>(); }""", BothSizes, Sizes)]
    [InlineData("""var n = "Old"; try { Console.Write(n); } finally { n = "New"; } config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""var n = "Old"; try { Console.Write(n); n = "New"; } catch { } config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""var n = "Old"; for (var i = 0; i < 2; i++) n = "New"; config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""var n = "Old"; args.ToList().ForEach(_ => n = "New"); config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""var n = "New"; Parallel.For(0, 1, _ => config.GetValue<int>(n)); n = "Old";""", OldAndNew)]
    [InlineData("""var n = "Old"; System.Threading.Interlocked.Exchange(ref n, "New"); config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""H.Init(); config.GetValue<int>(H.Name);""", OldAndNew, """static class H { public static string Name = "Old"; public static void Init() => Name = "New"; }""")]
    [InlineData("""var h = new H(); h.Init(); config.GetValue<int>(h.Name);""", OldAndNew, """class H { public string Name = "Old"; public void Init() => Name = "New"; }""")]
    [InlineData("""var one = new H { Name = "New" }; var two = one; two.Name = "Old"; config.GetValue<int>(one.Name);""", OldAndNew, "struct H { public string Name; }")]
    [InlineData("""var names = new[] { "Old", "New" }; Array.Reverse(names); config.GetValue<int>(names[0]);""", OldAndNew)]
    [InlineData("""var names = new List<string> { "Old", "New" }; names.Remove("Old"); foreach (var n in names) config.GetValue<int>(n);""", OldAndNew)]
    [InlineData("""config.GetValue<int>(new[] { "Old", "New" }.OrderBy(n => n).First());""", OldAndNew)]
    [InlineData("""config.GetValue<int>(Environment.GetEnvironmentVariable("N") ?? "Old");""", OldAndNew)]
    [InlineData("""config["Old"] = "1"; config.GetValue<int>("Old");""", OldAndNew)]
    [InlineData("""config["M:Port"] = "1"; config.GetSection("M").Get<Smtp>();""", """ "M": {"Port": "x"} """, Smtp)]
    [InlineData("""builder.Configuration.AddInMemoryCollection(new Dictionary<string, string> { ["Old"] = "1" }); config.GetValue<int>("Old");""",
        OldAndNew)]
    [InlineData("services.AddSingleton<Microsoft.Extensions.Logging.ILoggerFactory, Serilog.Extensions.Logging.SerilogLoggerFactory>();",
        """ "Logging": {"LogLevel": {"Default": "Verbose"}} """)]
    [InlineData("""if (builder.Environment.IsDevelopment()) config.GetValue<int>("New"); else if (false) config.GetValue<int>("Old");""", OldAndNew)]
    [InlineData("""var o = services.AddOptions<Smtp>().BindConfiguration("M"); if (config.GetValue<bool>("M:On")) o.ValidateDataAnnotations();""", """ "M": {"On": false, "Port": 0} """, Smtp)]
    [InlineData("""var o = services.AddOptions<Smtp>().BindConfiguration("M"); if (args.Length > 0) o.ValidateDataAnnotations();""", """ "M": {"Port": 0} """, Smtp)]
    [InlineData("""var o = config.Get<O>(); Validator.ValidateObject(o, new(o), true);""", """ "M": {"Port": 0} """, Smtp + "class O { [ValidateObjectMembers] public Smtp M { get; set; } }")]
    [InlineData("""TypeDescriptor.AddAttributes(typeof(TimeSpan), new TypeConverterAttribute(typeof(TypeConverter))); config.GetValue<TimeSpan>("T");""", """ "T": "30s" """)]
    [InlineData("""decimal.Parse(config["D"]);""", """ "D": "5-" """)]
    [InlineData("""config.Get<O>();""", """ "M": {"Port": "x"} """, Smtp + "class O { public Smtp M => null; }")]
    [InlineData("""config.GetSection("M").Get<O>(o => o.ErrorOnUnknownConfiguration = true);""", """ "M": {"Inner": "a", "Hosts": "b", "ApiKey": "c"} """,
        """class O { internal string Inner { get; set; } public string Hosts { set { } } [ConfigurationKeyName("api_key")] public string ApiKey { get; set; } }""")]
    [InlineData("""builder.Build().Run($"http://{config["Urls"]}");""", """ "Urls": "127.0.0.1:0" """)]
    [InlineData("", """ "Kestrel": {"Endpoints": {"A": {"Url": "SET_LATER"}, "B": {"Url": "%URL%"}}} """)]
    [InlineData("builder.Host.UseSerilog();", """ "Logging": {"LogLevel": {"Default": "Verbose"}} """)]
    [InlineData("services.AddSerilog();", """ "Logging": {"LogLevel": {"Default": "Verbose"}} """)]
    [InlineData("""services.AddOptions<O>().BindConfiguration("O").ValidateDataAnnotations();""", """ "O": {"L": [{"Port": 1}, {"Port": 0, "Timeout": "x"}]} """,
        Smtp + "class O { [MaxLength(1), ValidateEnumeratedItems] public List<Smtp> L { get; set; } }")]
    public void A_program_that_starts_gets_no_error(string statements, string settings, string types = "")
    {
        foreach (var optimize in (bool[])[false, true])
        {
            using var app = new ProgramProject(Canary + statements, types, optimize: optimize);
            var built = app.Settings($$"""{"Canary": "x", {{settings}}}""").Build();
            Assert.True(
                built.Diagnostics.FindAll(found => found.Severity == Reporting.Severity.Error) is [{ Location.Column: 12 }], built.Text);
        }
    }

    [Theory]
    [InlineData("""try { config.GetValue<int>("Port"); Task.Run(() => { }); } catch { }""", "warning")]
    [InlineData("""try { config.GetValue<int>("Port"); } catch (Exception e) when (e.Message != "") { }""", "warning")]
    [InlineData("""try { int.Parse(config["Port"]); } catch (FormatException) { }""", "warning")]
    [InlineData("""services.Configure<Smtp>(config); try { _ = builder.Build().Services.GetService<IOptions<Smtp>>().Value; } catch { }""", "warning")]
    [InlineData("""_ = Task.Run(() => config.GetValue<int>("Port")); Console.Write(1);""", "warning")]
    [InlineData("""var t = Task.Run(() => config.GetValue<int>("Port")); try { await t; } catch { }""", "warning")]
    [InlineData("""await Run(); Task Run() { return Task.Run(() => config.GetValue<int>("Port")); }""", "error")]
    [InlineData("""await Run(); async ValueTask Run() { await Task.Yield(); config.GetValue<int>("Port"); }""", "error")]
    [InlineData("""if (config.GetValue<bool>("Off")) config.GetValue<int>("Port");""", "warning")]
    [InlineData("""config.GetValue<int>(config.GetValue<bool>("Off") ? "Port" : "Other");""", "warning")]
    [InlineData("""config.GetValue<int>(config.GetValue<bool>("Off") ? "Other" : "Port");""", "error")]
    [InlineData("""try { config.GetValue<int>("Port"); } catch (System.IO.IOException) { }""", "error")]
    [InlineData("""try { config.GetValue<int>("Port"); } catch (FormatException) { }""", "error")]
    [InlineData("""try { config.GetValue<int>("Port"); } catch { Console.Write(1); throw; }""", "error")]
    [InlineData("""try { await Start(); } catch { } async Task Start() { config.GetValue<int>("Port"); await builder.Build().RunAsync(); }""", "error")]
    [InlineData("""config.GetValue<int>(args.Length > 0 ? "Other" : "Port");""", "error")]
    [InlineData("""config.GetValue<int>("Port"); config.GetValue<string>("Port");""", "error")]
    [InlineData("""services.Configure<Smtp>(config); services.Configure<Dictionary<string, object>>(config);""", "error")]
    [InlineData("""config.Get<Producer>();""", "error")]
    public void A_bad_value_is_an_error_unless_the_program_goes_on(string statements, string severity)
    {
        const string Producer = """
            class Producer : IEnumerable<KeyValuePair<string, string>>
            {
                public int? Port { get; set; }
                public IEnumerator<KeyValuePair<string, string>> GetEnumerator() { yield break; }
                System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
            }
            """;
        foreach (var optimize in (bool[])[false, true])
        {
            using var app = new ProgramProject(statements, Smtp + Producer, optimize: optimize);
            app.Settings("""{"Port": «"x", "Off": false}""").Expect(severity + " SBT3001");
        }
    }

    [Theory]
    [InlineData("// We once called UseUrls here.\nbuilder.Build().Run();", """{"Urls": «"localhost:5000"}""", "error SBT3021")]
    [InlineData("builder.Logging.AddSerilog();", """{"Logging": {"LogLevel": {"Default": «"Verbose"}}}""", "error SBT3004")]
    [InlineData("builder.Host.UseSerilog();", """{"Logging": {"LogLevel": {"Default": «"Verbose"}}}""", "warning SBT3004")]
    public void The_hosts_sections_are_judged_by_what_the_code_does(string statements, string settings, string expected)
    {
        using var app = new ProgramProject(statements);
        app.Project.Write("Program.cs", statements);
        app.Settings(settings).Expect(expected);
    }

    [Fact]
    public void Annotations_apply_in_the_environment_that_switches_them_on()
    {
        using var app = new ProgramProject("""
            var options = services.AddOptions<Smtp>().BindConfiguration("M");
            if (config.GetValue<bool>("On")) options.ValidateDataAnnotations();
            """);
        app.Settings("""{"On": false, "M": {"Host": "h", "Port": 0}}""").Expect();
        app.Settings("""{"On": false, "M": {"Host": "h", "Port": «0}}""").File("appsettings.Test.json", """{"On": true}""").Expect("error SBT3005");
    }

    [Fact]
    public void A_property_that_is_marked_as_a_password_is_not_shown()
    {
        using var app = new ProgramProject(
            "config.Get<Door>();",
            "class Door { [DataType(DataType.Password)] public int Pin { get; set; } [PasswordPropertyText] public int Code { get; set; } }");
        Assert.DoesNotContain("hunter", app.Settings("""{"Pin": «"hunter1", "Code": «"hunter2"}""").Expect("error SBT3001", "error SBT3001").Text);
    }
}
