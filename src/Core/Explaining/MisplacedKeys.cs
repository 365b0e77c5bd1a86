using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>
/// Finds the unknown keys that belong one level up or down, which catches wrong indentation. Each gets that as its advice,
/// and the gap that it leaves there is the same mistake.
/// </summary>
internal sealed class MisplacedKeys(DataPath path, List<Finding> findings)
{
    private const int MostKeys = 200;
    private const int MostSiblings = 200;
    private const string Above = "; did you mean to put it one level up?";

    private readonly ILookup<int, Finding> byNode = findings.ToLookup(finding => finding.Index);
    private readonly Dictionary<Finding, Finding?> replaced = new(ReferenceEqualityComparer.Instance);

    /// <summary>The findings must be in the order of the document, and stay in it.</summary>
    public List<Finding> Explain()
    {
        foreach (var unknown in findings.Where(finding => finding.Declaring is not null).Take(MostKeys))
        {
            path.MoveTo(unknown.Index);
            Place(unknown, path.Document.String(unknown.Index), path.ValueOf(path.Up(1)!));
        }

        return [.. findings.Select(finding => replaced.GetValueOrDefault(finding, finding)).OfType<Finding>()];
    }

    private static string Inside(string sibling) => $"; did you mean to put it inside {SafeText.Quote(sibling)}?";

    private void Place(Finding unknown, string name, Value owner)
    {
        if (unknown.Name is { } nearest && NearMiss.Find(name, [nearest]) is not null)
        {
            return;
        }

        // An object nearby that lacks just this key is the surest sign.
        var parent = path.Up(2);
        if (parent is not null && Gap(parent.Value, name) is { } above)
        {
            Move(unknown, Above, above);
            return;
        }

        foreach (var (key, value) in owner.Properties.Take(MostSiblings))
        {
            if (Gap(value.Index, name) is { } below)
            {
                Move(unknown, Inside(key.Text), below);
                return;
            }
        }

        // In a recursive schema, or among variants of one object, the same name at another level is a coincidence.
        if (!Applicable.Declarations(path.Up(1)!.Schemas, name).Any())
        {
            PlaceByDeclarations(unknown, name, owner, parent);
        }
    }

    private void PlaceByDeclarations(Finding unknown, string name, Value owner, DataPath.Step? parent)
    {
        var below = Applicable.NamesIn(unknown.Declaring!).Distinct().Take(MostSiblings).Where(DeclaresName).ToList();
        var parentHasRoom = parent is not null && path.ValueOf(parent) is { Kind: ValueKind.Object } holder && holder[name] is null;
        var above = parentHasRoom && Applicable.Declarations(parent!.Schemas, name).Any();
        if (below is [var sibling] && !above)
        {
            // Without its keys, an object is not written at all or, in YAML, is null.
            var gap = owner[sibling] switch
            {
                null => Gap(owner.Index, sibling),
                { Kind: ValueKind.Null } value => byNode[value.Index].FirstOrDefault(finding => finding.Code == Codes.WrongType),
                _ => null,
            };
            Move(unknown, Inside(sibling), gap);
        }
        else if (below.Count == 0 && above)
        {
            Move(unknown, Above, null);
        }

        bool DeclaresName(string property)
        {
            var schemas = Applicable.Declarations(unknown.Declaring!, property).SelectMany(path.Unfold);
            return Applicable.Declarations(schemas, name).Any();
        }
    }

    private Finding? Gap(int owner, string name) =>
        byNode[owner].FirstOrDefault(finding => finding.Code == Codes.MissingProperty && (finding.Name == name || finding.Choices.Contains(name)));

    private void Move(Finding unknown, string advice, Finding? gap)
    {
        replaced[unknown] = unknown with { Hint = advice };
        if (gap is not null && (gap.IsWarning || !unknown.IsWarning))
        {
            replaced[gap] = null;
        }
    }
}
