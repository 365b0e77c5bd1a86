using System.Text;
using System.Text.Json.Nodes;
using SchemaBuildTasks.Cli;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Tests.Cli;

public sealed class FixTests : IDisposable
{
    private const string Schema = """
        {
          "properties": {
            "port": {"type": "integer"}, "sort": {}, "name": {}, "password": {}, "verbose": {"type": "boolean"},
            "level": {"enum": ["debug", "warning", "tier1", "1.0"]}, "server": {"$ref": "#"}
          },
          "additionalProperties": false
        }
        """;

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), new UnicodeEncoding(false, true), new UnicodeEncoding(true, true),
        new UnicodeEncoding(false, false), new UTF32Encoding(false, true), new UTF32Encoding(true, true),
    ];

    private readonly CommandLine tool = new CommandLine().Write("s.json", Schema);

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("a.yaml", "nmae: a # Kept.\nlevel: 'warnign'\nverbose: yes", "name: a # Kept.\nlevel: 'warning'\nverbose: true")]
    [InlineData("a.yaml", "sevrer: {verbos: 'Off'}", "server: {verbose: false}")]
    [InlineData("a.yaml", "level: 1,0", "level: \"1.0\"")]
    [InlineData("a.json5", "{Name: 1, 'levl': 'debug'}", "{name: 1, 'level': 'debug'}")]
    [InlineData("a.toml", "[sevrer]\nnmae = 1", "[server]\nname = 1")]
    public void MistakesWithOneAnswerAreMended(string name, string wrong, string right)
    {
        var called = tool.Write(name, wrong).Run("fix --schema s.json " + name);
        Assert.Equal((0, right), (called.ExitCode, File.ReadAllText(tool.Folder[name])));
    }

    [Theory]
    [InlineData("a.yaml", "fort: 1")]
    [InlineData("a.yaml", "name: a\nnmae: b")]
    [InlineData("a.yaml", "nmae: a\nnaem: b")]
    [InlineData("a.yaml", "level: tier2")]
    [InlineData("a.yaml", "verbose: perhaps")]
    [InlineData("a.yaml", "prot: text")]
    [InlineData("a.json", """{"nma\u0065": 1}""")]
    [InlineData("a.toml", "sevrer.name = 1\nsevrer.port = 1")]
    public void NothingIsGuessedRepeatedOrMadeWorse(string name, string text)
    {
        var called = tool.Write(name, text).Write("b.yaml", "nmae: a").Run($"fix --schema s.json {name} b.yaml");
        Assert.Equal((1, text), (called.ExitCode, File.ReadAllText(tool.Folder[name])));
        Assert.Contains("Fixed 1 mistake in 1 file", called.Output);
    }

    [Fact]
    public void AFieldOfAMonStructIsMended()
    {
        const string Text = "{ T: #struct { port(Number) }, a :: T = { port: 1 } }";
        Assert.Equal(0, tool.Write("a.mon", Text.Replace("port:", "prot:")).Run("fix a.mon").ExitCode);
        Assert.Equal(Text, File.ReadAllText(tool.Folder["a.mon"]));
    }

    [Fact]
    public void ADryRunPrintsADiffWithNoSecretAndWritesNothing()
    {
        const string Text = "port: 1\npasword: hunter2\n";
        var called = tool.Write("a.yaml", Text).Run("fix --dry-run --schema s.json a.yaml");
        Assert.Equal(["--- a/a.yaml", "+++ b/a.yaml", "@@ -2 +2 @@", "-pasword: *******", "+password: *******"], called.Lines);
        Assert.Equal((0, Text), (called.ExitCode, File.ReadAllText(tool.Folder["a.yaml"])));
    }

    [Fact]
    public void AFileThatChangedSinceItWasReadIsLeft()
    {
        var path = tool.Folder.Write("a.yaml", "nmae: a");
        var (stamp, before) = (Input.Stamp(path), FileText.Read(path)!);
        tool.Write("a.yaml", "port: 80");
        Assert.Equal("it has changed since it was read", FixWriter.TryWrite(new FixedFile(path, before, before, 1), [stamp]));
        Assert.Equal("port: 80", File.ReadAllText(path));
    }

    [Fact]
    public void ReportsCarryTheFix()
    {
        tool.Write("a.yaml", "'nmae': a");
        var json = JsonNode.Parse(tool.Run("check --schema s.json a.yaml --report json").Output)!["diagnostics"]![0]!["fix"]!;
        Assert.Equal(("a.yaml", 7, "'name'"), ((string)json["file"]!, (int)json["endColumn"]!, (string)json["text"]!));

        var result = JsonNode.Parse(tool.Run("check --schema s.json a.yaml --report sarif").Output)!["runs"]![0]!["results"]![0]!;
        var change = result["fixes"]![0]!["artifactChanges"]![0]!["replacements"]![0]!;
        Assert.Equal((7, "'name'"), ((int)change["deletedRegion"]!["endColumn"]!, (string)change["insertedContent"]!["text"]!));
    }

    [Theory]
    [InlineData("a.json", "{ // é😀\n\t\"name\": \"😀\", \"«level»\": \"«warning»\",\n\"«server»\": {\"«verbose»\": «true»,},\n}")]
    [InlineData("a.yaml", "# é😀\n{name: 😀, «level»: '«warning»',\n  «server»: {«verbose»: «true»}}\n")]
    [InlineData("a.toml", "name = '😀' # é\n'«level»' = \"«warning»\"\n\n[«server»]\n«verbose» = «true»")]
    public void PlantedMistakesGiveTheOriginalBytesBack(string name, string template) => Plant(template, (right, wrong) =>
    {
        File.WriteAllBytes(tool.Folder[name], wrong);
        Assert.Equal(0, tool.Run("fix --schema s.json " + name).ExitCode);
        Assert.Equal(right, File.ReadAllBytes(tool.Folder[name]));
        Assert.Contains("Fixed 0 mistakes", tool.Run("fix --schema s.json " + name).Output);
    });

    /// <summary>Gives the text in each encoding and line end, as it is and with slips in some of the words between guillemets.</summary>
    internal static void Plant(string template, Action<byte[], byte[]> check)
    {
        var (random, parts) = (new Random(27), template.Split('«', '»'));
        foreach (var (encoding, lineEnd) in Encodings.SelectMany(one => (string[])["\n", "\r\n"], (one, lineEnd) => (one, lineEnd)))
        {
            var planted = parts.Select((part, i) => i % 2 == 1 && random.Next(3) > 0 ? Slip(part) : part);
            check(Encode(string.Concat(parts)), Encode(string.Concat(planted)));

            byte[] Encode(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", lineEnd))];
        }

        string Slip(string word) => (word, random.Next(1, word.Length - 1), random.Next(3)) switch
        {
            ("true", _, _) => "\"yes\"",
            (_, var at, 0) => word.Remove(at, 1),
            (_, var at, 1) => word.Insert(at, word[at].ToString()),
            (_, var at, _) => $"{word[..at]}{word[at + 1]}{word[at]}{word[(at + 2)..]}",
        };
    }
}
