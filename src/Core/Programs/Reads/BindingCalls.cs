namespace SchemaBuildTasks.Programs;

/// <summary>The calls of the binder and of the options pattern, and those that the binding source generator puts in their place.</summary>
internal sealed class BindingCalls(Interpreter interpreter)
{
    public const string UnknownOrigin = "it is not known which configuration or section this is";

    // A field of no real class, by which an object that was bound finds its read again.
    private const string ReadField = "<read>";

    private readonly ProgramReads found = interpreter.Found;

    /// <summary>Null for any other call.</summary>
    public AbstractValue? Run(MethodCall call) => (call.Owner, call.Name) switch
    {
        (Platform.Injection + "OptionsServiceCollectionExtensions", "AddOptions" or "AddOptionsWithValidateOnStart") => AddOptions(call),
        (Platform.Injection + "OptionsBuilderDataAnnotationsExtensions", _) => ValidateOptions(call),
        ("System.ComponentModel.DataAnnotations.Validator", "ValidateObject") => ValidateObject(call),
        (Platform.Options + "ConfigureFromConfigurationOptions`1" or Platform.Options + "NamedConfigureFromConfigurationOptions`1", ".ctor") =>
            Configure(call, call.Method.Owner.Arguments[0]),
        (Platform.Configuration + "ConfigurationBinder", _) or (Platform.Injection + "OptionsConfigurationServiceCollectionExtensions", _) => OfBinder(call),
        (Platform.Injection + "OptionsBuilderConfigurationExtensions", _) => OfBinder(call),
        _ => IsGenerated(call) ? OfBinder(call) : null,
    };

    private static bool IsGenerated(MethodCall call) => call.Owner.StartsWith(Platform.GeneratedBinder, StringComparison.Ordinal);

    private static AbstractValue ConfigurationOf(MethodCall call) => call.ArgumentOf(Platform.Configuration + "IConfiguration") ?? AbstractValue.Unknown;

    private static TypeName TypeOf(MethodCall call) =>
        call.Method.TypeArguments is [var type, ..] ? type : (call.ArgumentOf("System.Type") as TypeValue)?.Named ?? TypeName.Unknown;

    /// <summary>The section that a key, if the call has one, names in a configuration.</summary>
    private static AbstractValue Below(AbstractValue configuration, AbstractValue? key) =>
        configuration is SectionValue section && key is not (null or TextValue { Text: "" }) ? section.Below(TextValue.Show(key)) : configuration;

    private static AbstractValue? ValidateObject(MethodCall call)
    {
        var bound = call.First is ObjectValue instance ? instance.Object.Fields.GetValueOrDefault(ReadField) : call.First;
        bound = bound is EitherValue either ? either.First as BoundValue ?? either.Second : bound;
        (bound as BoundValue)?.Read.IsValidated |= call.Arguments is [_, _, NumberValue { Number: 1 }] && call.Site is { IsGuarded: false };
        return call.Unknown;
    }

    private OptionsValue? AddOptions(MethodCall call)
    {
        if (call.Method.TypeArguments is not [var type, .. var validators])
        {
            return null;
        }

        Array.ForEach(validators, NoteValidator);
        return OptionsValue.Of(call, type) with { IsBuilder = true };
    }

    private void NoteValidator(TypeName validator) => Registration.ValidatedBy(validator).ForEach(found.Validate);

    private AbstractValue ValidateOptions(MethodCall call)
    {
        if (call.First is OptionsValue { Name: not null } options)
        {
            found.Validate(options);
        }

        return call.First;
    }

    // The generator has a method of its own for each class, such as Bind_SmtpOptions.
    private AbstractValue? OfBinder(MethodCall call) => call.Name.Split('_')[0] switch
    {
        "Configure" => Configure(call, TypeOf(call)),
        "Bind" when call.Method.TypeArguments.Length > 0 => Configure(call, TypeOf(call)),
        "Bind" => Bind(call),
        "BindConfiguration" => BindConfiguration(call),
        "Get" => AddAtOnce(call, ConfigurationOf(call), ReadKind.Binding, TypeOf(call)) is { } read ? new BoundValue(read) : call.Unknown,
        "GetValue" => GetValue(call),
        _ => null,
    };

