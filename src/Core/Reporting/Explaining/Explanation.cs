using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Reporting;

/// <summary>Turns one root that failed, or that may deserve a warning, into diagnostics: find, drop follow-ons, then word.</summary>
internal static class Explanation
{
    public static void Add(Verdict verdict, Evaluator evaluator, Subschema schema, int root, bool isValid, ValidationOptions options)
    {
        var document = evaluator.Document;
        List<Finding> findings = isValid ? [] : [.. new Explainer(evaluator).Explain(schema, root)];
        if (evaluator.MayWarn)
        {
            findings.AddRange(new Warnings(evaluator.Fresh()).Find(schema, root));
        }

        findings = FollowOns.Drop(document, options.Keep is null ? findings : findings.FindAll(options.Keep));

        // Aliases put one written value in many places.
        findings = [.. findings.DistinctBy(finding => finding.Code == Codes.MissingProperty ? (object)finding : (document.FirstCharacter(finding.Index), finding.Code, finding.Schema, finding.Keyword))];
        var room = Math.Max(0, options.MostDiagnostics - verdict.Diagnostics.Count);
        var byUrgency = findings.OrderBy(finding => finding.IsWarning).ToList();
        verdict.Omitted += Math.Max(0, findings.Count - room);
        verdict.OmitsErrors |= byUrgency.Skip(room).Any(finding => !finding.IsWarning);

        var path = new DataPath(evaluator.Fresh(), schema, root);
        foreach (var finding in byUrgency.Take(room).OrderBy(finding => finding.Index))
        {
            path.MoveTo(finding.Index);
            var span = finding.Code != Codes.MissingProperty ? document.Span(finding.Index) : path.Key >= 0 ? document.Span(path.Key) : document.FirstCharacter(finding.Index);
            var detail = $"{Word(finding, new Value(document, finding.Index), path)} ({RuleSource.Of(finding.Schema, finding.Keyword)})";
            verdict.Diagnostics.Add(new Diagnostic(finding.Code, finding.IsWarning ? Severity.Warning : Severity.Error, span.ToLocation(), detail, path.ToString()));
        }
    }

    private static string Word(Finding finding, Value value, DataPath path)
    {
        var condition = finding.Condition is null ? "" : " " + finding.Condition;
        if (finding.Says is { } says)
        {
            var advice = says.IndexOf("; ", StringComparison.Ordinal) is >= 0 and var at ? at : says.Length;
            return says.Insert(advice, condition + (finding.AuthorsWords is null ? "" : ": " + finding.AuthorsWords));
        }

        var isKey = finding.Index == path.Key;
        var isSecret = !isKey && (path.IsSecret || DataPath.MarksSecret(finding.Schema) || (value.Kind == ValueKind.String && Secrets.HoldsSecret(value.Text)));
        var rule = finding.AuthorsWords ?? $"expected {finding.Expected}{condition}";
        var hint = isSecret || finding.Found is not null ? "" : Hint(finding, value);
        return isKey ? $"this name is not allowed: {rule}{hint}"
            : $"{rule}{(finding.AuthorsWords is null ? "," : ";")} found {finding.Found ?? Words.Found(value, isSecret)}{hint}";
    }

    private static string Hint(Finding finding, Value value)
    {
        var (expected, text) = (finding.Expected!, value.Text);
        if (value.Kind != ValueKind.String)
        {
            var wantsText = expected.Types.HasFlag(Types.String) || expected.Values.Any(listed => listed.Kind == ValueKind.String && listed.Text == text);
            return wantsText && value.Kind is ValueKind.Number or ValueKind.True or ValueKind.False ? "; if it is text, put it in quotes" : "";
        }

        var unquoted = text.Length <= 40 && Document.Parse(text, DataFormat.StrictJson) is { Count: 1 } parsed ? parsed.Root.Kind : ValueKind.String;
        var wanted = unquoted == ValueKind.Number && !text.Contains('.') ? Types.Number | Types.Integer : Rules.TypeOf(unquoted);
        if (unquoted < ValueKind.String && ((expected.Types & wanted) != 0 || expected.Values.Any(listed => listed.Kind == unquoted && listed.Text == text)))
        {
            return "; remove the quotes";
        }

        return expected.Types == Types.Boolean && expected.Values.Count + expected.Phrases.Count == 0 ? "; write true or false"
            : finding.Keyword == "maxLength" ? $", which has {text.EnumerateRunes().Count()}"
            : NearMiss.Suggest(Nearest(text, [.. expected.Values.Where(listed => listed.Kind == ValueKind.String).Select(listed => listed.Text)]));
    }

    // A word that is cut short, such as "Warn" for "Warning", is many slips away but is plainly meant.
    private static string? Nearest(string text, List<string> listed) => NearMiss.Find(text, listed)
        ?? (text.Length >= 3 && listed.FindAll(one => one.StartsWith(text, StringComparison.OrdinalIgnoreCase)) is [var only] ? only : null);
}
