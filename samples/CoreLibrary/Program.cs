using CoreLibrary;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

var registry = new SchemaRegistry(new SchemaRegistryOptions { Resolvers = { new EmbeddedResolver() } });
var schema = registry.Resolve(SchemaKey.Parse("shop:order"));
var document = args is [var path] ? Document.Load(path) : Document.Parse("sku: A-100\nquantity: 0", DataFormat.Yaml, "order.yaml");

var diagnostics = schema.Validate(document);
foreach (var diagnostic in diagnostics)
{
    Console.WriteLine(diagnostic);
}

return diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) ? 1 : 0;
