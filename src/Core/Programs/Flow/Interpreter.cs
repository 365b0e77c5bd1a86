namespace SchemaBuildTasks.Programs;

/// <summary>Makes calls with abstract values: by a row of <see cref="Calls"/>, by following the code, or by passing over it.</summary>
internal sealed class Interpreter
{
    private const int MostCombinations = 64;

    private readonly Domain domain;
    private readonly Dictionary<DefinedMethod, ControlFlow> flows = [];
    private readonly Dictionary<TypeName, HeapObject> statics = [];
    private readonly Dictionary<VirtualCall, MethodInstance?> overrides = [];
    private readonly List<DefinedMethod> stack = [];
    private readonly CallResults recalled = new();

    public Interpreter(Domain domain, CancellationToken cancellation)
    {
        this.domain = domain;
        Budget = new StepBudget(cancellation);
        Heap = new Heap(Budget);
        Sequences = new Sequences(this);
        RuntimeCalls.AddTo(this);
        TextCalls.AddTo(this);
        SequenceCalls.AddTo(this);
        ReflectionCalls.AddTo(this, domain);
    }

    public KnownCalls Calls { get; } = new();

    public StepBudget Budget { get; }

    public Heap Heap { get; }

    public Sequences Sequences { get; }

    /// <summary>The length of the longest list that the current method has taken an item from.</summary>
    public int LongestList { get; set; }

    /// <summary>The method that is being followed, or else the last that was.</summary>
    public DefinedMethod? CurrentMethod { get; private set; }

    /// <summary>Counts the calls that throw or not by what they are given. A row adds to it.</summary>
    public int Risks { get; set; }

    /// <summary>
    /// Says that the calls under way depend on more than their arguments, or change something, so that none stands for a later one.
    /// </summary>
    public void NoteSharedState() => recalled.NoteSharedState();

    public AbstractValue Invoke(Call call)
    {
        var rows = Calls.Of(call.Method.Member);
        foreach (var row in rows)
        {
            if (row.TakesSets && row.Effect(call) is { } result)
            {
                return result;
            }
        }

        var splits = rows.Exists(row => !row.TakesSets) ? call.Arguments.Length : call.Method.Signature.HasThis ? 1 : 0;
        var hasSet = Array.FindIndex(call.Arguments, argument => argument is ValueSet) is >= 0 and var first && first < splits;
        return hasSet ? Either(Split(call, splits), one => InvokeOne(one, rows)) : InvokeOne(call, rows);
    }

    public AbstractValue Invoke(AbstractValue callback, AbstractValue[] arguments, CallSite? site) =>
        callback is DelegateValue known ? Invoke(Call.Of(known, arguments, site)) : AbstractValue.Unknown;

    /// <summary>
    /// Makes an object. The call's first argument is a place for it. A row for a constructor may give another value in its place.
    /// </summary>
    public AbstractValue Construct(Call call)
    {
        var made = Heap.New(call.Method.Owner);
        var result = Invoke(call.On(made));
        return ValueSet.Of(result.Members.Select(member => member is UnknownValue ? made : member));
    }

    /// <summary>Makes an object as <c>new T()</c> does.</summary>
    public AbstractValue Construct(TypeName type, CallSite? site)
    {
        List<DefinedType> concrete = type.Define() is { IsAbstract: false } defined ? [defined] : [];
        var constructors = MethodInstance.In(concrete, method => method is { Name: ".ctor", Signature.Parameters: [] });
        return constructors is [var only] ? Construct(new Call(only, [AbstractValue.Null], site)) : new UnknownValue(type);
    }

    /// <summary>Follows some calls of which a run makes one, and unites what comes of them.</summary>
    public AbstractValue Either(List<Call> calls, Func<Call, AbstractValue> make)
    {
        var (before, results) = (Heap.Memory, new List<Alternative>());
        Memory? after = null;
        foreach (var call in calls)
        {
            Heap.Memory = before;
            if (make(call) is var one && one != AbstractValue.Never)
            {
                results.Add(new Alternative(one, call.Site?.Premises ?? []));
                after = after?.Join(Heap.Memory, ValueSet.Union, out _) ?? Heap.Memory;
            }
        }

        Heap.Memory = after ?? before;
        return ValueSet.Of(results);
    }

