namespace SchemaBuildTasks.Programs;

/// <summary>The calls that read configuration: sections, single values, their conversions, and loops over children.</summary>
internal sealed class ReadCalls(Interpreter interpreter)
{
    private readonly ProgramReads found = interpreter.Found;
    private readonly BindingCalls bindings = new(interpreter);

    /// <summary>Null for any other call.</summary>
    public AbstractValue? Run(MethodCall call) => call.First switch
    {
        ChildrenValue children when call.Method.Owner.IsOfTheRuntime => OfChildren(children, call),
        _ when call.Method.Owner.IsOfTheRuntime => Parse(call) ?? bindings.Run(call),
        _ when Platform.IsConfiguration(call.Owner) || call.Owner == Platform.Configuration + "ConfigurationExtensions" => OfSection(call),
        _ => bindings.Run(call),
    };

    /// <summary>The type that a call converts text to and throws if it cannot, or null.</summary>
    private static TypeName? ParsedType(MethodCall call) => (call.Owner, call.Name, call.Arguments) switch
    {
        ("System.Enum", "Parse", [TypeValue type, ..]) => type.Named,

        // A style may allow more, and what a date is depends on the culture.
        _ when call.ArgumentOf("System.Globalization.NumberStyles") is not null => null,
        _ when call.Method.Result.Name is "System.DateTime" or "System.DateTimeOffset" or "System.DateOnly" or "System.TimeOnly" => null,
        ("System.Convert", ['T', 'o', ..], [_] or [_, not NumberValue]) when call.Method.Result.Name is not ("System.String" or TypeName.Array) =>
            call.Method.Result,
        (_, "Parse", _) when call.Owner.LastIndexOf('.') == "System".Length => call.Method.Result,
        _ => null,
    };

    private static AbstractValue? Parse(MethodCall call)
    {
        if (Array.Find(call.Arguments, argument => argument is SettingValue) is not SettingValue { Read: var read } || ParsedType(call) is not { } type)
        {
            return null;
        }

        read.IsUsed |= read.Type?.Equals(type) == false;
        (read.Type, read.IsParsed) = (type, true);
        read.IsGuarded |= call.Site?.IsGuarded == true;
        return call.Unknown;
    }

    private AbstractValue? OfSection(MethodCall call)
    {
        if (call.First is not SectionValue section)
        {
            found.Note(call.Name is "get_Item" or "GetConnectionString" or "get_Value" or "GetChildren" ? call.Site : null, BindingCalls.UnknownOrigin);
            return null;
        }

        var key = call.Arguments is [_, var second, ..] ? TextValue.Show(second) : "";
        switch (call.Name)
        {
            case "GetSection" or "GetRequiredSection":
                found.Add(section.Below(key), ReadKind.Section, call.Site)?.IsRequired |= call.Name == "GetRequiredSection" && !call.Site!.IsGuarded;
                return section.Below(key);
            case "get_Item" or "get_Value" or "GetConnectionString":
                var setting = call.Name == "get_Value" ? section : section.Below(call.Name == "get_Item" ? key : "ConnectionStrings:" + key);
                return found.Add(setting, ReadKind.Value, call.Site) is { } read ? new SettingValue(read) : call.Unknown;
            case "GetChildren":
                found.List(section, onlySome: false);
                return new ChildrenValue(section);
            case "get_Key" when section.Path.EndsWith(TextValue.AnyKey):
                return new TextValue(section.Path[^1..]) { KeyIn = section with { Path = section.Path[..^1].TrimEnd(':') } };
            case "get_Key":
                return TextValue.Of(section.Path[(section.Path.LastIndexOf(':') + 1)..]);
            case "get_Path":
                return TextValue.Of(section.Path);
            case "Exists" or "GetReloadToken" or "set_Item" or "set_Value":
                return call.Unknown;
            default:
                return null;
        }
    }

    /// <summary>A loop, or a method of LINQ or of a list.</summary>
    private AbstractValue OfChildren(ChildrenValue children, MethodCall call)
    {
        var takesAll = call.Name is "GetEnumerator" or "MoveNext" or "get_Current" or "Dispose" or "Select" or "SelectMany" or "ForEach" or "ToList"
            or "ToArray" or "ToDictionary" or "AsEnumerable" or "OrderBy" or "OrderByDescending" or "Count" or "get_Count" or "Any" or "Sum";
        if (!takesAll)
        {
            found.List(children.Parent, onlySome: true);
        }

        foreach (var argument in call.Arguments[1..])
        {
            if (argument is DelegateValue callback && callback.Method.Signature.HasThis == callback.Target is not NullValue)
            {
                AbstractValue ArgumentFor(TypeName type) => Platform.IsConfiguration(type.Name) ? children.Child : new UnknownValue(type);
                var arguments = Array.ConvertAll(callback.Method.Parameters, ArgumentFor);
                interpreter.Lose(interpreter.Invoke(callback, arguments, call.Site));
            }
            else if (call.ArgumentOf(type => type.Name.StartsWith("System.Func`", StringComparison.Ordinal)) is not null)
            {
                interpreter.Lose(children);
            }
        }

        var result = call.Method.Result;
        if (result.Arguments is [var item] && Platform.IsConfiguration(item.Name))
        {
            return children;
        }

        Array.ForEach(Array.FindAll(result.Arguments, type => Platform.IsConfiguration(type.Name)), _ => interpreter.Lose(children));
        return Platform.IsConfiguration(result.Name) ? children.Child with { MayBeNull = !takesAll } : call.Unknown;
    }
}
