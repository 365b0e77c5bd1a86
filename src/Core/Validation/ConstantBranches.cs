using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// A long <c>oneOf</c> or <c>anyOf</c> in which every branch has a <c>const</c>, which is how a schema gives each value of
/// an enum a description. Like an enum, it is looked up and not searched.
/// </summary>
/// <remarks>Without it, checking 20,000 values against 2,000 branches takes ten times as long.</remarks>
internal sealed class ConstantBranches
{
    /// <summary>Shorter lists are quicker to search.</summary>
    public const int Fewest = 32;

    private readonly Subschema[] branches;
    private readonly Dictionary<int, Subschema[]>? byHash;

    public ConstantBranches(Subschema[] branches)
    {
        this.branches = branches;
        if (Array.TrueForAll(branches, branch => branch.Rules.Const.HasValue))
        {
            byHash = branches.GroupBy(HashOfConstant).ToDictionary(alike => alike.Key, alike => alike.ToArray());
        }
    }

    /// <summary>The branches that a value may fit: all of them, when one has no <c>const</c>.</summary>
    public Subschema[] For(Document document, int index) => byHash is null ? branches : byHash.GetValueOrDefault(ValueTable.Hash(document, index), []);

    private static int HashOfConstant(Subschema branch)
    {
        var constant = branch.Rules.Const!.Value;
        return ValueTable.Hash(constant.Document, constant.Index);
    }
}
