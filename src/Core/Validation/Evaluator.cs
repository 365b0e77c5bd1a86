using System.Runtime.CompilerServices;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// The yes-or-no pass over one document, for every dialect. It stops at the first mistake and allocates almost nothing.
/// It throws a <see cref="Reporting.DiagnosticException"/> when it meets a broken part of a schema or runs out of budget.
/// </summary>
/// <remarks>
/// A parameter <c>seen</c> has a flag for each property or item of the value, set when a keyword evaluated it. It is
/// null unless an <c>unevaluated</c> keyword around needs to know.
/// </remarks>
internal sealed partial class Evaluator(SchemaClosure closure, Document document, bool assertFormats)
{
    private readonly Node[] nodes = document.Nodes;
    private List<SchemaResource>? dynamicScope;
    private bool[]? mayWarnAt;

    public Document Document { get; } = document;

    public SchemaClosure Closure { get; } = closure;

    public Budget Budget { get; } = new(document);

    /// <summary>The root whose <c>$schema</c> key is not an extra property.</summary>
    public int Root { get; set; }

    /// <summary>Whether a value met a subschema that warns, so that a valid document is still worth explaining.</summary>
    public bool MayWarn { get; set; }

    /// <summary>Whether a subschema's verdict on a value may depend on the way that led to it.</summary>
    public bool HasDynamicScope => dynamicScope?.Count > 0;

