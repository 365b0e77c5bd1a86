namespace SchemaBuildTasks.Programs;

/// <summary>The methods of lists, loops and LINQ, for sequences whose items are known. A query is run where it is written.</summary>
internal sealed class SequenceCalls(Interpreter interpreter)
{
    private const string Generic = "System.Collections.Generic.";
    private const string Linq = "System.Linq.Enumerable";
    private const string List = Generic + "List`1";
    private const string Lists = $"{List} {Generic}HashSet`1 {Generic}ICollection`1 {Generic}IList`1 {Generic}IReadOnlyList`1";
    private const string Compilers = "<PrivateImplementationDetails>";
    private const string Spans = "System.Span`1 System.ReadOnlySpan`1";

    private readonly Heap heap = interpreter.Heap;
    private readonly Sequences sequences = interpreter.Sequences;

    public static void AddTo(Interpreter interpreter) => new SequenceCalls(interpreter).AddRows();

    private static bool IsOfLoops(Call call) => call.Method.Owner.IsOfTheRuntime;

    private void AddRows()
    {
        Add($"{List} {Generic}HashSet`1", ".ctor", Make);
        Add(Lists, "Add AddRange", Append);
        Add(Lists, "get_Item", Index);
        Add("System.Array", "Reverse Sort Fill Clear Copy", Overwrite);
        Add("System.Array " + Linq, "Empty", call => heap.NewList(call.Method.Result, ItemsValue.Empty));
        Add(KnownCalls.Any, "GetEnumerator", call => IsOfLoops(call) ? Enumerate(call) : null);
        Add(KnownCalls.Any, "MoveNext", call => IsOfLoops(call) ? MoveNext(call) : null);
        Add(KnownCalls.Any, "get_Current", call => IsOfLoops(call) ? Current(call) : null);
        Add("System.IDisposable", "Dispose", call => call.First is ObjectValue { Object.Lineage: [] } ? call.Unknown : null);

        AddQuery(Linq, "ToList ToArray ToHashSet AsEnumerable Cast", (_, items) => items);
        AddQuery(Linq, "Distinct Reverse Order OrderBy OrderByDescending ThenBy", (_, items) => items with { HasGaps = true });
        AddQuery($"{List} {Spans}", "ToArray AsReadOnly op_Implicit", (_, items) => items);
        AddQuery($"{Linq} {List}", "Where FindAll", (call, items) => Filter(items, item => Apply(call, item).IsTrue));
        AddQuery(Linq, "OfType", (call, items) => Filter(items, item => interpreter.Cast(item, call.TypeArgument).IsTrue));
        AddQuery($"{Linq} {List}", "Select ConvertAll", (call, items) =>
            items with { All = Array.ConvertAll(items.All, item => Apply(call, item)) });
        AddQuery(Linq, "SelectMany", (call, items) => call.Arguments.Length == 2 ? Flatten(items, item => Apply(call, item), call) : null);
        AddQuery(Linq, "Concat Union", (call, _) => Flatten(new ItemsValue(call.Arguments[..2]), list => list, call));
        AddQuery(Linq, "Append", (call, items) => items with { All = [.. items.All, call.Last] });
        AddQuery(Linq, "Take Skip TakeLast SkipLast Except", (_, items) => Filter(items, _ => null));

        AddResult($"{Linq} {List} System.Array", "ForEach ToDictionary Sum", Visit);
        AddResult($"{Linq} {Lists}", "Count get_Count", (call, items) => call.Arguments.Length > 1 ? Visit(call, items) : Count(items));
        AddResult($"{Linq} {List}", "Any Exists", Any);
        AddResult($"{Linq} {List}", "First FirstOrDefault Single SingleOrDefault Find", Find);
        AddResult($"{Linq} {Lists}", "Contains", Contains);

        // What the compiler makes of [a, b] and of params.
        Add(Compilers, "InlineArrayElementRef", InlineItem);
        Add(Compilers, "InlineArrayAsReadOnlySpan InlineArrayAsSpan", call => heap.Behind(call.First));
        Add("<>z__ReadOnlyArray`1 <>z__ReadOnlyList`1", ".ctor", call => call.Last);
        Add("<>z__ReadOnlySingleElementList`1", ".ctor", call => heap.NewList(call.Method.Owner, new ItemsValue([call.Last])));
        Add("System.Runtime.InteropServices.CollectionsMarshal", "SetCount", SetCount);
        Add("System.Runtime.InteropServices.CollectionsMarshal", "AsSpan", call => call.First as ObjectValue);
        Add(Spans, "get_Item", call =>
            call.Arguments is [ObjectValue list, NumberValue at] ? new AddressValue(list.Object.Items, at.Number) : null);
    }

