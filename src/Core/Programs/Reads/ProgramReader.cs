namespace SchemaBuildTasks.Programs;

/// <summary>The analysis of what a program does with its configuration: its rows, and what comes of code that has none.</summary>
internal sealed class ProgramReader : Domain
{
    private readonly HashSet<string> seeds = [];
    private readonly HashSet<string> ownSeeds = [];
    private readonly FollowingPolicy policy;
    private readonly SettingCalls settings;

    public ProgramReader(ProgramFiles program, Summaries summaries, CancellationToken cancellation)
    {
        Program = program;
        Summaries = summaries;
        Interpreter = new Interpreter(this, cancellation);
        Seen = new Observations(Interpreter);
        policy = new FollowingPolicy(program, summaries, Interpreter);
        Container = new Container(this);
        Callbacks = new Callbacks(this);
        Types = new Lazy<TypeReader>(() => program.NewTypeReader(summaries, isConverted: _ => false, cancellation));
        settings = new SettingCalls(this);
        SourceCalls.AddTo(this);
        HostCalls.AddTo(this);
        SectionCalls.AddTo(this);
        BindingCalls.AddTo(this);
        ScanCalls.AddTo(this);
        LibraryCalls.AddTo(this);
        AuthenticationCalls.AddTo(this);
        FeatureCalls.AddTo(this);
        ValueCalls.AddTo(this, settings);
        summaries.MattersInOwnCode = member => ownSeeds.Contains(member.Key);
        summaries.Matters = member => seeds.Contains(member.Key) || seeds.Contains($"{KnownCalls.Any}::{member.Name}");
    }

    public ProgramFiles Program { get; }

    public Summaries Summaries { get; }

    public Interpreter Interpreter { get; }

    public Observations Seen { get; }

    public Container Container { get; }

    public Callbacks Callbacks { get; }

    public Lazy<TypeReader> Types { get; }

    public Heap Heap => Interpreter.Heap;

    public KnownCalls Calls => Interpreter.Calls;

    public override List<AssemblyFile> OwnAssemblies => Program.OwnAssemblies;

    /// <summary>
    /// Adds a row for a call that matters although its signature has no configuration in it, so that its callers are followed.
    /// </summary>
    public void AddSeed(string owners, string methods, CallEffect effect)
    {
        Calls.Add(owners, methods, effect);
        seeds.UnionWith(KeysOf(owners, methods));
    }

    /// <summary>
    /// Has the user's own methods followed that make a call, since they may give it a setting that they were handed as plain text.
    /// </summary>
    public void FollowOwnCallers(string owners, string methods) => ownSeeds.UnionWith(KeysOf(owners, methods));

    /// <summary>What the binder makes of an object that is there already.</summary>
    public BoundType ClassOf(TypeName type) => Types.Value.Of(type, isInstance: true);

    public override bool Follows(Call call) => !IsOnUnknownObject(call) && policy.Follows(call);

    public override bool FollowsStatics(Member field, TypeName type) =>
        field.FieldType.Name == TextCalls.Text || Program.IsOwnCode(type.Assembly) || !Summaries.Of(type.Assembly).IsEmpty;

    public override Allowance? AllowanceFor(Call call) => policy.AllowanceFor(call);

    public override AbstractValue? Intercept(Call call) =>
        BindingCalls.OfGenerated(this, call)
        ?? settings.OfBoundObject(call)
        ?? (IsOnUnknownObject(call) && !Platform.Owns(call.Method.Owner.Assembly) ? Container.CallOnUnknown(call) : null);

    public override AbstractValue? PassOver(Call call)
    {
        if (call is { Name: ['s', 'e', 't', '_', .. var property], Arguments: [ObjectValue owner, { IsTracked: false } value] })
        {
            Heap.Store(owner.Object.Property(property), value);
            return call.Unknown;
        }

        if (call.Name is "GetService" or "GetRequiredService" && call.TypeArgument.IsKnown)
        {
            return Container.Inject(call.TypeArgument, call.Site);
        }

        var registration = Registration.Of(call);
        var created = registration is null ? null : Container.Register(registration, call);
        foreach (var argument in call.Arguments)
        {
            // The container hands a registered section on to those who ask for its type, and that is followed.
            if (argument is not SectionValue || argument != registration?.Supplied)
            {
                Interpreter.Escape(argument, call);
            }
        }

        return created ?? FluentResultOf(call) ?? call.Unknown;
    }

