using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

// Values that are not known yet. One is valid if what it stands for may be, so a refusal is always certain and a pass may be a guess.
// The keywords that turn a pass into a refusal, such as "not", act only on a pass that took no guess.
internal sealed partial class Evaluator
{
    private const Types Scalars = Types.Any & ~(Types.Array | Types.Object);

    private readonly Uncertainty[]? uncertainties = document.Uncertainties;
    private Evaluator? typed;
    private long guesses;

    /// <summary>Whether a value stands for another, so that what is written says nothing.</summary>
    public bool IsUnknown(int index) => uncertainties?[index] is Uncertainty.AnyValue or Uncertainty.AnyScalar;

    /// <summary>Whether an array or object may come to have other members, so that none is missing or too many.</summary>
    public bool IsOpen(int index) => Guess(uncertainties?[index] == Uncertainty.MoreMembers);

    /// <summary>Whether a value is valid whatever its unknown parts stand for.</summary>
    public bool IsSurelyValid(Subschema schema, int index)
    {
        var before = guesses;
        return IsValid(schema, index) && guesses == before;
    }

    /// <summary>Whether there is any uncertainty about a value, or about one inside it.</summary>
    public bool HoldsUncertainty(int index)
    {
        for (var at = index; uncertainties is not null && at < index + nodes[index].Size; at++)
        {
            if (uncertainties[at] != Uncertainty.None)
            {
                return true;
            }
        }

        return false;
    }

    private bool Guess(bool isNeeded)
    {
        guesses += isNeeded ? 1 : 0;
        return isNeeded;
    }

    private bool IsValidWithUncertainty(Subschema schema, Rules rules, int index, bool[]? seen)
    {
        if (IsUnknown(index))
        {
            return MayBeValid(schema, rules, index);
        }

        var kind = nodes[index].Kind;
        if ((rules.Passing & Rules.TypeOf(kind)) != 0 || Evaluate(schema, rules, index, seen))
        {
            return true;
        }

        if (Document.Typed is not { } other || other.Nodes[index].Kind == kind)
        {
            return false;
        }

        typed ??= new Evaluator(Closure, other, assertFormats) { Budget = { Cancellation = Budget.Cancellation } };
        return Guess(typed.IsValid(schema, index));
    }

    private bool MayBeValid(Subschema schema, Rules rules, int index)
    {
        if (!MayHaveType(rules, index))
        {
            return false;
        }

        Guess(rules.Passing != Types.Any);
        if (rules.IsDeprecated && !rules.HasList)
        {
            MarkMayWarn(index);
        }

        if (rules.InPlace is null)
        {
            return true;
        }

        if (!Budget.Enter(schema, index))
        {
            return MayBeValidOnNewStack(schema, rules, index);
        }

        var isValid = IsValidInPlace(rules.InPlace, index, null);
        Budget.Leave();
        return isValid;
    }

    private bool MayBeValidOnNewStack(Subschema schema, Rules rules, int index) => NewStack.Run(() => MayBeValid(schema, rules, index));

    private bool MayHaveType(Rules rules, int index) =>
        (rules.Types & (uncertainties![index] == Uncertainty.AnyScalar ? Scalars : Types.Any)) != 0;

    private bool AreKnownItemsUnique(int index)
    {
        var table = new ValueTable(Document, nodes[index].Length);
        for (var item = index + 1; item < Document.Next(index); item = Document.Next(item))
        {
            var known = table.Count;
            if (!HoldsUncertainty(item) && table.Add(item) != known)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>For an <c>if</c> that may go either way.</summary>
    private bool MeetsThenOrElse(InPlaceRules rules, int index, bool[]? seen)
    {
        var meetsThen = rules.Then is null || IsValidBranch(rules.Then, index, seen);
        var meetsElse = rules.Else is null || IsValidBranch(rules.Else, index, seen);
        return meetsThen || meetsElse;
    }
}
