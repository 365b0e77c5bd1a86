using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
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

    // By field or setter: what is stored, and the class of a new object or the name of a parameter.
    private readonly List<(string Member, Fill Fill, string Name)> stores = [];
    private readonly HashSet<string> reads = [];
    private bool isOpaque;

    /// <summary><paramref name="plainAccessors"/> only load or store a field, and are not followed.</summary>
    public Initialisers(List<DefinedType> lineage, IEnumerable<string> plainAccessors)
    {
        this.lineage = lineage;
        owners = [.. lineage.Select(type => type.Name.Name)];
        isOpaque = lineage.Exists(type => !type.Assembly.HasCode) || !lineage[^1].Base.IsOfTheRuntime;
        reached.UnionWith(plainAccessors);
        var methods = lineage.SelectMany(type => type.Methods.Select(method => (Type: type, Method: method))).ToLookup(one => one.Type.NameOf(one.Method.Name));
        foreach (var name in methods.Select(group => group.Key).Where(name => name == ".ctor" || name.StartsWith("set_", StringComparison.Ordinal)))
        {
            Reach(name);
        }

        while (!isOpaque && pending.TryDequeue(out var name))
        {
            foreach (var (type, method) in methods[name])
            {
                Scan(type, method);
            }
        }
    }

    /// <summary>The field that an accessor loads or stores, when it does nothing else; otherwise null.</summary>
    public static string? FieldOf(DefinedType type, MethodDefinition accessor) => type.Assembly.BodyOf(accessor) switch
    {
        [{ Code: Ldarg_0 }, { Code: Ldfld } load, .. var rest] when OnlyReturns(rest) => Member.Of(type.Assembly, load.Token).Name,
        [{ Code: Ldarg_0 }, { Code: Ldarg_1 }, { Code: Stfld } store, { Code: Ret }] => Member.Of(type.Assembly, store.Token).Name,
        _ => null,
    };

    public Fill Of(BindableProperty property)
    {
        if (isOpaque || property.Field is null || reads.Contains(property.Field) || reads.Contains("get_" + property.Name))
        {
            return Fill.Unknown;
        }

        return stores.Where(store => store.Member == property.Field || store.Member == "set_" + property.Name).Select(store => store.Fill switch
        {
            Fill.New when store.Name != property.Type.Name && !store.Name.StartsWith("System.", StringComparison.Ordinal) => Fill.Unknown,
            Fill.Parameter when !store.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase) => Fill.Unknown,
            var fill => fill,
        }).DefaultIfEmpty().Max();
    }

    /// <summary>Whether code only returns what is on the stack, directly or through a local as a debug build does.</summary>
    private static bool OnlyReturns(List<Instruction> code) =>
        code is [{ Code: Ret }] or [{ Code: Stloc_0 }, { Code: Br_s }, { Code: Ldloc_0 }, { Code: Ret }];

    private static bool IsCopyConstructor(DefinedType type, MethodDefinition method) => type.NameOf(method.Name) == ".ctor"
        && method.DecodeSignature(type.Assembly.Signatures, []).ParameterTypes is [var only] && only.Name == type.Name.Name;

    private static string ParameterName(DefinedType type, MethodDefinition method, int number) => method.GetParameters()
        .Select(type.Assembly.Reader.GetParameter)
        .Where(parameter => parameter.SequenceNumber == number)
        .Select(parameter => type.NameOf(parameter.Name))
        .FirstOrDefault("");

    private static (Fill, string) Classify(DefinedType type, MethodDefinition method, Instruction load)
    {
        var (assembly, reader) = (type.Assembly, type.Assembly.Reader);
        var member = load.Code is Ldsfld or Newobj or Call ? Member.Of(assembly, load.Token) : null;
        return (load.Code, member) switch
        {
            (Ldnull, _) => (Fill.Nothing, ""),
            (Ldstr, _) when string.IsNullOrWhiteSpace(reader.GetUserString(MetadataTokens.UserStringHandle(load.Operand & 0xFFFFFF))) => (Fill.Blank, ""),
            (Ldsfld, { Owner.Name: "System.String", Name: "Empty" }) => (Fill.Blank, ""),
            (Newobj, { Signature.ParameterTypes.Length: 0 }) or (Call, { Owner.Name: "System.Array", Name: "Empty" }) => (Fill.New, member.Owner.Name),
            _ when load.Argument > 0 && type.NameOf(method.Name) == ".ctor" => (Fill.Parameter, ParameterName(type, method, load.Argument)),
            _ => (Fill.Unknown, ""),
        };
    }

    private void Reach(string method)
    {
        if (reached.Add(method))
        {
            pending.Enqueue(method);
        }
    }

    private void Scan(DefinedType type, MethodDefinition method)
    {
        // A record's copy constructor reads and stores every field, but the binder never calls it.
        if (IsCopyConstructor(type, method))
        {
            return;
        }

        var body = type.Assembly.BodyOf(method);
        var isStatic = method.Attributes.HasFlag(MethodAttributes.Static);
        for (var i = 0; i < body.Count; i++)
        {
            if (body[i].Code is not (Stfld or Ldfld or Ldflda or Call or Callvirt or Newobj or Ldftn or Ldvirtftn))
            {
                continue;
            }

            var member = Member.Of(type.Assembly, body[i].Token);
            if (!owners.Contains(member.Owner.Name))
            {
                // Code elsewhere that is handed the object may fill anything.
                var takesThis = !isStatic && i > 0 && body[i - 1].Code == Ldarg_0 && (body[i].Code == Stfld || member.Signature?.ParameterTypes.Length > 0);
                isOpaque |= takesThis || member.Signature?.ParameterTypes.Any(IsThisType) == true;
            }
            else if (body[i].Code == Stfld || member.Name.StartsWith("set_", StringComparison.Ordinal))
            {
                var (fill, name) = i >= 2 && body[i - 2].Code == Ldarg_0 ? Classify(type, method, body[i - 1]) : (Fill.Unknown, "");
                stores.Add((member.Name, fill, name));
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
}
