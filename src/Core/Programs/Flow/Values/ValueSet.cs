namespace SchemaBuildTasks.Programs;

/// <summary>Several values, of which a place holds one. A set that would grow too large holds "unknown" for the rest.</summary>
internal sealed record ValueSet(AbstractValue[] Values) : AbstractValue
{
    private const int MostValues = 16;
    private const int MostNumbers = 4;

    public override AbstractValue[] Members => Values;

    public override TypeName Type => Array.FindAll(Values, value => value is not NullValue) is [var only] ? only.Type : TypeName.Unknown;

    public override bool? IsTrue => Values is [var first, ..] && Array.TrueForAll(Values, value => value.IsTrue == first.IsTrue)
        ? first.IsTrue
        : null;

    public override bool IsVague => Array.Exists(Values, value => value.IsVague);

    public override bool IsTracked => Array.Exists(Values, value => value.IsTracked);

    /// <summary>Returns <paramref name="first"/> itself when that says it all.</summary>
    public static AbstractValue Union(AbstractValue first, AbstractValue second)
    {
        if (first == second)
        {
            return first;
        }

        if (first is ItemsValue some && second is ItemsValue others)
        {
            return some.Union(others);
        }

        var members = new List<AbstractValue>(first.Members);
        Array.ForEach(second.Members, value => Add(members, value));
        if (members.Exists(IsUnknown) || members.FindAll(IsNumber).Count > MostNumbers)
        {
            members.RemoveAll(IsNumber);
            members.AddRange(members.Exists(IsUnknown) ? [] : [Unknown]);
        }

        return members.SequenceEqual(first.Members) ? first : members is [var only] ? only : new ValueSet([.. members]);
    }

    public static AbstractValue Of(IEnumerable<AbstractValue> values) => values.Aggregate(Never, Union);

    /// <summary>The members of a value that a branch would take for this.</summary>
    public static AbstractValue Narrow(AbstractValue value, bool isTrue) => Of(value.Members.Where(member => member.IsTrue != !isTrue));

    public override AbstractValue AsGuess() => Of(Values.Select(value => value.AsGuess()));

    public bool Equals(ValueSet? other) => other?.Values.Length == Values.Length && Array.TrueForAll(Values, other.Values.Contains);

    public override int GetHashCode() => Values.Length;

    private static bool IsUnknown(AbstractValue value) => value is UnknownValue;

    private static bool IsNumber(AbstractValue value) => value is NumberValue;

    private static void Add(List<AbstractValue> members, AbstractValue value)
    {
        if (members.Contains(value))
        {
            return;
        }

        if (value is not UnknownValue && members.Count < MostValues)
        {
            members.Add(value);
        }
        else if (members.FindIndex(IsUnknown) is >= 0 and var known)
        {
            members[known] = Unknown;
        }
        else
        {
            members.Add(value is UnknownValue ? value : Unknown);
        }
    }
}
