namespace SchemaBuildTasks.Programs;

/// <summary>Stands for dependency injection: it makes the registered types that can reach configuration, and calls their methods.</summary>
internal sealed class Container(ProgramReader reader)
{
    // How many objects of one type have their methods interpreted after code that is not followed has got them.
    private const int MostOfOneType = 16;
    private const int MostCandidates = 256;

    private static readonly TypeName IConfiguration = new(Platform.Configuration + "IConfiguration", []);

    private readonly Dictionary<TypeName, List<Registration>> registered = [];
    private readonly Dictionary<TypeName, AbstractValue> instances = [];
    private readonly Dictionary<TypeName, List<TypeName>> implementations = [];
    private readonly HashSet<HeapObject> served = [];
    private readonly Dictionary<TypeName, List<ObjectValue>> released = [];
    private int depth;

    private Interpreter Interpreter => reader.Interpreter;

    private Summaries Summaries => reader.Summaries;

    /// <summary>The concrete classes of the user's own code that can reach configuration.</summary>
    public List<DefinedType> RelevantClasses => field ??=
    [
        .. from assembly in reader.OwnAssemblies
           from key in Summaries.Of(assembly.Name).Keys
           where !key.Contains("::", StringComparison.Ordinal) && !key.Contains('<') && !key.Contains('`')
           let type = assembly.Find(key)
           where type is { IsAbstract: false }
           select type,
    ];

    /// <summary>What a constructor gets for <c>IConfiguration</c>.</summary>
    public AbstractValue Configuration => Inject(IConfiguration, null);

    public AbstractValue Inject(TypeName type, CallSite? site)
    {
        if (Platform.GivesOptions(type.Name) && type.Arguments is [var options])
        {
            reader.Seen.OptionsUses.Add(new ObservedOptionsUse(new OptionsName(options, null), site, MakesThem: false));
        }

        return registered.GetValueOrDefault(type) switch
        {
            null when type.Equals(IConfiguration) => new SectionValue(reader.Seen.Host),
            [{ Supplied: DelegateValue factory }] when reader.Callbacks.IsWorthRunning(factory) =>
                Once(type, () => reader.Callbacks.Invoke(factory, null, Callbacks.Deferred(site))),
            [{ Supplied: { IsTracked: true } given and not DelegateValue }] => given,
            [{ Supplied: null } only] when Summaries.Reaches(only.Implementation) => Instance(only.Implementation, Callbacks.Deferred(site)),
            _ => new UnknownValue(type),
        };
    }

    /// <summary>Returns the object, when the call is one that makes it at once.</summary>
    public AbstractValue? Register(Registration registration, Call call)
    {
        var type = registration.Implementation;
        var isCreated = registration.Supplied is null && Summaries.Reaches(type);
        if (call.Owner == Platform.Injection + "ActivatorUtilities")
        {
            return isCreated ? Create(type, call, call.Site) : null;
        }

        Add(registration, call);
        reader.Seen.HostTraits |= registration.ReplacesLogging && !call.Name.StartsWith("Try", StringComparison.Ordinal)
            ? HostTraits.ReplacesLogging
            : 0;
        var site = Callbacks.Deferred(call.Site, setsUpHost: call.Name == "UseStartup");
        if (registration.Supplied is ObjectValue instance)
        {
            Serve(instance, site, injectsMethods: false);
        }
        else if (isCreated)
        {
            var injectsMethods = call.Name is "UseStartup" or "UseMiddleware";
            reader.Callbacks.Add(
                () => Serve(injectsMethods ? Create(type, call, site) : Instance(type, site), site, injectsMethods),
                setsUpHost: call.Name == "UseStartup");
        }

        return null;
    }

    /// <summary>Makes a type that the framework or a library finds by itself, such as a controller.</summary>
    public void AddByConvention(TypeName type, CallSite? site) =>
        reader.Callbacks.Add(() => Serve(Instance(type, Callbacks.Deferred(site)), Callbacks.Deferred(site), injectsMethods: true));

    /// <summary>Any public method of a service may be called.</summary>
    public void Serve(AbstractValue service, CallSite? site, bool injectsMethods)
    {
        foreach (var instance in service.Members.OfType<ObjectValue>().Where(instance => served.Add(instance.Object)))
        {
            CallMethods(instance, method => method.IsPublic || method.IsVirtual, site, injectsMethods);
        }
    }

