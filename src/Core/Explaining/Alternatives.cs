using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Works out which alternative the author of a value meant: by its type, by a discriminator, then by its keys.</summary>
internal sealed class Alternatives(Evaluator evaluator, Subschema schema, string keyword, int index)
{
    private readonly Applicable applicable = new(evaluator);
    private readonly Value value = new(evaluator.Document, index);

    public List<Finding> ExplainNone(List<Branch> branches)
    {
        evaluator.Budget.Spend(branches.Sum(branch => branch.Findings.Take(10).Sum(finding => 1L + (finding.Expected?.Values.Count ?? 0))), index);
        var possible = branches.FindAll(branch => !branch.Findings.Exists(finding => finding.Index == index && Prohibition.ForbidsEverything(finding)));
        if (possible.Count <= 1)
        {
            return (possible.Count == 1 ? possible : branches)[0].Findings;
        }

        var fitting = possible.FindAll(branch => Mismatch(branch) is null);
        var mismatches = possible.Select(Mismatch).OfType<Finding>().ToList();
        if (fitting.Count == 0)
        {
            return [Merge(mismatches.Exists(finding => finding.Code == Codes.WrongType) ? Codes.WrongType : Codes.ValueNotAllowed, mismatches)];
        }

        return value.Kind < ValueKind.Array ? MergeForScalar(fitting, mismatches) : fitting.Count == 1 ? fitting[0].Findings : Choose(fitting);
    }

    public Finding ExplainSeveral(Subschema[] branches, Subschema[] met)
    {
        const int MostNamed = 10;
        met = met[..Math.Min(met.Length, MostNamed)];
        var parts = Array.ConvertAll(met, branch => applicable.Around([branch], index, everyBranch: false));

        // Alternatives that describe an object and forget "type" all accept any other value.
        if (value.Kind != ValueKind.Object && Array.TrueForAll(parts, own => own.Exists(part => part.Rules.Object is not null) && own.TrueForAll(part => part.Rules.Types == Types.Any)))
        {
            return new Finding(Codes.WrongType, index, schema, keyword) { Expected = new(Types.Object, [], []) };
        }

        var required = Array.ConvertAll(parts, own => own.SelectMany(Applicable.RequiredBy).ToList());
        var rivals = value.Kind != ValueKind.Object ? [] : required.Select(names => names.Find(name => required.Count(other => other.Contains(name)) == 1)).OfType<string>().ToList();
        var names = met.Select(branch => branch.Value["title"]?.Text ?? branch.Value["$ref"]?.Text.Split('/')[^1]).ToList();
        var which = names.Contains(null) ? Words.List(met.Select(branch => $"{Array.IndexOf(branches, branch) + 1}"), "and") : Words.Names(names!, "and");
        return new Finding(Codes.SeveralAlternatives, index, schema, keyword)
        {
            Says = rivals.Count == met.Length ? $"only one of {Words.Names(rivals, "and")} may be set" : $"this value fits the alternatives {which}, but must fit exactly one",
            Choices = rivals.Count == met.Length ? rivals : [],
        };
    }

    /// <summary>The finding that shows a branch to be for another type of value, if there is one.</summary>
    private Finding? Mismatch(Branch branch) => branch.Findings.Find(finding => finding.Index == index && finding.Expected is { } expected
        && (finding.Code == Codes.WrongType
            || (finding.Code == Codes.ValueNotAllowed && expected.Phrases.Count == 0 && !expected.Values.Any(listed => listed.Kind == value.Kind))));

    private Finding Merge(string code, List<Finding> findings) => findings.Count == 1 ? findings[0] : new Finding(code, findings[0].Index, schema, keyword)
    {
        Expected = Expectation.AnyOf(findings.ConvertAll(finding => finding.Expected!)),
        AuthorsWords = findings.Select(finding => finding.AuthorsWords).Distinct().Count() == 1 ? findings[0].AuthorsWords : null,
        IsWarning = findings.Exists(finding => finding.IsWarning),
    };

    private List<Finding> MergeForScalar(List<Branch> fitting, List<Finding> mismatches)
    {
        var firsts = fitting.ConvertAll(branch => branch.Findings[0]);
        if (firsts.Exists(finding => finding.Expected is null))
        {
            return [firsts[0]];
        }

        // A string that only an enum or pattern would take may as well have been meant as one of the other types.
        var code = firsts.TrueForAll(finding => finding.Code == firsts[0].Code) ? firsts[0].Code
            : firsts.Exists(finding => finding.Code == Codes.ValueNotAllowed) ? Codes.ValueNotAllowed : Codes.NoAlternative;
        var namesOtherTypes = code is Codes.ValueNotAllowed or Codes.PatternMismatch or Codes.WrongFormat && firsts.TrueForAll(finding => finding.AuthorsWords is null);
        return [Merge(code, [.. firsts, .. namesOtherTypes ? mismatches : []])];
    }