    public override void Escaped(AbstractValue value, Call? call)
    {
        switch (value)
        {
            case SectionValue section:
                Escaped(section, call);
                break;
            case SettingValue setting:
                settings.Escaped(setting, call);
                break;
            case TextValue { KeyOf: SectionValue parent } when call?.Method.Signature.Result.Name is "System.Boolean" or "System.Int32"
                or "System.UInt32":
                Seen.Filtered.Add(parent);
                break;
            case DelegateValue callback:
                Callbacks.Add(callback, call);
                break;
            case ObjectValue instance:
                Container.Release(instance, call?.Site);
                break;
        }
    }

    public override void GaveUp(Call call, Hindrance hindrance)
    {
        var name = $"{call.Method.Owner.Display()}.{call.Name}";
        var reason = hindrance switch
        {
            Hindrance.TooManySteps => $"following {name} takes more steps than the limit",
            Hindrance.Damage => $"the code of {name} cannot be read",
            _ => $"{name} is called from too deep",
        };
        if (hindrance != Hindrance.TooDeep)
        {
            Seen.Gaps.Add(new ObservedGap(call.Site, reason) { LeftCall = call.Method.Member });
        }
    }

    public override AbstractValue Cast(AbstractValue value, TypeName type) => (value, type.Name) switch
    {
        (SectionValue { Path: "" }, Platform.Configuration + "IConfigurationSection") => AbstractValue.Null,
        (SectionValue { Path: not "" }, Platform.Configuration + "IConfigurationRoot") => AbstractValue.Null,
        (SectionValue, Platform.Configuration + "IConfigurationSection" or Platform.Configuration + "IConfigurationRoot") => value,
        _ => base.Cast(value, type),
    };

    private static IEnumerable<string> KeysOf(string owners, string methods) =>
        owners.Split(' ').SelectMany(owner => methods.Split(' ').Select(method => $"{owner}::{method}"));

    private static bool IsOnUnknownObject(Call call) =>
        call is { IsVirtual: true, First: not ObjectValue }
        && call.Method.Member.Definition is { IsVirtual: true } method
        && (method.Definition.Attributes & System.Reflection.MethodAttributes.Final) == 0;

    /// <summary>A builder's method returns the builder. One that adds to a configuration has added a source that cannot be read.</summary>
    private AbstractValue? FluentResultOf(Call call)
    {
        var result = call.Method.Signature.Result;
        if (call.First is SectionValue builder && result.Name == Platform.Configuration + "IConfigurationBuilder")
        {
            SourceCalls.Add(this, builder.Root, new ConfigurationSource(SourceKind.Unreadable, call.Name), call);
            return builder;
        }

        return call.First is OptionsBuilderValue && OptionsBuilderValue.IsItsType(result) ? call.First : null;
    }

    private void Escaped(SectionValue section, Call? call)
    {
        // The platform is given the root to add sources to it, or to read its own sections.
        var owner = call?.Method.Owner;
        if (section.Path.Length == 0 && owner is { IsOfTheRuntime: false } && Platform.Owns(owner.Assembly))
        {
            return;
        }

        Seen.Add(new ObservedRead(section, ReadKind.Escape, call?.Site));
        var reason = call is null ? "the configuration is kept where it cannot be followed"
            : $"the configuration is handed to {owner!.Display()}.{call.Name}, whose code is not followed";
        Seen.Gaps.Add(new ObservedGap(call?.Site, reason)
        {
            Method = Interpreter.CurrentMethod,
            MayReadAnything = section.Path.Length == 0 && (owner is null || owner.IsOfTheRuntime || Program.IsOwnCode(owner.Assembly)),
        });
    }
}
