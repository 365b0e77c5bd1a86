using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// Finds the methods of one assembly that name configuration, and then those that lead to them. Its nodes are the rows of
/// the methods and, after them, of the types and fields. A type reaches what its methods do, since dependency injection may create it.
/// </summary>
internal sealed class CallGraph
{
    private const int Seed = 0;

    private readonly AssemblyFile assembly;
    private readonly MetadataReader reader;
    private readonly Summaries summaries;
    private readonly ConfigurationMentions mentions;
    private readonly OwnCodeSeeds? ownCode;
    private readonly int firstType;
    private readonly int firstField;

    // For each node, those that reach whatever it does.
    private readonly List<int>?[] dependents;

    // For each token that an instruction names, the nodes that it stands for.
    private readonly Dictionary<int, object> targets = [];

    public CallGraph(AssemblyFile assembly, Summaries summaries, bool isOwnCode)
    {
        ownCode = isOwnCode ? new OwnCodeSeeds(assembly) : null;
        this.assembly = assembly;
        this.summaries = summaries;
        reader = assembly.Reader;
        mentions = new ConfigurationMentions(assembly, isOwnCode);
        firstType = reader.MethodDefinitions.Count;
        firstField = firstType + reader.TypeDefinitions.Count;
        dependents = new List<int>?[1 + firstField + reader.FieldDefinitions.Count];
    }

    /// <summary>Known once <see cref="Reaching"/> has been.</summary>
    public IEnumerable<string> Setters => ownCode?.Setters ?? [];

