using System.Text.Json.Nodes;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>What comes of a file once its readers are known.</summary>
public sealed class FoundBindingTests
{
    private const string Binds = """services.Configure<Smtp>(config.GetSection("Smtp"));""";
    private const string Validates = """services.AddOptions<Smtp>().BindConfiguration("Smtp").ValidateDataAnnotations();""";
    private const string Nested = ProgramProject.Smtp + """
        class Outer
        {
            public Smtp Plain { get; set; }
            [ValidateObjectMembers] public Smtp Checked { get; set; }
            [ValidateEnumeratedItems] public List<Smtp> Items { get; set; }
        }
        """;

    [Theory]
    [InlineData(Binds, """{"smtp": {"timeout": «"30s", "Port": "25", "Security": "starttls"}}""", "error SBT3008")]
    [InlineData(Binds, """{"Smtp:Security": «"Ssl"}""", "error SBT3004")]
    [InlineData(Binds, """{"Smtp": {"Timeout": «30}}""", "warning SBT3019")]
    [InlineData(Binds, """{"Smtp": {"Timeout": «"24:00:00"}}""", "warning SBT3019")]
    [InlineData(Binds, """{"Smtp": {"Timeout": "23:59:59"}}""")]
    [InlineData(Binds, """{"Smtp": {"Timeout": "30:00:00:00"}}""")]
    [InlineData(Binds, """{"Smtp": {"Timeout": 0, "Port": 70000}}""")]
    [InlineData(Binds, """{"Smtp": {"Port": null}}""")]
    [InlineData(Binds, """{"Smtp": «"host:25"}""", "warning SBT3001")]
    [InlineData(Binds, """{«"Smpt": {"Host": "h"}, "Smtp2": {}}""", "warning SBT3017")]
    [InlineData(Binds, """{"Smtp": {"Host": "h", "Hosts": "h", «"Prot": 1}}""", "warning SBT3017")]
    [InlineData(Binds + """Console.Write("Prot");""", """{"Smtp": {"Prot": 1}}""")]
    [InlineData(Validates, """{"Smtp": {"Host": "a", "Port": «70000}}""", "error SBT3005")]
    [InlineData(Validates, """{"Smtp": {"Host": "", "Port": "<your port>", "Timeout": "TODO", "Security": "#{Security}#"}}""")]
    [InlineData(Validates + "services.PostConfigure<Smtp>(o => o.Port = 25);", """{"Smtp": {"Host": "a", "Port": 0}}""")]
    [InlineData("""config.GetSection("Smtp").Get<Smtp>(o => o.ErrorOnUnknownConfiguration = true);""", """{"Smtp": {«"Other": 1}}""", "error SBT3003")]
    [InlineData("""config.GetSection("All").Get<Smtp[]>();""", """{"All": [{"Port": 1}, {"Port": «"x"}]}""", "warning SBT3001")]
    [InlineData("""config.GetConnectionString("Orders");""", """{"ConnectionStrings": {«"Order": "x"}}""", "warning SBT3017")]
    [InlineData("""double.Parse(config["Rate"]);""", """{"Rate": "1,5"}""")]
    public void A_finding_has_the_severity_of_what_the_program_would_do(string statements, string settings, params string[] expected)
    {
        using var app = new ProgramProject(statements);
        app.Settings(settings).Expect(expected);
    }

    [Theory]
    [InlineData(Validates, """{«"Smtp": {"Port": 1}}""", "error SBT3002")]
    [InlineData(Validates, "«{}", "error SBT3002")]
    [InlineData(Validates, """{"Smtp": {«"Hots": "h"}}""", "error SBT3017")]
    [InlineData(Validates, """{"Smtp": {"Host": «"", "Port": «"SET_IN_KEY_VAULT"}}""", "error SBT3020", "error SBT3020")]
    [InlineData(Validates + """services.PostConfigure<Smtp>(o => o.Host = "h");""", """{"Smtp": {"Port": 1}}""")]
    [InlineData(Binds, """{"Smtp": {"Host": "", «"Server": "h"}, "Mine": 1}""", "error SBT3018")]
    [InlineData("""config.GetRequiredSection("Db");""", """«{"Other": 1}""", "error SBT3002")]
    public void Strict_mode_wants_every_key_there_and_read(string statements, string settings, params string[] expected)
    {
        using var app = new ProgramProject(statements);
        app.With("SchemaStrict", "true").Settings(settings).Expect(expected);
    }

    [Fact]
    public void Strict_mode_takes_a_key_from_Production_or_from_Supplied()
    {
        using var app = new ProgramProject(Validates).With("SchemaStrict", "true");
        app.Settings("""{"Smtp": {"Port": "TODO"}}""", "Supplied=Smtp:Port").File("appsettings.Production.json", """{"Smtp": {"Host": "h"}}""").Expect();
        app.File("appsettings.Staging.json", """{«"Smtp": {"Port": 1}}""").Expect("error SBT3002");
    }

    [Fact]
    public void Nested_annotations_count_only_where_the_class_opts_in()
    {
        using var app = new ProgramProject("""services.AddOptions<Outer>().BindConfiguration("O").ValidateDataAnnotations();""", Nested);
        app.Settings("""{"O": {"Plain": {"Port": 0}, "Checked": {"Host": "a", "Port": «0}, "Items": [{"Port": «0}]}}""")
            .Expect("error SBT3005", "error SBT3005");
    }

