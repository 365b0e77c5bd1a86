using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Checks one of the project's own schemas: against its meta-schema, and that its patterns are regular expressions.</summary>
internal static class SchemaCheck
{
    private const int MostDiagnostics = 100;

    public static void Run(SchemaTree tree, SchemaLinker linker)
    {
        if (tree.Diagnostics.Exists(diagnostic => diagnostic.Code != Codes.RepeatedId))
        {
            // Its dialect is unknown, so there is nothing to hold it to.
            return;
        }

        // A resource in another dialect, as in a bundle, answers to its own meta-schema alone.
        List<Subschema> roots = [tree.Root];
        foreach (var resource in tree.Document.Resources.Values)
        {
            if (tree.At(resource.Index) is { } nested && nested != tree.Root && nested.Value["$schema"] is not null)
            {
                roots.Add(nested);
            }
        }

        foreach (var root in roots)
        {
            CheckAgainstMetaSchema(root, roots, linker);
        }

        foreach (var index in tree.Patterns)
        {
            var written = new Value(tree.Document.Content.Document, index);
            if (new PatternRule(written, null) is { Pattern: null } broken)
            {
                tree.Diagnostics.Add(broken.Invalid());
            }
        }
    }

    private static void CheckAgainstMetaSchema(Subschema root, List<Subschema> roots, SchemaLinker linker)
    {
        var closure = new SchemaClosure(linker);
        var meta = closure.Add(new SchemaKey(root.Resource.Dialect.MetaSchema, ""), "", Dialect.Latest);
        closure.Complete(check: null);
        root.Tree.Requests.UnionWith(closure.Requests);
        root.Tree.Diagnostics.AddRange(closure.Diagnostics);
        if (meta is null || closure.Diagnostics.Count > 0)
        {
            return;
        }

        var evaluator = new Evaluator(closure, root.Value.Document, assertFormats: false) { Root = -1 };
        try
        {
            if (!evaluator.IsValid(meta, root.Index))
            {
                Report(root, roots, meta, evaluator);
            }
        }
        catch (DiagnosticException failure)
        {
            root.Tree.Diagnostics.Add(failure.Diagnostic);
        }
    }

    private static bool DiffersBetweenDrafts(string path) =>
        path[(path.LastIndexOf('.') + 1)..] is "items" or "exclusiveMinimum" or "exclusiveMaximum" or "$id" or "id" or "$recursiveAnchor";

    private static void Report(Subschema root, List<Subschema> roots, Subschema meta, Evaluator evaluator)
    {
        var document = evaluator.Document;
        var others = roots.FindAll(other => other.Index > root.Index);
        var result = new ValidationResult();

        // The meta-schema does not reach under an unknown keyword, such as $defs in draft 7, so there only what affects validation counts.
        var isUnderUnknownKeyword = root.Tree != root.Tree.Document.Tree;
        Explanation.Add(result, evaluator, meta, root.Index, isValid: false, new ValidationOptions
        {
            MostDiagnostics = MostDiagnostics,
            Keep = finding => !finding.IsWarning && !(isUnderUnknownKeyword && IsAnnotation(finding))
                && !others.Exists(other => finding.Index >= other.Index && finding.Index < document.Next(other.Index)),
        });
        var way = new DataPath(evaluator.Aside, meta, 0);
        way.MoveTo(root.Index);
        foreach (var found in result.Diagnostics)
        {
            var mayBeOtherDraft = document.Find(0, "$schema"u8) < 0 && DiffersBetweenDrafts(found.DataPath);
            var hint = mayBeOtherDraft ? "; if the schema is for another draft, name that in \"$schema\"" : "";
            var detail = $"the schema is invalid: {found.Detail}{hint}";
            var path = way + (root.Index == 0 || found.DataPath is "" or ['[', ..] ? "" : ".") + found.DataPath;
            root.Tree.Diagnostics.Add(new Diagnostic(Codes.InvalidSchema, Severity.Error, found.Location, detail, path));
        }

        bool IsAnnotation(Finding finding) => finding.Index > root.Index && document.Nodes[finding.Index - 1].Kind == ValueKind.String
            && document.String(finding.Index - 1) is "title" or "description" or "examples" or "$comment" or "deprecated" or "readOnly" or "writeOnly";
    }
}
