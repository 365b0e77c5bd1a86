namespace SchemaBuildTasks.Programs;

/// <summary>The calls of the binder and of the options pattern, and those that the binding source generator puts in their place.</summary>
internal sealed class BindingCalls(ProgramReader reader)
{
    /// <summary>A field of no real class, in which an object that was bound has its <see cref="BoundValue"/>.</summary>
    public const string BoundField = "<bound>";

    private const string Injection = Platform.Injection;
    private const string Options = Platform.Options;

    private const string Binders =
        $"{Platform.Configuration}ConfigurationBinder {Injection}OptionsConfigurationServiceCollectionExtensions {Injection}OptionsBuilderConfigurationExtensions";

    private readonly Observations seen = reader.Seen;

    public static void AddTo(ProgramReader reader) => new BindingCalls(reader).AddRows();

    /// <summary>
    /// What the generator calls for each class has a name of its own, such as <c>Bind_SmtpOptions</c>. Null for any other call.
    /// </summary>
    public static AbstractValue? OfGenerated(ProgramReader reader, Call call) =>
        IsGenerated(call) ? new BindingCalls(reader).OfBinder(call) : null;

    public static AbstractValue OptionsObject(ProgramReader reader, OptionsName options) =>
        new BoundValue(reader.Seen.SectionOf(options), reader.ClassOf(options.Class)) { Declared = options.Class };

    private void AddRows()
    {
        var calls = reader.Calls;
        calls.Add(Binders, KnownCalls.Any, OfBinder);
        calls.Add($"{Options}ConfigureFromConfigurationOptions`1 {Options}NamedConfigureFromConfigurationOptions`1", ".ctor",
            call => Configure(call, call.Method.Owner.Arguments.FirstOrDefault(TypeName.Unknown)));
        calls.Add(Injection + "OptionsServiceCollectionExtensions", "AddOptions AddOptionsWithValidateOnStart", AddOptions);
        calls.Add(Injection + "OptionsBuilderExtensions", "ValidateOnStart", call => Use(call.First as OptionsBuilderValue, null));
        calls.Add(
            $"{Options}IOptions`1 {Options}IOptionsSnapshot`1 {Options}IOptionsMonitor`1", "get_Value get_CurrentValue Get", GetOptions);
        reader.AddSeed(KnownCalls.Any, "BindConfiguration", _ => null);
        reader.AddSeed(Injection + "OptionsBuilderDataAnnotationsExtensions", "ValidateDataAnnotations", ValidateOptions);
        calls.Add("System.ComponentModel.DataAnnotations.Validator", "ValidateObject", ValidateObject);
        reader.AddSeed("System.ComponentModel.TypeDescriptor", "AddAttributes AddProvider AddProviderTransparent", call =>
        {
            seen.Converted.Add(call.TypeArgument);
            return call.Unknown;
        });
    }

    private static bool IsGenerated(Call call) => call.Owner.StartsWith(Platform.GeneratedBinder, StringComparison.Ordinal);

    private static AbstractValue ConfigurationOf(Call call) =>
        call.ArgumentOf(Platform.Configuration + "IConfiguration") ?? AbstractValue.Unknown;

    /// <summary>The section that a key, if the call has one, names in a configuration.</summary>
    private static AbstractValue Below(AbstractValue configuration, AbstractValue? key) =>
        configuration is SectionValue section && key is not (null or TextValue { Text: "" }) ? section.Below(key) : configuration;

    private AbstractValue? OfBinder(Call call) => call.Name.Split('_')[0] switch
    {
        "Configure" => Configure(call, call.TypeArgument),
        "Bind" when call.Method.TypeArguments.Length > 0 => Configure(call, call.TypeArgument),
        "Bind" => Bind(call),
        "BindConfiguration" => BindConfiguration(call),
        "Get" => Get(call, ConfigurationOf(call), ReadKind.Binding),
        "GetValue" => Get(call, Below(ConfigurationOf(call), call.ArgumentOf(TextCalls.Text)), ReadKind.Value),
        _ => null,
    };

    private AbstractValue Get(Call call, AbstractValue configuration, ReadKind kind)
    {
        var type = call.TypeArgument;
        var isText = type.Name == TextCalls.Text && kind == ReadKind.Value;
        if (!Add(call, configuration, isText ? ReadKind.Text : kind, type, read => read))
        {
            return call.Unknown;
        }

        var bound = reader.Types.Value.Of(type);
        var given = kind == ReadKind.Value && call.Method.Signature.Parameters is [.., { Name: "!!0" or "System.Object" }]
            ? call.Last
            : null;
        var fallback = (given, bound) switch
        {
            (NumberValue flag, { Name: "System.Boolean" }) => new TextValue(flag.Number == 0 ? "false" : "true"),
            (null, { Kind: BoundKind.Enum }) => AbstractValue.Unknown,
            _ => given ?? AbstractValue.Null,
        };
        var value = new SettingValue((SectionValue)configuration, fallback).As(bound);
        return value is BoundValue made ? (kind == ReadKind.Binding ? made with { Declared = type } : call.Unknown) : value ?? call.Unknown;
    }

    private AbstractValue Configure(Call call, TypeName type)
    {
        Add(call, ConfigurationOf(call), ReadKind.Binding, type, read => read with { Options = OptionsBuilderValue.OptionsOf(call, type) });
        return call.Name == ".ctor" ? call.Unknown : call.First;
    }

    private AbstractValue BindConfiguration(Call call)
    {
        // Its configuration is the one that is injected, which a later call may yet replace.
        var options = OptionsBuilderValue.OptionsOf(call, call.TypeArgument);
        reader.Callbacks.Add(() =>
        {
            var section = Below(reader.Container.Configuration, call.ArgumentOf(TextCalls.Text));
            Add(call, section, ReadKind.Binding, options.Class, read => read with { Options = options });
        });
        return call.First;
    }

