using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>A resolved schema with all that it refers to. Immutable and thread-safe.</summary>
public sealed class Schema
{
    internal Schema(SchemaKey key, Subschema? root, SchemaClosure closure)
    {
        Key = key;
        Root = root;
        Closure = closure;
        IsUsable = root is not null && !closure.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);
    }

    /// <summary>The key that it was resolved by.</summary>
    public SchemaKey Key { get; }

    /// <summary>The schema as it is written, or null when it was not found.</summary>
    public Value? Value => Root?.Value;

    /// <summary>What is wrong with the schema itself, or why it was not found.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Closure.Diagnostics;

    internal Subschema? Root { get; }

    internal SchemaClosure Closure { get; }

    /// <summary>Whether data can be judged by it. A schema with a mistake would only add follow-on errors.</summary>
    internal bool IsUsable { get; }

    /// <summary>
    /// Everything that is wrong: with reading the document, with this schema, and with the data. The data is valid when
    /// none of it is an error.
    /// </summary>
    public IReadOnlyList<Diagnostic> Validate(Document document, bool assertFormats = true)
    {
        var options = new ValidationOptions { AssertFormats = assertFormats };
        return [.. document.Diagnostics, .. Diagnostics, .. IsUsable ? Check(document, options).Diagnostics : []];
    }

    /// <summary>Validates each root of a document against a usable schema.</summary>
    internal Verdict Check(Document document, ValidationOptions options)
    {
        var evaluator = new Evaluator(Closure, document, options.AssertFormats);
        evaluator.Budget.Cancellation = options.Cancellation;
        var verdict = new Verdict();
        try
        {
            for (var root = 0; root < document.Count; root = document.Next(root))
            {
                (evaluator.Root, evaluator.MayWarn) = (root, false);
                var isValid = evaluator.IsValid(Root!, root);
                if (!isValid || evaluator.MayWarn)
                {
                    Explanation.Add(verdict, evaluator, Root!, root, isValid, options);
                }
            }
        }
        catch (DiagnosticException failure)
        {
            verdict.Stop(failure.Diagnostic);
        }

        return verdict;
    }
}