    private void Add(string owners, string methods, CallEffect effect) => interpreter.Calls.Add(owners, methods, effect, takesSets: true);

    private void AddResult(string owners, string methods, Func<Call, ItemsValue, AbstractValue?> effect) => Add(owners, methods, call =>
    {
        var takesUnknownCode =
            call.Method.Signature.Parameters is [.., { Name: "System.Func`2" or "System.Action`1" or "System.Predicate`1" }]
            && call.Last is not DelegateValue;
        return !takesUnknownCode && sequences.ItemsOf(call.First, call.Site) is { } items ? effect(call, items) : null;
    });

    private void AddQuery(string owners, string methods, Func<Call, ItemsValue, ItemsValue?> query) =>
        AddResult(owners, methods, (call, items) => query(call, items) is { } result ? heap.NewList(call.Method.Result, result) : null);

    private static AbstractValue Count(ItemsValue items) => items.Length is { } length ? new NumberValue(length) : AbstractValue.Unknown;

    private static ItemsValue Filter(ItemsValue items, Func<AbstractValue, bool?> passes)
    {
        var (kept, hasGaps) = (new List<AbstractValue>(), items.HasGaps);
        foreach (var item in items.All)
        {
            var verdict = passes(item);
            kept.AddRange(verdict == false ? [] : [verdict == true ? item : item.AsFiltered()]);
            hasGaps |= verdict is null;
        }

        return items with { All = [.. kept], HasGaps = hasGaps };
    }

    private AbstractValue Contains(Call call, ItemsValue items)
    {
        interpreter.Escape(call.Arguments.ElementAtOrDefault(1) ?? AbstractValue.Unknown, call);
        var isPlain = call.Arguments.Length == 2 && items.Length is not null && items.All.Append(call.Last).All(IsConstant);
        return isPlain ? AbstractValue.Of(items.All.Any(item => Key(item) == Key(call.Last))) : call.Unknown;

        static bool IsConstant(AbstractValue value) => value is TypeValue or TextValue { IsWhole: true };

        static string Key(AbstractValue value) => value is TypeValue type ? type.Named.ToString() : TextValue.Show(value);
    }

    /// <summary>Calls a query's lambda with one item. A sequence may be empty, so the lambda is not sure to run.</summary>
    private AbstractValue Apply(Call call, AbstractValue item) => Apply(call.Last, item, call.Site);

    private AbstractValue Apply(AbstractValue lambda, AbstractValue item, CallSite? site)
    {
        var result = interpreter.Invoke(lambda, [item], site is null ? null : site with { Timing = Timing.OnDemand });
        return result == AbstractValue.Never ? AbstractValue.Unknown : result;
    }

    private AbstractValue Visit(Call call, ItemsValue items)
    {
        foreach (var lambda in call.Arguments.OfType<DelegateValue>())
        {
            Array.ForEach(items.All, item => interpreter.Escape(Apply(lambda, item, call.Site)));
        }

        return call.Unknown;
    }

    private ItemsValue Matching(Call call, ItemsValue items) =>
        call.Last is DelegateValue ? Filter(items, item => Apply(call, item).IsTrue) : items;

    private AbstractValue Any(Call call, ItemsValue items) =>
        Matching(call, items) is var found && found.All.Length == 0
            ? AbstractValue.Of(false)
            : AbstractValue.Of(found.Length > 0 ? true : null);

    private AbstractValue Find(Call call, ItemsValue items) => Matching(call, items) switch
    {
        { All: [] } => call.Unknown,
        { Length: > 0 } found when Array.TrueForAll(found.All, item => item == found.All[0]) => found.All[0],
        var found => ValueSet.Union(found.Any.AsFiltered(), AbstractValue.Null),
    };

