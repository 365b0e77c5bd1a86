using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Programs;

/// <summary>Reads behind scans, attributes, loops and wrapped configurations, in Debug and in Release code.</summary>
public sealed class HiddenReadTests
{
    private const string Modules = """
        interface IModule { void Add(IServiceCollection s, IConfiguration c); }
        class MailModule : IModule { public void Add(IServiceCollection s, IConfiguration c) => s.Configure<Smtp>(c.GetSection("Mail")); }
        class NoModule { public void Add(IServiceCollection s, IConfiguration c) => s.Configure<Smtp>(c.GetSection("Unused")); }
        """;

    private const string Configs = """
        interface IConfig;
        [Section("Mail")] class Mail : Smtp, IConfig { public const string Key = "Mail"; }
        class Unused : Smtp;
        class SectionAttribute(string name) : Attribute { public string Name { get; } = name; }
        """;

    private const string Handlers = """
        namespace MediatR { public interface IRequestHandler<T> { int Handle(T request); } }
        static class Mediators { public static void AddMediatR(this IServiceCollection s) { } }
        class Handler(IConfiguration c) : MediatR.IRequestHandler<int> { public int Handle(int request) => c.GetValue<int>("Mail:Port"); }
        class NoHandler(IConfiguration c) { public int Handle() => c.GetValue<int>("Unused:Port"); }
        """;

    private const string Types = "typeof(Program).Assembly.GetTypes()";

    [Theory]
    [InlineData($"foreach (var t in {Types}.Where(t => typeof(IModule).IsAssignableFrom(t) && !t.IsInterface)) ((IModule)Activator.CreateInstance(t)).Add(services, config);", Modules)]
    [InlineData($"{Types}.Where(t => t.GetInterfaces().Contains(typeof(IModule))).Select(Activator.CreateInstance).Cast<IModule>().ToList().ForEach(m => m.Add(services, config));", Modules)]
    [InlineData("foreach (var m in builder.Build().Services.GetServices<IModule>()) m.Add(services, config);", Modules)]
    [InlineData("List<IModule> all = [new MailModule()]; foreach (var m in all) m.Add(services, config);", Modules)]
    [InlineData($"foreach (var t in {Types}) {{ if (t.IsClass && typeof(IConfig).IsAssignableFrom(t)) config.GetSection(t.Name).Bind(Activator.CreateInstance(t)); }}", Configs)]
    [InlineData("foreach (var t in AppDomain.CurrentDomain.GetAssemblies().SelectMany(a => a.GetTypes())) { if (System.Reflection.CustomAttributeExtensions.GetCustomAttribute<SectionAttribute>(t) is { } a) config.GetSection(a.Name).Get(t); }", Configs)]
    [InlineData($$"""foreach (var t in {{Types}}.Where(t => t.IsDefined(typeof(SectionAttribute), false))) typeof(H).GetMethod("Add").MakeGenericMethod(t).Invoke(null, [services, config]);""",
        Configs + "class H { public static void Add<T>(IServiceCollection s, IConfiguration c) where T : class => s.Configure<T>(c.GetSection(typeof(T).Name)); }")]
    [InlineData("""config.GetSection((string)typeof(Mail).GetField("Key").GetValue(null)).Get<Mail>();""", Configs)]
    [InlineData("services.AddMediatR();", Handlers)]
    [InlineData("""foreach (var name in (string[])["In", "Mail"]) services.Configure<Smtp>(name, config.GetSection(name));""")]
    [InlineData("""foreach (var name in H.Names) config.GetSection(name).Get<Smtp>();""", """class H { public static readonly IReadOnlyList<string> Names = ["In", "Mail"]; }""")]
    [InlineData("""foreach (var name in Names()) config.GetSection(name).Get<Smtp>(); static IEnumerable<string> Names() { yield return "In"; yield return "Mail"; }""")]
    [InlineData("""Console.Write(All(config).Count()); static IEnumerable<Smtp> All(IConfiguration c) { yield return c.GetSection("Mail").Get<Smtp>(); }""")]
    [InlineData("""new ConfigurationBuilder().AddInMemoryCollection([]).AddConfiguration(config).Build().GetSection("Mail").Get<Smtp>();""")]
    [InlineData("""var other = new ConfigurationBuilder(); foreach (var s in config.Sources) other.Sources.Add(s); other.Build().GetSection("Mail").Get<Smtp>();""")]
    public void A_hidden_read_is_found_and_no_other(string statements, string types = "")
    {
        foreach (var optimize in (bool[])[false, true])
        {
            using var app = new ProgramProject(statements, ProgramProject.Smtp + types, optimize: optimize);
            app.Settings("""{"Mail": {"Port": «"x"}, "Unused": {"Port": "x"}}""").Expect("error SBT3001");
        }
    }

    [Fact]
    public void The_model_has_the_sources_in_order_and_says_which_reads_every_start_makes()
    {
        using var code = new CompiledCode("""
            var builder = WebApplication.CreateBuilder(args);
            builder.Configuration.AddIniFile("a.ini").AddJsonFile("b.json").AddEnvironmentVariables("APP_");
            builder.Configuration.GetValue<int>("Always");
            if (args.Length > 0) builder.Configuration.GetValue<int>("Sometimes");
            builder.Build().MapGet("/", () => builder.Configuration.GetValue<int>("OnRequest"));
            """);
        var model = code.Analyse();
        Assert.Equal(
            ["CommandLine ", "Unreadable AddIniFile", "JsonFile ./b.json", "Variables APP_"],
            model.Configurations[0].Sources.TakeLast(4).Select(source => $"{source.Kind} {source.Name.Replace('\\', '/')}"));
        Assert.Equal(3, model.Reads.Count);
        Assert.Equal(["Always"], model.Reads.Where(read => read.IsOfEveryStart).Select(read => read.Key));
    }
}