    /// <summary>The keys of the methods, and the names of the types, that can reach configuration.</summary>
    public List<string> Reaching()
    {
        foreach (var handle in reader.TypeDefinitions)
        {
            AddType(new DefinedType(assembly, handle, []), firstType + MetadataTokens.GetRowNumber(handle));
        }

        AddOverrides();
        var (reached, isReached) = (new List<int> { Seed }, new bool[dependents.Length]);
        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var node in dependents[reached[i]] ?? [])
            {
                if (!isReached[node])
                {
                    isReached[node] = true;
                    reached.Add(node);
                }
            }
        }

        var keys = new List<string>();
        for (var node = 1; node <= firstField; node++)
        {
            if (isReached[node])
            {
                keys.Add(
                    node > firstType ? assembly.NameOf(MetadataTokens.TypeDefinitionHandle(node - firstType)) : MethodAt(node).Member.Key);
            }
        }

        return keys;
    }

    /// <summary>Whether a call may hand its type arguments to dependency injection, or start one as a state machine.</summary>
    private static bool MayCreateItsArguments(Member method) => method.Owner.IsOfTheRuntime
        ? method.Name is "Start" or "CreateInstance"
        : method.Name is not ("GetService" or "GetServices" or "GetRequiredService" or "CreateLogger");

    private DefinedMethod MethodAt(int node) => assembly.MethodAt(MetadataTokens.MethodDefinitionHandle(node));

    private void Link(int node, int dependent)
    {
        var isInRange = (uint)node < dependents.Length && (uint)dependent < dependents.Length;
        var list = isInRange ? dependents[node] ??= [] : throw new BadImageFormatException("a token names no row");
        if (list.Count == 0 || list[^1] != dependent)
        {
            list.Add(dependent);
        }
    }

    private void AddType(DefinedType type, int node)
    {
        if (!type.Definition.BaseType.IsNil)
        {
            TargetsOf(MetadataTokens.GetToken(type.Definition.BaseType)).ForEach(target => Link(target, node));
        }

        foreach (var handle in type.Definition.GetMethods())
        {
            var method = MetadataTokens.GetRowNumber(handle);
            Link(method, node);
            try
            {
                AddMethod(reader.GetMethodDefinition(handle), method);
            }
            catch (Exception failure) when (AssemblyFile.ShowsDamage(failure))
            {
                // An obfuscator may have spoilt this one method.
            }
        }
    }

    private void AddMethod(MethodDefinition method, int node)
    {
        if (mentions.AreIn(method.Signature))
        {
            Link(Seed, node);
        }

        var body = method.RelativeVirtualAddress == 0 ? default : assembly.BodyAt(method.RelativeVirtualAddress).GetILReader();
        while (body.RemainingBytes > 0)
        {
            var code = Instruction.Read(ref body, out var token);
            if (code is ILOpCode.Call or Callvirt or Newobj or Ldftn or Ldvirtftn or Ldtoken or (>= Ldfld and <= Stsfld))
            {
                foreach (var target in TargetsOf(token))
                {
                    Link(target, node);
                }

                if (ownCode?.Visit(MethodAt(node), code, token) == true)
                {
                    Link(Seed, node);
                }

                LinkField(code, token, node);
            }
        }
    }

    /// <summary>In the user's code, a method that loads text from a field reaches what the constructors do that store it there.</summary>
    private void LinkField(ILOpCode code, int token, int node)
    {
        const int FieldTable = 4;
        var isOfInterest = code == Ldfld || (code == Stfld && ownCode is not null && MethodAt(node).Name == ".ctor");
        if (isOfInterest && token >> 24 == FieldTable && ownCode?.MayHoldASetting(token) == true)
        {
            var field = firstField + (token & 0xFFFFFF);
            Link(code == Stfld ? node : field, code == Stfld ? field : node);
        }
    }

    /// <summary>
    /// A call of an interface's or a base's method reaches an override that itself names configuration, and so does making an
    /// object of its class. Going further would take in the whole of a large library for one connection string.
    /// </summary>
    private void AddOverrides()
    {
        foreach (var node in dependents[Seed]?.FindAll(node => node <= firstType && MethodAt(node).IsVirtual) ?? [])
        {
            var method = MethodAt(node);
            var owner = method.Member.Owner.Define()!;
            List<TypeName> bases = [owner.Name, owner.Base, .. owner.Interfaces];
            foreach (var type in bases.FindAll(type => type.Assembly == assembly.Name))
            {
                var isOwner = type.Name == owner.Name.Name;
                var leading = type.Define()?.Methods.FindAll(other => other.Name == (isOwner ? ".ctor" : method.SlotName));
                leading?.ForEach(other => Link(node, MetadataTokens.GetRowNumber(other.Handle)));
            }
        }
    }

    private List<int> TargetsOf(int token)
    {
        if (!targets.TryGetValue(token, out var nodes))
        {
            targets[token] = nodes = new List<int>();
            AddTargets(MetadataTokens.EntityHandle(token), (List<int>)nodes);
        }

        return (List<int>)nodes;
    }

    private void AddTargets(EntityHandle handle, List<int> nodes)
    {
        switch (handle.Kind)
        {
            case HandleKind.MethodDefinition:
                nodes.Add(MetadataTokens.GetRowNumber(handle));
                nodes.AddRange(mentions.AreIn(reader.GetMethodDefinition((MethodDefinitionHandle)handle).Signature) ? [Seed] : []);
                break;
            case HandleKind.FieldDefinition:
                nodes.AddRange(mentions.AreIn(reader.GetFieldDefinition((FieldDefinitionHandle)handle).Signature) ? [Seed] : []);
                break;
            case HandleKind.MemberReference:
                AddReference((MemberReferenceHandle)handle, nodes);
                break;
            case HandleKind.MethodSpecification:
                AddInstantiation((MethodSpecificationHandle)handle, nodes);
                break;
            default:
                AddType(assembly.Signatures.Read(handle, []), nodes);
                break;
        }
    }

    private void AddReference(MemberReferenceHandle handle, List<int> nodes)
    {
        var member = assembly.MemberAt(handle);
        var matters = summaries.Matters(member) || (ownCode is not null && summaries.MattersInOwnCode(member));
        if (Platform.IsConfiguration(member.Owner.Name) || mentions.AreIn(reader.GetMemberReference(handle).Signature) || matters)
        {
            nodes.Add(Seed);
        }
        else if (member.Owner.Assembly != assembly.Name)
        {
            nodes.AddRange(summaries.Reaches(member) ? [Seed] : []);
        }
        else if (member.Definition is { } ofGenericType && ofGenericType.Assembly == assembly)
        {
            nodes.Add(MetadataTokens.GetRowNumber(ofGenericType.Handle));
        }
    }

    private void AddInstantiation(MethodSpecificationHandle handle, List<int> nodes)
    {
        var instantiation = reader.GetMethodSpecification(handle);
        nodes.AddRange(TargetsOf(MetadataTokens.GetToken(instantiation.Method)));
        if (mentions.AreIn(instantiation.Signature))
        {
            nodes.Add(Seed);
        }
        else if (MayCreateItsArguments(assembly.MemberAt(instantiation.Method)))
        {
            Array.ForEach(assembly.MemberAt(handle).TypeArguments, type => AddType(type, nodes));
        }
    }

    private void AddType(TypeName type, List<int> nodes)
    {
        if (type.Assembly != assembly.Name)
        {
            nodes.AddRange(Platform.IsConfiguration(type.Name) || summaries.Reaches(type) ? [Seed] : []);
        }
        else if (type.Define() is { } defined && defined.Assembly == assembly)
        {
            nodes.Add(firstType + MetadataTokens.GetRowNumber(defined.Handle));
        }
    }
}
