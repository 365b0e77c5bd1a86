using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Checks the default and the examples of one subschema against it. Editors insert these into users' files.</summary>
internal sealed class Examples(Subschema schema, Evaluator evaluator, List<Diagnostic> warnings)
{
    public void Report()
    {
        if (schema.Value["default"] is { } value && !MeansUnset(value))
        {
            Check(value, "the default");
        }

        // OpenAPI has a single one.
        if (schema.Resource.Dialect == Dialect.OpenApi30 && schema.Value["example"] is { } only)
        {
            Check(only, "the example");
        }

        if (schema.Value["examples"] is { } examples)
        {
            foreach (var example in examples.Items.Where(example => !ShowsAnItem(example)))
            {
                Check(example, "this example");
            }
        }
    }

    // Authors write these to say that there is no default.
    private static bool MeansUnset(Value value) =>
        value.Kind == ValueKind.Null || (value.Kind >= ValueKind.String && value.Count == 0 && value.Text.Length == 0);

    // The examples of a list are often those of its items.
    private bool ShowsAnItem(Value example) => example.Kind != ValueKind.Array
        && new Applicable(evaluator).Around([schema], example.Index, everyBranch: true)
            .Exists(part => part.Rules.Array is { Rest: { } item } && evaluator.IsValid(item, example.Index));

    private void Check(Value value, string what)
    {
        if (evaluator.IsValid(schema, value.Index))
        {
            return;
        }

        var result = new ValidationResult();
        var options = new ValidationOptions { MostDiagnostics = 1, Keep = finding => !finding.IsWarning };
        Explanation.Add(result, evaluator, schema, value.Index, isValid: false, options);
        foreach (var found in result.Diagnostics)
        {
            warnings.Add(Diagnostic.Warning(Codes.InvalidExample, found.Location, $"{what} breaks its schema: {found.Message}"));
        }
    }
}
