using System.Text.Json.Nodes;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class SettingsAssistanceTests(SettingsAssistanceTests.BuiltProgram built) : IClassFixture<SettingsAssistanceTests.BuiltProgram>
{
    private const string Settings = "appsettings.json";

    [Theory]
    [InlineData("""{"Smtp": {"Port": 1, "¦""", "Timeout", """{"Smtp": {"Port": 1, "Timeout": """)]
    [InlineData("""{"smtp": {"Ho¦": "a"}}""", "Host", """{"smtp": {"Host": "a"}}""")]
    [InlineData("""{"Smtp": {"¦, "Port": 1}}""", "Host", """{"Smtp": {"Host": , "Port": 1}}""")]
    [InlineData("""{/* { */ "Smtp": {"Port": 1 Ho¦}}""", "Host", """{/* { */ "Smtp": {"Port": 1 "Host": }}""")]
    [InlineData("""{"Smtp": {"Security": ¦}}""", "StartTls", """{"Smtp": {"Security": "StartTls"}}""")]
    [InlineData("""{"Smtp:Security": "S¦"}""", "StartTls", """{"Smtp:Security": "StartTls"}""")]
    [InlineData("""{"A": [{}], "Verbose": "¦"}""", "true", """{"A": [{}], "Verbose": true}""")]
    [InlineData("""{"Logging": {"LogLevel": {"Default": "¦"}}}""", "Warning", """{"Logging": {"LogLevel": {"Default": "Warning"}}}""")]
    [InlineData("{¦}", "Smtp", """{"Smtp": }""")]
    public void KeysAndValuesAreCompletedInBrokenText(string marked, string label, string completed)
    {
        using var editor = built.Start();
        var edit = Completions(editor, Settings, marked).Single(item => (string)item!["label"]! == label)!["textEdit"]!;
        var (text, start, end) = (marked.Replace("¦", ""), (int)edit["range"]!["start"]!["character"]!, (int)edit["range"]!["end"]!["character"]!);
        Assert.Equal(completed, text[..start] + (string)edit["newText"]! + text[end..]);
    }

    [Fact]
    public void AKeyThatIsWrittenIsNotOfferedAndACommentGetsNothing()
    {
        using var editor = built.Start();
        var labels = Completions(editor, Settings, """{"Smtp": {"port": 1, ¦ "Host": "a"}}""").Select(item => (string)item!["label"]!);
        Assert.Equal(["Timeout", "Security"], labels);
        Assert.Empty(Completions(editor, Settings, "{ // ¦\n}"));
    }

    [Fact]
    public void AHoverHasTheTypeDescriptionDefaultAndValuesButNoSecret()
    {
        using var editor = built.Start();
        Assert.StartsWith("**Smtp:Timeout** `TimeSpan`", Hover("""{"Smtp": {"¦Timeout": }}"""));
        Assert.EndsWith("Default: `25`\n\n- Other environments: `26`\n- Development: `1025`", Hover("""{"Smtp": {"Po¦rt": 26}}"""));
        Assert.Contains("The mail server.", Hover("""{"Smtp": {"Host": "ma¦il"}}"""));
        Assert.EndsWith("- Development: `***`", Hover("""{"Pass¦word": null}"""));
        Assert.Null(Hover("""{"Unkn¦own": 1}"""));

        string? Hover(string marked) => (string?)editor.Ask("textDocument/hover", editor.Type(Settings, marked))["result"]?["contents"]!["value"];
    }

    [Fact]
    public void TheEditorSaysWhatTheBuildWouldOfUnsavedText()
    {
        using var editor = built.Start();
        editor.Type(Settings, """{"Smtp": {"Port": "x"}}""");
        editor.Expect(Settings, "SBT3001");
        editor.Type(Settings, """{"Smtp": {"Port": 1}}""");
        editor.Expect(Settings);
        editor.Type("appsettings.New.json", """{"Smtp": {"Timeout": "30s"}}""");
        editor.Expect("appsettings.New.json", "SBT3008");
    }

    [Fact]
    public void AnyTextAtAnyPlaceGetsAnAnswer()
    {
        string[] pieces = ["{", "}", "[", "]", "\"", "\\", ":", ",", "\n", "\r", "/*", "//", " ", "\"Smtp\"", "Port", "😀", "*a", "- ", "=", "#enum"];
        var random = new Random(27);
        using var editor = built.Start();
        for (var i = 0; i < 150; i++)
        {
            var name = random.GetItems([Settings, Settings, "a.mon", "compose.yaml"], 1)[0];
            editor.Type(name, string.Concat(random.GetItems(pieces, random.Next(16))));
            var place = new { textDocument = new { uri = editor.UriOf(name) }, position = new { line = random.Next(-1, 2), character = random.Next(-1, 20) } };
            Assert.All(["completion", "hover", "definition"], method => Assert.Null(editor.Ask("textDocument/" + method, place)["error"]));
        }
    }

    private static JsonArray Completions(Editor editor, string name, string marked) =>
        editor.Ask("textDocument/completion", editor.Type(name, marked))["result"]!.AsArray();

    public sealed class BuiltProgram : IDisposable
    {
        private readonly ProgramProject web = new("""
            services.Configure<Smtp>(config.GetSection("Smtp"));
            Console.WriteLine(config.GetValue<bool>("Verbose") + config["Password"]);
            """);

        public BuiltProgram()
        {
            ProjectOptionTests.Prepare(web.Project);
            web.Settings("{}").File("appsettings.Development.json", """{"Smtp": {"Port": 1025}, "Password": "hunter2"}""").Expect();
        }

        public void Dispose() => web.Dispose();

        internal Editor Start() => new(web.Project.Folder.Root);
    }
}
