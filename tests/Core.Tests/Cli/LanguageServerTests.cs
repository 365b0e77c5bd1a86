using SchemaBuildTasks.Tests.Runs;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class LanguageServerTests : IDisposable
{
    private const string Closed = """{"properties": {"port": {"type": "integer"}, "name": {}}, "additionalProperties": false}""";
    private const string Named = "# yaml-language-server: $schema=s.json\n";

    private readonly TestProject project = new TestProject().Write("s.json", Closed);

    public void Dispose() => project.Dispose();

    [Fact]
    public void UnsavedTextIsCheckedByItsProjectsItemsAndMendedByAQuickFix()
    {
        ProjectOptionTests.Prepare(project).Write("a.yaml", "port: 1").Data("a.yaml", "Schema=s.json", "OutputFile=out.json").Expect();
        using var editor = Start();
        editor.Type("a.yaml", "{name: 😀, prot: 2}");
        var found = editor.Expect("a.yaml", "SBT3003")[0]!;
        Assert.Equal("""{"start":{"line":0,"character":11},"end":{"line":0,"character":15}}""", found["range"]!.ToJsonString());
        Assert.EndsWith("docs/diagnostics.md#sbt3003", (string)found["codeDescription"]!["href"]!);

        var asked = new { textDocument = new { uri = editor.UriOf("a.yaml") }, range = found["range"], context = new { } };
        var edit = editor.Ask("textDocument/codeAction", asked)["result"]![0]!["edit"]!["changes"]![editor.UriOf("a.yaml")]![0]!;
        editor.Change("a.yaml", new { range = edit["range"], text = (string)edit["newText"]! });
        editor.Expect("a.yaml");
        Assert.Equal("port: 1", File.ReadAllText(project.Folder["a.yaml"]));
        Assert.DoesNotContain("2", File.ReadAllText(project.Folder["out.json"]));
    }

    [Fact]
    public void ANewBuildIsTakenUp()
    {
        ProjectOptionTests.Prepare(project).Write("a.yaml", "port: 1");
        using var editor = Start();
        editor.Type("a.yaml", "port: x");
        editor.Expect("a.yaml");
        project.Data("a.yaml", "Schema=s.json").Expect();
        editor.Expect("a.yaml", "SBT3001");
    }

    [Fact]
    public void AnEditOfASchemaReachesItsDataFromTheEditorAndFromDisk()
    {
        using var editor = Start();
        editor.Type("a.yaml", Named + "port: x");
        editor.Expect("a.yaml", "SBT3001");
        editor.Type("s.json", "{}");
        editor.Expect("a.yaml");
        editor.Tell("textDocument/didClose", new { textDocument = new { uri = editor.UriOf("s.json") } });
        editor.Expect("a.yaml", "SBT3001");
        project.Write("s.json", """{"required": ["name"]}""");
        editor.Expect("a.yaml", "SBT3002");
    }

    [Fact]
    public void AFileWithNoSchemaGetsNothing()
    {
        using var editor = Start();
        var place = editor.Type("package.json", """{"a": ¦""");
        editor.Type("appsettings.json", """{"a": """);
        editor.Expect("appsettings.json", "SBT1001");
        editor.Expect("package.json");
        Assert.Empty(editor.Ask("textDocument/completion", place)["result"]!.AsArray());
    }

    [Theory]
    [InlineData("""import { Server } from "./types.mon" { web :: Ser¦ver = { port: 1 } }""", 1, "Server: #struct { port(Number) }")]
    [InlineData("""import { Ser¦ver } from "./types.mon" { }""", 1, "Server: #struct")]
    [InlineData("""import * as t from "./types.mon" { web: { ...*t.lo¦cal } }""", 2, "&local: { port: 80, password: \"***\" }")]
    [InlineData("""import * as t from "./ty¦pes.mon" { }""", 0, null)]
    public void ANameInMonLeadsToItsDefinition(string text, int line, string? hover)
    {
        project.Write("types.mon", "{\n  Server: #struct { port(Number) },\n  &local: { port: 80, password: \"hunter2\" },\n}");
        using var editor = Start();
        var place = editor.Type("a.mon", text);
        var target = editor.Ask("textDocument/definition", place)["result"]![0]!;
        Assert.Equal((editor.UriOf("types.mon"), line), ((string)target["uri"]!, (int)target["range"]!["start"]!["line"]!));
        var shown = (string?)editor.Ask("textDocument/hover", place)["result"]?["contents"]!["value"];
        Assert.True(hover is null ? shown is null : shown!.Contains(hover), shown);
    }

    [Fact]
    public void AnUnsavedImportIsUsed()
    {
        using var editor = Start();
        editor.Type("a.mon", """import { Server } from "./types.mon" { web :: Server = { port: "x" } }""");
        editor.Expect("a.mon", "SBT2009");
        editor.Type("types.mon", "{ Server: #struct { port(Number) } }");
        editor.Expect("a.mon", "SBT3001");
    }

    [Theory]
    [InlineData("{not json")]
    [InlineData("[1]")]
    [InlineData("7")]
    [InlineData("""{"jsonrpc": "2.0"}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": 5}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "textDocument/hover", "params": 3}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "no/such"}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "textDocument/hover"}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "textDocument/hover", "params": {}}""")]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "textDocument/hover", "params": {"textDocument": 1}}""")]
    public void AMalformedRequestGetsAnErrorAndTheServerGoesOn(string body)
    {
        using var editor = Start();
        editor.Send(body);
        var error = editor.NextResponse()["error"]!;
        Assert.InRange((int)error["code"]!, -32700, -32600);
        Assert.DoesNotContain("   at ", error.ToJsonString());
        editor.Type("a.yaml", Named + "port: x");
        editor.Expect("a.yaml", "SBT3001");
    }

    [Fact]
    public void HalfOfASurrogatePairIsText()
    {
        using var editor = Start();
        editor.Type("a.yaml", Named + "port: 1");
        editor.Send($$$"""
            {"jsonrpc": "2.0", "method": "textDocument/didChange",
             "params": {"textDocument": {"uri": "{{{editor.UriOf("a.yaml")}}}", "version": 1},
             "contentChanges": [{"text": "{\"$schema\": \"s.json\",\n\"port\": \"\ud83d\"}"}] } }
            """);
        editor.Expect("a.yaml", "SBT3001");
    }

    [Fact]
    public void TheLifeCycleIsTheProtocols()
    {
        using var early = new Editor(project.Folder.Root, initializes: false);
        Assert.Equal(-32002, (int)early.Ask("shutdown")["error"]!["code"]!);
        early.HangUp();
        Assert.Equal(1, early.ExitCode);

        using var editor = Start();
        var place = editor.Type("a.mon", "{¦}");
        Assert.True(editor.Ask("shutdown").AsObject().ContainsKey("result"));
        Assert.Equal(-32600, (int)editor.Ask("textDocument/hover", place)["error"]!["code"]!);
        editor.Tell("exit");
        Assert.Equal(0, editor.ExitCode);
    }

    private Editor Start() => new(project.Folder.Root);
}
