using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Tests.Runs;
using Serilog;
using Serilog.Settings.Configuration;
using Xunit.Abstractions;

namespace SchemaBuildTasks.Tests.Configuration;

public sealed class SerilogTests(ITestOutputHelper output)
{
    private const string ReadsLogs = """
        new LoggerConfiguration().ReadFrom.Configuration(config, new Serilog.Settings.Configuration.ConfigurationReaderOptions { SectionName = "Logs" });
        """;

    private const string Reads = "new LoggerConfiguration().ReadFrom.Configuration(config);";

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
        using var app = new ProgramProject(statements);
        app.Settings($$$"""{"{{{section}}}": {"MinimumLevel": "Trace"}}""").Expect();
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
        app.Settings("""{"Serilog": {"Using": ["App"], "WriteTo": ["Mine"]}}""").Expect();
    }

    [Fact]
    public void What_another_layer_gives_is_not_missing()
    {
        using var app = new ProgramProject(Reads);
        app.Settings("""{"Serilog": {"MinimumLevel": {"ControlledBy": "$s"}, "WriteTo": [{"Name": "File"}]}}""");
        app.File("appsettings.Production.json", """{"Serilog": {"LevelSwitches": {"$s": "Debug"}, "WriteTo": [{"Args": {"path": "log"}}]}}""").Expect();
    }

    [Fact]
    public void What_Serilog_accepts_is_never_an_error()
    {
        using var app = new ProgramProject(Reads);
        var generator = new SerilogGenerator(7, app.Project.Folder["logs/log"].Replace('\\', '/'));
        var (accepted, refused, caught) = (0, 0, 0);
        for (var n = 0; n < 400; n++)
        {
            var json = $$"""{"Serilog": {{generator.Logger(0)}}}""";
            var errors = app.Settings(json).Build().Diagnostics.FindAll(found => found.Severity == Severity.Error);
            var isRefused = Record.Exception(() => Start(json)) is not null;
            Assert.True(isRefused || errors.Count == 0, $"{json}\n{errors.FirstOrDefault()}");
            (accepted, refused) = isRefused ? (accepted, refused + 1) : (accepted + 1, refused);
            caught += errors.Count > 0 ? 1 : 0;
        }

        output.WriteLine($"accepted {accepted}, refused {refused}, of which caught {caught}");
        Assert.True(accepted > 100 && caught > refused * 0.75, $"accepted {accepted}, refused {refused}, caught {caught}");
    }

    private static void Start(string json)
    {
        var configuration = new ConfigurationBuilder().AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json))).Build();
        new LoggerConfiguration().ReadFrom.Configuration(configuration, new ConfigurationReaderOptions()).CreateLogger().Dispose();
    }
}
