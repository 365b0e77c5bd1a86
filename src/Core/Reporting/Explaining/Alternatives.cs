using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Reporting;

/// <summary>One alternative of an <c>anyOf</c> or <c>oneOf</c>, and why the value fails it.</summary>
internal sealed class Branch(Subschema schema, List<Finding> findings)
{
    public Subschema Schema { get; } = schema;

    public List<Finding> Findings { get; } = findings;

    public Finding? At(int index, params string[] codes) => Findings.Find(finding => finding.Index == index && codes.Contains(finding.Code));
}

/// <summary>Works out which alternative the author of a value meant: by its type, by a discriminator, then by its keys.</summary>
internal sealed class Alternatives(Evaluator evaluator, Subschema schema, string keyword, int index)
{
    private readonly Applicable applicable = new(evaluator);
    private readonly Dictionary<Branch, List<Subschema>> parts = [];
    private readonly Value value = new(evaluator.Document, index);

    public List<Finding> ExplainNone(List<Branch> branches)
    {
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

        return value.Kind switch
        {
            ValueKind.Object => ChooseForObject(fitting),
            ValueKind.Array => ChooseForArray(fitting),
            _ => MergeForScalar(fitting, mismatches),
        };
    }

    public Finding ExplainSeveral(Subschema[] branches, Subschema[] met)
    {
        var required = Array.ConvertAll(met, branch => applicable.Around([branch], index, everyBranch: false)
            .SelectMany(part => Applicable.NamesIn([part]).Take(part.Rules.Object?.RequiredCount ?? 0)).ToList());
        var own = value.Kind != ValueKind.Object ? [] : required.Select(names => names.Find(name => required.Count(other => other.Contains(name)) == 1)).OfType<string>().ToList();
        var names = met.Select(branch => branch.Value["title"]?.Text ?? branch.Value["$ref"]?.Text.Split('/')[^1]).ToList();
        var which = names.Contains(null) ? Words.List(met.Take(10).Select(branch => $"{Array.IndexOf(branches, branch) + 1}"), "and") : Words.Names(names!, "and");
        return new Finding(Codes.SeveralAlternatives, index, schema, keyword)
        {
            Says = own.Count == met.Length ? $"only one of {Words.Names(own, "and")} may be set" : $"this value fits the alternatives {which}, but must fit exactly one",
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

    private List<Finding> ChooseForArray(List<Branch> branches)
    {
        var items = value.Items.Select(item => item.Index).ToHashSet();
        return branches.MinBy(branch => (
            branch.Findings.Count(finding => finding.Index == index || (finding.Code == Codes.WrongType && items.Contains(finding.Index))),
            branch.Findings.Count))!.Findings;
    }

    private List<Finding> ChooseForObject(List<Branch> branches)
    {
        var members = value.Properties.Select(property => property.Value.Index).ToHashSet();
        var unmatched = new List<int>();
        foreach (var member in branches.SelectMany(branch => branch.Findings).Where(IsListing).Select(finding => finding.Index).Where(members.Contains).Distinct().Order().ToList())
        {
            var listing = branches.FindAll(branch => Refusal(branch, member) is null && Lists(branch, member));
            if (listing.Count > 0)
            {
                branches = listing;
            }
            else
            {
                unmatched.Add(member);
            }
        }

        var ranked = branches.GroupBy(branch => Rank(branch, members)).MinBy(group => group.Key)!.ToList();
        foreach (var member in unmatched.Where(member => Refusal(ranked[0], member) is not null))
        {
            var refusing = branches.FindAll(branch => Refusal(branch, member) is not null);
            var merged = Merge(Refusal(ranked[0], member)!.Code, refusing.ConvertAll(branch => Refusal(branch, member)!));
            if (refusing.Exists(branch => Refusal(branch, member)!.Expected!.Values.Count < merged.Expected!.Values.Count))
            {
                // With a discriminator that selects no branch, only what is wrong in all of them is surely wrong.
                return [merged, .. Common(refusing).Where(finding => finding.Index != member)];
            }
        }

        return ranked.Count > 1 && ranked.TrueForAll(branch => branch.At(index, Codes.MissingProperty) is not null) ? NeedsOneOf(branches, ranked) : MergeTies(ranked);
    }

    private static bool IsListing(Finding finding) => finding is { Code: Codes.ValueNotAllowed or Codes.WrongType, Expected.Values.Count: > 0 };

    private static Finding? Refusal(Branch branch, int member) => branch.Findings.Find(finding => finding.Index == member && IsListing(finding));

    private static List<Finding> Common(List<Branch> branches)
    {
        var others = branches.Skip(1).Select(branch => branch.Findings.Select(Identity).ToHashSet()).ToList();
        return branches[0].Findings.FindAll(finding => others.TrueForAll(other => other.Contains(Identity(finding))));

        static string Identity(Finding finding) => $"{finding.Index} {finding.Code} {(finding.Code == Codes.MissingProperty ? finding.Name : finding.Expected)}";
    }

    /// <summary>Lower is likelier: more of the value's keys known, then fewer mistakes in its own members, then fewer in all.</summary>
    private (int, int, int) Rank(Branch branch, HashSet<int> members)
    {
        var known = members.Count(member => PartsOf(branch).Exists(part => part.Rules.Object?.Names?.FindKey(value.Document, member - 1) >= 0)
            && branch.At(member - 1, Codes.PropertyNotAllowed) is null);
        var mistyped = branch.Findings.Count(finding => finding is { Code: Codes.PropertyNotAllowed, Name: not null } && members.Contains(finding.Index + 1));
        var refused = branch.Findings.Count(finding => (finding.Code == Codes.PropertyNotAllowed && members.Contains(finding.Index + 1))
            || (finding.Code == Codes.WrongType && members.Contains(finding.Index)));
        var onlyLacks = branch.Findings.TrueForAll(finding => finding.Index == index && finding.Code == Codes.MissingProperty);
        return (-((2 * known) + mistyped), refused, onlyLacks ? 1 : branch.Findings.Count);
    }

    private bool Lists(Branch branch, int member) =>
        applicable.Around(applicable.OfMember(PartsOf(branch), index, member, 0), member, everyBranch: true)
            .Exists(rule => (rule.Rules.Enum is not null || rule.Rules.Const is not null) && evaluator.IsListed(rule.Rules, member));

    private List<Subschema> PartsOf(Branch branch) =>
        parts.TryGetValue(branch, out var known) ? known : parts[branch] = applicable.Around([branch.Schema], index, everyBranch: true);

    /// <summary>Equally likely branches that each fail on the same single value would all be met by any value that they expect.</summary>
    private List<Finding> MergeTies(List<Branch> tied) =>
        tied.Count > 1 && tied.TrueForAll(branch => branch.Findings is [{ Expected: not null, Found: null } only] && only.Index == tied[0].Findings[0].Index && only.Code == tied[0].Findings[0].Code)
            ? [Merge(tied[0].Findings[0].Code, tied.ConvertAll(branch => branch.Findings[0]))]
            : tied[0].Findings;

    private List<Finding> NeedsOneOf(List<Branch> branches, List<Branch> tied)
    {
        var common = Common(tied);
        var lacking = tied.ConvertAll(branch => branch.Findings.Where(finding => finding.Index == index && finding.Code == Codes.MissingProperty).ToList());
        if (common.Exists(finding => finding.Index == index && finding.Code == Codes.MissingProperty) || branches.Count == 1 || lacking.Exists(group => group.Exists(finding => finding.Name is null)))
        {
            return common.Count > 0 ? common : tied[0].Findings;
        }

        var choices = lacking.Select(group => group.Count == 1 ? SafeText.Quote(group[0].Name!) : $"({Words.Names(group.Select(finding => finding.Name!), "and")})").Distinct().ToList();
        var says = $"missing one of the properties {Words.List(choices.Count > 10 ? [.. choices.Take(8), $"{choices.Count - 8} more"] : choices, "or")}";
        return [new Finding(Codes.MissingProperty, index, schema, keyword) { Says = says }, .. common];
    }
}
