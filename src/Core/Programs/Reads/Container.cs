namespace SchemaBuildTasks.Programs;

/// <summary>Stands for dependency injection: it makes the registered types that can reach configuration, and calls their methods.</summary>
internal sealed class Container(Interpreter interpreter, Summaries summaries)
{
    private static readonly TypeName IConfiguration = new(Platform.Configuration + "IConfiguration", []);

    private readonly Dictionary<TypeName, List<Registration>> registered = [];
    private readonly Dictionary<TypeName, AbstractValue> instances = [];
    private readonly HashSet<HeapObject> served = [];
    private readonly HashSet<HeapObject> released = [];
    private readonly Dictionary<TypeName, int> releasedByType = [];
    private int depth;

    /// <summary>What a constructor gets for <c>IConfiguration</c>.</summary>
    public AbstractValue Configuration => Inject(IConfiguration);

    private Callbacks Callbacks => interpreter.Callbacks;

    public AbstractValue Inject(TypeName type)
    {
        if (!registered.TryGetValue(type, out var all))
        {
            return type.Equals(IConfiguration) ? new SectionValue(interpreter.Found.Host, "") : new UnknownValue(type);
        }

        return all switch
        {
            [{ Supplied: SectionValue or ObjectValue } only] => only.Supplied!,
            [{ Supplied: null } only] when summaries.Reaches(only.Implementation) => Instance(only.Implementation),
            _ => new UnknownValue(type),
        };
    }

    /// <summary>Returns the object, when the call is one that makes it at once.</summary>
    public AbstractValue? Register(Registration registration, MethodCall call)
    {
        var type = registration.Implementation;
        var isCreated = registration.Supplied is null && summaries.Reaches(type);
        if (call.Owner == Platform.Injection + "ActivatorUtilities")
        {
            return isCreated ? Create(type, call) : null;
        }

        Add(registration, call);
        if (registration.Supplied is ObjectValue instance)
        {
            Serve(instance, injectsMethods: false);
        }
        else if (isCreated)
        {
            var injectsMethods = call.Name is "UseStartup" or "UseMiddleware";
            Callbacks.Add(() => Serve(injectsMethods ? Create(type, call) : Instance(type), injectsMethods), setsUpHost: call.Name == "UseStartup");
        }

        return null;
    }

    /// <summary>Makes a type that the framework finds by itself, such as a controller.</summary>
    public void AddByConvention(TypeName type) => Callbacks.Add(() => Serve(Instance(type), injectsMethods: true));

    /// <summary>Any public method of a service may be called.</summary>
    public void Serve(AbstractValue service, bool injectsMethods)
    {
        if (service is ObjectValue instance && served.Add(instance.Object))
        {
            CallMethods(instance, method => method.IsPublic || method.IsVirtual, injectsMethods);
        }
    }

    /// <summary>Code that is not followed can call only the virtual methods of an object that it gets. Returns whether it got it just now.</summary>
    public bool Release(ObjectValue instance)
    {
        if (!released.Add(instance.Object))
        {
            return false;
        }

        // Those methods may make another of its type, as an iterator's do, and so on without end.
        var count = releasedByType[instance.Type] = releasedByType.GetValueOrDefault(instance.Type) + 1;
        if (count > StepBudget.MostOfOneType)
        {
            new List<AbstractValue>(instance.Object.Fields.Values).FindAll(held => held.IsTracked && held is not ObjectValue).ForEach(interpreter.Lose);
        }
        else if (!served.Contains(instance.Object))
        {
            CallMethods(instance, method => method.IsVirtual, injectsMethods: false);
        }

        return true;
    }

    private void Add(Registration registration, MethodCall call)
    {
        var service = registration.Service;
        if (service.Name == Platform.Options + "IValidateOptions`1")
        {
            Registration.ValidatedBy(registration.Supplied?.Type ?? registration.Implementation).ForEach(interpreter.Found.Validate);
        }

        var addsOnlyIfAbsent = call.Name.StartsWith("Try", StringComparison.Ordinal);
        var hasHostsAlready = addsOnlyIfAbsent && service.Equals(IConfiguration) && interpreter.Found.HostFolder is not null;
        if (!hasHostsAlready && !call.Name.Contains("Keyed", StringComparison.Ordinal))
        {
            registered.TryAdd(service, []);
            registered[service].AddRange(registered[service].Contains(registration) ? [] : [registration]);
        }
    }

