using System.Text.Json.Nodes;
using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class SettingsAssistanceTests(SettingsAssistanceTests.BuiltProgram built)
    : IClassFixture<SettingsAssistanceTests.BuiltProgram>
{
    private const string Settings = "appsettings.json";
    private const string Compose = "services:\n  api:\n    build: .\n    environment:\n";
    private const string Pod = "apiVersion: v1\nkind: Pod\nmetadata: {name: a}\nspec:\n  containers:\n    - name: api\n      image: api\n";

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
        var (text, start, end) =
            (marked.Replace("¦", ""), (int)edit["range"]!["start"]!["character"]!, (int)edit["range"]!["end"]!["character"]!);
        Assert.Equal(completed, text[..start] + (string)edit["newText"]! + text[end..]);
    }

    [Theory]
    [InlineData("compose.yaml", Compose + "      - Smtp__¦", "Smtp__Host")]
    [InlineData("compose.yaml", Compose + "    - ¦", "Verbose")]
    [InlineData("compose.yaml", Compose + "      A: b\n      Smtp__P¦\n      B: c", "Smtp__Port")]
    [InlineData("compose.yaml", Compose + "      Smtp__Security: \"¦", "StartTls")]
    [InlineData("compose.yaml", Compose + "      - Logging__LogLevel__Default=¦", "Warning")]
    [InlineData("compose.yaml", Compose + "      A: b\n  db:\n    image: db\n    environment:\n      - ¦", null)]
    [InlineData("compose.yaml", Compose + "      A: b\n    ports:\n      - ¦", null)]
    [InlineData("a.env", "A=b\nSm¦", "Smtp__Timeout")]
    [InlineData("a.env", "VERBOSE=¦", "true")]
    [InlineData("pod.yaml", Pod + "      env:\n        - name: Sm¦", "Smtp__Host")]
    [InlineData("pod.yaml", Pod + "      env:\n        - name: Smtp__Security\n          value: ¦", "StartTls")]
    [InlineData("other.yaml", "environment:\n  - ¦", null)]
    public void VariablesAreCompletedWhereTheProgramGetsThem(string name, string marked, string? label)
    {
        using var editor = built.Start();
        var labels = Completions(editor, name, marked).Select(item => (string)item!["label"]!).ToList();
        Assert.True(label is null ? labels.Count == 0 : labels.Contains(label), string.Join(' ', labels));
    }

    [Fact]
    public void AVariableIsCheckedAndExplainedAsItIsTyped()
    {
        using var editor = built.Start();
        editor.Type("compose.yaml", Compose + "      - Smtp_Port=2525");
        editor.Expect("compose.yaml", "SBT3031");
        var hover = editor.Ask("textDocument/hover", editor.Type("compose.yaml", Compose + "      - SMTP__P¦ORT=2525"));
        Assert.Contains("- Deployment api: `2525`", (string)hover["result"]!["contents"]!["value"]!);
    }

    [Fact]
    public void PlantedMistakesInVariablesGiveTheOriginalBytesBack()
    {
        using var program = new BuiltProgram();
        var file = Path.Combine(program.Folder, "a.env");
        FixTests.Plant("# é😀\nSmtp__Host=😀\nSmtp__«Timeout»=00:00:30\nSmtp__«Security»=«StartTls»\n", (right, wrong) =>
        {
            File.WriteAllBytes(file, wrong);
            var called = CommandLine.RunIn(program.Folder, "fix --project .");
            Assert.True(right.SequenceEqual(File.ReadAllBytes(file)), called.Output);
        });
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
        Assert.Contains("Default: `25`\n\n- Other environments: `26`\n- Development: `1025`", Hover("""{"Smtp": {"Po¦rt": 26}}"""));
        Assert.Contains("The mail server.", Hover("""{"Smtp": {"Host": "ma¦il"}}"""));
        Assert.EndsWith("- Development: `***`", Hover("""{"Pass¦word": null}"""));
        Assert.Null(Hover("""{"Unkn¦own": 1}"""));

        string? Hover(string marked) =>
            (string?)editor.Ask("textDocument/hover", editor.Type(Settings, marked))["result"]?["contents"]!["value"];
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
        string[] pieces =
            ["{", "}", "[", "]", "\"", "\\", ":", ",", "\n", "\r", "/*", "//", " ", "\"Smtp\"", "Port", "😀", "*a", "- ", "=", "#enum"];
        var random = new Random(27);
        using var editor = built.Start();
        for (var i = 0; i < 150; i++)
        {
            var name = random.GetItems([Settings, Settings, "a.mon", "compose.yaml"], 1)[0];
            editor.Type(name, string.Concat(random.GetItems(pieces, random.Next(16))));
            var position = new { line = random.Next(-1, 2), character = random.Next(-1, 20) };
            var place = new { textDocument = new { uri = editor.UriOf(name) }, position };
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
            ProjectOptionTests.Prepare(web.Project)
                .Write("Dockerfile", "FROM mcr.microsoft.com/dotnet/aspnet:10.0\nENTRYPOINT [\"dotnet\", \"App.dll\"]")
                .Write("a.env", "").Add("SchemaDeployment", "a.env")
                .Write("pod.yaml", Pod).Add("SchemaDeployment", "pod.yaml");
            web.Settings("{}").File("appsettings.Development.json", """{"Smtp": {"Port": 1025}, "Password": "hunter2"}""").Expect();
        }

        public string Folder => web.Project.Folder.Root;

        public void Dispose() => web.Dispose();

        internal Editor Start() => new(Folder);
    }
}
