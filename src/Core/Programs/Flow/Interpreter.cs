namespace SchemaBuildTasks.Programs;

/// <summary>
/// Makes calls with abstract values. It enters a method only when that can reach configuration, is given it, or may work
/// out a name. What a method returned for some arguments is its summary for them, and serves each later call.
/// </summary>
internal sealed class Interpreter
{
    // Constructors and methods that only work out a name may call others, but not far.
    private const int DeepestDetour = 6;

    private readonly Summaries summaries;
    private readonly RuntimeCalls runtime;
    private readonly ReadCalls reads;
    private readonly SourceCalls sources;
    private readonly UnfollowedCalls unfollowed;
    private readonly Dictionary<DefinedMethod, ControlFlow> flows = [];
    private readonly Dictionary<DefinedMethod, List<Outcome>> outcomes = [];
    private readonly List<DefinedMethod> stack = [];
    private int detours;

    public Interpreter(Summaries summaries, ProgramReads found, CancellationToken cancellation)
    {
        this.summaries = summaries;
        Found = found;
        Budget = new StepBudget(cancellation);
        Heap = new Heap(Lose);
        Container = new Container(this, summaries);
        Callbacks = new Callbacks(this, summaries);
        unfollowed = new UnfollowedCalls(this);
        runtime = new RuntimeCalls(this);
        reads = new ReadCalls(this);
        sources = new SourceCalls(found);
    }

    public ProgramReads Found { get; }

    public StepBudget Budget { get; }

    public Heap Heap { get; }

    public Container Container { get; }

    public Callbacks Callbacks { get; }

    public AbstractValue Invoke(MethodCall call) => RunKnown(call) ?? Follow(call, Overriding(call));

    public AbstractValue Invoke(DelegateValue callback, AbstractValue[] arguments, CallSite? site) => Invoke(CallOf(callback, arguments, site));

    public static MethodCall CallOf(DelegateValue callback, AbstractValue[] arguments, CallSite? site)
    {
        var signature = callback.Method.Signature;
        var takesTarget = signature.HasThis || signature.Parameters.Length > arguments.Length;
        return new MethodCall(callback.Method, takesTarget ? [callback.Target, .. arguments] : arguments, site) { IsVirtual = callback.IsVirtual };
    }

    /// <summary>Makes an object. The call's first argument is a place for it.</summary>
    public AbstractValue Construct(MethodCall call)
    {
        var made = Heap.New(call.Method.Owner);
        call.Arguments[0] = made;
        if (RunKnown(call) is { } known)
        {
            return known;
        }

        if (summaries.Reaches(made.Type))
        {
            Heap.Relevant.Add(made.Object);
        }

        Follow(call, call);
        return made;
    }

    /// <summary>Makes an object as <c>new T()</c> does.</summary>
    public AbstractValue ConstructPlain(TypeName type, CallSite? site)
    {
        var constructors = Dispatch.All(type.Define() is { } defined ? [defined] : [], method => method is { Name: ".ctor", Signature.Parameters: [] });
        return constructors is [var only] ? Construct(new MethodCall(only, [AbstractValue.Null], site)) : new UnknownValue(type);
    }

    /// <summary>The static fields of a type, after its initialiser; null when a field is of no interest.</summary>
    public HeapObject? StaticsOf(Member field, TypeName type)
    {
        var mayMatter = field.FieldType.Name == "System.String" || !summaries.Of(type.Assembly).IsEmpty;
        if (Platform.Owns(type.Assembly) || !mayMatter)
        {
            return null;
        }

        var holder = Heap.StaticsOf(type, out var isNew);
        if (isNew && type.Define() is { } defined && Dispatch.Find([defined], ".cctor") is { } initialiser)
        {
            Detour(new MethodCall(initialiser, [], null));
        }

        holder.FreshIn = isNew ? -1 : holder.FreshIn;
        return holder;
    }

    /// <summary>Notes that code which is not followed has got hold of a value.</summary>
    public void Lose(AbstractValue value) => unfollowed.Lose(value, null);

    /// <summary>Interprets a method's body, or passes over it when that cannot be done.</summary>
    public AbstractValue Enter(MethodCall call)
    {
        var stretch = Heap.Stretch;
        try
        {
            var method = call.Method.Member.Definition;
            var canEnter = method is { HasBody: true, Assembly.HasCode: true }
                && stack.Count < StepBudget.DeepestCall
                && stack.FindAll(other => other == method).Count < StepBudget.MostRecursions;
            return canEnter ? Recall(method!, call) ?? Run(method!, call) : unfollowed.PassOver(call);
        }
        catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
        {
            Found.Note(call.Site, $"the code of {call.Method.Member.Key} cannot be read");
            Array.ForEach(call.Arguments, Lose);
            return AbstractValue.Unknown;
        }
        finally
        {
            Heap.Stretch = stretch;
        }
    }

    private static bool IsConfiguration(AbstractValue value) => value is SectionValue or ChildrenValue or OptionsValue { IsBuilder: true };

    private static bool IsConstant(AbstractValue value) => value is TextValue or TypeValue or NumberValue or NullValue or ObjectValue;

    private AbstractValue? RunKnown(MethodCall call) => TextCalls.Run(call, Lose) ?? runtime.Run(call) ?? sources.Run(call) ?? reads.Run(call);

