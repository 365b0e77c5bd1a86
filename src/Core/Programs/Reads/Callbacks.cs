using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>The code that the framework runs later, which is interpreted after the entry point: first what sets up the host, then the rest.</summary>
internal sealed class Callbacks(Interpreter interpreter, Summaries summaries)
{
    private readonly Queue<Action> ofSetUp = [];
    private readonly Queue<Action> others = [];

    public void Add(Action work, bool setsUpHost = false)
    {
        interpreter.Budget.Spend(1);
        (setsUpHost ? ofSetUp : others).Enqueue(work);
    }

    /// <summary>Takes a delegate that was given to a call which is not followed; null when it is not known to which.</summary>
    public void Add(DelegateValue callback, MethodCall? call)
    {
        ForgetWhatItAssigns(callback);
        if (summaries.Reaches(callback.Method.Member))
        {
            var isOfHost = call?.Method.Signature.Result.Name is Platform.Hosting + "IHostBuilder" or Platform.Web + "Hosting.IWebHostBuilder";
            Add(() => Run(callback, call), isOfHost);
        }
        else if (callback.Target is ObjectValue { Type.IsGenerated: true } closure && interpreter.Container.Release(closure))
        {
            // It may only be a wrapper around a delegate that it has captured.
            new List<AbstractValue>(closure.Object.Fields.Values).FindAll(captured => captured is DelegateValue).ForEach(interpreter.Lose);
        }
    }

    public void RunAll()
    {
        while (ofSetUp.TryDequeue(out var work) || others.TryDequeue(out work))
        {
            interpreter.Heap.Branch();
            try
            {
                work();
            }
            catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
            {
                // What cannot be read binds nothing.
            }
        }
    }

    private void ForgetWhatItAssigns(DelegateValue callback)
    {
        if (callback.Target is not ObjectValue { Object: var target })
        {
            return;
        }

        target.FreshIn = -1;
        var method = target.Type.IsGenerated && target.Fields.Count > 0 ? callback.Method.Member.Definition : null;
        foreach (var store in method?.Code.FindAll(instruction => instruction.Code == ILOpCode.Stfld) ?? [])
        {
            var field = method!.Assembly.MemberAt(store.Token);
            if (field.Owner.Name == target.Type.Name && target.Fields.ContainsKey(field.Name))
            {
                interpreter.Heap.Store(target, field.Name, AbstractValue.Unknown);
            }
        }
    }

    private void Run(DelegateValue callback, MethodCall? call)
    {
        var isClosedStatic = !callback.Method.Signature.HasThis && callback.Target is not NullValue;
        var arguments = Array.ConvertAll(callback.Method.Parameters[(isClosedStatic ? 1 : 0)..], type => ArgumentFor(type, call));
        var result = interpreter.Invoke(callback, arguments, null);
        if (call is not null && Registration.Of(call)?.Supplied == callback)
        {
            interpreter.Container.Serve(result, injectsMethods: call.Name == "UseStartup");
        }

        interpreter.Lose(result);
    }

    private AbstractValue ArgumentFor(TypeName type, MethodCall? call)
    {
        if (call is null)
        {
            return new UnknownValue(type);
        }

        if (call.Name is "ConfigureAppConfiguration" or "ConfigureHostConfiguration")
        {
            // The context's own configuration has no files yet, which an object in its place brings about.
            return Platform.IsConfiguration(type.Name) ? new SectionValue(interpreter.Found.Host, "") : interpreter.Heap.New(type);
        }

        var isOfBuilder = OptionsValue.IsBuilderType(call.Method.Owner);
        var options = isOfBuilder ? call.Method.Owner.Arguments : call.Method.TypeArguments;
        if (call.Name is "Configure" or "PostConfigure" && options is [var configured] && configured.Equals(type))
        {
            return OptionsValue.Of(call, type);
        }

        var isEndpoint = call.Name.StartsWith("Map", StringComparison.Ordinal) && call.ArgumentOf("System.Delegate") is not null;
        return isOfBuilder || isEndpoint ? interpreter.Container.Inject(type) : new UnknownValue(type);
    }
}
