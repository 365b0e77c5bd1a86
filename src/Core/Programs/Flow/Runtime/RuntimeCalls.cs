namespace SchemaBuildTasks.Programs;

/// <summary>
/// The methods of the runtime behind delegates, tuples and <c>async</c>. A task is its result, and no <c>await</c> waits.
/// </summary>
internal static class RuntimeCalls
{
    private const string Services = "System.Runtime.CompilerServices.";
    private const string Tasks = "System.Threading.Tasks.";

    private const string Builders =
        $"{Services}AsyncTaskMethodBuilder {Services}AsyncTaskMethodBuilder`1 {Services}AsyncValueTaskMethodBuilder " +
        $"{Services}AsyncValueTaskMethodBuilder`1 {Services}AsyncVoidMethodBuilder";

    private const string Awaitables = $"{Tasks}Task {Tasks}Task`1 {Tasks}ValueTask {Tasks}ValueTask`1";

    public static void AddTo(Interpreter interpreter)
    {
        var (calls, heap) = (interpreter.Calls, interpreter.Heap);
        calls.Add("System.Object System.Attribute", ".ctor", _ => AbstractValue.Unknown);
        calls.Add(KnownCalls.Any, ".ctor", MakeDelegate, takesSets: true);
        calls.Add(KnownCalls.Any, "Invoke", call => InvokeDelegate(interpreter, call), takesSets: true);
        calls.Add("System.ValueTuple`2 System.ValueTuple`3 System.ValueTuple`4", ".ctor", call => MakeTuple(heap, call), takesSets: true);
        calls.Add("System.Nullable`1", ".ctor", call => call.Last, takesSets: true);
        calls.Add("System.Nullable`1", "get_Value GetValueOrDefault", call =>
            call.Arguments is [NumberValue or TestValue] ? call.First : null);
        calls.Add("System.Environment", "Exit FailFast", _ => AbstractValue.Never);

        calls.Add(Builders, "Create", call => heap.New(call.Method.Owner, isZeroed: false));
        calls.Add(Builders, "Start", call => StartAsyncMethod(interpreter, call));
        calls.Add(Builders, "SetResult", call => SetResult(heap, call), takesSets: true);
        calls.Add(Builders, "get_Task", call => call.First is ObjectValue builder ? heap.Load(builder.Object["Result"]) : call.Unknown);
        calls.Add(Awaitables, "GetAwaiter ConfigureAwait get_Result FromResult AsTask", call => call.First, takesSets: true);
        calls.Add(Awaitables, ".ctor", call => call.Arguments is [_, not DelegateValue] ? call.Last : null, takesSets: true);
        calls.Add(Awaitables, "Run", call => call.First is DelegateValue ? RunTask(interpreter, call) : null);
        calls.Add(KnownCalls.Any, "GetAwaiter GetResult", call => IsOfAwait(call) ? call.First : null, takesSets: true);
        calls.Add(KnownCalls.Any, "get_IsCompleted", call => IsOfAwait(call) ? new NumberValue(1) : null, takesSets: true);
    }

    private static bool IsOfAwait(Call call) => call.Owner.StartsWith(Services, StringComparison.Ordinal);

    private static DelegateValue? MakeDelegate(Call call) =>
        call is { Arguments: [_, var target, DelegateValue method], Method.Signature.Parameters: [_, { Name: "System.IntPtr" }] }
            ? method with { Target = target }
            : null;

    private static AbstractValue? InvokeDelegate(Interpreter interpreter, Call call)
    {
        var targets = Array.FindAll(call.First.Members, member => member is not NullValue);
        if (targets.Length == 0 || !Array.TrueForAll(targets, target => target is DelegateValue))
        {
            return null;
        }

        return interpreter.Either(
            [.. targets.Select(target => Call.Of((DelegateValue)target, call.Arguments[1..], call.Site))], interpreter.Invoke);
    }

    private static AbstractValue MakeTuple(Heap heap, Call call)
    {
        for (var i = 1; call.First is ObjectValue tuple && i < call.Arguments.Length; i++)
        {
            heap.Store(tuple.Object["Item" + (char)('0' + i)], call.Arguments[i]);
        }

        return AbstractValue.Unknown;
    }

    private static AbstractValue? StartAsyncMethod(Interpreter interpreter, Call call)
    {
        if (interpreter.Heap.Behind(call.Last) is not ObjectValue machine
            || MethodInstance.Named(machine.Object.Lineage, "MoveNext") is not { } body)
        {
            return null;
        }

        return Returning(interpreter.Enter(new Call(body, [machine], call.Site)));
    }

    private static AbstractValue RunTask(Interpreter interpreter, Call call) => Returning(interpreter.Invoke(call.First, [], call.Site));

    /// <summary>An exception ends the task, and not the call that made it.</summary>
    private static AbstractValue Returning(AbstractValue result) => result == AbstractValue.Never ? AbstractValue.Unknown : result;

    private static AbstractValue SetResult(Heap heap, Call call)
    {
        if (call.Arguments is [ObjectValue builder, var value])
        {
            heap.Store(builder.Object["Result"], value);
        }

        return AbstractValue.Unknown;
    }
}
