using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Reporting;

/// <summary>Leaves one finding for each mistake. An error is dropped only for another error, so a verdict never changes.</summary>
internal static class FollowOns
{
    /// <summary>The findings that remain, in the order of the document.</summary>
    public static List<Finding> Drop(Document document, List<Finding> findings)
    {
        findings = DropConsequences(document, findings);
        var suggested = findings.Where(finding => finding is { Code: Codes.PropertyNotAllowed, Name: not null, IsWarning: false }).ToLookup(finding => finding.Name!, finding => finding.Index);
        var kept = new List<Finding>();
        var wrongTypeEnd = 0;
        foreach (var atNode in findings.GroupBy(finding => finding.Index).OrderBy(group => group.Key).Where(group => group.Key >= wrongTypeEnd))
        {
            var node = new Value(document, atNode.Key);
            var ordered = atNode.OrderBy(finding => finding.IsWarning).ThenBy(finding => finding.Code, StringComparer.Ordinal).ToList();
            if (ordered[0].Code == Codes.WrongType || node.Kind < ValueKind.Array)
            {
                kept.Add(ordered[0]);
                wrongTypeEnd = ordered[0].IsWarning ? 0 : document.Next(node.Index);
                continue;
            }

            // A required key that is only mistyped has been reported as that.
            ordered.RemoveAll(finding => finding is { Code: Codes.MissingProperty, Name: { } name } && suggested.Contains(name) && IsKeyOf(node, suggested[name]));
            kept.AddRange(ordered.Where(finding => !IsMissingName(finding)).DistinctBy(finding => finding.Code));
            kept.AddRange(ordered.Where(IsMissingName).DistinctBy(finding => finding.Name).GroupBy(finding => finding.IsWarning).Select(group => WordMissing(node, [.. group])));
        }

        return kept;
    }

    private static bool IsMissingName(Finding finding) => finding is { Code: Codes.MissingProperty, Name: not null };

    private static bool IsKeyOf(Value owner, IEnumerable<int> keys) =>
        keys.Where(key => key > owner.Index && key < owner.Document.Next(owner.Index)).Any(key => owner.Properties.Any(property => property.Key.Index == key));

    /// <summary>Drops what only applies because of a property that is itself missing or wrong.</summary>
    private static List<Finding> DropConsequences(Document document, List<Finding> findings)
    {
        var causes = findings.Where(finding => finding is { Premises.Count: 0, IsWarning: false }).ToList();
        var missing = causes.Where(IsMissingName).Select(finding => new Premise(finding.Index, finding.Name!)).ToHashSet();
        var wrong = causes.Where(finding => finding.Code != Codes.MissingProperty).Select(finding => finding.Index).ToHashSet();
        return findings.FindAll(finding => !finding.Premises.Any(premise =>
            missing.Contains(premise) || (new Value(document, premise.Owner)[premise.Name] is { } tested && wrong.Contains(tested.Index))));
    }

    private static Finding WordMissing(Value owner, List<Finding> missing)
    {
        const int MostKeys = 1000;
        var names = missing.ConvertAll(finding => finding.Name!);
        var declared = missing.SelectMany(finding => Validation.Applicable.NamesIn([finding.Schema])).ToHashSet();
        var strangers = owner.Properties.Take(MostKeys).Select(property => property.Key.Text).Where(key => !declared.Contains(key)).ToList();
        var slip = names.Select(name => (Name: name, Typed: NearMiss.Find(name, strangers, name.Length < 4 ? 0 : name.Length < 9 ? 1 : 2))).FirstOrDefault(pair => pair.Typed is not null);
        var hint = slip.Typed is null ? "" : $"; is {SafeText.Quote(slip.Typed)} meant to be {SafeText.Quote(slip.Name)}?";
        return missing[0] with
        {
            Says = $"missing the required {(names.Count == 1 ? "property" : "properties")} {Words.Names(names, "and")}{hint}",
            Condition = missing.TrueForAll(finding => finding.Condition == missing[0].Condition) ? missing[0].Condition : null,
        };
    }
}
