using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Warns of the places where one of the project's own schemas is valid, but does not do what it says.</summary>
internal static class SchemaLint
{
    private const int MostInFile = 100;

    public static bool Raised(Diagnostic diagnostic) => diagnostic.Code is Codes.IgnoredKeyword or Codes.UnsatisfiableSchema or Codes.InvalidExample;

    /// <summary>Nothing while the closure has an error, which could be the cause.</summary>
    public static List<Diagnostic> Of(SchemaClosure closure)
    {
        var warnings = new List<Diagnostic>();
        if (closure.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error))
        {
            return warnings;
        }

        var evaluators = new Dictionary<Document, Evaluator>();
        var seen = new HashSet<string>();
        foreach (var tree in closure.Trees)
        {
            var document = tree.Document.Content.Document;
            if (tree.Document.Content.Origin == SchemaOrigin.Own)
            {
                evaluators.TryAdd(document, new Evaluator(closure, document, assertFormats: false) { Root = -1 });

                // Trees may overlap, when one pointer leads into the target of another.
                warnings.AddRange(Check(tree, evaluators[document]).FindAll(warning => seen.Add(warning.Identity)));
            }
        }

        return warnings;
    }

    private static List<Diagnostic> Check(SchemaTree tree, Evaluator evaluator)
    {
        var (document, warnings) = (evaluator.Document, new List<Diagnostic>());
        if (tree.Root.Index == 0 && Dialect.OfOpenApi(document) is not null)
        {
            return warnings;
        }

        try
        {
            for (var index = tree.Root.Index; index < document.Next(tree.Root.Index) && warnings.Count < MostInFile; index++)
            {
                if (document.Nodes[index].Kind == ValueKind.Object && tree.At(index) is { } schema)
                {
                    new IgnoredKeywords(schema, evaluator, warnings).Report();
                    new Contradictions(schema, evaluator, warnings).Report();
                    new Examples(schema, evaluator, warnings).Report();
                }
            }
        }
        catch (DiagnosticException)
        {
            // A limit, or a broken part of someone else's schema that no data may ever reach, must not fail the build.
        }

        return warnings;
    }
}
