using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>The two passes over a document: a quick yes or no, and then an explanation of what failed.</summary>
internal static class Validator
{
    /// <summary>Validates each root of a document against a usable schema.</summary>
    public static ValidationResult Validate(ResolvedSchema schema, Document document, ValidationOptions options)
    {
        var result = new ValidationResult();
        try
        {
            if (document.IsYaml && AzurePipeline.Is(document, schema.Root!))
            {
                document = AzurePipeline.Read(document, schema, options.Cancellation);
            }

            var evaluator = new Evaluator(schema.Closure, document, options.AssertFormats);
            evaluator.Budget.Cancellation = options.Cancellation;
            for (var root = 0; root < document.Count; root = document.Next(root))
            {
                if (options.Part?.Holds(document, root) == false)
                {
                    continue;
                }

                (evaluator.Root, evaluator.MayWarn) = (root, false);
                var isValid = evaluator.IsValid(schema.Root!, root);
                if (!isValid || evaluator.MayWarn)
                {
                    Explanation.Add(result, evaluator, schema.Root!, root, isValid, options);
                }
            }
        }
        catch (DiagnosticException failure)
        {
            result.Stop(failure.Diagnostic);
        }

        return result;
    }
}
