using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Mon;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Mon;

public sealed class MonSyntaxTests
{
    [Theory]
    [InlineData("{}", "{}")]
    [InlineData("// a\n{ a: 1, // b\n b = [2,], } // c", "{'a':1,'b':[2]}")]
    [InlineData("{a:on,b:off,c:true,d:false,e:null}", "{'a':true,'b':false,'c':true,'d':false,'e':null}")]
    [InlineData("{ a: [-0.5, 1E+3, 0, 12345678901234567890123] }", "{'a':[-0.5,1E+3,0,12345678901234567890123]}")]
    [InlineData("{ on: 1, null: 2, import: 3, from = 4, _x9: 5, \"a b\": 6, \"\": 7 }", "{'on':1,'null':2,'import':3,'from':4,'_x9':5,'a b':6,'':7}")]
    [InlineData("{ url: \"http://a/#b /* c */\" }", "{'url':'http://a/#b /* c */'}")]
    [InlineData("{E=#enum{on,B},a::[E...]=[$E.on,...*b],&b:[$E.B]}", "{'a':['on','B']}")]
    [InlineData("{ T:\n #struct { \"a-b\"(Number) = 1 }, t :: T = {} }", "{'t':{'a-b':1}}")]
    public void Valid_text_is_read(string text, string json) => Assert.Equal(json, MonText.Json(MonText.Resolve(text)));

    [Fact]
    public void Strings_have_the_escapes_of_json() =>
        Assert.Equal("\"\\/\b\f\n\r\té😀“x”", MonText.Resolve("""{ a: "\"\\\/\b\f\n\r\t\u00e9\ud83d\ude00“x”" }""").Document.Root["a"]!.Value.Text);

    [Theory]
    [InlineData("{ a: 1\n «b»: 2 }", "comma is missing")]
    [InlineData("{ a: [1 «2»] }", "comma is missing")]
    [InlineData("{ a: 1,«,» b: 2 }", "comma too many")]
    [InlineData("{ a: 1«;» b: 2 }", "semicolons")]
    [InlineData("{ a «1» }", "colon is missing")]
    [InlineData("{ my «key»: 1 }", "a colon after the key")]
    [InlineData("{ a: «,» b: 1 }", "value is missing")]
    [InlineData("{ a:\n «b»: 1 }", "value is missing")]
    [InlineData("{ a: «hunter2» }", "no quotes")]
    [InlineData("{ a: «hunter2» and more, b: 1 }", "no quotes")]
    [InlineData("{ a: «True» }", "lower case")]
    [InlineData("{ a: «007» }", "start with a zero")]
    [InlineData("{ a: «1.2.3» }", "not a number")]
    [InlineData("{ a: «.5» }", "not a number")]
    [InlineData("{ a: «30s» }", "not a number")]
    [InlineData("{ a: «'»hunter2' }", "single quotes")]
    [InlineData("{ a: «“»hunter2” }", "curly quote")]
    [InlineData("{ a: \"hunter2«”»,\n b: 1 }", "curly quote")]
    [InlineData("{ a: «\"hunter2,»\n b: 1 }", "no closing quote")]
    [InlineData("{ a: \"C:«\\»Users\" }", "backslash")]
    [InlineData("{ a: \"«\\ud83d»\" }", "surrogate")]
    [InlineData("{ a: \"x«\t»y\" }", "tab")]
    [InlineData("{ a: \"say \"«hunter2»\" twice\" }", "quote inside a string")]
    [InlineData("{ «user-agent»: 1 }", "double quotes")]
    [InlineData("{ «größe»: 1 }", "ASCII")]
    [InlineData("{ «404»: 1 }", "starts with a digit")]
    [InlineData("{ «/*» a\n b */ a: 1 }", "no /* */ comments")]
    [InlineData("{\n «#» note\n a: 1 }", "not #")]
    [InlineData("{ a:«\u00a0»1 }", "U+00A0")]
    [InlineData("{\n«<<<<<<<» HEAD\n a: 1\n=======\n a: 2\n>>>>>>> b\n}", "merge-conflict")]
    [InlineData("«{» a: 1", "not closed")]
    [InlineData("{\n a: {\n  b: «{»\n   c: 1,\n  d: 2,\n },\n e: {\n },\n}", "not closed")]
    [InlineData("{\n a: «{» b: 1,\n c: [\n ],\n}", "not closed")]
    [InlineData("{ a: «2025-11-07T00»:00:00Z, b: 1 }", "not a number")]
    [InlineData("{ «user-agent»\": \"x\",\n b: 1 }", "double quotes")]
    [InlineData("{ T: #struct { a(Number) «null» }, t :: T = {} }", "comma is missing")]
    [InlineData("{ a: [1 «}»", "expected ']'")]
    [InlineData("{ a: [1,\n «b»: 2 }", "expected ']'")]
    [InlineData("{}«}»", "closes nothing")]
    [InlineData("{} «{»}", "more text")]
    [InlineData("«[»1]", "one object")]
    [InlineData("«a»: 1", "one object")]
    [InlineData("{ a: «&»b 1 }", "before its key")]
    [InlineData("{ «*»b, &b: {} }", "...*name")]
    [InlineData("{ ...«b» }", "...*name")]
    [InlineData("{ a: *b.c«.»d }", "cannot reach inside")]
    [InlineData("{ a: $E«,» b: 1 }", "$Enum.Variant")]
    [InlineData("{ T: «#»class {} }", "#struct or #enum")]
    [InlineData("{ T: #struct { a«:» String } }", "name(String)")]
    [InlineData("{ T: #struct { a(String«,» b(Number) } }", "')'")]
    [InlineData("{ a :: «=» 1 }", "expected a type")]
    [InlineData("{ a :: Number «1» }", "'=' is missing")]
    [InlineData("{ a :: [String..., «Number...»] = [] }", "only one item")]
    [InlineData("{} «import» * as a from \"a.mon\"", "before the file's object")]
    [InlineData("{ «import» * as a from \"a.mon\" }", "before the file's object")]
    [InlineData("import «a» from \"a.mon\"\n{}", "{ names } or * as name")]
    [InlineData("import * «from» \"a.mon\"\n{}", "'as'")]
    [InlineData("import * as a from «b»\n{}", "path in double quotes")]
    public void A_syntax_error_is_reported_once_with_its_cause(string text, string cause)
    {
        MonText.AssertMistake(text, Codes.SyntaxError, cause);
        Assert.DoesNotContain("hunter2", MonText.Mistakes(text)[0].Message);
    }