    /// <summary>The evaluator for work that the verdict does not need. All the roots of a document share its budget.</summary>
    public Evaluator Aside
    {
        get
        {
            (field ??= Fresh()).Root = Root;
            return field;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsValid(Subschema schema, int index, bool[]? seen = null)
    {
        var rules = schema.Rules;
        return uncertainties is null
            ? (rules.Passing & Rules.TypeOf(nodes[index].Kind)) != 0 || Evaluate(schema, rules, index, seen)
            : IsValidWithUncertainty(schema, rules, index, seen);
    }

    /// <summary>An evaluator of the same document with a budget of its own, and none of this one's state.</summary>
    public Evaluator Fresh() => new(Closure, Document, assertFormats) { Root = Root, Budget = { Cancellation = Budget.Cancellation } };

    /// <summary>Whether a value, or one inside it, met a subschema that warns.</summary>
    public bool MayWarnWithin(int index) => mayWarnAt is not null && mayWarnAt.AsSpan(index, nodes[index].Size).Contains(true);

    public bool HasType(Subschema schema, int index)
    {
        if (uncertainties is not null && IsUnknown(index))
        {
            return MayHaveType(schema.Rules, index);
        }

        var (types, kind) = (schema.Rules.Types, nodes[index].Kind);
        return (types & Rules.TypeOf(kind)) != 0 || (kind == ValueKind.Number && (types & Types.Integer) != 0 && IsInteger(schema, index));
    }

    public bool IsListed(Rules rules, int index)
    {
        var node = nodes[index];
        if ((rules.ListedTypes & Rules.TypeOf(node.Kind)) == 0)
        {
            return IsUnknown(index);
        }

        Budget.Spend(node.Kind >= ValueKind.Array ? StepsToCompare(index) : node.Length >> 4, index);
        if (uncertainties is not null && Guess(HoldsUncertainty(index)))
        {
            return true;
        }

        return (rules.Enum is null || rules.Enum.Find(Document, index) >= 0)
            && (rules.Const is not { } only || ValueTable.AreEqual(only.Document, only.Index, Document, index));
    }

    /// <summary>Where a reference leads, given the resources that the evaluation has entered.</summary>
    public Subschema Follow(Reference reference)
    {
        if (reference.DynamicAnchor is { } anchor && dynamicScope is not null)
        {
            foreach (var resource in dynamicScope)
            {
                if (resource.DynamicAnchors.TryGetValue(anchor, out var outermost))
                {
                    return outermost;
                }
            }
        }

        return Closure.TargetOf(reference) ?? throw new Reporting.DiagnosticException(reference.Problems[0]);
    }

    /// <summary>
    /// Enters a subschema's resource into the dynamic scope. When it returns true, call <see cref="LeaveScope"/> afterwards.
    /// </summary>
    public bool EnterScope(Rules rules)
    {
        if (rules.Scope is null || (dynamicScope ??= []).Contains(rules.Scope))
        {
            return false;
        }

        dynamicScope.Add(rules.Scope);
        return true;
    }

    public void LeaveScope() => dynamicScope!.RemoveAt(dynamicScope.Count - 1);

    /// <summary>
    /// Evaluates a subschema that may fail without failing its parent, so that it marks <paramref name="seen"/> only if it passes.
    /// </summary>
    public bool IsValidBranch(Subschema branch, int index, bool[]? seen)
    {
        var own = seen is null ? null : NewFlags(index);
        if (!IsValid(branch, index, own))
        {
            return false;
        }

        for (var i = 0; own is not null && i < own.Length; i++)
        {
            seen![i] |= own[i];
        }

        return true;
    }

    private bool Evaluate(Subschema schema, Rules rules, int index, bool[]? seen)
    {
        if (rules.SameAs is { } target && target.Rules.SameAs is null)
        {
            (schema, rules) = (target, target.Rules);
        }

        var kind = nodes[index].Kind;
        if (((rules.Types & Rules.TypeOf(kind)) == 0 && !HasType(schema, index)) || (rules.HasList && !IsListed(rules, index)))
        {
            return false;
        }

        if (rules.IsDeprecated)
        {
            MarkMayWarn(index);
        }

        if (kind < ValueKind.Array && rules.InPlace is null)
        {
            return IsValidScalar(rules, kind, index);
        }

        if (!Budget.Enter(schema, index))
        {
            return EvaluateOnNewStack(schema, rules, index, seen);
        }

        var entered = rules.Scope is not null && EnterScope(rules);
        var unevaluated = rules.InPlace?.UnevaluatedFor(kind);
        var own = unevaluated is null ? seen : NewFlags(index);
        var valid = kind switch
        {
            ValueKind.Object => rules.Object is null || IsValidObject(schema, rules.Object, index, own),
            ValueKind.Array => rules.Array is null || IsValidArray(schema, rules.Array, index, own),
            _ => IsValidScalar(rules, kind, index),
        };
        valid = valid && (rules.InPlace is null || IsValidInPlace(rules.InPlace, index, own))
            && (unevaluated is null || AreRestValid(unevaluated, index, own!, seen));
        if (entered)
        {
            LeaveScope();
        }

        Budget.Leave();
        return valid;
    }

    private bool[] NewFlags(int index)
    {
        Budget.Spend(nodes[index].Length >> 3, index);
        return new bool[nodes[index].Length];
    }

    private void MarkMayWarn(int index) => MayWarn = (mayWarnAt ??= new bool[Document.Count])[index] = true;

    private bool EvaluateOnNewStack(Subschema schema, Rules rules, int index, bool[]? seen) =>
        NewStack.Run(() => Evaluate(schema, rules, index, seen));

    private bool IsValidInPlace(InPlaceRules rules, int index, bool[]? seen)
    {
        foreach (var reference in rules.References)
        {
            if (!IsValid(reference is { DynamicAnchor: null, Target: { } target } ? target : Follow(reference), index, seen))
            {
                return false;
            }
        }

        Budget.Spend(rules.AllOf.Length + ((dynamicScope?.Count ?? 0) >> 3), index);
        foreach (var part in rules.AllOf)
        {
            if (!IsValid(part, index, seen))
            {
                return false;
            }
        }

        if ((rules.AnyOf is not null && CountValid(rules.AnyOf, ref rules.AnyOfConstants, index, seen, seen is null ? 1 : int.MaxValue) == 0)
            || (rules.OneOf is not null && CountValid(rules.OneOf, ref rules.OneOfConstants, index, seen, 2) != 1)
            || (rules.Not is not null && IsSurelyValid(rules.Not, index)))
        {
            return false;
        }

        if (rules.If is null)
        {
            return true;
        }

        var before = guesses;
        var holds = IsValidBranch(rules.If, index, seen);
        if (holds && guesses != before)
        {
            return MeetsThenOrElse(rules, index, seen);
        }

        var consequence = holds ? rules.Then : rules.Else;
        return consequence is null || IsValid(consequence, index, seen);
    }

    /// <summary>Counts the branches that surely fit; or 1, when some only may.</summary>
    private int CountValid(Subschema[] branches, ref ConstantBranches? constants, int index, bool[]? seen, int enough)
    {
        if (branches.Length >= ConstantBranches.Fewest && nodes[index].Kind < ValueKind.Array && uncertainties is null)
        {
            branches = (constants ??= new ConstantBranches(branches)).For(Document, index);
        }

        Budget.Spend(branches.Length, index);
        var (count, anyFits) = (0, false);
        foreach (var branch in branches)
        {
            var before = guesses;
            if (seen is null ? IsValid(branch, index) : IsValidBranch(branch, index, seen))
            {
                anyFits = true;
                count += guesses == before ? 1 : 0;
                if (count == enough || enough == 1)
                {
                    break;
                }
            }
        }

        return anyFits ? Math.Max(count, 1) : 0;
    }
}
