using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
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

    private static string Inside(params string[] siblings) => $"; did you mean to put it inside {Words.Names(siblings, "or")}?";

    private static bool Declares(IEnumerable<Subschema> schemas, string name) => Applicable.Declarations(schemas, name).Any();

    // In YAML, a key with nothing after it.
    private static bool IsEmpty(Value value) => value.Document.IsYaml && value.Span.Start == value.Span.End;

    private static bool TakesAnyKey(List<Subschema> schemas) =>
        schemas.Exists(schema => schema.Rules.Types != Types.Any ? schema.Rules.Types.HasFlag(Types.Object) : schema.Rules.Object is not null)
        && !schemas.Exists(schema => schema.Rules.Object is { Patterns: [], Additional.Rules.Types: Types.None });

    private void Place(Finding unknown, string name, Value owner)
    {
        var isSlip = unknown.Name is { } nearest && NearMiss.Find(name, [nearest]) is not null;
        var earlier = owner.Properties.Take(MostSiblings).TakeWhile(property => property.Key.Index < unknown.Index).Reverse().ToList();
        if (PlaceUnderEmptyKey(unknown, name, earlier, isSlip) || unknown.Hint is not null || (isSlip && !HasHomeNearby(name, unknown.Name!, earlier)))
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
        if (!Declares(path.Up(1)!.Schemas, name))
        {
            PlaceByDeclarations(unknown, name, owner, earlier);
        }
    }

    /// <summary>A key that a sibling declares is more likely that than two slips from another.</summary>
    private bool HasHomeNearby(string name, string nearest, List<(Value Key, Value Value)> earlier) =>
        NearMiss.Find(name, [nearest], slips: 1) is null && earlier.Exists(sibling => Declares(SchemasOf(sibling.Value), name));

    /// <summary>Keys that lack their indent leave the key above them empty.</summary>
    private bool PlaceUnderEmptyKey(Finding unknown, string name, List<(Value Key, Value Value)> earlier, bool isSlip)
    {
        var distance = earlier.FindIndex(sibling => IsEmpty(sibling.Value));
        if (distance < 0)
        {
            return false;
        }

        var (key, empty) = earlier[distance];
        var (schemas, gap) = (SchemasOf(empty), WrongType(empty));
        var between = earlier[..distance];
        var followsIt = between.TrueForAll(sibling => byNode[sibling.Key.Index].Any())
            || (gap is not null && between.TrueForAll(sibling => sibling.Value.Kind < ValueKind.Array));
        var isHome = Declares(schemas, name) || (followsIt && TakesAnyKey(schemas) && (!isSlip || (gap is not null && distance == 0)));
        if (isHome)
        {
            Move(unknown, $"; indent it under {SafeText.Quote(key.Text)}", gap);
        }

        return isHome;
    }

    private void PlaceByDeclarations(Finding unknown, string name, Value owner, List<(Value Key, Value Value)> earlier)
    {
        var below = Applicable.NamesIn(unknown.Declaring!).Distinct().Take(MostSiblings).Where(DeclaresName).ToArray();
        var above = AdviseFurtherOut(name);

        // Of the siblings that could hold it, the one that is written just before it is the likeliest.
        var written = earlier.Concat(owner.Properties.Take(MostSiblings).Skip(earlier.Count + 1));
        if (written.FirstOrDefault(CouldHold) is ({ Document: not null } key, var holder))
        {
            Move(unknown, Inside(key.Text), holder.Kind == ValueKind.Null ? WrongType(holder) : null);
        }
        else if (above is not null)
        {
            Move(unknown, above, null);
        }
        else if (below.Length > 0)
        {
            // Without its keys, an object is not written at all.
            Move(unknown, Inside(below), below is [var only] && owner[only] is null ? Gap(owner.Index, only) : null);
        }
        else if (earlier is [(var list, { Kind: ValueKind.Array, Count: > 0 } items), ..] && Declares(SchemasOfItems(items), name))
        {
            Move(unknown, $"; did you mean to put it inside an item of {SafeText.Quote(list.Text)}?", null);
        }

        bool CouldHold((Value Key, Value Value) sibling) =>
            sibling.Value.Kind is ValueKind.Object or ValueKind.Null && sibling.Value[name] is null && Declares(SchemasOf(sibling.Value), name);

        bool DeclaresName(string property) => Declares(Applicable.Declarations(unknown.Declaring!, property).SelectMany(path.Unfold), name);
    }

    /// <summary>The advice for a key of the object around this one, or around the list that this one is in; otherwise null.</summary>
    private string? AdviseFurtherOut(string name)
    {
        var isItem = !path.Up(1)!.IsProperty;
        if (path.Up(isItem ? 3 : 2) is not { } outer || path.ValueOf(outer) is not { Kind: ValueKind.Object } holder)
        {
            return null;
        }

        if (holder[name] is not null || !Declares(outer.Schemas, name))
        {
            return null;
        }

        return isItem ? $"; did you mean to put it beside {SafeText.Quote(path.Document.String(path.Up(2)!.Value - 1))}?" : Above;
    }

    private List<Subschema> SchemasOf(Value sibling) => path.SchemasOf(path.Up(1)!, sibling);

    private IEnumerable<Subschema> SchemasOfItems(Value list) =>
        SchemasOf(list).Select(schema => schema.Rules.Array?.Rest).OfType<Subschema>().SelectMany(path.Unfold);

    private Finding? WrongType(Value value) => byNode[value.Index].FirstOrDefault(finding => finding.Code == Codes.WrongType);

    private Finding? Gap(int owner, string name) =>
        byNode[owner].FirstOrDefault(finding => finding.Code == Codes.MissingProperty && (finding.Name == name || finding.Choices.Contains(name)));

    private void Move(Finding unknown, string advice, Finding? gap)
    {
        replaced[unknown] = unknown with { Says = Finding.NotAllowed, Hint = advice };
        if (gap is not null && (gap.IsWarning || !unknown.IsWarning))
        {
            replaced[gap] = null;
        }
    }
}