    /// <summary>The call of the override that runs, when that is known.</summary>
    private MethodCall Overriding(MethodCall call)
    {
        var isStatic = !call.Method.Signature.HasThis;
        var receiver = call.IsVirtual ? call.First as ObjectValue ?? OnlyReceiver(call) : null;
        var lineage = isStatic ? call.Constraint?.Define()?.Lineage() : receiver?.Object.Lineage;
        if (lineage is not [_, ..] || call.Method.Member.Definition is { IsVirtual: false })
        {
            return call;
        }

        return Dispatch.Override(lineage, call.Method) is { } method
            ? call with { Method = method, Arguments = isStatic ? call.Arguments : [receiver!, .. call.Arguments[1..]], IsVirtual = false }
            : call;
    }

    /// <summary>The one service that an unknown receiver can be.</summary>
    private ObjectValue? OnlyReceiver(MethodCall call) =>
        summaries.Reaches(call.Method.Member) && !Array.Exists(call.Arguments, IsConfiguration) && call.Method.Member.Definition is { HasBody: false }
            ? Container.Inject(call.Method.Owner) as ObjectValue
            : null;

    private AbstractValue Follow(MethodCall written, MethodCall call)
    {
        var member = call.Method.Member;
        if (Platform.Owns(member.Owner.Assembly) || Found.StopsAt(member))
        {
            return unfollowed.PassOver(written);
        }

        if (Array.Exists(call.Arguments, IsConfiguration) || summaries.Reaches(member) || HandsOnRelevantCode(call))
        {
            return call is { IsVirtual: true, First: not ObjectValue } && member.Definition is { IsVirtual: true } ? EnterOverrides(call) : Enter(call);
        }

        return IsWorthADetour(call) ? Detour(call) : unfollowed.PassOver(call);
    }

    private bool HandsOnRelevantCode(MethodCall call) => !summaries.Of(call.Method.Owner.Assembly).IsEmpty
        && (Array.Exists(call.Method.TypeArguments, summaries.Reaches) || Array.Exists(call.Arguments, IsRelevantCode));

    private bool IsRelevantCode(AbstractValue value) => value switch
    {
        DelegateValue callback => summaries.Reaches(callback.Method.Member),
        TypeValue type => summaries.Reaches(type.Named),
        _ => false,
    };

    /// <summary>
    /// A call on an unknown object, such as each of a list of modules, runs on those that were seen to be made. With several
    /// of them and a section, there is no telling which one gets it.
    /// </summary>
    private AbstractValue EnterOverrides(MethodCall call)
    {
        var receivers = Heap.Relevant.FindAll(made => Dispatch.Implements(made.Lineage, call.Method.Owner));
        Budget.Spend(Heap.Relevant.Count);
        var takesTheRoot = Array.TrueForAll(call.Arguments, argument => !IsConfiguration(argument) || argument is SectionValue { Path: "" });
        if (receivers.Count == 0 || (receivers.Count > 1 && !takesTheRoot))
        {
            return unfollowed.PassOver(call);
        }

        var results = receivers.ConvertAll(made => Enter(Overriding(call with { Arguments = [new ObjectValue(made), .. call.Arguments[1..]] })));
        results.ForEach(Lose);
        return call.Unknown;
    }

    private bool IsWorthADetour(MethodCall call)
    {
        if (detours >= DeepestDetour || (call.IsVirtual && call.First is not ObjectValue))
        {
            return false;
        }

        // A lambda or a local function may assign the variables that it captures.
        var hasClosure = Array.Exists(call.Arguments, argument => argument is ObjectValue { Type.IsGenerated: true, Object.Fields.Count: > 0 });
        var isAccessor = call.First is ObjectValue && call.Name is ".ctor" or ['g' or 's', 'e', 't', '_', ..];
        var makesAName = call.Method.Signature.Result.Name is "System.String" or "System.Type" && Array.TrueForAll(call.Arguments, IsConstant);
        return hasClosure || makesAName || (isAccessor && (Found.IsOwnCode(call.Method.Owner.Assembly) || !summaries.Of(call.Method.Owner.Assembly).IsEmpty));
    }

    private AbstractValue Detour(MethodCall call)
    {
        detours++;
        try
        {
            return Enter(call);
        }
        finally
        {
            detours--;
        }
    }

    private AbstractValue? Recall(DefinedMethod method, MethodCall call)
    {
        // Only the latest few, since a call with a new object matches none.
        const int MostCompared = 32;
        var earlier = outcomes.GetValueOrDefault(method) ?? [];
        for (var i = earlier.Count - 1; i >= Math.Max(0, earlier.Count - MostCompared); i--)
        {
            var (made, result, version) = earlier[i];
            var usesTheHeap = result is ObjectValue || Array.Exists(call.Arguments, argument => argument is ObjectValue or DelegateValue);
            if (made.Method == call.Method && made.Site?.IsGuarded == call.Site?.IsGuarded && made.Arguments.SequenceEqual(call.Arguments)
                && (!usesTheHeap || version == Heap.Version))
            {
                return result;
            }
        }

        return null;
    }

    private AbstractValue Run(DefinedMethod method, MethodCall call)
    {
        const int StepsPerCall = 10;
        if (!flows.TryGetValue(method, out var flow))
        {
            (flows[method], outcomes[method]) = (flow = new ControlFlow(method), []);
        }

        Budget.Spend(StepsPerCall + (flow.Code.Count / 32));
        stack.Add(method);
        try
        {
            var result = new Frame(this, call, flow).Run() is { } returned and not UnknownValue ? returned : call.Unknown;
            outcomes[method].Add(new Outcome(call, result, Heap.Version));
            return result;
        }
        finally
        {
            stack.RemoveAt(stack.Count - 1);
        }
    }

    private sealed record Outcome(MethodCall Call, AbstractValue Result, int HeapVersion);
}
