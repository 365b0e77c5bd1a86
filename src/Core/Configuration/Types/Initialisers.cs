using SchemaBuildTasks.Programs;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Configuration;

/// <summary>What a class's own code puts in a property before the binder does. Each is less certain than the one before.</summary>
internal enum Fill
{
    Nothing,

    /// <summary>An empty string.</summary>
    Blank,

    /// <summary>A new object or collection, which is as the binder would have made it.</summary>
    New,

    /// <summary>The constructor's parameter of the same name.</summary>
    Parameter,

    Unknown,
}

/// <summary>Finds what fills each property, from the code that the constructors and the setters reach. In doubt, it is <see cref="Fill.Unknown"/>.</summary>
internal sealed class Initialisers
{
    private readonly List<DefinedType> lineage;
    private readonly HashSet<string> owners;
    private readonly HashSet<string> reached = [];
    private readonly Queue<string> pending = [];

    private readonly List<Store> stores = [];
    private readonly HashSet<string> reads = [];
    private bool isOpaque;

    /// <summary><paramref name="plainAccessors"/> only load or store a field, and are not followed.</summary>
    public Initialisers(List<DefinedType> lineage, IEnumerable<string> plainAccessors)
    {
        this.lineage = lineage;
        owners = [.. lineage.Select(type => type.Name.Name)];
        isOpaque = lineage.Exists(type => !type.Assembly.HasCode) || !lineage[^1].Base.IsOfTheRuntime;
        reached.UnionWith(plainAccessors);
        var methods = lineage.SelectMany(type => type.Methods).ToLookup(method => method.Name);
        foreach (var name in methods.Select(group => group.Key).Where(name => name == ".ctor" || name.StartsWith("set_", StringComparison.Ordinal)))
        {
            Reach(name);
        }

        while (!isOpaque && pending.TryDequeue(out var name))
        {
            foreach (var method in methods[name])
            {
                Scan(method);
            }
        }
    }

    /// <summary>The field that an accessor loads or stores, when it does nothing else; otherwise null.</summary>
    public static string? FieldOf(DefinedMethod accessor) => accessor.Code switch
    {
        [{ LoadsThis: true }, { Code: Ldfld } load, .. var rest] when OnlyReturns(rest) => accessor.Assembly.MemberAt(load.Token).Name,
        [{ LoadsThis: true }, { Code: Ldarg, Operand: 1 }, { Code: Stfld } store, { Code: Ret }] => accessor.Assembly.MemberAt(store.Token).Name,
        _ => null,
    };

    public Fill Of(BindableProperty property)
    {
        if (isOpaque || property.Field is null || reads.Contains(property.Field) || reads.Contains("get_" + property.Name))
        {
            return Fill.Unknown;
        }

        var least = Fill.Nothing;
        foreach (var store in StoresTo(property))
        {
            var fill = store.Fill switch
            {
                Fill.New when store.Name != property.Type.Name && !store.Name.StartsWith("System.", StringComparison.Ordinal) => Fill.Unknown,
                Fill.Parameter when !store.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase) => Fill.Unknown,
                _ => store.Fill,
            };
            least = fill > least ? fill : least;
        }

        return least;
    }

    /// <summary>The one string or integer that the property starts with; otherwise null.</summary>
    public object? DefaultOf(BindableProperty property) => !isOpaque && StoresTo(property) is [var only] ? only.Constant : null;

    /// <summary>Whether code only returns what is on the stack, directly or through a local as a debug build does.</summary>
    private static bool OnlyReturns(List<Instruction> code) =>
        code is [{ Code: Ret }] or [{ Code: Stloc }, { Code: Br }, { Code: Ldloc }, { Code: Ret }];

    private static bool IsCopyConstructor(DefinedMethod method) =>
        method is { Name: ".ctor", Signature.Parameters: [var only] } && only.Name == method.Member.Owner.Name;

    private static Store Classify(string target, DefinedMethod method, Instruction load)
    {
        var member = load.Code is Ldsfld or Newobj or Call ? method.Assembly.MemberAt(load.Token) : null;
        var text = load.Code == Ldstr ? method.Assembly.TextAt(load.Operand) : null;
        return (load.Code, member) switch
        {
            (Ldnull, _) => new(target, Fill.Nothing),
            (Ldstr, _) => string.IsNullOrWhiteSpace(text) ? new(target, Fill.Blank) : new(target, Fill.Unknown, Constant: text),
            (Ldc_i4, _) => new(target, Fill.Unknown, Constant: load.Operand),
            (Ldsfld, { Owner.Name: "System.String", Name: "Empty" }) => new(target, Fill.Blank),
            (Newobj, { Signature.Parameters: [] }) or (Call, { Owner.Name: "System.Array", Name: "Empty" }) => new(target, Fill.New, member.Owner.Name),
            (Ldarg, _) when load.Operand > 0 && method.Name == ".ctor" => new(target, Fill.Parameter, method.ParameterAt(load.Operand)?.Name ?? ""),
            _ => new(target, Fill.Unknown),
        };
    }

    private List<Store> StoresTo(BindableProperty property) =>
        stores.FindAll(store => store.Member == property.Field || store.Member == "set_" + property.Name);

    private void Reach(string method)
    {
        if (reached.Add(method))
        {
            pending.Enqueue(method);
        }
    }

    private void Scan(DefinedMethod method)
    {
        // A record's copy constructor reads and stores every field, but the binder never calls it.
        if (IsCopyConstructor(method))
        {
            return;
        }

        var body = method.Code;
        for (var i = 0; i < body.Count; i++)
        {
            if (body[i].Code is not (Stfld or Ldfld or Ldflda or Call or Callvirt or Newobj or Ldftn or Ldvirtftn))
            {
                continue;
            }

            var member = method.Assembly.MemberAt(body[i].Token);
            if (!owners.Contains(member.Owner.Name))
            {
                // Code elsewhere that is handed the object may fill anything.
                var followsThis = method.Signature.HasThis && i > 0 && body[i - 1].LoadsThis;
                var takesThis = followsThis && (body[i].Code == Stfld || member.Signature?.Parameters.Length > 0);
                isOpaque |= takesThis || member.Signature?.Parameters.Any(IsThisType) == true;
            }
            else if (body[i].Code == Stfld || member.Name.StartsWith("set_", StringComparison.Ordinal))
            {
                stores.Add(i >= 2 && body[i - 2].LoadsThis ? Classify(member.Name, method, body[i - 1]) : new Store(member.Name, Fill.Unknown));
            }
            else if (body[i].Code != Ldflda || i + 1 == body.Count || body[i + 1].Code != Initobj)
            {
                reads.Add(member.Name);
                Reach(member.Name);
            }
        }
    }

    private bool IsThisType(TypeName parameter) =>
        owners.Contains(parameter.Name) || (!parameter.IsOfTheRuntime && lineage.Exists(type => type.Interfaces.Any(one => one.Name == parameter.Name)));

    /// <summary>What is stored to a field or by a setter. <paramref name="Name"/> is the class of a new object, or the name of a parameter.</summary>
    private sealed record Store(string Member, Fill Fill, string Name = "", object? Constant = null);
}