    [Fact]
    public void Five_providers_on_one_section_accept_what_one_of_them_does()
    {
        string[] types = ["int", "bool", "TimeSpan", "Guid", "Uri"];
        using var app = new ProgramProject(
            string.Concat(types.Select((_, i) => $"services.Configure<P{i}>(config.GetSection(\"Store\"));")),
            string.Concat(
                types.Select((type, i) =>
                    $"class P{i} {{ public {type} Mode {{ get; set; }} public int Size{"abcde"[i]} {{ get; set; }} }}")));
        app.Settings("""{"Store": {"Mode": "true", "Sizeb": 1, "Sizee": «"big"}}""").Expect("error SBT3001");
    }

    [Fact]
    public void Each_layer_is_checked_unless_a_later_file_always_replaces_its_value()
    {
        using var app = new ProgramProject("""config.AddJsonFile("conf/last.json");""" + Binds);
        app.Settings("""{"Smtp": {"Port": "replaced"}}""").File("conf/last.json", """{"Smtp": {"Port": 1, "Security": «"x"}}""");
        app.File("appsettings.Staging.json", """{"Smtp": {"Timeout": «"x"}}""").File("App.settings.Test.json", """{"Smtp": {"Timeout": «"x"}}""");
        app.File("appsettings.template.json", """{"Smtp": {"Timeout": "x"}}""").File("tests/appsettings.json", """{"Smtp": {"Timeout": "x"}}""");
        app.Expect("error SBT3008", "error SBT3008", "error SBT3004");
    }

    [Fact]
    public void A_file_that_the_code_adds_must_be_readable()
    {
        using var app = new ProgramProject("""config.AddJsonFile($"mail.{builder.Environment.EnvironmentName}.json");""");
        app.File("mail.Test.json", """{"a": 1 «"b": 2}""").Expect("error SBT1001");
    }

    [Fact]
    public void The_items_of_a_file_still_have_their_say()
    {
        using var app = new ProgramProject(Binds);
        app.Settings("""{"Smtp": {"Port": «"x"}}""", "Severity=warning");
        app.Project.Write("appsettings.Removed.json", """{"Smtp": {"Port": "x"}}""");
        app.Expect("warning SBT3001");

        app.Project.Write("any.json", "{}").Data("appsettings.json", "Section=Smtp", "Schema=any.json");
        app.Settings("""{"Smtp": {"Port": "x"}}""").Expect();
    }

    [Fact]
    public void A_misspelt_declared_section_is_one_mistake_at_the_typo()
    {
        using var app = new ProgramProject("");
        app.Settings("""{«"Smpt": {"Host": "h"}}""").File("appsettings.Staging.json", "{}").File("appsettings.Test.json", "{}");
        foreach (var name in (string[])["appsettings.json", "appsettings.Staging.json", "appsettings.Test.json"])
        {
            app.Project.Data(name, "Section=Smtp", "Schema=dotnet:type:Smtp");
        }

        Assert.Contains("did you mean \"Smtp\"?", app.Expect("error SBT3017").Text);
    }

    [Fact]
    public void Neither_an_unchanged_build_nor_an_edit_of_settings_analyses_anything()
    {
        using var app = new ProgramProject(Binds);
        app.Settings("""{"Smtp": {"Timeout": «5}}""").Expect("warning SBT3019");
        app.Expect("warning SBT3019").WasSkipped();
        Assert.Equal("Bindings: up to date", app.Settings("""{"Smtp": {"Timeout": «"x"}}""").Expect("error SBT3008").Log);
        Assert.Equal("Bindings: up to date", app.Expect("error SBT3008").Log);
        app.Settings("{}").Expect();
        app.Expect().WasSkipped();
        app.File("appsettings.New.json", """{"Smtp": {"Port": «"x"}}""").Expect("error SBT3001");
    }

    [Fact]
    public void The_schema_for_editors_describes_the_programs_keys_and_requires_none()
    {
        using var app = new ProgramProject(Validates + "new LoggerConfiguration().ReadFrom.Configuration(config);")
            .With("AppSettingsSchemaFile", "s.json");
        app.Settings("""{"$schema": "s.json", "Smtp": {"Host": "h"}}""").Expect();
        var text = File.ReadAllText(app.Project.Folder["s.json"]);
        var sections = JsonNode.Parse(text)!["properties"]!;
        var keys = sections["Smtp"]!["properties"]!;
        Assert.Equal(["Host", "Port", "Security", "Timeout"], keys.AsObject().Select(key => key.Key));
        Assert.Equal(("The mail server.", 25), ((string?)keys["Host"]!["description"], (int?)keys["Port"]!["default"]));
        Assert.Contains("StartTls", keys["Security"]!.ToJsonString());
        Assert.Contains("rollingInterval", sections["Serilog"]!.ToJsonString());
        Assert.NotNull(sections["Logging"]);
        Assert.DoesNotContain("\"required\"", text);
        Assert.Contains("The mail server.", File.ReadAllText(app.Project.Folder["obj/debug/appsettings.segment.json"]));

        File.Delete(app.Project.Folder["s.json"]);
        app.Expect();
        Assert.Equal(text, File.ReadAllText(app.Project.Folder["s.json"]));
    }

    [Fact]
    public void The_schema_for_editors_never_replaces_a_file_that_someone_wrote()
    {
        using var app = new ProgramProject(Binds).With("AppSettingsSchemaFile", "s.json");
        app.Settings("{}").File("s.json", """{"title": "mine"}""").Expect("error SBT4005");
        Assert.Contains("mine", File.ReadAllText(app.Project.Folder["s.json"]));
    }
}
