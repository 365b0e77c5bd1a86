namespace SchemaBuildTasks.Programs;

/// <summary>The variables and the stack at one place in a method. A variable that is null here has not been assigned.</summary>
internal sealed class FrameState(AbstractValue?[] slots, List<AbstractValue> stack)
{
    public AbstractValue?[] Slots { get; } = slots;

    public List<AbstractValue> Stack { get; } = stack;

    public FrameState Copy() => new((AbstractValue?[])Slots.Clone(), [.. Stack]);

    public void Push(AbstractValue value) => Stack.Add(value);

    public AbstractValue Pop()
    {
        var top = Stack[^1];
        Stack.RemoveAt(Stack.Count - 1);
        return top;
    }

    public AbstractValue[] Pop(int count)
    {
        var values = Stack.GetRange(Stack.Count - count, count).ToArray();
        Stack.RemoveRange(Stack.Count - count, count);
        return values;
    }

    /// <summary>The value itself, or the one at its address.</summary>
    public AbstractValue Behind(AbstractValue value) => value is AddressValue address ? Slots[address.Slot] ?? AbstractValue.Unknown : value;

    /// <summary>Takes in the state of another path to the same place, and returns whether less is known now.</summary>
    public bool Join(FrameState other, Action<AbstractValue> lose)
    {
        var hasChanged = false;
        for (var i = 0; i < Slots.Length; i++)
        {
            Slots[i] = other.Slots[i] is { } value ? Joined(Slots[i], value) : Slots[i];
        }

        for (var i = 0; i < Stack.Count; i++)
        {
            Stack[i] = Joined(Stack[i], other.Stack[i]);
        }

        return hasChanged;

        AbstractValue Joined(AbstractValue? mine, AbstractValue theirs)
        {
            var joined = mine is null ? theirs : AbstractValue.Join(mine, theirs, lose);
            hasChanged |= joined != mine;
            return joined;
        }
    }
}
