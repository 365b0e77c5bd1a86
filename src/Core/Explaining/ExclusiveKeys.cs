using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Explains an object that has keys of two alternatives. Either key may be the one that its author wants to keep.</summary>
internal sealed class ExclusiveKeys(Value value, List<Branch> branches)
{
    private const int MostKeys = 50;

    private readonly List<Value> keys = [.. value.Properties.Take(MostKeys).Select(property => property.Key)];

    public Finding Explain(Finding finding)
    {
        if (finding is not { Declaring: not null, Hint: null } || !keys.Exists(key => key.Index == finding.Index))
        {
            return finding;
        }

        var unknown = new Value(value.Document, finding.Index);
        var accepting = branches.FindAll(branch => Accepts(branch, unknown));
        if (accepting.Count == 0 || (finding.Name is { } nearest && NearMiss.Find(unknown.Text, [nearest], slips: 1) is not null))
        {
            return finding;
        }

        var declared = keys.Where(key => Applicable.Declarations(finding.Declaring, key.Text).Any());
        var rivals = declared.Where(key => accepting.TrueForAll(branch => Refuses(branch, key))).Select(key => key.Text).ToList();

        // The key that makes the object what it is says more than the options that go with that key.
        var defining = rivals.Intersect(finding.Declaring.SelectMany(Applicable.RequiredBy)).ToList();
        var named = Words.Names(defining.Count > 0 ? defining : rivals, "or");
        return rivals.Count == 0 ? finding : finding with { Says = $"this property can't be combined with {named}", Hint = "; use one or the other" };
    }

    private static bool Refuses(Branch branch, Value key) => branch.At(key.Index).Any(finding => finding.Code == Codes.PropertyNotAllowed);

    private static bool Accepts(Branch branch, Value key) => !Refuses(branch, key) && Applicable.Declarations(branch.Parts, key.Text).Any();
}