    /// <summary>Code that is not followed can call only the virtual methods of an object that it gets.</summary>
    public void Release(ObjectValue instance, CallSite? site)
    {
        // Those methods may make another of its type, and so on without end.
        var earlier = released.TryGetValue(instance.Type, out var known) ? known : released[instance.Type] = [];
        if (earlier.Count < MostOfOneType && !earlier.Contains(instance) && !served.Contains(instance.Object) && !instance.Type.IsGenerated)
        {
            earlier.Add(instance);
            CallMethods(instance, method => method.IsVirtual, Callbacks.Deferred(site), injectsMethods: false);
        }
    }

    /// <summary>
    /// Makes a virtual call on an object that is not known: on the one service of its type, or, when the call is given the configuration or
    /// a builder, on each of the program's own implementations. Null when there is none.
    /// </summary>
    public AbstractValue? CallOnUnknown(Call call)
    {
        var takesConfiguration = Array.Exists(call.Arguments, argument => argument is SectionValue or OptionsBuilderValue);
        if (!takesConfiguration && !Array.Exists(call.Method.Signature.Parameters, IsBuilder))
        {
            var mayMatter = Summaries.Reaches(call.Method.Member) || Array.Exists(call.Arguments, argument => argument is SettingValue);
            return mayMatter && Inject(call.Method.Owner, call.Site) is ObjectValue service ? Interpreter.Invoke(call.On(service)) : null;
        }

        var candidates = ImplementationsOf(call.Method.Owner);
        if (candidates.Count is 0 or > MostCandidates)
        {
            return null;
        }

        // With several of them and a section, there is no telling which one gets it.
        var arguments = Array.ConvertAll(call.Arguments, one =>
            candidates.Count > 1 && one is SectionValue { Path: not "" } ? one.AsGuess() : one);
        var site = Callbacks.Deferred(call.Site);
        foreach (var type in candidates)
        {
            foreach (var receiver in ReceiversOf(type, site))
            {
                Interpreter.Escape(Interpreter.Invoke((call with { Arguments = arguments, Site = site }).On(receiver)));
            }
        }

        return call.Unknown;
    }

    private static bool IsBuilder(TypeName type) => type.Name is Platform.Injection + "IServiceCollection"
        or Platform.Hosting + "IHostApplicationBuilder" or Platform.Hosting + "HostApplicationBuilder" or Platform.Hosting + "IHostBuilder"
        or Platform.Web + "Builder.WebApplicationBuilder" or Platform.Web + "Builder.WebApplication" or Platform.Web
            + "Builder.IApplicationBuilder"
        or Platform.Web + "Routing.IEndpointRouteBuilder";

    private static bool MayBeConfiguration(AbstractValue value) => Array.Exists(value.Members, member =>
        member is SectionValue || (member is UnknownValue && (!member.Type.IsKnown || Platform.IsConfiguration(member.Type.Name))));

    private static bool AsksForInjection(Annotation annotation) =>
        annotation.Name is Platform.Web + "Components.InjectAttribute" or Platform.Web + "Mvc.Razor.Internal.RazorInjectAttribute";

    private List<TypeName> ImplementationsOf(TypeName contract) => implementations.TryGetValue(contract, out var known)
        ? known
        : implementations[contract] = RelevantClasses.FindAll(type => type.IsAssignableTo(contract)).ConvertAll(type => type.Name);

    /// <summary>The objects of a type that the program was seen to make, or else one whose constructor got nothing that is known.</summary>
    private List<ObjectValue> ReceiversOf(TypeName type, CallSite? site)
    {
        if (released.GetValueOrDefault(type) is [_, ..] seen)
        {
            return [.. seen];
        }

        var made = registered.Values.Any(all => all.Exists(one => one.Implementation.Equals(type)))
            ? Instance(type, site)
            : Interpreter.Construct(type, site);
        return [made as ObjectValue ?? Interpreter.Heap.New(type, isZeroed: false)];
    }

