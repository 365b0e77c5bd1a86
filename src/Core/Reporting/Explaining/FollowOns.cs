using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Reporting;

/// <summary>Leaves one finding for each mistake. An error is dropped only for another error, so a verdict never changes.</summary>
internal static class FollowOns
{
    /// <summary>The findings that remain, in the order of the document.</summary>
    public static List<Finding> Drop(Document document, List<Finding> findings)
    {
        var mistyped = findings.Where(finding => finding is { Code: Codes.PropertyNotAllowed, Name: not null, IsWarning: false }).ToLookup(finding => finding.Index);
        findings = DropConsequences(document, findings, mistyped);
        mistyped = findings.Where(finding => finding is { Code: Codes.PropertyNotAllowed, Name: not null, IsWarning: false }).ToLookup(finding => finding.Index);
        var forbidden = findings.Where(finding => finding is { Keyword: "not", IsWarning: false }).Select(finding => finding.Index).ToHashSet();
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
            var meant = MeantIn(node, mistyped).Select(finding => finding.Name).ToHashSet();
            ordered.RemoveAll(finding => IsMissingName(finding) && meant.Contains(finding.Name));

            // Schemas often say both "one of these properties" and "not these together".
            ordered.RemoveAll(finding => finding.Code == Codes.SeveralAlternatives
                && node.Properties.Any(property => forbidden.Contains(property.Key.Index) || forbidden.Contains(property.Value.Index)));
            kept.AddRange(ordered.Where(finding => !IsMissingName(finding)).DistinctBy(finding => finding.Code));
            kept.AddRange(ordered.Where(IsMissingName).DistinctBy(finding => finding.Name).GroupBy(finding => finding.IsWarning).Select(group => WordMissing(node, [.. group])));
        }

        return kept;
    }

    private static bool IsMissingName(Finding finding) => finding is { Code: Codes.MissingProperty, Name: not null };

    private static IEnumerable<Finding> MeantIn(Value owner, ILookup<int, Finding> mistyped) =>
        mistyped.Count == 0 ? [] : owner.Properties.SelectMany(property => mistyped[property.Key.Index]);

    /// <summary>
    /// Drops what only applies because of a property that is itself missing, mistyped or wrong. A cause must rest on fewer
    /// premises than its consequence, so that two findings never cancel each other.
    /// </summary>
    private static List<Finding> DropConsequences(Document document, List<Finding> findings, ILookup<int, Finding> mistyped)
    {
        var errors = findings.Where(finding => !finding.IsWarning).ToLookup(finding => finding.Index);
        var fewestPremises = new Dictionary<Premise, int>();
        return findings.FindAll(finding => !finding.Premises.Any(premise => FewestPremisesOfCause(premise) < finding.Premises.Count));

        int FewestPremisesOfCause(Premise premise)
        {
            if (!fewestPremises.TryGetValue(premise, out var fewest))
            {
                var owner = new Value(document, premise.Owner);
                var causes = owner[premise.Name] is { } tested
                    ? errors[tested.Index].Where(cause => tested.Kind < ValueKind.Array || cause.Code == Codes.WrongType)
                    : errors[owner.Index].Where(IsMissingName).Concat(MeantIn(owner, mistyped)).Where(cause => cause.Name == premise.Name);
                fewestPremises[premise] = fewest = causes.Select(cause => cause.Premises.Count).DefaultIfEmpty(int.MaxValue).Min();
            }

            return fewest;
        }
    }

    private static Finding WordMissing(Value owner, List<Finding> missing)
    {
        const int MostKeys = 200, MostNames = 10;
        var names = missing.ConvertAll(finding => finding.Name!);
        var declared = missing.SelectMany(finding => Validation.Applicable.NamesIn([finding.Schema])).ToHashSet();
        var strangers = owner.Properties.Take(MostKeys).Select(property => property.Key.Text).Where(key => !declared.Contains(key)).ToList();
        var slip = names.Take(MostNames).Select(name => (Name: name, Typed: NearMiss.Find(name, strangers, name.Length < 4 ? 0 : name.Length < 9 ? 1 : 2))).FirstOrDefault(pair => pair.Typed is not null);
        var hint = slip.Typed is null ? null : $"; is {SafeText.Quote(slip.Typed)} meant to be {SafeText.Quote(slip.Name)}?";
        return missing[0] with
        {
            Says = $"missing the required {(names.Count == 1 ? "property" : "properties")} {Words.Names(names, "and")}",
            Name = names.Count == 1 ? names[0] : null,
            Hint = hint,
            Condition = missing.TrueForAll(finding => finding.Condition == missing[0].Condition) ? missing[0].Condition : null,
        };
    }
}
