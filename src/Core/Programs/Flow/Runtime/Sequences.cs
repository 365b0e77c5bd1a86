namespace SchemaBuildTasks.Programs;

/// <summary>Finds the items of arrays, lists and iterators.</summary>
internal sealed class Sequences(Interpreter interpreter)
{
    private const int MostYields = 32;

    private readonly Heap heap = interpreter.Heap;

    public bool IsSequence(AbstractValue value) =>
        value is ItemsValue || (value is ObjectValue list && (heap.Memory[list.Object.Items] is not null || IsIterator(list.Object)));

    /// <summary>Null when they are not known. An iterator is run to its end, as from <paramref name="site"/>.</summary>
    public ItemsValue? ItemsOf(AbstractValue value, CallSite? site = null)
    {
        if (value is ObjectValue { Object: var list })
        {
            if (heap.Memory[list.Items] is null && IsIterator(list))
            {
                heap.Store(list.Items, AbstractValue.Unknown);
                heap.Store(list.Items, Drain((ObjectValue)value, site));
            }

            return heap.Memory[list.Items] as ItemsValue;
        }

        if (value is not ValueSet)
        {
            return value.Items;
        }

        var all = value.Members.Where(member => member is not NullValue).Select(member => ItemsOf(member, site)).ToList();
        return all.Count == 0 || all.Contains(null) ? null : all.Aggregate((one, other) => one!.Union(other!));
    }

    /// <summary>The operands are a list and a position.</summary>
    public AbstractValue ItemAt(AbstractValue[] operands)
    {
        if (ItemsOf(operands[0]) is not { } items)
        {
            interpreter.Escape(operands[0]);
            return AbstractValue.Unknown;
        }

        interpreter.LongestList = Math.Max(interpreter.LongestList, items.All.Length);
        return (items.IsCounted, operands[1]) switch
        {
            (true, NumberValue position) => items.All.ElementAtOrDefault(position.Number) ?? AbstractValue.Unknown,

            // One item of many, as the first child of a section, says nothing of the others. A loop's first round looks the same.
            (false, NumberValue) => items.Any.AsOneOfMany(),
            _ => items.Any,
        };
    }

    private static bool IsIterator(HeapObject candidate) =>
        candidate.Type.IsGenerated && candidate.Lineage is [var type] && type.Fields.Exists(field => field.Name == "<>2__current");

    private AbstractValue Drain(ObjectValue iterator, CallSite? site)
    {
        var lineage = iterator.Object.Lineage;
        if (MethodInstance.Named(lineage, "MoveNext") is not { Signature.HasResult: true } moveNext)
        {
            return AbstractValue.Unknown;
        }

        // This is what its GetEnumerator does: it starts from the arguments that it was given.
        const string Argument = "<>3__";
        foreach (var given in iterator.Object.Fields.FindAll(cell => cell.Name.StartsWith(Argument, StringComparison.Ordinal)))
        {
            heap.Store(iterator.Object[given.Name[Argument.Length..]], heap.Load(given));
        }

        var state = iterator.Object["<>1__state"];
        heap.Store(state, new NumberValue(0));
        var (items, isCounted) = (new List<AbstractValue>(), true);
        while (items.Count < MostYields && interpreter.Enter(new Call(moveNext, [iterator], site)) is { IsTrue: not false } more)
        {
            var item = heap.Load(iterator.Object["<>2__current"]);
            isCounted &= more.IsTrue == true;
            if (!isCounted && items.Contains(item))
            {
                break;
            }

            items.Add(item);
        }

        return new ItemsValue([.. items], isCounted && items.Count < MostYields);
    }
}
