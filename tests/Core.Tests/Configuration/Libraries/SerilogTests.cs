using SchemaBuildTasks.Tests.Runs;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class SerilogTests(ITestOutputHelper output)
{
    private const string ReadsLogs = """
        new LoggerConfiguration().ReadFrom.Configuration(config, new Serilog.Settings.Configuration.ConfigurationReaderOptions { SectionName = "Logs" });
        """;

    private const string Reads = "new LoggerConfiguration().ReadFrom.Configuration(config);";
    private const string Starts = "new LoggerConfiguration().ReadFrom.Configuration(config).CreateLogger().Dispose();";

    private const string Sinks = """
        public class Parent { public static string Inherited => "a"; }
        public class Known : Parent
        {
            public const string Constant = "a";
            public static string Property => "a";
            public string OfInstance => "a";
            internal static string Internal => "a";
            public static bool Method(string text) => true;
        }
        public static class Sinks
        {
            public static LoggerConfiguration Mine(
                this Serilog.Configuration.LoggerSinkConfiguration to, object value = null, Uri url = null, Type type = null, double share = 0,
                Func<string, bool> test = null, System.Text.Encoding encoding = null, Serilog.Events.LogEventLevel? level = null,
                IFormatProvider culture = null, string[] names = null, IEnumerable<string> tags = null) => to.Debug();
            public static LoggerConfiguration Tagged(this Serilog.Configuration.LoggerSinkConfiguration to, params string[] tags) =>
                throw new NotSupportedException("called");
        }
        """;

    [Theory]
    [InlineData("""{"MinimumLevel": «"Trace"}""", "error SBT3004", "\"Verbose\"")]
    [InlineData("""{"MinimumLevel": {"Override": {"System": «"Warn"}}}""", "error SBT3004", "\"Warning\"")]
    [InlineData("""{"LevelSwitches": {"s": "Debug"}, "MinimumLevel": {"ControlledBy": «"s"}}""", "error SBT3025", "\"$s\"")]
    [InlineData("""{"LevelSwitches": {«"a-b": "Debug"}}""", "error SBT3003", "letters")]
    [InlineData("""{"Using": [«"Serilog.Sinks.Seq"], "WriteTo": ["Seq"]}""", "error SBT3025", "add its package")]
    [InlineData("""{"WriteTo": [«{"Args": {"path": "log"}}]}""", "error SBT3002", "Name")]
    [InlineData("""{"WriteTo": [{"Name": "File", "Args": {"path": "log", "rollingInterval": «"Daily"}}]}""", "error SBT3004", "Day")]
    [InlineData("""{"WriteTo": [{"Name": "Console", "Args": {"formatter": «"Serilog.Formatting.Compact.CompactJsonFormatter"}}]}""",
        "error SBT3025", ", Serilog.Formatting.Compact\"")]
    [InlineData("""{"WriteTo": [«"console"]}""", "warning SBT3025", "\"Console\"")]
    [InlineData("""{"Enrich": [«"WithThreadId"]}""", "warning SBT3025", "Serilog.Enrichers.Thread")]
    [InlineData("""{"WriteTo": [{"Name": «"File"}]}""", "warning SBT3002", "\"path\"")]
    [InlineData("""{"WriteTo": [{"Name": "File", "Args": {«"paht": "log"}}]}""", "warning SBT3017", "\"path\"")]
    [InlineData("""{"WriteTo": [{"Name": "File", «"path": "log"}]}""", "warning SBT3022", "Args")]
    [InlineData("""{"WriteTo": [{"Name": "Async", "Args": {"configure": [«"Consol"]}}]}""", "warning SBT3025", "\"Console\"")]
    [InlineData("""{"MinimumLevel": {"Default": "Debug", «"Microsoft": "Warning"}}""", "warning SBT3022", "Override")]
    [InlineData("""{«"WriteTos": ["Console"]}""", "warning SBT3017", "\"WriteTo\"")]
    public void A_mistake_is_reported_with_its_fix(string section, string expected, string says)
    {
        using var app = new ProgramProject(Reads);
        Assert.Contains(says, app.Settings($$"""{"Serilog": {{section}}}""").Expect(expected).Text);
    }

    [Theory]
    [InlineData("", "Serilog")]
    [InlineData(ReadsLogs, "Serilog")]
    [InlineData(Reads, "Logs")]
    public void Only_the_section_that_Serilog_is_handed_is_checked(string statements, string section)
    {
        using var app = new ProgramProject(statements + """config.GetValue<int>("Port");""");
        app.Settings($$$"""{"{{{section}}}": {"MinimumLevel": "Trace"}, "Port": «"x"}""").Expect("error SBT3001");
    }

    [Theory]
    [InlineData("builder.Host.UseSerilog((context, logger) => logger.ReadFrom.Configuration(context.Configuration));", "Serilog")]
    [InlineData("services.AddSerilog((_, logger) => logger.ReadFrom.Configuration(config));", "Serilog")]
    [InlineData(ReadsLogs, "Logs")]
    public void Each_way_of_handing_it_over_is_found(string statements, string section)
    {
        using var app = new ProgramProject(statements);
        app.Settings($$$"""{"{{{section}}}": {"MinimumLevel": «"Trace"}}""").Expect("error SBT3004");
    }

    [Fact]
    public void A_sink_of_the_program_needs_its_assembly_in_Using()
    {
        using var app = new ProgramProject(Reads, """
            public static class Sinks { public static LoggerConfiguration Mine(this Serilog.Configuration.LoggerSinkConfiguration to) => to.Console(); }
            """);
        Assert.Contains("add \"App\" to Using", app.Settings("""{"Serilog": {"WriteTo": [«"Mine"]}}""").Expect("warning SBT3025").Text);
        app.Settings("""{"Serilog": {"Using": ["App"], "WriteTo": ["Mine", «"Mime"]}}""").Expect("warning SBT3025");
    }

    [Fact]
    public void What_another_layer_gives_is_not_missing()
    {
        using var app = new ProgramProject(Reads);
        app.Settings("""{"Serilog": {"MinimumLevel": {"ControlledBy": "$s"}, "WriteTo": [{"Name": "File"}]}}""");
        app.File("appsettings.Production.json", """{"Serilog": {"LevelSwitches": {"$s": «"Trace"}, "WriteTo": [{"Args": {"path": "log"}}]}}""");
        app.Expect("error SBT3004");
    }

    [Theory]
    [InlineData(8, "8.0.4")]
    [InlineData(9, null)]
    [InlineData(10, null)]
    [InlineData(10, "10.0.1")]
    public void A_section_is_an_error_where_Serilog_throws(int dotnet, string? serilog)
    {
        using var program = new RunnableProgram([Starts], Sinks, dotnet, serilog: serilog);
        var (generator, agreement) =
            (new SerilogGenerator(dotnet, program.App.Project.Folder["logs/log"].Replace('\\', '/')), new Agreement(output));
        foreach (var section in Enumerable.Range(0, 200).Select(_ => generator.Logger(0)).Concat(SerilogGenerator.OwnSinks))
        {
            var json = $$"""{"Serilog": {{section}}}""";
            agreement.Add(json, program.Run(program.Read(json)), program.Errors(json).FirstOrDefault());
        }

        agreement.Require(caught: 0.9);
    }

    [Theory]
    [InlineData("""{"value": "fe80::1", "url": "http://[::1]", "test": «"Known::Metod, App"}""", "\"Method\"")]
    [InlineData("""{"value": "Known::Constant, App", "encoding": «"System.Text.Encoding::UFT8"}""", "\"UTF8\"")]
    public void Only_a_static_member_is_looked_up(string arguments, string says)
    {
        using var app = new ProgramProject(Reads, Sinks);
        app.Settings("""{"Serilog": {"Using": ["App"], "WriteTo": [{"Name": "Mine", "Args": """ + arguments + "}]}}");
        Assert.Contains(says, app.Expect("error SBT3025").Text);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData("10.0.1", true)]
    public void Whether_an_absent_params_argument_drops_the_entry_depends_on_the_version(string? serilog, bool isCalled)
    {
        const string Json = """{"Serilog": {"Using": ["App"], "WriteTo": ["Tagged"]}}""";
        using var program = new RunnableProgram([Starts], Sinks, serilog: serilog);
        Assert.Equal(isCalled ? "called" : null, program.Run(program.Read(Json))?.Message);
        Assert.Equal(isCalled ? null : "SBT3002", program.App.Settings(Json).Build().Diagnostics.SingleOrDefault()?.Code);
    }

    [Theory]
    [InlineData("""{"MinimumLevel": {"Default": "Debug"}}""", """{"MinimumLevel": null}""")]
    [InlineData("""{"MinimumLevel": "Debug"}""", """{"MinimumLevel": {"Default": null}}""")]
    [InlineData("""{"MinimumLevel": "Debug"}""", """{"MinimumLevel": «null}""", "error SBT3004")]
    [InlineData("""{"WriteTo": [{"Name": "Debug"}]}""", """{"WriteTo": [null], "MinimumLevel": {"Default": «null}}""", "error SBT3004")]
    [InlineData("""{"WriteTo": [{"Name": "Async", "Args": {"configure": ["Debug"]}}]}""", """{"WriteTo:0:Args:configure": «"x"}""", "error SBT3001")]
    public void Layers_are_read_as_Serilog_reads_them_on_dotnet_8(string lower, string upper, params string[] expected)
    {
        using var program = new RunnableProgram([Starts], dotnet: 8);
        (lower, upper) = ($$"""{"Serilog": {{lower}}}""", $$"""{"Serilog": {{upper}}}""");
        Assert.Equal(expected.Length > 0, program.Run(program.Read(lower, upper)) is not null);
        program.App.Settings(lower).File("appsettings.Production.json", upper).Expect(expected);
    }

    [Theory]
    [InlineData("""{"MinimumLevel": "@"}""", "Trace", "Verbose")]
    [InlineData("""{"MinimumLevel": {"Override": {"System": "@"}}}""", "Warn", "Warning")]
    [InlineData("""{"Using": ["@"]}""", "Serilog.Sinks.Consle", "Serilog.Sinks.Console")]
    [InlineData("""{"WriteTo": ["@"]}""", "console", "Console")]
    [InlineData("""{"WriteTo": [{"@": "Console"}]}""", "Nmae", "Name")]
    [InlineData("""{"WriteTo": [{"Name": "File", "Args": {"@": "log"}}]}""", "paht", "path")]
    [InlineData("""{"WriteTo": [{"Name": "File", "Args": {"path": "log", "encoding": "System.Text.Encoding::@"}}]}""", "Unicod", "Unicode")]
    [InlineData("""{"WriteTo": [{"Name": "Debug", "Args": {"formatter": "Serilog.Formatting.Compact.CompactJsonFormatter@"}}]}""",
        "", ", Serilog.Formatting.Compact")]
    [InlineData("""{"Enrich": ["@"]}""", "WithThreadId", "WithThreadId")]
    public void Only_a_sure_near_miss_is_fixed(string section, string written, string meant)
    {
        using var program = new RunnableProgram([Reads]);
        var json = $$"""{"Serilog": {{section}}}""";
        Assert.Equal(json.Replace("@", meant), program.Fixed(json.Replace("@", written)));
    }
}