    /// <summary>Interprets a method's body, or passes over it when that cannot be done.</summary>
    public AbstractValue Enter(Call call)
    {
        var (before, payer, depth) = (Heap.Memory, Budget.Current, stack.Count);
        Budget.Current = domain.AllowanceFor(call) ?? payer;
        Hindrance? hindrance;
        try
        {
            if (call.Method.Member.Definition is not { HasBody: true, Assembly.HasCode: true } method)
            {
                hindrance = null;
            }
            else if ((hindrance = HindranceTo(method)) is null)
            {
                return recalled.Recall(method, call, () => Run(method, call));
            }
        }
        catch (AllowanceSpentException) when (Budget.Current != payer)
        {
            hindrance = Hindrance.TooManySteps;
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            hindrance = Hindrance.Damage;
        }
        finally
        {
            Budget.Current = payer;
        }

        stack.RemoveRange(depth, stack.Count - depth);
        Heap.Memory = before;
        if (hindrance is { } met)
        {
            domain.GaveUp(call, met);
        }

        return PassOver(call);
    }

    /// <summary>What must be assumed of a call whose code is not followed: it may keep, change or call whatever it is given.</summary>
    public AbstractValue PassOver(Call call)
    {
        if (domain.PassOver(call) is { } result)
        {
            return result;
        }

        Array.ForEach(call.Arguments, argument => Escape(argument, call));
        return call.Unknown;
    }

    /// <summary>Notes that code which is not followed has got hold of a value.</summary>
    public void Escape(AbstractValue value, Call? call = null)
    {
        switch (value)
        {
            case { IsTracked: false }:
                break;
            case ValueSet or ItemsValue:
                Array.ForEach((value as ItemsValue)?.All ?? value.Members, member => Escape(member, call));
                break;
            case AddressValue address:
                var content = Heap.Behind(address);
                StoreAt(address, content is ObjectValue ? content : AbstractValue.Unknown);
                Escape(content is AddressValue ? AbstractValue.Unknown : content, call);
                break;
            case ObjectValue instance:
                // Lists of lists are rare, and a long chain of them would use up the stack.
                var items = Sequences.ItemsOf(instance, call?.Site)?.All.Where(item => !Sequences.IsSequence(item)) ?? [];
                Heap.Forget(instance.Object);
                domain.Escaped(instance, call);
                items.ToList().ForEach(item => Escape(item, call));
                break;
            default:
                domain.Escaped(value, call);
                break;
        }
    }

    /// <summary>Stores through an address. With several, each place may also keep what it had.</summary>
    public void StoreAt(AbstractValue target, AbstractValue value)
    {
        foreach (var member in target.Members)
        {
            var stored = target is ValueSet ? ValueSet.Union(Heap.Behind(member), value) : value;
            if (member is AddressValue { Position: null } address)
            {
                Heap.Store(address.Cell, stored);
            }
            else if (member is AddressValue { Position: int at } item
                && Heap.Load(item.Cell) is ItemsValue items
                && (uint)at < items.Length)
            {
                Heap.Store(item.Cell, items with { All = [.. items.All[..at], stored, .. items.All[(at + 1)..]] });
            }
            else
            {
                Escape(value);
            }
        }
    }

    /// <summary>The static fields of a type, after its initialiser; null when a field is of no interest.</summary>
    public HeapObject? StaticsOf(Member field, TypeName type)
    {
        if (Platform.Owns(type.Assembly) || !domain.FollowsStatics(field, type))
        {
            return null;
        }

        var holder = statics.TryGetValue(type, out var known) ? known : statics[type] = new HeapObject(type);
        if (Heap.Memory[holder.Default] is null)
        {
            Heap.Create(holder, isZeroed: true);
            if (type.Define() is { } defined && MethodInstance.Named([defined], ".cctor") is { } initialiser)
            {
                Enter(new Call(initialiser, [], null));
            }
        }

        if (!holder[field.Name].IsReadOnly)
        {
            NoteSharedState();
        }

        return holder;
    }

