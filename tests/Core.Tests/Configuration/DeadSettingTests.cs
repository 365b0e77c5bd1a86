using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Settings that have no effect although the code wants them.</summary>
public sealed class DeadSettingTests
{
    private const string Classes = """
        class Mail { public string Host { get; set; } public int Port { get; set; } }
        class Jobs { public bool IsDryRun { get; set; } public string Queue { get; set; } public string ApiKey { get; set; } }
        class Fixed { public string Host = ""; public int Port { get; private set; } public List<string> To { get; } = []; }
        """;

    private const string Asks = """builder.Build().MapGet("/", (IOptions<Mail> mail) => mail.Value.Host);""";
    private const string BindsMail = """services.Configure<Mail>(config.GetSection("Mail"));""";
    private const string BindsJobs = """services.Configure<Jobs>(config.GetSection("Jobs"));""";
    private const string MailSection = """{«"Mail": {"Host": "h", "Port": 25}}""";

    [Theory]
    [InlineData(Asks, MailSection, "nothing binds them")]
    [InlineData("services.Configure<Mail>(config);", MailSection, "the root")]
    [InlineData("""services.Configure<Mail>(config.GetSection("MailOptions"));""", MailSection, "\"MailOptions\", which no file has")]
    [InlineData("""config.GetValue<Mail>("Mail");""", MailSection, "GetValue<Mail>")]
    [InlineData(BindsMail, """{"App": {«"Mail": {"Host": "h", "Port": 25}}}""", "one of this name at \"Mail\"")]
    [InlineData("""_ = config["App:Mail:Host"];""", MailSection, "one of this name at \"App:Mail\"")]
    [InlineData(BindsMail, """{"Mail": {«"Server": "h", "Port": 25, "Comment": "c"}}""", "Mail.Host")]
    [InlineData(BindsJobs, """{"Jobs": {«"DryRun": true, "Other": 1}}""", "IsDryRun")]
    [InlineData("""config.GetSection("F").Get<Fixed>();""", """{"F": {«"Host": "h", "To": ["a"]}}""", "is a field")]
    [InlineData("""config.GetSection("F").Get<Fixed>();""", """{"F": {«"Port": 1, "To": ["a"]}}""", "no public setter")]
    public void A_setting_with_no_effect_is_a_warning_that_names_the_code(string statements, string settings, string says)
    {
        using var app = new ProgramProject(statements, Classes);
        var text = app.Settings(settings).Expect("warning SBT3026").Text;
        Assert.Contains(says, text);
        Assert.Contains("Program.cs(2)", text);
    }

    [Theory]
    [InlineData(Asks + "config.GetSection(args[0]).Get<Jobs>();", """ "Mail": {"Host": "h", "Port": 25} """)]
    [InlineData(Asks + """Console.Write("Mail");""", """ "Mail": {"Host": "h", "Port": 25} """)]
    [InlineData(Asks + "_ = config.AsEnumerable().ToList();", """ "Mail": {"Host": "h", "Port": 25} """)]
    [InlineData(Asks, """ "Cache": {"Host": "h", "Size": 25} """)]
    [InlineData(BindsJobs, """ "Jobs": {"IsDryRun": true, "Queue": "q", "Owner": "me"} """)]
    [InlineData(BindsMail, """ "Mail": {"Host": "h", "Owner": "me"} """)]
    [InlineData("""config.GetSection("F").Get<Fixed>(o => o.BindNonPublicProperties = true);""", """ "F": {"Port": 1} """)]
    public void Without_evidence_nothing_is_said(string statements, string settings)
    {
        using var app = new ProgramProject("""config.GetValue<int>("Canary");""" + statements, Classes);
        app.Settings($$"""{"Canary": «"x", {{settings}}}""").Expect("error SBT3001");
    }

    [Theory]
    [InlineData("Mail__Host")]
    [InlineData("Mail.Host")]
    [InlineData("Mail:Hots")]
    public void A_slip_in_the_code_is_reported_there(string key)
    {
        using var app = new ProgramProject($"""_ = config["{key}"];""");
        app.Settings("""{"Mail": {"Host": "h"}}""").File("appsettings.Test.json", """{"Mail": {"Host": "t"}}""");
        var found = Assert.Single(app.Expect("warning SBT3027").Diagnostics);
        Assert.Equal(("Program.cs", 2), (Path.GetFileName(found.Location.File), found.Location.Line));
        Assert.Contains("\"Mail:Host\"", found.Message);
    }

    [Fact]
    public void A_supplied_name_that_nothing_reads_is_a_warning()
    {
        using var app = new ProgramProject(BindsMail, Classes);
        Assert.Contains("did you mean \"Host\"", app.Settings("{}", "Supplied=Mail:Hots;Mail:Port").Expect("warning SBT3026").Text);
    }

    [Fact]
    public void A_file_that_is_needed_in_the_output_folder_must_be_copied()
    {
        using var app = new ProgramProject("""new ConfigurationBuilder().AddJsonFile("a.json").Build().GetValue<int>("Port");""");
        app.With("Copied", ";").File("a.json", "«{}").Expect("warning SBT3024");
        app.With("Copied", ";a.json").File("a.json", "{}").Expect();
    }
}
