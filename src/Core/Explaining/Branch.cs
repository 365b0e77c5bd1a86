using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>One alternative of an <c>anyOf</c> or <c>oneOf</c>, and why the value at <paramref name="index"/> fails it.</summary>
internal sealed class Branch(Applicable applicable, Subschema schema, int index, List<Finding> findings)
{
    private ILookup<int, Finding>? byNode;

    public List<Finding> Findings { get; } = findings;

    /// <summary>The subschemas that the branch may apply to the value.</summary>
    public List<Subschema> Parts => field ??= applicable.Around([schema], index, everyBranch: true);

    /// <summary>The findings that each name one required property which the value lacks, or a choice of them.</summary>
    public List<Finding> Missing => field ??= [.. At(index).Where(finding => finding.Code == Codes.MissingProperty)];

    /// <summary>What is wrong in every one of some branches, and so is wrong whichever was meant.</summary>
    public static List<Finding> Common(List<Branch> branches) =>
        branches[0].Findings.FindAll(finding => branches.TrueForAll(other => other.Shares(finding)));

    public IEnumerable<Finding> At(int node) => (byNode ??= Findings.ToLookup(finding => finding.Index))[node];

    public bool Shares(Finding finding) => At(finding.Index).Any(own => AreAlike(own, finding));

    /// <summary>The finding that a node is none of the values that the branch lists for it, or does not match its pattern.</summary>
    public Finding? Refusal(int node) => At(node).FirstOrDefault(finding => finding.Discriminates);

    private static bool AreAlike(Finding a, Finding b) => a.Code == b.Code
        && (a.Code == Codes.MissingProperty ? a.Name == b.Name && a.Says == b.Says : a.Expected?.ToString() == b.Expected?.ToString());
}
