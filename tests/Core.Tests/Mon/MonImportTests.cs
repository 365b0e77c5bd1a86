using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

public sealed class MonImportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public MonImportTests()
    {
        folder.Write("std/types/net.mon", "import { &port } from \"../ports.mon\"\n{ Port: #struct { n(Number) = *port } }");
        folder.Write("std/ports.mon", "{ &port: 80 }");
        folder.Write("lib/common.mon", """
            import { Port } from "mon:types/net"
            {
                Tier: #enum { Free, Paid },
                Plan: #struct { tier(Tier) = $Tier.Free, retry(Number) = *retry, port(Port) = {} },
                &retry: 3,
                db: { host: "h", &inner: 1 },
            }
            """);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("import { &retry, db, Tier, } from \"./lib/common.mon\" { a: *retry, b: *db, c: $Tier.Paid }", "{'a':3,'b':{'host':'h'},'c':'Paid'}")]
    [InlineData("import * as c from \"lib/common.mon\" { a: *c.retry, ...*c.db, t :: [c.Tier] = [$c.Tier.Paid] }", "{'a':3,'host':'h','t':['Paid']}")]
    [InlineData("import { Plan } from \"lib\\\\common.mon\" { p :: Plan = {}, &retry: 9, Tier: #enum { Other } }",
        "{'p':{'tier':'Free','retry':3,'port':{'n':80}}}")]
    [InlineData("import { Tier } from \"lib/common.mon\" import * as c from \"./std/../lib/common.mon\" { t :: Tier = $c.Tier.Free }", "{'t':'Free'}")]
    [InlineData("import { db } from \"lib/common.mon\" { db: { ...*db, port: 1 } }", "{'db':{'host':'h','port':1}}")]
    [InlineData("import * as net from \"mon:types/net\" { p :: net.Port = {} }", "{'p':{'n':80}}")]
    public void A_name_means_what_it_means_in_its_own_file(string text, string json) => Assert.Equal(json, MonText.Json(Resolve(text)));

    [Theory]
    [InlineData("import { Tier } from «\"lib/comon.mon\"» { a :: Tier = $Tier.X }", Codes.ImportNotFound, "did you mean \"lib/common.mon\"?")]
    [InlineData("import * as c from «\"lib/common\"» { ...*c.db }", Codes.ImportNotFound, "did you mean \"lib/common.mon\"?")]
    [InlineData("import * as c from «\"mon:types/net.mon\"» {}", Codes.ImportNotFound, "did you mean \"mon:types/net\"?")]
    [InlineData("import * as c from «\"lib\"» {}", Codes.ImportNotFound, "there is no file")]
    [InlineData("import * as c from «\"\"» {}", Codes.ImportNotFound, "not the path of a file")]
    [InlineData("import * as c from «\"mon:../lib/common\"» {}", Codes.ImportNotFound, "cannot leave")]
    [InlineData("import * as c from «\"mon:types\\\\..\\\\..\\\\lib/common\"» {}", Codes.ImportNotFound, "cannot leave")]
    [InlineData("import * as c from «\"mon:/lib/common\"» {}", Codes.ImportNotFound, "cannot leave")]
    [InlineData("import * as c from «\"https://example.com/a.mon\"» {}", Codes.ImportNotFound, "never fetched")]
    [InlineData("import { «Teir» } from \"lib/common.mon\" { a: $Tier.Free, b: $Teir.Free }", Codes.UnknownImportedName, "did you mean \"Tier\"?")]
    [InlineData("import { «retry» } from \"lib/common.mon\" { a: *retry }", Codes.UnknownImportedName, "imported as &retry")]
    [InlineData("import { «&db» } from \"lib/common.mon\" { a: *db }", Codes.UnknownImportedName, "with no &")]
    [InlineData("import { «&inner» } from \"lib/common.mon\" {}", Codes.UnknownImportedName, "top level")]
    [InlineData("import { «Port» } from \"lib/common.mon\" {}", Codes.UnknownImportedName, "only imports")]
    [InlineData("import { Tier «as» T } from \"lib/common.mon\" {}", Codes.SyntaxError, "cannot be renamed")]
    [InlineData("import * as c from \"lib/common.mon\" { a: «*retry» }", Codes.UnknownAlias, "did you mean \"c.retry\"?")]
    [InlineData("import * as c from \"lib/common.mon\" { «...*c» }", Codes.UnknownAlias, "namespace")]
    [InlineData("import * as c from \"lib/common.mon\" { a :: «c.Plam» = 1 }", Codes.UnknownType, "did you mean \"Plan\"?")]
    [InlineData("import * as common from \"lib/common.mon\" { a: «*comon.db» }", Codes.UnknownAlias, "did you mean \"common\"?")]
    [InlineData("import { Plan } from \"lib/common.mon\" { a :: «Tier» = 1 }", Codes.UnknownType, "no type named")]
    [InlineData("import { Plan } from \"lib/common.mon\" { Tier: #enum { Free }, p :: Plan = { tier: «$Tier.Free» } }",
        Codes.WrongType, "another type with that name")]
    [InlineData("import { &retry } from \"lib/common.mon\" { &«retry»: 1 }", Codes.RepeatedName, "already imported")]
    [InlineData("import * as c from \"lib/common.mon\" import * as «c» from \"mon:ports\" {}", Codes.RepeatedName, "already imported")]
    [InlineData("«import * as a from \"a.mon\"» { b: *a.c }", Codes.ImportCycle, "a.mon -> a.mon")]
    public void A_mistake_is_reported_once_where_it_is_written(string text, string code, string words)
    {
        var diagnostics = Resolve(text).Diagnostics;

        new MarkedText(text).AssertMarks(diagnostics);
        Assert.Equal((code, folder["a.mon"]), (diagnostics[0].Code, diagnostics[0].Location.File));
        Assert.Contains(words, diagnostics[0].Message);
    }

    [Fact]
    public void A_built_in_import_with_no_folder_names_the_setting() =>
        MonText.AssertMistake("import * as s from «\"mon:a\"» {}", Codes.ImportNotFound, "MonBuiltinPath");

    [Fact]
    public void A_cycle_is_one_mistake_at_the_import_that_closes_it()
    {
        const string Closing = "\n«import * as a from \"../a.mon\"»\n{}";
        string[] files =
        [
            folder.Write("a.mon", "import * as b from \"./sub/b.mon\" {}"),
            folder.Write("sub/b.mon", "import { x } from \"./c.mon\" { y: *x }"),
            folder.Write("sub/c.mon", Closing),
        ];
        var resolver = new MonResolver(null);

        var diagnostics = files.Reverse().Select(file => Assert.Single(resolver.Resolve(file).Diagnostics)).ToList();

        new MarkedText(Closing).AssertMarks([diagnostics[^1]]);
        Assert.Equal(files[2], diagnostics[^1].Location.File);
        Assert.Contains("a.mon -> sub/b.mon -> sub/c.mon -> a.mon", diagnostics[^1].Message);
        Assert.Single(diagnostics.DistinctBy(diagnostic => diagnostic.AsWarning().Identity));
    }

    [Theory]
    [InlineData("{ &v :: Number = «\"x\"» }")]
    [InlineData("{ &v: «\"x\"» }")]
    [InlineData("{ &v «@» 1 }")]
    [InlineData("«")]
    public void A_mistake_in_a_file_that_many_import_is_one_mistake(string shared)
    {
        folder.Write("shared.mon", shared);
        folder.Write("t.mon", "{ T: #struct { n(Number) } }");
        var resolver = new MonResolver(null);
        const string Imports = """import { &v } from "shared.mon" import { T } from "t.mon" """;
        var files = Enumerable.Range(0, 20).Select(n => folder.Write($"u{n}.mon", Imports + $"{{ t{n} :: T = {{ n: *v }} }}")).ToList();
        files.Add(folder.Write("all.mon", "import * as a from \"u0.mon\" import * as b from \"u1.mon\" {}"));

        var diagnostics = files.AsParallel().Select(file => Assert.Single(resolver.Resolve(file).Diagnostics)).ToList();

        new MarkedText(shared).AssertMarks(diagnostics.DistinctBy(diagnostic => diagnostic.Identity));
        Assert.Equal(folder["shared.mon"], diagnostics[0].Location.File);
    }

    [Fact]
    public void An_imported_value_keeps_the_place_where_it_is_written()
    {
        var location = Resolve("import * as p from \"mon:ports\" { a: [*p.port] }").Document.Root["a"]!.Value.Items.Single().Location;

        Assert.Equal(folder["std/ports.mon"], location.File);
        new MarkedText("{ &port: «80» }").AssertMarks([Diagnostic.Error("", location, "")]);
    }

    [Fact]
    public void The_inputs_are_every_file_that_was_read_or_looked_for()
    {
        var inputs = Resolve("import * as c from \"lib/common.mon\" import * as n from \"new.mon\" {}").Inputs;
        string[] expected = ["a.mon", "lib/common.mon", "std/types/net.mon", "std/ports.mon", "new.mon"];
        Assert.Equal(expected.Select(name => folder[name]), inputs.Select(input => input.Path));
        Assert.All(inputs, input => Assert.True(input.IsUnchanged()));

        var time = File.GetLastWriteTimeUtc(folder["std/ports.mon"]);
        File.SetLastWriteTimeUtc(folder.Write("std/ports.mon", "{ &port: 81 }"), time);
        folder.Write("new.mon", "{}");

        Assert.Equal([folder["std/ports.mon"], folder["new.mon"]], inputs.Where(input => !input.IsUnchanged()).Select(input => input.Path));
    }

    [Fact]
    public void An_edit_after_a_file_was_first_read_shows_in_the_inputs_of_later_results()
    {
        var resolver = new MonResolver(folder["std"]);
        resolver.Resolve(folder["lib/common.mon"]);
        folder.Write("std/ports.mon", "{ &port: 8080 }");

        var later = resolver.Resolve(folder.Write("a.mon", "import { &port } from \"mon:ports\" { a: *port }"));

        Assert.Equal("{'a':80}", MonText.Json(later));
        Assert.Contains(later.Inputs, input => !input.IsUnchanged());
    }

    [Fact]
    public void A_missing_file_is_a_diagnostic_and_an_input()
    {
        var analysis = MonAnalysis.Load(folder["none.mon"]);

        Assert.Equal(Codes.UnreadableFile, Assert.Single(analysis.Diagnostics).Code);
        Assert.False(Assert.Single(analysis.Inputs).IsFile);
    }

    [Fact]
    public void An_enum_is_the_same_through_a_symbolic_link()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        Directory.CreateSymbolicLink(folder["link"], folder["lib"]);

        const string Text = """import { Tier } from "lib/common.mon" import * as c from "link/common.mon" { t :: Tier = $c.Tier.Free }""";
        Assert.Equal("{'t':'Free'}", MonText.Json(Resolve(Text)));
    }

    private MonAnalysis Resolve(string text) => MonAnalysis.Load(folder.Write("a.mon", text), folder["std"]);
}