    private AbstractValue Bind(Call call)
    {
        var target = call.Method.Signature.Parameters is [_, { Name: TextCalls.Text }, ..]
            ? call.Arguments[2]
            : call.Arguments.ElementAtOrDefault(1);
        var type = target is null || target.Type.Name == "System.Object" ? TypeName.Unknown : target.Type;
        var options = target is BoundValue { Section.Path: "" } filled ? filled.Section.Root.Options : null;
        var section = Below(ConfigurationOf(call), call.ArgumentOf(TextCalls.Text));

        // An object that the program was not seen to make may be of a derived class, which has more keys.
        var traits = options is not null ? 0 : ReadTraits.Filled;
        var lacks = target is UnknownValue && type.Define()?.IsSealed != true ? ReadTraits.RefusesUnknownKeys : 0;
        var isKnown = Add(call, section, ReadKind.Binding, type, read =>
            read with { Options = options, Traits = (read.Traits | traits) & ~lacks });
        if (target is ObjectValue { Object: var instance })
        {
            // After a second section, it is not known which of them a value is from.
            var isFirst = isKnown && reader.Heap.Memory[instance[BoundField]] is null;
            reader.Heap.Forget(instance);
            reader.Heap.Store(
                instance[BoundField], isFirst ? new BoundValue((SectionValue)section, reader.ClassOf(type)) : new RebindingValue());
        }

        return call.Unknown;
    }

    private OptionsBuilderValue? AddOptions(Call call)
    {
        if (call.Method.TypeArguments is not [var type, .. var validators])
        {
            return null;
        }

        seen.Validations.AddRange(
            validators.SelectMany(Registration.ValidatedBy).Select(options => new ObservedValidation(options, null, call.Site)));
        var builder = new OptionsBuilderValue(OptionsBuilderValue.OptionsOf(call, type));
        return call.Name == "AddOptions" ? builder : Use(builder, null);
    }

    private OptionsBuilderValue? Use(OptionsBuilderValue? builder, CallSite? site)
    {
        seen.OptionsUses.AddRange(builder is null ? [] : [new ObservedOptionsUse(builder.Options, site, MakesThem: true)]);
        return builder;
    }

    private AbstractValue? GetOptions(Call call)
    {
        if (call.Method.Owner.Arguments is not [{ IsKnown: true } type] || call.First is ObjectValue)
        {
            return null;
        }

        var options = new OptionsName(type, call.Name == "Get" ? TextValue.Whole(call.Last) : "");
        seen.OptionsUses.Add(new ObservedOptionsUse(options, call.Site, MakesThem: true));
        return OptionsObject(reader, options);
    }

    private AbstractValue ValidateOptions(Call call)
    {
        seen.Validations.AddRange(
            call.First is OptionsBuilderValue { Options.Name: not null } builder ? [new(builder.Options, null, call.Site)] : []);
        return call.First;
    }

    private AbstractValue ValidateObject(Call call)
    {
        var target = call.First is ObjectValue instance ? reader.Heap.Load(instance.Object[BoundField]) : call.First;
        if (target is BoundValue bound && call.Arguments is [_, _, NumberValue { Number: 1 }])
        {
            // It does not go on into the members, whatever their attributes say.
            var options = bound.Section.Path.Length == 0 ? bound.Section.Root.Options : null;
            seen.Validations.Add(new ObservedValidation(options, bound.Section, call.Site, IsDeep: false));
        }

        return call.Unknown;
    }

    /// <summary>Returns whether the read could be followed.</summary>
    private bool Add(Call call, AbstractValue configuration, ReadKind kind, TypeName type, Func<ObservedRead, ObservedRead> complete)
    {
        if (configuration is not SectionValue section || !type.IsKnown)
        {
            var reason = configuration is SectionValue ? "the type is not known" : SectionCalls.UnknownOrigin;
            seen.Gaps.Add(new ObservedGap(call.Site, reason) { MayReadAnything = kind == ReadKind.Binding && configuration is not SectionValue { Path: not "" } });
            reader.Interpreter.Escape(configuration);
            return false;
        }

        var (bindsHiddenProperties, refusesUnknownKeys) = BinderOptionsOf(call);
        if (bindsHiddenProperties != false)
        {
            reader.Interpreter.Escape(section);
        }

        var traits = (refusesUnknownKeys == true ? ReadTraits.RefusesUnknownKeys : 0)
            | (IsGenerated(call) ? ReadTraits.Generated : 0)
            | (call.IsOneOfSeveral ? ReadTraits.OneOfSeveral : 0)
            | (call.ArgumentOf("System.Type") is TypeValue { IsGuess: true } ? ReadTraits.Guess : 0);
        return seen.Add(
            complete(new ObservedRead(section, kind, call.Site) { Type = kind == ReadKind.Text ? null : type, Traits = traits }));
    }

    private (bool? BindsHiddenProperties, bool? RefusesUnknownKeys) BinderOptionsOf(Call call)
    {
        if (call.ArgumentOf("System.Action`1") is null or NullValue)
        {
            return (false, false);
        }

        if (call.ArgumentOf("System.Action`1") is not DelegateValue configure)
        {
            return (null, null);
        }

        var options = reader.Heap.New(TypeName.Unknown);
        reader.Interpreter.Enter(Call.Of(configure, [options], call.Site));
        return (IsOn("BindNonPublicProperties"), IsOn("ErrorOnUnknownConfiguration"));

        bool? IsOn(string name) => reader.Heap.Load(options.Object.Property(name)).IsTrue;
    }

    private sealed record RebindingValue : AbstractValue
    {
        public override bool IsTracked => true;
    }
}