    private AbstractValue GetValue(MethodCall call)
    {
        var (setting, type) = (Below(ConfigurationOf(call), call.ArgumentOf("System.String")), TypeOf(call));
        if (type.Name == "System.String" && setting is SectionValue section)
        {
            return found.Add(section, ReadKind.Value, call.Site) is { } text ? new SettingValue(text) : call.Unknown;
        }

        AddAtOnce(call, setting, ReadKind.Value, type);
        return call.Unknown;
    }

    private AbstractValue Configure(MethodCall call, TypeName type)
    {
        Add(call, ConfigurationOf(call), ReadKind.Binding, type)?.Options = OptionsValue.Of(call, type);
        return call.First;
    }

    private AbstractValue BindConfiguration(MethodCall call)
    {
        // Its configuration is the one that is injected, which a later call may yet replace.
        interpreter.Callbacks.Add(() =>
        {
            var section = Below(interpreter.Container.Configuration, call.ArgumentOf("System.String"));
            Add(call, section, ReadKind.Binding, TypeOf(call))?.Options = OptionsValue.Of(call, TypeOf(call));
        });
        return call.First;
    }

    private AbstractValue Bind(MethodCall call)
    {
        var target = call.ArgumentOf("System.Object") ?? AbstractValue.Unknown;
        var type = target.Type.Name == "System.Object" ? TypeName.Unknown : target.Type;
        var bound = AbstractValue.Unknown;
        if (AddAtOnce(call, Below(ConfigurationOf(call), call.ArgumentOf("System.String")), ReadKind.Binding, type) is { } read)
        {
            (read.Options, read.IsFilled) = (target as OptionsValue, target is not OptionsValue);
            bound = new BoundValue(read);
        }

        if (target is ObjectValue { Object: var instance })
        {
            interpreter.Heap.Forget(instance);
            interpreter.Heap.Store(instance, ReadField, bound);
        }

        return call.Unknown;
    }

    /// <summary>For a read that throws in the call itself, where a handler may catch it, and not when the options are first used.</summary>
    private Read? AddAtOnce(MethodCall call, AbstractValue configuration, ReadKind kind, TypeName type)
    {
        var read = Add(call, configuration, kind, type);
        read?.IsGuarded |= call.Site?.IsGuarded == true;
        return read;
    }

    /// <summary>Null when the read cannot be followed.</summary>
    private Read? Add(MethodCall call, AbstractValue configuration, ReadKind kind, TypeName type)
    {
        if (configuration is not SectionValue section || !type.IsKnown)
        {
            found.Note(call.Site, configuration is SectionValue ? "the type is not known" : UnknownOrigin);
            interpreter.Lose(configuration);
            return null;
        }

        var options = BinderOptionsOf(call);
        if (options.Property("BindNonPublicProperties") is not NumberValue { Number: 0 })
        {
            interpreter.Lose(section);
        }

        var read = found.Add(section, kind, call.Site, type);
        read?.RefusesUnknownKeys = options.Property("ErrorOnUnknownConfiguration") is NumberValue { Number: 1 };
        read?.KeepsEveryItem = read.RefusesUnknownKeys || IsGenerated(call);
        return read;
    }

    private HeapObject BinderOptionsOf(MethodCall call)
    {
        var options = interpreter.Heap.New(TypeName.Unknown);
        var configure = call.ArgumentOf("System.Action`1");
        foreach (var name in (string[])["BindNonPublicProperties", "ErrorOnUnknownConfiguration"])
        {
            options.Object.Fields[HeapObject.FieldBehind(name)] = configure is null or NullValue or DelegateValue ? new NumberValue(0) : AbstractValue.Unknown;
        }

        if (configure is DelegateValue callback)
        {
            interpreter.Enter(Interpreter.CallOf(callback, [options], call.Site));
        }

        return options.Object;
    }
}
