using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Explaining;

/// <summary>Leaves one finding for each mistake. An error is dropped only for another error, so an invalid file stays invalid.</summary>
internal static class FollowOns
{
    /// <summary>The findings that remain, in the order of the document.</summary>
    public static List<Finding> Drop(Document document, List<Finding> findings, bool rootIsAbsent)
    {
        findings = DropConsequences(document, findings);
        var errors = ErrorsByNode(findings);
        var kept = new List<Finding>();
        var explainedEnd = 0;
        foreach (var atNode in findings.GroupBy(finding => finding.Index).OrderBy(group => group.Key).Where(group => group.Key >= explainedEnd))
        {
            var node = new Value(document, atNode.Key);
            var ordered = atNode.OrderBy(finding => finding.IsWarning).ThenBy(finding => finding.Code, StringComparer.Ordinal).ToList();
            if (ordered[0].Code == Codes.WrongType || node.Kind < ValueKind.Array)
            {
                // Nothing inside a value of the wrong type matters, nor does the value of a key that must go.
                kept.Add(ordered[0]);
                explainedEnd = ordered[0].IsWarning ? 0 : document.Next(ordered[0].Code == Codes.PropertyNotAllowed ? node.Index + 1 : node.Index);
                continue;
            }

            // A required key that is only mistyped has been reported as that.
            var meant = MistypedIn(node, errors).Select(finding => finding.Name).ToHashSet();
            ordered.RemoveAll(finding => finding.Code == Codes.MissingProperty && (meant.Contains(finding.Name) || finding.Choices.Any(meant.Contains)));

            ordered.RemoveAll(finding => finding.Code == Codes.SeveralAlternatives && FollowsFromOtherError(finding, node, errors));
            kept.AddRange(ordered.Where(finding => !IsMissingName(finding)).DistinctBy(finding => finding.Code));
            var missing = ordered.Where(IsMissingName).DistinctBy(finding => finding.Name);
            kept.AddRange(rootIsAbsent && node.Index == 0
                ? missing.GroupBy(finding => finding.IsWarning).Select(group => WordMissing([.. group]))
                : missing.Select(finding => WordMissing([finding])));
        }

        return kept;
    }

    private static bool IsMissingName(Finding finding) => finding is { Code: Codes.MissingProperty, Name: not null };

    private static ILookup<int, Finding> ErrorsByNode(List<Finding> findings) =>
        findings.Where(finding => !finding.IsWarning).ToLookup(finding => finding.Index);

    private static IEnumerable<Finding> MistypedIn(Value owner, ILookup<int, Finding> errors) =>
        owner.Properties.SelectMany(property => errors[property.Key.Index]).Where(finding => finding.IsMistypedKey);

    // An object fits several alternatives when what would tell them apart is missing or wrong.
    private static bool FollowsFromOtherError(Finding several, Value owner, ILookup<int, Finding> errors)
    {
        if (several.Choices.Count == 0 && errors[owner.Index].Any(IsMissingName))
        {
            return true;
        }

        return owner.Properties.Any(property =>
            errors[property.Key.Index].Concat(errors[property.Value.Index]).Any(error => CouldDecide(error, several, property.Key)));
    }

    // When the alternatives each require a property of their own, only a mistake in one of those is the same mistake.
    private static bool CouldDecide(Finding mistake, Finding several, Value key) =>
        several.Choices.Count == 0 ? mistake.Code != Codes.SeveralAlternatives : mistake.Keyword == "not" && several.Choices.Contains(key.Text);

    /// <summary>
    /// Drops what only applies because of a property that is itself missing, mistyped or wrong. A cause must rest on fewer
    /// premises than its consequence, or be a mistyped key where the consequence is none, so that two findings never cancel each other.
    /// </summary>
    private static List<Finding> DropConsequences(Document document, List<Finding> findings)
    {
        var errors = ErrorsByNode(findings);
        var firstCauses = new Dictionary<Premise, int>();
        return findings.FindAll(finding => !finding.Premises.Any(premise => FirstCause(premise) < Order(finding)));

        static int Order(Finding finding) => (2 * finding.Premises.Count) + (finding.IsMistypedKey ? 0 : 1);

        int FirstCause(Premise premise)
        {
            if (!firstCauses.TryGetValue(premise, out var first))
            {
                var owner = new Value(document, premise.Owner);
                var causes = owner[premise.Name] is { } tested
                    ? errors[tested.Index].Where(cause => tested.Kind < ValueKind.Array || cause.Code == Codes.WrongType)
                    : errors[owner.Index].Where(IsMissingName).Concat(MistypedIn(owner, errors)).Where(cause => cause.Name == premise.Name);
                firstCauses[premise] = first = causes.Select(Order).DefaultIfEmpty(int.MaxValue).Min();
            }

            return first;
        }
    }

    private static Finding WordMissing(List<Finding> missing)
    {
        var names = missing.ConvertAll(finding => finding.Name!);
        return missing[0] with
        {
            Says = $"missing the required {(names.Count == 1 ? "property" : "properties")} {Words.Names(names, "and")}",
            AuthorsWords = missing.Select(finding => finding.AuthorsWords).FirstOrDefault(words => words is not null),
            Name = names.Count == 1 ? names[0] : null,
            Condition = missing.TrueForAll(finding => finding.Condition == missing[0].Condition) ? missing[0].Condition : null,
        };
    }
}