    private List<Finding> Choose(List<Branch> all)
    {
        var discriminators = new Discriminators(evaluator, schema, value);
        var branches = discriminators.Narrow(all);
        var members = value.Properties.Select(property => property.Value).Concat(value.Items).Select(member => member.Index).ToHashSet();
        var likeliest = branches.GroupBy(branch => Rank(branch, members)).MinBy(group => group.Key)!.ToList();
        foreach (var node in discriminators.Unmatched.Where(node => likeliest[0].Refusal(node) is not null))
        {
            var refusing = branches.FindAll(branch => branch.Refusal(node) is not null);
            var merged = Merge(likeliest[0].Refusal(node)!.Code, refusing.ConvertAll(branch => branch.Refusal(node)!));
            if (refusing.Exists(branch => branch.Refusal(node)!.Expected!.Values.Count < merged.Expected!.Values.Count))
            {
                // With a discriminator that selects no branch, only what is wrong in all of them is surely wrong.
                return [merged, .. Branch.Common(refusing).Where(finding => finding.Index != node)];
            }
        }

        var findings = likeliest.Count > 1 && likeliest.TrueForAll(branch => branch.Missing.Count > 0) ? NeedsOneOf(likeliest) : MergeTies(likeliest);
        return discriminators.Condition is null ? OfferOtherWay(findings, branches) : findings.ConvertAll(finding =>
            finding.Condition is null && IsAboutOwnKeys(finding, members) && !all.TrueForAll(branch => branch.Shares(finding)) ? finding with { Condition = discriminators.Condition } : finding);
    }

    private bool IsAboutOwnKeys(Finding finding, HashSet<int> members) =>
        finding.Code == Codes.MissingProperty ? finding.Index == index : finding is { Code: Codes.PropertyNotAllowed, Name: null } && members.Contains(finding.Index + 1);

    /// <summary>Lower is likelier: more of the value's keys known, then fewer members of the wrong kind, then fewer mistakes in all.</summary>
    private (int, int, int) Rank(Branch branch, HashSet<int> members)
    {
        evaluator.Budget.Spend(branch.Findings.Count + ((long)members.Count * branch.Parts.Count), index);
        var wrongType = branch.Findings.Count(finding => finding.Code == Codes.WrongType && members.Contains(finding.Index));
        if (value.Kind == ValueKind.Array)
        {
            return (0, wrongType + branch.At(index).Count(), branch.Findings.Count);
        }

        var refused = branch.Findings.FindAll(finding => finding.Code == Codes.PropertyNotAllowed && members.Contains(finding.Index + 1));
        var known = members.Except(refused.Select(finding => finding.Index + 1))
            .Count(member => branch.Parts.Exists(part => part.Rules.Object?.Names?.FindKey(value.Document, member - 1) >= 0));
        var mistyped = refused.Count(finding => finding.Name is not null);
        return (-((2 * known) + mistyped), refused.Count + wrongType, branch.Missing.Count == branch.Findings.Count ? 1 : branch.Findings.Count);
    }

    /// <summary>An alternative that does nothing but require a property is a rule such as "this needs that", and the other way to mend the value.</summary>
    private static List<Finding> OfferOtherWay(List<Finding> findings, List<Branch> branches) =>
        findings is [{ ListsValues: true } only] && branches.Count == 2
            && branches.Find(branch => branch.Findings is [{ Code: Codes.MissingProperty, Name: not null }] && branch.Missing.Count == 1
                && branch.Parts.TrueForAll(part => part.Rules.Object is not { } rules || Array.TrueForAll(rules.Properties, member => member is null || member.Rules.Passing == Types.Any))) is { } other
            ? [only with { Condition = only.Condition ?? $"unless {SafeText.Quote(other.Findings[0].Name!)} is set" }]
            : findings;

    /// <summary>Equally likely branches that each fail on the same single value would all be met by any value that they expect.</summary>
    private List<Finding> MergeTies(List<Branch> tied) =>
        tied.Count > 1 && tied.TrueForAll(branch => branch.Findings is [{ Expected: not null, Found: null } only] && only.Index == tied[0].Findings[0].Index && only.Code == tied[0].Findings[0].Code)
            ? [Merge(tied[0].Findings[0].Code, tied.ConvertAll(branch => branch.Findings[0]))]
            : tied[0].Findings;

    private List<Finding> NeedsOneOf(List<Branch> tied)
    {
        var common = Branch.Common(tied);
        var lacking = tied.ConvertAll(branch => branch.Missing);
        if (common.Exists(finding => finding.Index == index && finding.Code == Codes.MissingProperty) || lacking.Exists(group => group.Exists(finding => finding.Name is null)))
        {
            return common.Count > 0 ? common : tied[0].Findings;
        }

        var choices = lacking.Select(group => group.Count == 1 ? SafeText.Quote(group[0].Name!) : $"({Words.Names(group.Select(finding => finding.Name!), "and")})").Distinct().ToList();
        var says = $"missing one of the properties {Words.List(choices.Count > 10 ? [.. choices.Take(8), $"{choices.Count - 8} more"] : choices, "or")}";
        return [new Finding(Codes.MissingProperty, index, schema, keyword) { Says = says, Choices = [.. lacking.SelectMany(group => group).Select(finding => finding.Name!)] }, .. common];
    }
}
