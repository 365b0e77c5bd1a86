namespace SchemaBuildTasks.Programs;

/// <summary>Reads and writes the memory of the path that is being followed.</summary>
internal sealed class Heap(StepBudget budget)
{
    // As an object's default, it says that nothing was stored in the object since it was last forgotten.
    private static readonly AbstractValue Forgotten = new UnknownValue(new TypeName("forgotten", []));

    // Fields that were stored to in an object that is not known, which may be any.
    private readonly HashSet<string> aliased = [];

    public Memory Memory { get; set; } = new();

    /// <summary>For code that runs at a time that is not known, the step at which it was handed over; otherwise null.</summary>
    public long? HandedOverAt { get; set; }

    public ObjectValue New(TypeName type, bool isZeroed = true)
    {
        var made = new HeapObject(type);
        Create(made, isZeroed);
        return new ObjectValue(made);
    }

    public void Create(HeapObject made, bool isZeroed) =>
        Memory = Memory.With(made.Default, isZeroed ? AbstractValue.Null : AbstractValue.Unknown);

    /// <summary><paramref name="items"/> is null when they are not known.</summary>
    public ObjectValue NewList(TypeName type, ItemsValue? items)
    {
        var list = New(type, isZeroed: false);
        Store(list.Object.Items, items ?? AbstractValue.Unknown);
        return list;
    }

    /// <summary>A struct is copied when it is assigned.</summary>
    public AbstractValue Copy(AbstractValue value)
    {
        if (value is not ObjectValue { Object: { Type.IsGenerated: false } original } || !IsStruct(original))
        {
            return value;
        }

        var copy = New(original.Type, isZeroed: false);
        original.Fields.ForEach(cell => Store(copy.Object[cell.Name], Load(cell)));
        return copy;
    }

    public AbstractValue Load(Cell cell) =>
        Memory[cell] ?? (Memory[cell.Holder.Default] is NullValue ? AbstractValue.Null : AbstractValue.Unknown);

    /// <summary>What code finds in a field, given that code which was not followed, or not in this order, may have written it.</summary>
    public AbstractValue LoadField(Cell cell, Member field, bool isStatic)
    {
        var value = Load(cell);
        var isShared = isStatic && !cell.IsReadOnly;
        if (value is NullValue && (isShared || (HandedOverAt is not null && Memory[cell] is null)))
        {
            return AbstractValue.Unknown;
        }

        if ((isShared && !value.IsTracked && field.FieldType.Name != "System.String") || (aliased.Contains(field.Key) && !value.IsTracked))
        {
            return AbstractValue.Unknown;
        }

        value = Array.Exists(value.Members, member => member is NullValue) ? WithZero(value, field.FieldType) : value;
        return cell.ReplacedAt > HandedOverAt && cell.ReplacedAt < StartOfTheRun ? ValueSet.Union(value, AbstractValue.Unknown) : value;
    }

    /// <summary>The step at which the code that was handed over began to be followed. What it writes itself is in order.</summary>
    public long StartOfTheRun { get; set; }

    /// <summary>The value itself, or the one at its address.</summary>
    public AbstractValue Behind(AbstractValue value) => value switch
    {
        AddressValue { Position: { } position } item =>
            (Load(item.Cell) as ItemsValue)?.All.ElementAtOrDefault(position) ?? AbstractValue.Unknown,
        AddressValue address => Load(address.Cell),
        ValueSet { IsTracked: true } set => ValueSet.Of(set.Members.Select(Behind)),
        _ => value,
    };

    public void Store(Cell cell, AbstractValue value)
    {
        if (Memory[cell] is { } before and not NullValue && before != value)
        {
            cell.ReplacedAt = budget.Spent;
        }

        Memory = Memory.With(cell, value);
        Memory = Memory[cell.Holder.Default] == Forgotten ? Memory.With(cell.Holder.Default, AbstractValue.Unknown) : Memory;
    }

    public void NoteStoreInUnknown(Member field) => aliased.Add(field.Key);

    /// <summary>Forgets the constants that code which is not followed may change in an object and in those that it holds.</summary>
    public void Forget(HeapObject holder)
    {
        var pending = new List<HeapObject> { holder };
        for (var i = 0; i < pending.Count; i++)
        {
            // Only a closure's own lambdas can write its fields.
            if (Memory[pending[i].Default] != Forgotten && !pending[i].Type.IsGenerated)
            {
                pending[i].Fields.ForEach(cell => Forget(cell, pending));
                Memory = Memory.With(pending[i].Default, Forgotten);
            }
        }
    }

    private static bool IsStruct(HeapObject holder) =>
        holder.Lineage is [{ IsValueType: true }] || holder.Type.Name.StartsWith("System.ValueTuple", StringComparison.Ordinal);

    /// <summary>Memory says null for a field that nothing wrote, which for a number is 0 and for another struct is not known.</summary>
    private static AbstractValue WithZero(AbstractValue value, TypeName type)
    {
        var zero = type.Name switch
        {
            "System.Boolean" or "System.Int32" => new NumberValue(0),
            "System.String" or "System.Object" or TypeName.Array => AbstractValue.Null,
            _ =>
                value is ValueSet { IsTracked: true } || type.Define() is { IsValueType: false }
                    ? AbstractValue.Null
                    : AbstractValue.Unknown,
        };
        return zero is NullValue ? value : ValueSet.Of(value.Members.Select(member => member is NullValue ? zero : member));
    }

    private void Forget(Cell cell, List<HeapObject> pending)
    {
        budget.Spend(1);
        var value = Memory[cell];
        pending.AddRange(value?.Members.OfType<ObjectValue>().Select(held => held.Object) ?? []);
        if (value is ItemsValue items)
        {
            // An array is hardly ever written by those who are given it.
            var isArray = cell.Holder.Type.Name == TypeName.Array;
            Memory = isArray ? Memory : Memory.With(cell, items.Union(new ItemsValue([AbstractValue.Unknown])));
        }
        else if (value is { IsTracked: false } and not UnknownValue && !cell.IsReadOnly)
        {
            Memory = Memory.With(cell, AbstractValue.Unknown);
        }
    }
}
