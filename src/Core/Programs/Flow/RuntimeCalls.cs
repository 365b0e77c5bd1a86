namespace SchemaBuildTasks.Programs;

/// <summary>The methods of the runtime behind delegates, <c>typeof</c> and <c>async</c>. A task is its result, and no <c>await</c> waits.</summary>
internal sealed class RuntimeCalls(Interpreter interpreter)
{
    private const string Result = "Result";

    /// <summary>Null for any other call.</summary>
    public AbstractValue? Run(MethodCall call) => (call.Name, call.Arguments) switch
    {
        (".ctor", [_, var target, DelegateValue method]) when call.Method.Signature.Parameters[1].Name == "System.IntPtr" => method with { Target = target },
        ("Invoke", [DelegateValue callback, .. var arguments]) => interpreter.Invoke(callback, arguments, call.Site),
        _ when !call.Method.Owner.IsOfTheRuntime => null,
        _ when call.Owner.Contains("MethodBuilder", StringComparison.Ordinal) => OfAsyncMethod(call),
        _ when call.Owner.Contains("Task", StringComparison.Ordinal) => OfTask(call),
        _ => OfObject(call),
    };

    private AbstractValue? OfObject(MethodCall call) => (call.Name, call.Arguments) switch
    {
        (".ctor", [var made]) when call.Owner == "System.Object" => made,
        ("GetTypeFromHandle" or "GetTypeInfo", [TypeValue type]) => type,
        ("GetType", [ObjectValue instance]) => new TypeValue(instance.Type),
        ("get_Name", [TypeValue { Named.IsKnown: true } type]) => new TextValue(type.Named.ShortName),
        ("CreateInstance", []) when call.Method.TypeArguments is [var type] => interpreter.ConstructPlain(type, call.Site),
        ("CreateInstance", [TypeValue type]) => interpreter.ConstructPlain(type.Named, call.Site),
        ("Empty", []) when call.Owner == "System.Array" => interpreter.Heap.New(call.Method.Result, length: 0),
        _ when call.Name.StartsWith("ThrowIf", StringComparison.Ordinal) => AbstractValue.Unknown,
        _ => null,
    };

    private AbstractValue? OfTask(MethodCall call) => (call.Name, call.Arguments) switch
    {
        ("get_IsCompleted", _) when call.Owner.Contains("Awaiter", StringComparison.Ordinal) => new NumberValue(1),
        ("GetAwaiter" or "ConfigureAwait" or "GetResult" or "get_Result" or "FromResult" or "AsTask", [not UnknownValue, ..]) => call.First,
        (".ctor", [_, not DelegateValue]) => call.Arguments[1],
        ("Run", [DelegateValue work, ..]) => interpreter.Invoke(work, [], call.Site),
        _ => null,
    };

    private AbstractValue? OfAsyncMethod(MethodCall call)
    {
        switch (call.Name, call.Arguments)
        {
            case ("Create", []):
                return interpreter.Heap.New(call.Method.Owner);
            case ("Start", [_, ObjectValue machine]) when Dispatch.Find(machine.Object.Lineage, "MoveNext") is { } body:
                return interpreter.Enter(new MethodCall(body, [machine], call.Site));
            case ("SetResult", [ObjectValue builder, var value]):
                interpreter.Heap.Store(builder.Object, Result, value);
                return value;
            case ("get_Task", [ObjectValue builder]):
                return builder.Object.Fields.GetValueOrDefault(Result) ?? call.Unknown;
            default:
                return call.Unknown;
        }
    }
}