    [Theory]
    [InlineData("«", Codes.EmptyFile)]
    [InlineData("« \n// only a comment\n", Codes.EmptyFile)]
    [InlineData("{ a: 1, «\"a\"»: 2 }", Codes.RepeatedKey)]
    [InlineData("{ a: [{ b: 1, «b» :: Number = 2 }] }", Codes.RepeatedKey)]
    [InlineData("{ a: «1e1234567890123456» }", Codes.NumberTooLarge)]
    public void Other_unreadable_text_has_its_own_code(string text, string code) => Assert.Equal(code, Assert.Single(MonText.Mistakes(text)).Code);

    [Fact]
    public void Every_syntax_error_is_reported_at_once() => MonText.Mistakes("""
        {
            a: «@ { x: 1, y: 2 },
            b: [1, «two, 3]
            «c: «"open,
            T: #struct { d«: 1, e(«) },
            f: { «: 2, g: «01 },
        }
        """);

    [Fact]
    public void Names_and_types_are_still_checked_after_an_error_whose_fix_is_plain() =>
        MonText.Mistakes("{ a: «'x'\n «b :: Number = «\"y\", c: «*d, e :: Number = «five }");

    [Fact]
    public void A_name_that_may_be_in_skipped_text_is_not_called_unknown() => MonText.Mistakes("{ &base «@ {}, a: *base }");

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("utf-32", "\r\n")]
    public void Encodings_and_line_ends_give_the_same_positions(string name, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var text = new MarkedText("{ // é\n \"😀\" :: Number = «\"é\"»,\n}".Replace("\n", lineEnd));
        File.WriteAllText(folder["a.MON"], text.Text, Encoding.GetEncoding(name));

        text.AssertMarks(Document.Load(folder["a.MON"]).Diagnostics);
    }

    [Fact]
    public void The_parser_works_alone_and_looks_nothing_up()
    {
        var syntax = MonSyntax.Parse("import { &a, T } from \"none.mon\"\n{ E: #enum { X }, &k :: [T...] = [...*a, $E.X, *n.b, 1, on] }");

        Assert.Empty(syntax.Diagnostics);
        Assert.Equal("NamedImport none.mon(Name &a, Name T)", Print(Assert.Single(syntax.Imports)));
        Assert.Equal(
            "Object (Enum E(Name X), Anchor k(CollectionType (RepeatedType (TypeName T)), Array (Spread a, EnumValue E.X, Alias n.b, Number 1, Keyword on)))",
            Print(syntax.Root!));
        new MarkedText("\n{ «E: #enum { X }»").AssertMarks([Diagnostic.Error("", syntax.Root!.Children[0].Location, "")]);

        static string Print(MonNode node) =>
            $"{node.Kind} {node.Text}" + (node.Children.Count == 0 ? "" : $"({string.Join(", ", node.Children.Select(Print))})");
    }
}
