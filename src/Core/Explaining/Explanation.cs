using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Turns one root that failed, or that may deserve a warning, into diagnostics: find, drop follow-ons, then word.</summary>
internal static class Explanation
{
    public static void Add(
        ValidationResult result, Evaluator evaluator, Subschema schema, int root, bool isValid, ValidationOptions options)
    {
        var document = evaluator.Document;
        List<Finding> findings = isValid ? [] : [.. new Explainer(evaluator).Explain(schema, root)];
        if (evaluator.MayWarn)
        {
            findings.AddRange(new Warnings(evaluator).Find(schema, root));
        }

        findings = options.Revise is null ? findings : [.. findings.Select(options.Revise).OfType<Finding>()];
        findings = FollowOns.Drop(document, options.Keep is null ? findings : findings.FindAll(options.Keep), options.RootIsAbsent);
        var room = Math.Max(0, options.MostDiagnostics - result.Diagnostics.Count);
        if (room > 0 && findings.Exists(finding => finding.Declaring is not null))
        {
            findings = new MisplacedKeys(new DataPath(evaluator.Aside, schema, root), findings).Explain();
        }

        // Aliases put one written value in many places.
        findings = [.. findings.DistinctBy(finding => (
            document.FirstCharacter(finding.Index), document.Nodes[finding.Index].Kind, finding.Code, finding.Schema, finding.Keyword,
            finding.Code == Codes.MissingProperty ? (document.Copies is null ? finding.Index : 0, finding.Says) : default))];
        var byUrgency = findings.OrderBy(finding => finding.IsWarning).ToList();
        result.Omitted += Math.Max(0, findings.Count - room);
        result.OmitsErrors |= byUrgency.Skip(room).Any(finding => !finding.IsWarning);

        var path = new DataPath(evaluator.Aside, schema, root);
        var fixes = new SureFixes(document, findings);
        foreach (var finding in byUrgency.Take(room).OrderBy(finding => finding.Index))
        {
            path.MoveTo(finding.Index);
            var value = new Value(document, finding.Index);
            var span = finding.Code == Codes.MissingProperty ? HeadingOf(value, path) : document.Span(finding.Index);
            var detail = $"{Word(finding, value, path)} ({finding.Schema.SourceOf(finding.Keyword)})";
            var severity = finding.IsWarning ? Severity.Warning : Severity.Error;
            var fix = fixes.For(finding, path);
            result.Diagnostics.Add(new Diagnostic(finding.Code, severity, span.ToLocation(), detail, path.ToString()) { Fix = fix });
        }
    }

    private static SourceSpan HeadingOf(Value value, DataPath path) =>
        value.Document.Copies?.HeadingOf(value)
            ?? (path.Key >= 0 ? value.Document.Span(path.Key) : value.Document.FirstCharacter(value.Index));

    private static string Word(Finding finding, Value value, DataPath path)
    {
        var condition = finding.Condition is null || finding.IsMistypedKey ? "" : " " + finding.Condition;
        if (finding.Says is { } says)
        {
            var advice = finding switch
            {
                { Hint: { } given } => given,
                { Declaring: not null } => Advice.ForUnknownKey(finding, path),
                { Code: Codes.MissingProperty } => Advice.ForMissing(finding, path),
                _ => "",
            };
            return says + condition + (finding.AuthorsWords is null ? "" : ": " + finding.AuthorsWords) + advice;
        }

        var isKey = finding.Index == path.Key;
        var isSecret = !isKey && (path.IsSecret || DataPath.MarksSecret(finding.Schema) || Secrets.IsSecretAnywhere(value));

        // The values that are forbidden include the one that was found.
        var hidesExpected = isSecret && finding.Code == Codes.ForbiddenValue;
        var rule = finding.AuthorsWords ?? $"expected {(hidesExpected ? Prohibition.NotForbidden : finding.Expected)}{condition}";
        var hint = YamlAdvice.ForColon(finding, value, path)
            ?? (isSecret || finding.Found is not null ? "" : Advice.ForValue(finding, value));
        if (isKey)
        {
            return $"this name is not allowed: {rule}{hint}";
        }

        var separator = finding.AuthorsWords is null ? "," : ";";
        return $"{rule}{separator} found {finding.Found ?? Words.Found(value, isSecret)}{hint}";
    }
}