    private void Add(Registration registration, Call call)
    {
        var service = registration.Service;
        if (service.Name == Platform.Options + "IValidateOptions`1")
        {
            var validated = Registration.ValidatedBy(registration.Supplied?.Type ?? registration.Implementation);
            reader.Seen.Validations.AddRange(validated.Select(options => new ObservedValidation(options, null, call.Site)));
        }

        var addsOnlyIfAbsent = call.Name.StartsWith("Try", StringComparison.Ordinal);
        var hasHostsAlready = addsOnlyIfAbsent && service.Equals(IConfiguration) && reader.Seen.HostKind != HostKind.None;
        if (!hasHostsAlready && !call.Name.Contains("Keyed", StringComparison.Ordinal))
        {
            registered.TryAdd(service, []);
            registered[service].AddRange(registered[service].Contains(registration) ? [] : [registration]);
        }
    }

    private void CallMethods(ObjectValue instance, Predicate<DefinedMethod> isCalled, CallSite? site, bool injectsMethods)
    {
        if (!Summaries.Reaches(instance.Type))
        {
            return;
        }

        var lineage = instance.Object.Lineage;
        var methods = MethodInstance.In(lineage, method =>
            isCalled(method) && method.Name != ".ctor" && Summaries.Reaches(method.Member)
            && method.Signature is { HasThis: true, GenericArity: 0 });
        foreach (var method in methods.FindAll(method => (method.OverrideIn(lineage) ?? method).Member == method.Member))
        {
            var setsUpHost = site?.Timing == Timing.Later && method.Member.Name is "ConfigureServices" or "Configure";
            var from = Callbacks.Deferred(site, setsUpHost);
            reader.Callbacks.Add(
                () =>
                {
                    var arguments = Array.ConvertAll(method.Parameters, type =>
                        injectsMethods ? Inject(type, from) : new UnknownValue(type));
                    Interpreter.Escape(Interpreter.Enter(new Call(method, [instance, .. arguments], from)));
                },
                setsUpHost && method.Member.Name == "ConfigureServices");
        }
    }

    private AbstractValue Instance(TypeName type, CallSite? site) => Once(type, () => Create(type, null, site));

    private AbstractValue Once(TypeName type, Func<AbstractValue> make)
    {
        // The entry stands for an object that is still being made, in case services need each other.
        if (depth < StepBudget.DeepestCall && instances.TryAdd(type, new UnknownValue(type)))
        {
            depth++;
            try
            {
                instances[type] = make() is var made && made != AbstractValue.Never ? made : instances[type];
            }
            finally
            {
                depth--;
            }
        }

        return instances.GetValueOrDefault(type) ?? AbstractValue.Unknown;
    }

    /// <summary><paramref name="call"/> may have arguments for the constructor, which come before the container's.</summary>
    private AbstractValue Create(TypeName type, Call? call, CallSite? site)
    {
        List<DefinedType> concrete = type.Define() is { IsAbstract: false } defined ? [defined] : [];
        var constructors = MethodInstance.In(concrete, method => method is { Name: ".ctor", IsPublic: true });
        if (constructors.OrderByDescending(one => one.Signature.Parameters.Length).FirstOrDefault() is not { } longest)
        {
            return AbstractValue.Unknown;
        }

        var given = call?.ArgumentOf(TypeName.Array);
        var arguments = Array.ConvertAll(longest.Parameters, one => ArgumentFor(one, given, site));
        var made = Interpreter.Construct(new Call(longest, [AbstractValue.Null, .. arguments], site));
        InjectProperties(made, site);
        return made == AbstractValue.Never ? AbstractValue.Unknown : made;
    }

    private AbstractValue ArgumentFor(TypeName parameter, AbstractValue? given, CallSite? site)
    {
        var items = given is null ? [] : Interpreter.Sequences.ItemsOf(given)?.All ?? [AbstractValue.Unknown];
        var mayFit = Platform.IsConfiguration(parameter.Name) ? Array.FindAll(items, MayBeConfiguration) : [];
        return mayFit.Length == 0 ? Inject(parameter, site) : mayFit is [var only] ? only : AbstractValue.Unknown;
    }

    /// <summary>Razor's <c>@inject</c> makes a property.</summary>
    private void InjectProperties(AbstractValue made, CallSite? site)
    {
        if (made is ObjectValue { Object: var instance }
            && instance.Lineage.Exists(type => type.Base.Name.StartsWith(Platform.Web, StringComparison.Ordinal)))
        {
            foreach (var property in DeclaredProperty.AllOf(instance.Lineage).FindAll(one => one.Annotations.Exists(AsksForInjection)))
            {
                Interpreter.Heap.Store(instance.Property(property.Name), Inject(property.Type, site));
            }
        }
    }
}
