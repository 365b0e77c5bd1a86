using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Documents;

public sealed class NamedSchemaTests
{
    [Theory]
    [InlineData(DataFormat.Yaml, "# yaml-language-server: $schema=«./s.json#/$defs/a»\r\na: 1")]
    [InlineData(DataFormat.Yaml, "# é\n---\n  #yaml-language-server : $schema = «s.json» other")]
    [InlineData(DataFormat.Yaml, "a: [broken\n# yaml-language-server: $schema='«my s.json»'")]
    [InlineData(DataFormat.Toml, "# note\r\r#:schema «https://example.com/s.json» \ra = 1")]
    [InlineData(DataFormat.Toml, "#:schema «my s.json» # note")]
    public void A_comment_names_the_schema(DataFormat format, string text)
    {
        var marked = new MarkedText(text);
        var named = NamedSchema.FindAll(SourceText.FromString("a", marked.Text), format).FirstOrDefault();
        Assert.Equal(text.Split('«', '»')[1], named?.Reference);
        marked.AssertMarks([Diagnostic.Error("", named!.Span.ToLocation(), "")]);
    }

    [Theory]
    [InlineData(DataFormat.Yaml, "a: |\n  # yaml-language-server: $schema=s.json")]
    [InlineData(DataFormat.Yaml, "# yaml-language-server: $schema=\na: 1")]
    [InlineData(DataFormat.Yaml, "#:schema s.json")]
    [InlineData(DataFormat.Toml, "a = '''\n#:schema s.json\n'''")]
    [InlineData(DataFormat.Toml, "#:schemas s.json")]
    [InlineData(DataFormat.Json, "#:schema s.json")]
    public void Other_text_names_none(DataFormat format, string text) => Assert.Empty(NamedSchema.FindAll(SourceText.FromString("a", text), format));
}
