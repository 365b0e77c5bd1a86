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

        if (value.Kind < ValueKind.Array)
        {
            return MergeForScalar(fitting, mismatches);
        }

        return fitting.Count == 1 ? fitting[0].Findings : Choose(fitting);
    }

    public Finding ExplainSeveral(Subschema[] branches, Subschema[] met)
    {
        const int MostNamed = 10;
        met = met[..Math.Min(met.Length, MostNamed)];
        var parts = Array.ConvertAll(met, branch => applicable.Around([branch], index, everyBranch: false));

        // Alternatives that describe an object and forget "type" all accept any other value.
        if (value.Kind != ValueKind.Object && Array.TrueForAll(parts, DescribesObjectWithoutType))
        {
            return new Finding(Codes.WrongType, index, schema, keyword) { Expected = new(Types.Object, [], []) };
        }

        var required = Array.ConvertAll(parts, own => own.SelectMany(Applicable.RequiredBy).ToList());
        var rivals = value.Kind == ValueKind.Object ? DistinguishingNames(required) : [];
        if (rivals.Count == met.Length)
        {
            var says = $"only one of {Words.Names(rivals, "and")} may be set";
            return new Finding(Codes.SeveralAlternatives, index, schema, keyword) { Says = says, Choices = rivals };
        }

        var names = met.Select(branch => branch.Value["title"]?.Text ?? branch.Value["$ref"]?.Text.Split('/')[^1]).ToList();
        var which = names.Contains(null)
            ? Words.List(met.Select(branch => $"{Array.IndexOf(branches, branch) + 1}"), "and")
            : Words.Names(names!, "and");
        return new Finding(Codes.SeveralAlternatives, index, schema, keyword)
        {
            Says = $"this value fits the alternatives {which}, but must fit exactly one",
        };
    }

    private static bool DescribesObjectWithoutType(List<Subschema> parts) =>
        parts.Exists(part => part.Rules.Object is not null) && parts.TrueForAll(part => part.Rules.Types == Types.Any);

    /// <summary>Of each alternative's required names, the first that no other requires, if there is one.</summary>
    private static List<string> DistinguishingNames(List<string>[] required)
    {
        return [.. required.Select(names => names.Find(IsRequiredOnce)).OfType<string>()];

        bool IsRequiredOnce(string name) => required.Count(names => names.Contains(name)) == 1;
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
        var code = CodeFor(firsts);
        var namesOtherTypes = code is Codes.ValueNotAllowed or Codes.PatternMismatch or Codes.WrongFormat
            && firsts.TrueForAll(finding => finding.AuthorsWords is null);
        return [Merge(code, [.. firsts, .. namesOtherTypes ? mismatches : []])];
    }

    private static string CodeFor(List<Finding> merged)
    {
        if (merged.TrueForAll(finding => finding.Code == merged[0].Code))
        {
            return merged[0].Code;
        }

        return merged.Exists(finding => finding.Code == Codes.ValueNotAllowed) ? Codes.ValueNotAllowed : Codes.NoAlternative;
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
            if (refusing.Exists(branch => Choices(branch.Refusal(node)!) < Choices(merged)))
            {
                // With a discriminator that selects no branch, only what is wrong in all of them is surely wrong.
                return [merged, .. Branch.Common(refusing).Where(finding => finding.Index != node && !DependsOnBranch(finding, refusing))];
            }
        }

        var eachLacksProperties = likeliest.Count > 1 && likeliest.TrueForAll(branch => branch.Missing.Count > 0);
        var findings = eachLacksProperties ? NeedsOneOf(likeliest) : MergeTies(likeliest);
        if (discriminators.Condition is null)
        {
            return OfferOtherWay(findings, branches).ConvertAll(new ExclusiveKeys(value, branches).Explain);
        }

        return findings.ConvertAll(finding => NeedsCondition(finding) ? finding with { Condition = discriminators.Condition } : finding);

        bool NeedsCondition(Finding finding) =>
            finding.Condition is null && IsAboutOwnKeys(finding, members) && !all.TrueForAll(branch => branch.Shares(finding));
    }

    private static int Choices(Finding refusal) => refusal.Expected!.Values.Count + refusal.Expected.Phrases.Count;

    /// <summary>A key that each branch refuses by a list of its own may be right for the branch that was meant, unless it is plainly a slip.</summary>
    private static bool DependsOnBranch(Finding finding, List<Branch> branches) => finding.Declaring is not null
        && !branches.TrueForAll(branch => branch.At(finding.Index).Any(own => HaveOneCause(own, finding)));

    private static bool HaveOneCause(Finding a, Finding b) => a.Schema == b.Schema || (a.Name is not null && a.Name == b.Name);

    private bool IsAboutOwnKeys(Finding finding, HashSet<int> members) => finding switch
    {
        { Code: Codes.MissingProperty } => finding.Index == index,
        { Code: Codes.PropertyNotAllowed, Name: null } => members.Contains(finding.Index + 1),
        _ => false,
    };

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
    private static List<Finding> OfferOtherWay(List<Finding> findings, List<Branch> branches)
    {
        if (findings is not [{ ListsValues: true } only] || branches.Count != 2 || branches.Find(OnlyRequiresProperty) is not { } other)
        {
            return findings;
        }

        return [only with { Condition = only.Condition ?? $"unless {SafeText.Quote(other.Findings[0].Name!)} is set" }];
    }

    private static bool OnlyRequiresProperty(Branch branch) =>
        branch.Findings is [{ Code: Codes.MissingProperty, Name: not null }]
        && branch.Missing.Count == 1
        && branch.Parts.TrueForAll(LetsPropertiesBeAnything);

    private static bool LetsPropertiesBeAnything(Subschema part) =>
        part.Rules.Object is not { } rules || Array.TrueForAll(rules.Properties, member => member is null || member.Rules.Passing == Types.Any);

    /// <summary>Equally likely branches that each fail on the same single value would all be met by any value that they expect.</summary>
    private List<Finding> MergeTies(List<Branch> tied)
    {
        var first = tied[0].Findings;
        return tied.Count > 1 && tied.TrueForAll(FailsLikeFirst) ? [Merge(first[0].Code, tied.ConvertAll(branch => branch.Findings[0]))] : first;

        bool FailsLikeFirst(Branch branch) =>
            branch.Findings is [{ Expected: not null, Found: null } only] && only.Index == first[0].Index && only.Code == first[0].Code;
    }

    private List<Finding> NeedsOneOf(List<Branch> tied)
    {
        var common = Branch.Common(tied);
        var lacking = tied.ConvertAll(branch => branch.Missing);
        var allLackTheSame = common.Exists(finding => finding.Index == index && finding.Code == Codes.MissingProperty);
        if (allLackTheSame || lacking.Exists(group => group.Exists(finding => finding.Name is null)))
        {
            return common.Count > 0 ? common : tied[0].Findings;
        }

        var choices = lacking.Select(WordChoice).Distinct().ToList();
        var says = $"missing one of the properties {Words.ShortList(choices, "or")}";
        var names = lacking.SelectMany(group => group).Select(finding => finding.Name!).ToList();
        return [new Finding(Codes.MissingProperty, index, schema, keyword) { Says = says, Choices = names }, .. common];
    }

    private static string WordChoice(List<Finding> missing) =>
        missing.Count == 1 ? SafeText.Quote(missing[0].Name!) : $"({Words.Names(missing.Select(finding => finding.Name!), "and")})";
}
