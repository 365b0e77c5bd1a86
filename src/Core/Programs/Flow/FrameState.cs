namespace SchemaBuildTasks.Programs;

/// <summary>The variables, the stack and the memory at one place in a method. A slot that is null has not been assigned.</summary>
internal sealed class FrameState(AbstractValue?[] slots, List<AbstractValue> stack, Memory memory)
{
    public AbstractValue?[] Slots { get; } = slots;

    public List<AbstractValue> Stack { get; } = stack;

    public Memory Memory { get; set; } = memory;

    /// <summary>How many exceptions that calls may or may not throw it takes, at the least, to get here.</summary>
    public int Exceptions { get; set; }

    /// <summary>Whether a path to here has passed a call that a handler is there for, and that may well have thrown.</summary>
    public bool IsAfterRisk { get; set; }

    /// <summary>The tests that came out so on every path to here.</summary>
    public TestValue[] Facts { get; set; } = [];

    public FrameState Copy() =>
        new((AbstractValue?[])Slots.Clone(), [.. Stack], Memory) { Exceptions = Exceptions, IsAfterRisk = IsAfterRisk, Facts = Facts };

    public void Push(AbstractValue value) => Stack.Add(value);

    public AbstractValue Pop()
    {
        var top = Stack.Count > 0 ? Stack[^1] : throw new BadImageFormatException("the stack is empty");
        Stack.RemoveAt(Stack.Count - 1);
        return top;
    }

    public AbstractValue[] Pop(int count)
    {
        var values = new AbstractValue[count <= Stack.Count ? count : throw new BadImageFormatException("the stack is empty")];
        Stack.CopyTo(Stack.Count - count, values, 0, count);
        Stack.RemoveRange(Stack.Count - count, count);
        return values;
    }

    /// <summary>Keeps, in each copy of a set that was branched on, the members that take this branch.</summary>
    public void Narrow(AbstractValue tested, bool isTrue)
    {
        for (var i = 0; tested is ValueSet && i < Math.Max(Slots.Length, Stack.Count); i++)
        {
            if (i < Slots.Length && ReferenceEquals(Slots[i], tested))
            {
                Slots[i] = ValueSet.Narrow(tested, isTrue);
            }

            if (i < Stack.Count && ReferenceEquals(Stack[i], tested))
            {
                Stack[i] = ValueSet.Narrow(tested, isTrue);
            }
        }
    }

    /// <summary>Takes in the state of another path to the same place, and returns whether less is known now.</summary>
    public bool Join(FrameState other, Merge merge)
    {
        if (Stack.Count != other.Stack.Count)
        {
            throw new BadImageFormatException("two paths disagree on the stack");
        }

        var weighed = Weighing(other, merge);
        IsAfterRisk = (IsAfterRisk || other.IsAfterRisk) && Exceptions == other.Exceptions;
        Exceptions = Math.Min(Exceptions, other.Exceptions);
        Facts = Facts == other.Facts ? Facts : [.. Facts.Intersect(other.Facts)];
        var hasGrown = false;
        Memory = Memory == other.Memory ? Memory : Memory.Join(other.Memory, weighed, out hasGrown);
        for (var i = 0; i < Slots.Length; i++)
        {
            Slots[i] = other.Slots[i] is { } value ? Joined(Slots[i], value) : Slots[i];
        }

        for (var i = 0; i < Stack.Count; i++)
        {
            Stack[i] = Joined(Stack[i], other.Stack[i]);
        }

        return hasGrown;

        AbstractValue Joined(AbstractValue? mine, AbstractValue theirs)
        {
            var joined = mine is null || ReferenceEquals(mine, theirs) ? theirs : weighed(mine, theirs);
            hasGrown |= mine is not null && joined != mine;
            return joined;
        }
    }

    /// <summary>The members of a value, of which those that another lacks are guesses.</summary>
    private static AbstractValue Beyond(AbstractValue other, AbstractValue value) =>
        other == value ? other : ValueSet.Of(value.Members.Select(member => other.Members.Contains(member) ? member : member.AsGuess()));

    private Merge Weighing(FrameState other, Merge merge)
    {
        if (Exceptions == other.Exceptions && Facts == other.Facts)
        {
            return merge;
        }

        // Most runs throw nothing, so what only a handler's path brings is a guess. After a risk, so is what only the other brings.
        var doubtsMine = Exceptions > other.Exceptions || (Exceptions < other.Exceptions && IsAfterRisk);
        var doubtsTheirs = other.Exceptions > Exceptions || (other.Exceptions < Exceptions && other.IsAfterRisk);
        TestValue[] ofMine = [.. Facts.Except(other.Facts)], ofTheirs = [.. other.Facts.Except(Facts)];
        return (mine, theirs) =>
        {
            var merged = merge(doubtsMine ? Beyond(theirs, mine) : mine, doubtsTheirs ? Beyond(mine, theirs) : theirs);
            return ValueSet.WithPremises(merged, mine, ofMine, theirs, ofTheirs);
        };
    }
}
