using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>A schema given as text, named s.json. In the schema and in JSON data, ' stands for ".</summary>
internal sealed class InlineSchema(string text, SchemaOrigin origin) : ISchemaResolver
{
    private const string Id = "https://example.com/s.json";

    public static Schema Of(string text, SchemaOrigin origin = SchemaOrigin.Own) =>
        new SchemaRegistry(new SchemaRegistryOptions { Resolvers = { new InlineSchema(text, origin) } }).Resolve(SchemaKey.Parse(Id));

    /// <summary>Requires one diagnostic at each mark of the data and no others.</summary>
    public static IReadOnlyList<Diagnostic> Check(string schema, string data, DataFormat format = DataFormat.Json, SchemaOrigin origin = SchemaOrigin.Own)
    {
        var marked = new MarkedText(data.Replace('\'', '"'));
        var found = Of(schema, origin).Validate(Document.Parse(marked.Text, format));
        marked.AssertMarks(found);
        return found;
    }

    /// <summary>Requires one diagnostic, at the mark, with this code and this message before the place of its rule.</summary>
    public static void Expect(string schema, string data, string expected, DataFormat format = DataFormat.Json)
    {
        var found = Assert.Single(Check(schema, data, format));
        Assert.Equal(expected.Replace('\'', '"') + " (s.json:1)", $"{found.Code} {found.Message}");
    }

    public SchemaContent? Resolve(SchemaRequest request) =>
        request.Uri == Id ? new SchemaContent(Document.Parse(new MarkedText(text).Text.Replace('\'', '"'), name: "s.json"), origin) : null;
}