    private void CallMethods(ObjectValue instance, Predicate<DefinedMethod> isCalled, bool injectsMethods)
    {
        if (!summaries.Reaches(instance.Type))
        {
            return;
        }

        var lineage = instance.Object.Lineage;
        var methods = Dispatch.All(lineage, method =>
            isCalled(method) && method.Name != ".ctor" && summaries.Reaches(method.Member) && method.Signature is { HasThis: true, GenericArity: 0 });
        foreach (var method in methods.FindAll(method => (Dispatch.Override(lineage, method) ?? method).Member == method.Member))
        {
            Callbacks.Add(
                () =>
                {
                    var arguments = Array.ConvertAll(method.Parameters, type => injectsMethods ? Inject(type) : new UnknownValue(type));
                    interpreter.Lose(interpreter.Enter(new MethodCall(method, [instance, .. arguments], null)));
                },
                setsUpHost: injectsMethods && method.Member.Name == "ConfigureServices");
        }
    }

    private AbstractValue Instance(TypeName type)
    {
        // The entry stands for an object that is still being made, in case services need each other.
        if (depth < StepBudget.DeepestCall && instances.TryAdd(type, AbstractValue.Unknown))
        {
            depth++;
            instances[type] = Create(type, null);
            depth--;
        }

        return instances.GetValueOrDefault(type) ?? AbstractValue.Unknown;
    }

    private static bool MayBeConfiguration(AbstractValue value) =>
        value is SectionValue or EitherValue || (value is UnknownValue && (!value.Type.IsKnown || Platform.IsConfiguration(value.Type.Name)));

    private static bool AsksForInjection(Annotation annotation) =>
        annotation.Name is Platform.Web + "Components.InjectAttribute" or Platform.Web + "Mvc.Razor.Internal.RazorInjectAttribute";

    /// <summary><paramref name="call"/> may have arguments for the constructor, which come before the container's.</summary>
    private AbstractValue Create(TypeName type, MethodCall? call)
    {
        MethodInstance? longest = null;
        List<DefinedType> concrete = type.Define() is { IsAbstract: false } defined ? [defined] : [];
        foreach (var constructor in Dispatch.All(concrete, method => method is { Name: ".ctor", IsPublic: true }))
        {
            longest = constructor.Signature.Parameters.Length > (longest?.Signature.Parameters.Length ?? -1) ? constructor : longest;
        }

        if (longest is null)
        {
            return AbstractValue.Unknown;
        }

        var given = call?.ArgumentOf(TypeName.Array);
        var arguments = Array.ConvertAll(longest.Parameters, one => ArgumentFor(one, given));
        var made = interpreter.Construct(new MethodCall(longest, [AbstractValue.Null, .. arguments], null));
        InjectProperties(made);
        return made;
    }

    private AbstractValue ArgumentFor(TypeName parameter, AbstractValue? given)
    {
        if (given is null or ObjectValue { Object.Length: 0 })
        {
            return Inject(parameter);
        }

        List<AbstractValue> items = given is ObjectValue array ? [.. array.Object.Fields.Values] : [AbstractValue.Unknown];
        var mayFit = items.FindAll(MayBeConfiguration);
        return Platform.IsConfiguration(parameter.Name) && mayFit.Count > 0 ? (mayFit is [var only] ? only : AbstractValue.Unknown) : Inject(parameter);
    }

    /// <summary>Razor's <c>@inject</c> makes a property.</summary>
    private void InjectProperties(AbstractValue made)
    {
        foreach (var type in (made as ObjectValue)?.Object.Lineage ?? [])
        {
            foreach (var handle in type.Definition.GetProperties())
            {
                var property = type.Assembly.Reader.GetPropertyDefinition(handle);
                var annotations = Annotation.AllOf(type.Assembly, property.GetCustomAttributes());
                if (annotations.Exists(AsksForInjection))
                {
                    var service = Inject(type.Assembly.Signatures.OfMethod(property.Signature, type.Arguments)?.Result ?? TypeName.Unknown);
                    ((ObjectValue)made).Object.Fields[HeapObject.FieldBehind(type.NameOf(property.Name))] = service;
                }
            }
        }
    }
}
