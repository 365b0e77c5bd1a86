namespace SchemaBuildTasks.Tests.Cli;

public sealed class TerminalTests : IDisposable
{
    private readonly CommandLine tool = new() { IsTerminal = true };

    public void Dispose() => tool.Dispose();

    [Fact]
    public void A_diagnostic_shows_its_line_with_the_span_marked()
    {
        var called = tool.Write("a.json", "{\r\n\t\"名\": 1, \"port\": \"http\"\r\n}").Run("check --schema s.json a.json");
        Assert.Equal(
            [
                "error SBT3001: port: expected an integer, found the string \"http\" (s.json:1)",
                " --> a.json:2:18",
                "  |",
                "2 |     \"名\": 1, \"port\": \"http\"",
                "  |                      ^^^^^^",
            ],
            called.Lines[..5]);
    }

    [Theory]
    [InlineData("a.json", """{"port": "x", "password": "hunter2"}""")]
    [InlineData("a.json", """{"port": "x", "secrets": {"a": ["hunter2"]}}""")]
    [InlineData("a.json", """{"port": "x", "db": "Host=a;Password=hunter2"}""")]
    [InlineData("a.json", """{"port": "x", "env": [{"name": "DB_PASSWORD", "value": "hunter2"}]}""")]
    [InlineData("a.json", """{"pin": "hunter2"}""")]
    [InlineData("a.json", """{"password": "hunter2" "port": 1}""")]
    [InlineData("a.yaml", "secrets:\n  a: 1\n  b: hunter2: x\n")]
    [InlineData("a.yaml", "port: x # the password was hunter2\n")]
    [InlineData("a.toml", "[secrets]\na = 'hunter2\n")]
    public void A_secret_stays_masked_in_the_line(string name, string text)
    {
        var output = tool.Write(name, text).Run("check --schema s.json " + name).Output;
        Assert.Contains("***", output);
        Assert.DoesNotContain("hunter2", output);
    }

    [Fact]
    public void Data_cannot_move_the_cursor_or_fill_the_screen()
    {
        var output = tool.Write("a.yaml", $"{{a: {new string('a', 5000)}, port: \"\u001b[2J\u009b\"}}").Run("check --schema s.json a.yaml").Output;
        Assert.DoesNotContain(output, character => character is '\u001b' or '\u009b');
        Assert.Contains("^", output);
        Assert.True(output.Length < 600, output);
    }
}