    public AbstractValue Cast(AbstractValue value, TypeName type) => value switch
    {
        NullValue => value,
        UnknownValue => new UnknownValue(type),
        ObjectValue { Object.Lineage: [var defined, ..] } when !type.IsOfTheRuntime && type.IsKnown =>
            defined.IsAssignableTo(type) ? value : AbstractValue.Null,
        _ => domain.Cast(value, type),
    };

    /// <summary>
    /// A call for each way to pick one member of the first few arguments. Beside an unknown member, the others are guesses.
    /// </summary>
    private List<Call> Split(Call call, int count)
    {
        List<Call> calls = [call];
        for (var i = 0; i < count; i++)
        {
            if (call.Arguments[i] is not ValueSet set)
            {
                continue;
            }

            var members = Array.FindAll((set.IsVague ? set.AsGuess() : set).Members, member => i > 0 || member is not NullValue);
            if (calls.Count * members.Length > MostCombinations)
            {
                Escape(set, call);
                members = [AbstractValue.Unknown];
            }

            calls = [.. calls.SelectMany(one => members.Select(member => one with
            {
                Arguments = [.. one.Arguments[..i], member, .. one.Arguments[(i + 1)..]],
                Site = one.Site is { } site ? site with { Premises = [.. site.Premises, .. ValueSet.PremisesOf(set, member)] } : null,
                IsOneOfSeveral = one.IsOneOfSeveral || members.Length > 1,
            }))];
        }

        return calls;
    }

    private AbstractValue InvokeOne(Call call, List<KnownCall> rows)
    {
        foreach (var row in rows)
        {
            if (!row.TakesSets && row.Effect(call) is { } result)
            {
                return result;
            }
        }

        return domain.Intercept(call) ?? Dispatch(call);
    }

    private AbstractValue Dispatch(Call call)
    {
        var receiver = call.IsVirtual ? call.First as ObjectValue : null;
        var lineage = call.Method.Signature.HasThis ? receiver?.Object.Lineage : call.Constraint?.Define()?.Lineage();
        var isOverridable = lineage is [_, ..] && call.Method.Member.Definition is not { IsVirtual: false };
        var running = isOverridable && OverrideOf(call.Method, lineage!) is { } method
            ? call with { Method = method, IsVirtual = false }
            : call;
        return !Platform.Owns(running.Method.Owner.Assembly) && domain.Follows(running) ? Enter(running) : PassOver(call);
    }

    private MethodInstance? OverrideOf(MethodInstance called, List<DefinedType> lineage)
    {
        var key = new VirtualCall(called, lineage[0].Name);
        return overrides.TryGetValue(key, out var known) ? known : overrides[key] = called.OverrideIn(lineage);
    }

    private Hindrance? HindranceTo(DefinedMethod method) =>
        Budget.Spent > StepBudget.MostSteps ? Hindrance.TooManySteps
        : stack.Count >= StepBudget.DeepestCall || stack.FindAll(other => other == method).Count >= StepBudget.MostRecursions
            ? Hindrance.TooDeep
        : null;

    private AbstractValue Run(DefinedMethod method, Call call)
    {
        const int StepsPerCall = 10;
        var flow = flows.TryGetValue(method, out var known) ? known : flows[method] = new ControlFlow(method, flows.Count);
        Budget.Spend(StepsPerCall + (flow.Code.Count / 32));
        var (depth, longestList) = (stack.Count, LongestList);
        stack.Add(CurrentMethod = method);
        LongestList = 0;
        var result = new Frame(this, call, flow).Run();
        stack.RemoveRange(depth, stack.Count - depth);
        (LongestList, CurrentMethod) = (longestList, stack.LastOrDefault(method));
        return result is UnknownValue ? call.Unknown : result;
    }

    private sealed record VirtualCall(MethodInstance Method, TypeName Receiver);
}