    private ItemsValue Flatten(ItemsValue outer, Func<AbstractValue, AbstractValue> select, Call call)
    {
        var lists = Array.ConvertAll(outer.All, item =>
            sequences.ItemsOf(select(item), call.Site) ?? new([AbstractValue.Unknown]) { HasGaps = true });
        var isCounted = outer.IsCounted && lists.All(list => list.IsCounted);
        return new ItemsValue([.. lists.SelectMany(list => list.All)], isCounted)
        {
            HasGaps = outer.HasGaps || lists.Any(list => list.HasGaps),
        };
    }

    private AbstractValue? Index(Call call) => sequences.ItemsOf(call.First) switch
    {
        null => null,
        { HasGaps: true } items => items.Any.AsGuess(),
        _ => sequences.ItemAt(call.Arguments),
    };

    private AbstractValue Overwrite(Call call)
    {
        foreach (var array in call.Arguments.OfType<ObjectValue>())
        {
            interpreter.Escape(array, call);
            heap.Store(array.Object.Items, AbstractValue.Unknown);
        }

        return call.Unknown;
    }

    private ObjectValue? Make(Call call)
    {
        var copies = call.ArgumentOf(Generic + "IEnumerable`1");
        return (copies is null ? ItemsValue.Empty : sequences.ItemsOf(copies, call.Site)) is { } items
            ? heap.NewList(call.Method.Owner, items)
            : null;
    }

    private AbstractValue? Append(Call call)
    {
        var added = call.Name == "Add" ? new ItemsValue([call.Last]) : sequences.ItemsOf(call.Last, call.Site);
        if (call.First is not ObjectValue { Object: var list }
            || heap.Memory[list.Items] is not ItemsValue { All.Length: < ItemsValue.MostAdded } items
            || added is null)
        {
            return null;
        }

        var all = new ItemsValue([.. items.All, .. added.All], items.IsCounted && added.IsCounted)
        {
            HasGaps = items.HasGaps || added.HasGaps,
        };
        heap.Store(list.Items, all);
        return call.Unknown;
    }

    private ObjectValue? Enumerate(Call call)
    {
        if (sequences.ItemsOf(call.First, call.Site) is not { } items)
        {
            return null;
        }

        var enumerator = heap.New(TypeName.Unknown, isZeroed: false);
        heap.Store(enumerator.Object["Source"], items);
        heap.Store(enumerator.Object["Position"], items.IsCounted ? new NumberValue(-1) : AbstractValue.Unknown);
        return enumerator;
    }

    private AbstractValue? MoveNext(Call call)
    {
        if (call.First is not ObjectValue { Object: var enumerator } || heap.Load(enumerator["Source"]) is not ItemsValue items)
        {
            return null;
        }

        var next = (heap.Load(enumerator["Position"]) as NumberValue)?.Number + 1;
        heap.Store(enumerator["Position"], next is { } position ? new NumberValue(position) : AbstractValue.Unknown);
        return AbstractValue.Of(next is null ? null : next < items.All.Length);
    }

    private AbstractValue? Current(Call call) =>
        call.First is ObjectValue { Object: var enumerator } && heap.Load(enumerator["Source"]) is ItemsValue items
            ? sequences.ItemAt([items, heap.Load(enumerator["Position"])])
            : null;

    private AddressValue? InlineItem(Call call)
    {
        if (call.Arguments is not [AddressValue buffer, NumberValue { Number: >= 0 and < 64 } position])
        {
            return null;
        }

        var items = (heap.Behind(buffer) as ItemsValue ?? ItemsValue.Empty).All;
        heap.Store(buffer.Cell, new ItemsValue(position.Number < items.Length ? items : [.. items, AbstractValue.Unknown]));
        return new AddressValue(buffer.Cell, position.Number);
    }

    private AbstractValue? SetCount(Call call)
    {
        if (call.Arguments is not [ObjectValue list, NumberValue { Number: >= 0 and < ItemsValue.MostAdded } count])
        {
            return null;
        }

        heap.Store(list.Object.Items, new ItemsValue([.. Enumerable.Repeat(AbstractValue.Unknown, count.Number)]));
        return call.Unknown;
    }
}
