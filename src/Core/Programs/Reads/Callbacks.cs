using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// The code that the framework runs later, which is interpreted after the entry point: first what sets up the host, then the rest.
/// </summary>
internal sealed class Callbacks(ProgramReader reader)
{
    private readonly Queue<Work> ofSetUp = [];
    private readonly Queue<Work> others = [];
    private readonly HashSet<DelegateValue> known = [];

    private Heap Heap => reader.Heap;

    /// <summary>The site from which code runs that was handed over at another.</summary>
    public static CallSite? Deferred(CallSite? site, bool setsUpHost = false) =>
        site is null ? null : site with { Timing = setsUpHost ? Timing.Later : Timing.OnDemand };

    public void Add(Action run, bool setsUpHost = false)
    {
        reader.Interpreter.Budget.Spend(1);
        (setsUpHost ? ofSetUp : others).Enqueue(new Work(run, reader.Interpreter.Budget.Spent, setsUpHost));
    }

    /// <summary>Takes a delegate that was given to a call which is not followed; null when it is not known to which.</summary>
    public void Add(DelegateValue callback, Call? call)
    {
        ForgetWhatItAssigns(callback);
        if (IsWorthRunning(callback))
        {
            var setsUpHost = call?.Method.Signature.Result.Name is Platform.Hosting
                + "IHostBuilder" or Platform.Web
                + "Hosting.IWebHostBuilder";
            Add(() => Run(callback, call, Deferred(call?.Site, setsUpHost)), setsUpHost);
        }
        else if (callback.Target is ObjectValue { Type.IsGenerated: true } closure && known.Add(callback))
        {
            // It may only be a wrapper around a delegate that it has captured.
            closure.Object.Fields.Select(Heap.Load).OfType<DelegateValue>().ToList()
                .ForEach(captured => reader.Interpreter.Escape(captured));
        }
    }

    public bool IsWorthRunning(DelegateValue callback) =>
        reader.Summaries.Reaches(callback.Method.Member)
        || (reader.Program.IsOwnCode(callback.Method.Owner.Assembly) && HoldsASetting(callback.Target, depth: 0));

    public void RunAll()
    {
        var budget = reader.Interpreter.Budget;
        while (budget.Spent < StepBudget.MostSteps && (ofSetUp.TryDequeue(out var work) || others.TryDequeue(out work)))
        {
            var before = Heap.Memory;
            (Heap.HandedOverAt, Heap.StartOfTheRun) = (work.HandedOverAt, budget.Spent);
            try
            {
                work.Run();
            }
            catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
            {
                reader.Seen.Gaps.Add(new ObservedGap(null, "some code cannot be read"));
            }

            // Only what sets up the host is sure to have run before what follows.
            Heap.Memory = work.SetsUpHost ? Heap.Memory : before.Join(Heap.Memory, ValueSet.Union, out _);
        }
    }

    public AbstractValue Invoke(DelegateValue callback, Call? call, CallSite? site)
    {
        var isClosedStatic = !callback.Method.Signature.HasThis && callback.Target is not NullValue;
        var parameters = callback.Method.Parameters.Skip(isClosedStatic ? 1 : 0);
        return reader.Interpreter.Invoke(callback, [.. parameters.Select(type => ArgumentFor(type, call, site))], site);
    }

    private bool HoldsASetting(AbstractValue value, int depth) => value switch
    {
        ValueSet set => Array.Exists(set.Members, member => HoldsASetting(member, depth)),
        ObjectValue { Object: var held } => depth < 3 && held.Fields.Exists(field => HoldsASetting(Heap.Load(field), depth + 1)),
        _ => value is SettingValue or BoundValue,
    };

    private void ForgetWhatItAssigns(DelegateValue callback)
    {
        if (callback.Target is not ObjectValue { Object: { Type.IsGenerated: true } closure }
            || callback.Method.Member.Definition is not { } method)
        {
            return;
        }

        foreach (var store in method.Code.FindAll(instruction => instruction.Code == ILOpCode.Stfld))
        {
            if (method.Assembly.MemberAt(store.Token) is var field && field.Owner.Name == closure.Type.Name)
            {
                Heap.Store(closure[field.Name], ValueSet.Union(Heap.Load(closure[field.Name]), AbstractValue.Unknown));
            }
        }
    }

    private void Run(DelegateValue callback, Call? call, CallSite? site)
    {
        var result = Invoke(callback, call, site);
        if (call is not null && Registration.Of(call)?.Supplied == callback)
        {
            reader.Container.Serve(result, site, injectsMethods: call.Name == "UseStartup");
        }

        reader.Interpreter.Escape(result);
    }

    private AbstractValue ArgumentFor(TypeName type, Call? call, CallSite? site)
    {
        if (call is null)
        {
            return new UnknownValue(type);
        }

        if (call.Name is "ConfigureAppConfiguration" or "ConfigureHostConfiguration")
        {
            // The context's own configuration has no files yet, which an object in its place brings about.
            return Platform.IsConfiguration(type.Name) ? new SectionValue(reader.Seen.Host) : Heap.New(type, isZeroed: false);
        }

        var isOfBuilder = OptionsBuilderValue.IsItsType(call.Method.Owner);
        var options = isOfBuilder ? call.Method.Owner.Arguments : call.Method.TypeArguments;
        if (call.Name is "Configure" or "PostConfigure" or "Validate" && options is [var configured] && configured.Equals(type))
        {
            return BindingCalls.OptionsObject(reader, OptionsBuilderValue.OptionsOf(call, type));
        }

        var isEndpoint = call.Name.StartsWith("Map", StringComparison.Ordinal) && call.ArgumentOf("System.Delegate") is not null;
        return isOfBuilder || isEndpoint ? reader.Container.Inject(type, site) : new UnknownValue(type);
    }

    private sealed record Work(Action Run, long HandedOverAt, bool SetsUpHost);
}
