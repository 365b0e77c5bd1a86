using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class FileFormatPropertyTests
{
    private const int Samples = 1000;

    private const string Rules = """
        {
          "maxLength": 4, "maximum": 9007199254740992, "maxItems": 3, "uniqueItems": true, "items": { "$ref": "#" },
          "properties": { "port": { "type": "integer" }, "a": false }, "dependentRequired": { "Name": ["port"] },
          "additionalProperties": { "$ref": "#" }
        }
        """;

    private static readonly DataFormat[] Formats = [DataFormat.Json, DataFormat.Yaml, DataFormat.Toml];

    private static readonly string[] Damage =
    [
        "", "", "\n", "\r", "\t", " ", "  ", ": ", ":", "- ", "? ", ",", "[", "]", "[[", "{", "}", "\"", "'", "\"\"\"", "\\", "\\u",
        "#", "=", ".", "_", "|", ">+2", "&a ", "*a", "<<: ",
        "!", "!!int ", "!<", "!e!", "%", "\n%TAG ! x\n", "\n---\n", "\n...\n", "0x", "1e", "2026-01-31 ", "😀", "“", "\0", "\uFEFF", "/*",
    ];

    public static TheoryData<DataFormat> WrittenFormats { get; } = [.. Formats, DataFormat.Json5, DataFormat.JsonLines];

    [Theory]
    [InlineData(DataFormat.Json)]
    [InlineData(DataFormat.Json5)]
    [InlineData(DataFormat.Yaml)]
    [InlineData(DataFormat.Toml)]
    public void However_a_value_is_written_and_saved_it_gives_the_same_tree_with_exact_spans(DataFormat format)
    {
        for (var seed = 0; seed < Samples; seed++)
        {
            var random = new Random(seed);
            var sample = Sample.Generate(random);
            var written = SampleWriter.Write(sample, format, random);
            var document = DocumentReader.Read("a", written.Save(), format);
            Assert.True(document.Diagnostics.Count == 0, $"Seed {seed}: {string.Join('\n', document.Diagnostics)}\n{written.Text}");
            var isSame = ValueTable.AreEqual(Document.Parse(sample.ToJson()), 0, Assert.Single(document.Roots).Document, 0);
            Assert.True(isSame, $"Seed {seed}: {document.Root}\n{written.Text}");

            var found = Places(document.Root, "").ToDictionary();
            Assert.All(written.Places, place => Assert.True(found[place.Key] == place.Value, $"Seed {seed}: {place} is at {found[place.Key]}\n{written.Text}"));
        }
    }

    [Fact]
    public void One_value_gets_the_same_verdict_in_every_format_at_a_key_or_value()
    {
        using var folder = new ScratchFolder();
        var schema = new SchemaRegistry().Resolve(SchemaKey.FromFile(folder.Write("s.json", Rules)));
        var refused = 0;
        for (var seed = 0; seed < Samples; seed++)
        {
            var random = new Random(seed);
            var sample = Sample.Generate(random);
            var verdicts = Formats.Select(format =>
            {
                var document = DocumentReader.Read("a", SampleWriter.Write(sample, format, random).Save(), format);
                var starts = Places(document.Root, "").Select(place => (place.Value.Line, place.Value.Column)).ToHashSet();
                var diagnostics = schema.Validate(document);
                Assert.All(diagnostics, diagnostic => Assert.Contains((diagnostic.Location.Line, diagnostic.Location.Column), starts));
                return string.Join('\n', diagnostics.Select(diagnostic => $"{diagnostic.Code} {diagnostic.DataPath}").Order(StringComparer.Ordinal));
            }).ToList();

            Assert.True(verdicts.Distinct().Count() == 1, $"Seed {seed}:\n{string.Join("\n\n", verdicts)}");
            refused += verdicts[0].Length > 0 ? 1 : 0;
        }

        Assert.InRange(refused, Samples / 5, Samples * 4 / 5);
    }

    [Theory]
    [MemberData(nameof(WrittenFormats))]
    public void A_damaged_file_gives_values_or_a_coded_diagnostic_within_the_file(DataFormat format)
    {
        for (var seed = 0; seed < Samples * 10; seed++)
        {
            var random = new Random(seed);
            var text = Damaged(SampleWriter.Write(Sample.Generate(random), format, random).Text, random);
            var failure = Record.Exception(() => AssertSound(DocumentReader.Read("a", Encoding.UTF8.GetBytes(text), format), format));
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{text}");
        }
    }

    [Theory]
    [MemberData(nameof(WrittenFormats))]
    public void What_earlier_files_left_in_reused_memory_changes_nothing(DataFormat format)
    {
        var memory = new ReusedMemory();
        for (var seed = 0; seed < Samples * 2; seed++)
        {
            var random = new Random(seed);
            var written = SampleWriter.Write(Sample.Generate(random), format, random);
            var bytes = seed % 4 == 0 ? written.Save() : Encoding.UTF8.GetBytes(Damaged(written.Text, random));
            bytes.CopyTo(memory.Bytes, 0);
            var inMemory = DocumentReader.Read("a", memory.Bytes, bytes.Length, format, memory.Nodes);
            Assert.Equal(Describe(DocumentReader.Read("a", bytes, format)), Describe(inMemory));
        }

        static string Describe(Document document)
        {
            var locations = Enumerable.Range(0, document.Count).Select(at => document.Span(at).ToLocation());
            return string.Join('\n', [.. document.Diagnostics, .. document.Roots, .. locations]);
        }
    }

    /// <summary>The text with a few edits.</summary>
    internal static string Damaged(string text, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            text = text[..at] + Damage[random.Next(Damage.Length)] + (random.Next(8) == 0 ? "" : text[Math.Min(text.Length, at + random.Next(3))..]);
        }

        return text;
    }

    private static void AssertSound(Document document, DataFormat format)
    {
        Assert.True(document.Count + document.Diagnostics.Count > 0 || format == DataFormat.JsonLines);
        var lines = document.Source.ToString().Replace("\r\n", "\n").Split('\n', '\r');
        foreach (var diagnostic in document.Diagnostics)
        {
            Assert.Matches(@"^SBT[12]\d\d\d$", diagnostic.Code);
            Assert.NotEmpty(diagnostic.Message);
            Assert.InRange(diagnostic.Location.Column, 1, lines[diagnostic.Location.Line - 1].Length + 1);
        }

        for (var index = 0; index < document.Count; index++)
        {
            Assert.InRange(document.Span(index).End, document.Span(index).Start, document.Source.Bytes.Length);
        }

        Assert.All(document.Roots, root => Assert.NotEmpty(Document.Parse(root.ToString(), DataFormat.StrictJson).Roots));
    }

    private static IEnumerable<KeyValuePair<string, (int Line, int Column, int EndLine, int EndColumn)>> Places(Value value, string path) =>
    [
        new(path, Corners(value.Location)),
        .. value.Items.SelectMany((item, index) => Places(item, Sample.PathOf(path, $"{index}"))),
        .. value.Properties.SelectMany(property => Places(property.Value, Sample.PathOf(path, property.Key.Text))
            .Append(new(Sample.PathOf(path, property.Key.Text) + SampleWriter.KeySuffix, Corners(property.Key.Location)))),
    ];

    private static (int, int, int, int) Corners(Location location) => (location.Line, location.Column, location.EndLine, location.EndColumn);
}
