namespace SchemaBuildTasks.Programs;

/// <summary>An object as the binder makes it, found by interpreting its class's constructor and accessors, and no other code.</summary>
internal sealed class FreshInstance : Domain
{
    private const int MostSteps = 50_000;

    private readonly List<DefinedType> lineage;
    private readonly Interpreter interpreter;
    private readonly Allowance allowance = new(MostSteps);
    private readonly HashSet<HeapObject> changed = [];
    private readonly ObjectValue? instance;
    private readonly Memory made;

    // What the object is like after each setter that has code of its own.
    private readonly Dictionary<DeclaredProperty, Memory> afterSetters = [];

    /// <summary><paramref name="constructor"/> is null for the one without parameters.</summary>
    public FreshInstance(
        List<DefinedType> lineage, DefinedMethod? constructor, List<DeclaredProperty> properties, CancellationToken cancellation)
    {
        this.lineage = lineage;
        interpreter = new Interpreter(this, cancellation);
        var hasCode = lineage.TrueForAll(type => type.Assembly.HasCode) && lineage[^1].Base.IsOfTheRuntime;
        instance = hasCode ? Construct(constructor) as ObjectValue : null;
        made = interpreter.Heap.Memory;
        foreach (var property in properties.Where(one => one is { Setter.IsPublic: true, IsAutomatic: false } && instance is not null))
        {
            Set(property, AbstractValue.Unknown);
            afterSetters[property] = interpreter.Heap.Memory;
        }
    }

    public override bool Follows(Call call) => lineage.Exists(type => type.Name.Name == call.Owner);

    public override bool FollowsStatics(Member field, TypeName type) => field.FieldType.Name == "System.String";

    public override Allowance AllowanceFor(Call call) => allowance;

    // Another class's constructor without parameters makes its object as the binder would.
    public override AbstractValue? PassOver(Call call) => call is { Name: ".ctor", Arguments: [_] } && !Follows(call) ? call.Unknown : null;

    public override void Escaped(AbstractValue value, Call? call)
    {
        if (value is ObjectValue escaped)
        {
            changed.Add(escaped.Object);
        }
    }

    /// <summary>What its getter gives before the binder has set anything.</summary>
    public AbstractValue StartOf(DeclaredProperty property) => Get(property, made);

    public bool MayGiveNull(DeclaredProperty property) =>
        property.IsAutomatic ? FillOf(property) == Fill.Nothing : Array.Exists(StartOf(property).Members, value => value is NullValue);

    /// <summary>Whether its getter gives the very value that it was given.</summary>
    public bool IsPlain(DeclaredProperty property)
    {
        if (property.IsAutomatic || instance is null)
        {
            return property.IsAutomatic;
        }

        if (property.Setter is null)
        {
            // It is plain if it gives out one of the object's fields.
            var start = StartOf(property);
            return start is ObjectValue or Given && instance.Object.Fields.Exists(cell => made[cell] == start);
        }

        var given = new Given(property.Name);
        Set(property, given);
        return Get(property, interpreter.Heap.Memory) == given;
    }

    public Fill FillOf(DeclaredProperty property)
    {
        var start = StartOf(property);
        var isSetByAnother = afterSetters.Keys.Any(other =>
            other != property && !IsSame(Get(property, afterSetters[other]), start, afterSetters[other]));
        if (isSetByAnother || !IsPlain(property))
        {
            return Fill.Unknown;
        }

        return start switch
        {
            NullValue => Fill.Nothing,
            TextValue text when string.IsNullOrWhiteSpace(text.Text) => Fill.Blank,
            Given parameter when parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase) => Fill.Parameter,
            ObjectValue { Object: var held } when IsUntouched(held) && (held.Type.Equals(property.Type) || !IsOfTheProgram(held.Type)) =>
                Fill.New,
            _ => Fill.Unknown,
        };
    }

    private static bool IsOfTheProgram(TypeName type) => !type.IsOfTheRuntime && type.Name != TypeName.Array;

    private bool IsSame(AbstractValue now, AbstractValue start, Memory memory) =>
        now == start && (start is not ObjectValue { Object: var held } || held.Fields.TrueForAll(cell => memory[cell] == made[cell]));

    private bool IsUntouched(HeapObject held) =>
        !changed.Contains(held) && held.Fields.TrueForAll(cell => made[cell] is null or ItemsValue { All: [] });

    private AbstractValue Construct(DefinedMethod? constructor)
    {
        var type = lineage[0];
        constructor ??= type.Methods.Find(method => method is { Name: ".ctor", Signature.Parameters: [] });
        if (constructor is null)
        {
            return interpreter.Heap.New(type.Name, isZeroed: type.IsValueType);
        }

        var parameters = constructor.Signature.Parameters.Select((_, i) => new Given(constructor.ParameterAt(i + 1)?.Name ?? ""));
        return interpreter.Construct(
            new Call(new MethodInstance(constructor.Member, type.Name, []), [AbstractValue.Null, .. parameters], null));
    }

    private AbstractValue Get(DeclaredProperty property, Memory memory)
    {
        interpreter.Heap.Memory = memory;
        return instance is null || !property.Getter!.Signature.HasThis ? AbstractValue.Unknown
            : property.IsAutomatic ? interpreter.Heap.Load(instance.Object.Property(property.Name))
            : interpreter.Enter(new Call(new MethodInstance(property.Getter.Member, property.Owner.Name, []), [instance], null));
    }

    private void Set(DeclaredProperty property, AbstractValue value)
    {
        interpreter.Heap.Memory = made;
        interpreter.Enter(new Call(new MethodInstance(property.Setter!.Member, property.Owner.Name, []), [instance!, value], null));
    }

    /// <summary>What the binder gives a parameter or a setter.</summary>
    private sealed record Given(string Name) : AbstractValue
    {
        public override bool? IsTrue => null;
    }
}
