using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

/// <summary>Whatever the quick reader takes, the full one must read to the same nodes, spans, tags and uncertainties.</summary>
public sealed class SimpleYamlTests
{
    private const string Typical = """
        ---
        # A comment
        name: build # Another
        on:
          push:
            branches: [main, "release/*", 'it''s', 12]
          manual:
        jobs:
        - id: 0x1F
          "needs": []
          with: {}
          run: |
            echo "one"

            echo two
          note: >-
            folded
            text
        -
          - - ~
          - "a\tb"
          -
        - true
        last:
          http://example.com/a#b
        ---
        - 1.5e3
        """;

    private const string Shared = """
        base: &base
          image: &tag app
          ports: &ports
          - 80
          none: &none
        limits: &limits {cpu: 2, "disks": [a, {b: *tag}]}
        web:
          <<: *base
          about: one line
            and another

            and a third
          quoted: "two
            lines"
        "<<": *ports
        jobs:
          - <<: [*base, *limits]
            args: [
              'a
               b', # A comment
              *none,
            ]
          - &text |
            one
          - *text
        ---
        - &tag 1
        - *tag
        """;

    private const string Tagged = """
        --- !config
        base: &base !override
          port: !!int "80"
          name: ! 12
        text: !!str &text true
        none: !reset
        empty: !!null # A comment
        ports: !!seq
        - !Ref web
        - !Sub |
          one
        - !If [a, !!float 1, !Ref 'b', {c: !<tag:example.com,2026:d> [e]}]
        - !item
          a: !env one
            two
        web:
          <<: !include base.yaml
          copy: *text
        other: &other !include {a: 1}
        job:
          <<: !!seq [*base, *other]
        ---
        !list
        - !!python/name:os.path
        """;

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Typical_files_are_simple(string lineEnd) =>
        Assert.All([Typical, Shared, Tagged], text => Assert.True(IsReadAlike(text.ReplaceLineEndings(lineEnd))));

    [Theory]
    [InlineData(nameof(Typical))]
    [InlineData(nameof(Shared))]
    [InlineData(nameof(Tagged))]
    public void Damaged_files_are_read_alike(string name)
    {
        const int Samples = 40_000;
        var text = name switch { nameof(Typical) => Typical, nameof(Shared) => Shared, _ => Tagged };
        var simple = Enumerable.Range(0, Samples).Count(seed => IsReadAlike(FileFormatPropertyTests.Damaged(text, new Random(seed))));
        Assert.InRange(simple, Samples / 10, Samples * 9 / 10);
    }

    [Theory]
    [InlineData("a: !x !y 1")]
    [InlineData("a: !x &b !y 1")]
    [InlineData("a: &a 1\nb: !x *a")]
    [InlineData("a: &a 1\nb: [!x *a]")]
    [InlineData("a: !e!x 1")]
    [InlineData("a: !!a^b 1")]
    [InlineData("a: !!int one")]
    [InlineData("a: !!bool")]
    [InlineData("a: !x &b")]
    [InlineData("- !x a: 1")]
    [InlineData("- !x - 1")]
    public void A_wrong_or_rare_use_of_a_tag_is_left_to_the_full_reader(string text) => Assert.False(IsReadAlike(text));

    [SuiteFact]
    public void The_public_suite_and_real_files_are_read_alike()
    {
        var cases = Document.Load(Path.Combine(PublicSuites.Folder("yaml-test-suite"), "cases.json")).Root.Items;
        Assert.InRange(cases.Count(test => IsReadAlike(test["yaml"]!.Value.Text)), 30, 300);

        var files = Directory.GetFiles(PublicSuites.Folder("schemastore"), "*.y*ml", SearchOption.AllDirectories);
        Assert.InRange(files.Count(file => IsReadAlike(File.ReadAllText(file))), files.Length * 8 / 10, files.Length);
    }

    /// <summary>False when the quick reader gives up.</summary>
    private static bool IsReadAlike(string text)
    {
        var source = SourceText.FromString("a.yaml", text);
        if (SimpleYaml.Read(source, new DocumentBuilder(source)) is not { } simple)
        {
            return false;
        }

        var failure = Record.Exception(() =>
        {
            List<Diagnostic> diagnostics = [];
            Assert.Equal(NodesOf(YamlReader.Read(source, new DocumentBuilder(source), diagnostics)), NodesOf(simple));
            Assert.Empty(diagnostics);
        });
        Assert.True(failure is null, $"{failure?.Message}\n{text}");
        return true;
    }

    private static List<(ValueKind, int, int, string, SourceSpan, string?, Uncertainty?)> NodesOf(Document document) =>
    [
        .. document.Nodes.Take(document.Count).Select((node, index) =>
            (node.Kind, node.Length, node.Size, node.Kind < ValueKind.Array ? document.String(index) : "", document.Span(index),
                new Value(document, index).Tag, document.Uncertainties?[index])),
    ];
}
