namespace SchemaBuildTasks.Programs;

/// <summary>What must be assumed of a call whose code is not followed: it may keep, change or call whatever it is given.</summary>
internal sealed class UnfollowedCalls(Interpreter interpreter)
{
    private readonly ProgramReads found = interpreter.Found;

    public AbstractValue PassOver(MethodCall call)
    {
        if (call is { Name: ['s', 'e', 't', '_', .. var property], Arguments: [ObjectValue owner, { IsTracked: false } value] })
        {
            interpreter.Heap.Store(owner.Object, HeapObject.FieldBehind(property), value);
            return call.Unknown;
        }

        if (call.Name is "GetService" or "GetRequiredService" && ServiceOf(call) is { } service)
        {
            return interpreter.Container.Inject(service);
        }

        if (found.StopsAt(call.Method.Member) && Array.Find(call.Arguments, argument => argument is SectionValue) is SectionValue section)
        {
            found.Add(section, ReadKind.Library, call.Site)?.Handover = call;
            return call.Unknown;
        }

        var registration = Registration.Of(call);
        var created = registration is null ? null : interpreter.Container.Register(registration, call);
        foreach (var argument in call.Name == ".ctor" ? call.Arguments[1..] : call.Arguments)
        {
            // The container hands a registered section on to those who ask for its type, and that is followed.
            if (argument is not SectionValue || argument != registration?.Supplied)
            {
                Lose(argument, call);
            }
        }

        return created ?? (IsFluent(call) ? call.First : call.Unknown);
    }

    /// <summary><paramref name="call"/> is the one that gets the value; null when it is lost in some other way.</summary>
    public void Lose(AbstractValue value, MethodCall? call)
    {
        switch (value)
        {
            case SectionValue section:
                LoseSection(section, call);
                break;
            case ChildrenValue children:
                LoseSection(children.Parent, call);
                break;
            case SettingValue setting:
                setting.Read.IsUsed = true;
                break;
            case TextValue { KeyIn: { } parent } when call?.Method.Signature.Result.Name is "System.Boolean" or "System.Int32" or "System.UInt32":
                found.List(parent, onlySome: true);
                break;
            case DelegateValue callback:
                interpreter.Callbacks.Add(callback, call);
                break;
            case ObjectValue instance:
                LoseObject(instance, call);
                break;
            case EitherValue either:
                Lose(either.First, call);
                Lose(either.Second, call);
                break;
        }
    }

    private static TypeName? ServiceOf(MethodCall call) =>
        call.Method.TypeArguments is [var type] ? type : (call.ArgumentOf("System.Type") as TypeValue)?.Named;

    private static bool IsFluent(MethodCall call) => call.First switch
    {
        SectionValue => call.Method.Signature.Result.Name == Platform.Configuration + "IConfigurationBuilder",
        OptionsValue => OptionsValue.IsBuilderType(call.Method.Signature.Result),
        _ => false,
    };

    private void LoseSection(SectionValue section, MethodCall? call)
    {
        // The platform is given the root to add sources to it, or to read its own sections.
        if (section.Path.Length > 0 || call is null || !Platform.Owns(call.Method.Owner.Assembly) || call.Method.Owner.IsOfTheRuntime)
        {
            found.Add(section, ReadKind.Lost, call?.Site);
            found.Note(call?.Site, $"the configuration is handed to {call?.Method.Owner.Display()}.{call?.Name}, whose code is not followed");
        }
    }

    private void LoseObject(ObjectValue instance, MethodCall? call)
    {
        var isArray = instance.Type.Name == TypeName.Array;
        var items = isArray ? new List<AbstractValue>(instance.Object.Fields.Values) : [];
        interpreter.Heap.Forget(instance.Object);
        if (interpreter.Container.Release(instance))
        {
            // Arrays of arrays are rare, and a long chain of them would use up the stack.
            items.FindAll(item => item.Type.Name != TypeName.Array).ForEach(item => Lose(item, call));
        }
    }
}
