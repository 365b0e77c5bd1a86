using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class YamlReaderTests
{
    [Theory]
    [InlineData("[yes, NO, on, 2026-01-31, 1_000, 0b1, 1:30, 1.2.3, +, ., 1e, 0x, tRue]",
        """["yes","NO","on","2026-01-31","1_000","0b1","1:30","1.2.3","+",".","1e","0x","tRue"]""")]
    [InlineData("[~, null, NULL, True, FALSE, '1', \"true\"]", """[null,null,null,true,false,"1","true"]""")]
    [InlineData("[+1, 007, -00.50, .5, 1., 1.e3, 1.10, 1E400, 0o17, 0xFFFFFFFFFFFFFFFFFF]", "[1,7,-0.50,0.5,1.0,1.0e3,1.10,1E400,15,4722366482869645213695]")]
    [InlineData("[!!str 1, !!int '2', !!float 3, ! 4, !secret a, !port 5, !ref [b], !!binary 1234]", """["1",2,3,"4","a",5,["b"],"1234"]""")]
    [InlineData("{1.10: a, true: b, ~: c, 0x1F: d}", """{"1.10":"a","true":"b","~":"c","0x1F":"d"}""")]
    public void Scalars_follow_the_core_schema(string text, string json) => Assert.Equal(json, Read(text).Root.ToString());

    [Fact]
    public void Infinity_and_NaN_are_numbers() => Assert.Equal(
        [(ValueKind.Number, "Infinity"), (ValueKind.Number, "-Infinity"), (ValueKind.Number, "NaN"), (ValueKind.String, "-.nan")],
        Read("[.inf, -.INF, .NaN, -.nan]").Root.Items.Select(item => (item.Kind, item.Text)));

    [Theory]
    [InlineData("a: |\n    \n    x\n", """{"a":"\nx\n"}""")]
    [InlineData("a: 1\n\t\n\t# note\nb: 2", """{"a":1,"b":2}""")]
    [InlineData("- [x]\n- ::1", """[["x"],"::1"]""")]
    [InlineData("- a *b: c", """[{"a *b":"c"}]""")]
    [InlineData("a: [\n\"x\",\n\ty\n]", """{"a":["x","y"]}""")]
    [InlineData("a: 'x\ny'", """{"a":"x y"}""")]
    [InlineData("a: [!Ref x, !Empty]", """{"a":["x",null]}""")]
    [InlineData("{a: &x 1, b: *x}", """{"a":1,"b":1}""")]
    [InlineData("a: 'x'# note", """{"a":"x"}""")]
    [InlineData("[? , ? : a]", """[{"":null},{"":"a"}]""")]
    [InlineData("a: |\n  x", """{"a":"x"}""")]
    public void What_people_write_is_read_as_they_mean_it(string text, string json) => Assert.Equal(json, Read(text).Root.ToString());

    [Theory]
    [InlineData("a: &a {x: 1, y: 1}\nb: {<<: *a, y: 2}", """{"y":2,"x":1}""")]
    [InlineData("a: [&p {x: 1}, &q {x: 2, y: 2}]\nb: {<<: [*p, *q]}", """{"x":1,"y":2}""")]
    [InlineData("a: [&p {x: 1}, &q {<<: *p, y: 2}]\nb: {<<: [*q, {x: 3}]}", """{"y":2,"x":1}""")]
    [InlineData("a: &list [{x: 1}, {y: 2}]\nb: {<<: *list}", """{"x":1,"y":2}""")]
    [InlineData("a: {<<: &inline {x: 1}}\nb: *inline", """{"x":1}""")]
    [InlineData("b: {'<<': {x: 1}}", """{"<<":{"x":1}}""")]
    [InlineData("b: {<<: !include base.yaml}", """{"<<":"base.yaml"}""")]
    [InlineData("a: [&n 1, &n 2]\nb: *n", "2")]
    [InlineData("&key 80: a\nb: *key", "80")]
    [InlineData("a: &key 0x1F\nb:\n  *key: 1", """{"0x1F":1}""")]
    public void Aliases_and_merge_keys_are_expanded(string text, string json) => Assert.Equal(json, Read(text).Root["b"].ToString());

    [Theory]
    [InlineData("---\na: 1\n---\n# nothing\n---\n- 2\n...\n3\n---\n", """{"a":1} [2] 3""")]
    [InlineData("1\n--- null", "1 null")]
    [InlineData("---\n", "null")]
    [InlineData("# port: 80\n", "null")]
    public void Each_document_is_a_root_unless_it_is_a_spare_separator(string text, string json) => Assert.Equal(json, string.Join(' ', Read(text).Roots));

    [Theory]
    [InlineData("😀: &a !t «x y»  # note", "😀")]
    [InlineData("a: 1\n&k «'b'» : 2", "b:")]
    [InlineData("a:«»\nb: 1", "a")]
    [InlineData("a: [x, !t«», y]", "a/1")]
    [InlineData("a: «|\n  x\n  y»\n\n# note\nb: 1", "a")]
    [InlineData("a: &m\n  «b: 1\n  c: [2]»  # note\n\nd: 3", "a")]
    [InlineData("a:\n«- 1\n- 2»\nb: 1", "a")]
    [InlineData("[1, «a: {b: 2}» ]", "1")]
    [InlineData("# note\n«a: 1»\n", "")]
    [InlineData("a: &a «[1]»\nb: *a", "b")]
    [InlineData("a: &a {x: «1»}\nb: {<<: *a}", "b/x")]
    [InlineData("a: &a {«x»: 1}\nb: {<<: *a}", "b/x:")]
    public void A_key_or_value_is_where_it_is_written(string text, string path) => MarkedDocument.AssertPlace(text, DataFormat.Yaml, path);

    [Theory]
    [InlineData("a:\n«\t»b: 1", "tab in indentation")]
    [InlineData("a:\n  b: 1\n  «\t»c: 2", "tab in indentation")]
    [InlineData("a: |\n  x\n«\t»y", "tab in indentation")]
    [InlineData("a: 1\n«<<<<<<<» HEAD\nb: 1\n=======\nb: 2\n>>>>>>> main", "merge-conflict")]
    [InlineData("«<<<<<<<» HEAD\nb: 1\n=======\nb: 2\n>>>>>>> main", "merge-conflict")]
    [InlineData("«```»yaml\na: 1\n```", "code fence")]
    [InlineData("a: «“»hunter2: x”", "curly quote")]
    [InlineData("a: \"hunter2«”»\nb: 1", "curly quote")]
    [InlineData("a: 1\nb:«\u00a0»2", "no-break space")]
    [InlineData("a: x«\0»", "control character")]
    [InlineData("a: [\"x\" «\"»y\"]", "comma is missing")]
    [InlineData("a: {x: 1\n  «y»: 2}", "comma is missing")]
    [InlineData("a: [1,«,» 2]", "comma too many")]
    [InlineData("a: \"x\"«,»\nb: 1", "no commas")]
    [InlineData("a: «[»1, 2\nb: 1", "not closed")]
    [InlineData("a: [1«}»", "expected ']'")]
    [InlineData("a: «\"»hunter2\nb: \"y\"", "quote is not closed")]
    [InlineData("a: «'»hunter2\nb: 'y'", "quote is not closed")]
    [InlineData("a: 'it'«s»'", "as ''")]
    [InlineData("a: \"C:«\\»Users\"", "backslash")]
    [InlineData("a: hunter2«:» x", "put the value in quotes")]
    [InlineData("a: «@»hunter2", "must be in quotes")]
    [InlineData("a: «!hunter2!x»", "put it in quotes")]
    [InlineData("a: «!!hunter2\\» x", "not a valid name")]
    [InlineData("a: «>»=1.0", "put the value in quotes")]
    [InlineData("a: «-» x", "list cannot start here")]
    [InlineData("a«:»1\nb: 2", "space is missing")]
    [InlineData("a:\n  - x\n  «-»y", "space is missing")]
    [InlineData("a: 1\nb «=» 2", "not '='")]
    [InlineData("a: 1\n«hunter2»", "key and a colon")]
    [InlineData("«//» note\na: 1", "comments start with #")]
    [InlineData("a: 1\n «b: 2»", "indented under line 1")]
    [InlineData("a:\n    b: 1\n  «c: 2»", "line this up with line 2")]
    [InlineData("a:\n  - x\n  «b: 1»", "column of the dash")]
    [InlineData("a: 1\n«- x»", "column of the key")]
    [InlineData("{}\n«{}»", "end of the document")]
    [InlineData("a: !!int «hunter2»", "must be an integer")]
    public void A_syntax_error_names_its_cause(string text, string cause) => MarkedDocument.AssertRefused(text, DataFormat.Yaml, Codes.SyntaxError, cause);

    [Theory]
    [InlineData("«» \n", Codes.EmptyFile, "empty")]
    [InlineData("1: a\n«'1'»: b", Codes.RepeatedKey, "first on line 1")]
    [InlineData("a: &a {x: 1, «x»: 2}\nb: [*a, *a]", Codes.RepeatedKey, "repeated")]
    [InlineData("<<: {a: 1}\n«<<»: {b: 2}", Codes.RepeatedKey, "[*first, *second]")]
    [InlineData("a: {«{» name }}", Codes.UnsupportedKey, "template")]
    [InlineData("? «[»a]\n: 1", Codes.UnsupportedKey, "cannot be a key")]
    [InlineData("a: «*hunter2»", Codes.UnknownAlias, "no anchor")]
    [InlineData("a: &base 1\nb: «*bsae»", Codes.UnknownAlias, "did you mean \"*base\"?")]
    [InlineData("&a 1\n--- «*a»", Codes.UnknownAlias, "no anchor")]
    [InlineData("&a 1\n--- 2\n--- «*a»", Codes.UnknownAlias, "define it again in this one")]
    [InlineData("a: &a [«*a»]", Codes.ValueContainsItself, "its own anchor")]
    [InlineData("a: &a 1\nb: {<<: «*a»}", Codes.WrongSpread, "merges an object")]
    public void Other_mistakes_have_codes_of_their_own(string text, string code, string cause) =>
        MarkedDocument.AssertRefused(text, DataFormat.Yaml, code, cause);

    private static Document Read(string text) => MarkedDocument.Read(text, DataFormat.Yaml);
}
