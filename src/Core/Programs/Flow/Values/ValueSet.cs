namespace SchemaBuildTasks.Programs;

/// <summary>A value, and the tests that must come out so for the program to have it.</summary>
internal sealed record Alternative(AbstractValue Value, TestValue[] Premises);

/// <summary>Several values, of which a place holds one. A set that would grow too large holds "unknown" for the rest.</summary>
internal sealed record ValueSet(AbstractValue[] Values) : AbstractValue
{
    private const int MostValues = 16;
    private const int MostNumbers = 4;

    /// <summary>
    /// For some members, the tests that came out so on every path that brings them. Two sets are equal whatever this says.
    /// </summary>
    private Dictionary<AbstractValue, TestValue[]>? Premises { get; init; }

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

        var union = members.SequenceEqual(first.Members) ? first : members is [var only] ? only : new ValueSet([.. members]);
        return WithPremises(union, first, [], second, []);
    }

    /// <summary>The tests that must have come out so for a value to be this member of it.</summary>
    public static TestValue[] PremisesOf(AbstractValue value, AbstractValue member) =>
        (value as ValueSet)?.Premises?.GetValueOrDefault(member) ?? [];

    /// <summary>Notes in the union of two values which tests held on the path that brought each.</summary>
    public static AbstractValue WithPremises(
        AbstractValue union, AbstractValue first, TestValue[] ofFirst, AbstractValue second, TestValue[] ofSecond)
    {
        if (union is not ValueSet set
            || (ofFirst.Length + ofSecond.Length == 0 && ((first as ValueSet)?.Premises ?? (second as ValueSet)?.Premises) is null))
        {
            return union;
        }

        return set with { Premises = set.Values.ToDictionary(member => member, member => Shared(Along(first, ofFirst, member), Along(second, ofSecond, member))) };

        static TestValue[]? Along(AbstractValue value, TestValue[] path, AbstractValue member) =>
            value.Members.Contains(member) ? [.. PremisesOf(value, member).Union(path)] : null;

        static TestValue[] Shared(TestValue[]? one, TestValue[]? other) =>
            one is null || other is null ? one ?? other ?? [] : [.. one.Intersect(other)];
    }

    /// <summary>The union of some values, each of which comes about only when its tests hold.</summary>
    public static AbstractValue Of(List<Alternative> alternatives)
    {
        var (union, shared) = (Never, alternatives.FirstOrDefault()?.Premises ?? []);
        foreach (var (value, premises) in alternatives)
        {
            union = WithPremises(Union(union, value), union, shared, value, premises);
            shared = [.. shared.Intersect(premises)];
        }

        return union;
    }

    public static AbstractValue Of(IEnumerable<AbstractValue> values) => values.Aggregate(Never, Union);

    /// <summary>The members of a value that a branch would take for this.</summary>
    public static AbstractValue Narrow(AbstractValue value, bool isTrue) =>
        WithPremises(Of(value.Members.Where(member => member.IsTrue != !isTrue)), value, [], Never, []);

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
