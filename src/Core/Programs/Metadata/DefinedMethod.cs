using System.Reflection;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>A method's definition. There is one for each method, and its body is decoded when it is first needed.</summary>
internal sealed class DefinedMethod(AssemblyFile assembly, MethodDefinitionHandle handle)
{
    public AssemblyFile Assembly { get; } = assembly;

    public MethodDefinitionHandle Handle { get; } = handle;

    public MethodDefinition Definition { get; } = assembly.Reader.GetMethodDefinition(handle);

    public Member Member => Assembly.MemberAt(Handle);

    public string Name => field ??= Assembly.Reader.GetString(Definition.Name);

    public Signature Signature => Member.Signature ?? throw new BadImageFormatException("a method has the signature of a field");

    public bool IsPublic => (Definition.Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public;

    public bool IsVirtual => (Definition.Attributes & MethodAttributes.Virtual) != 0;

    public bool HasBody => Definition.RelativeVirtualAddress != 0;

    public MethodBodyBlock Body => field ??= Assembly.BodyAt(Definition.RelativeVirtualAddress);

    public List<Instruction> Code => field ??= HasBody ? Instruction.Decode(Body.GetILReader()) : [];

    public int LocalCount
    {
        get
        {
            if (Body.LocalSignature.IsNil)
            {
                return 0;
            }

            var locals = Assembly.Reader.GetBlobReader(Assembly.Reader.GetStandaloneSignature(Body.LocalSignature).Signature);
            locals.ReadSignatureHeader();
            return Math.Min(locals.ReadCompressedInteger(), locals.RemainingBytes);
        }
    }

    /// <summary>
    /// The name of the method that it overrides or implements, which for an explicit implementation is the end of its own.
    /// </summary>
    public string SlotName => Name.LastIndexOf('.') is > 0 and var dot ? Name[(dot + 1)..] : Name;

    public List<Annotation> Annotations => Annotation.AllOf(Assembly, Definition.GetCustomAttributes());

    /// <summary>The position of a parameter among them, from 0; or -1.</summary>
    public int PositionOf(string name) =>
        Enumerable.Range(0, Signature.Parameters.Length).FirstOrDefault(i => ParameterAt(i + 1)?.Name == name, -1);

    /// <summary>Whether the parameter with this number, from 1, is a <c>params</c> array or collection.</summary>
    public bool IsParams(int number) => number == Signature.Parameters.Length && Definition.GetParameters()
        .Select(Assembly.Reader.GetParameter)
        .Where(parameter => parameter.SequenceNumber == number)
        .SelectMany(parameter => Annotation.AllOf(Assembly, parameter.GetCustomAttributes()))
        .Any(annotation => annotation.Name is "System.ParamArrayAttribute" or "System.Runtime.CompilerServices.ParamCollectionAttribute");

    /// <summary>The first is number 1. Null when the metadata has no row for it.</summary>
    public DefinedParameter? ParameterAt(int number)
    {
        foreach (var handle in Definition.GetParameters())
        {
            if (Assembly.Reader.GetParameter(handle) is var parameter && parameter.SequenceNumber == number)
            {
                var isOptional = (parameter.Attributes & (ParameterAttributes.Optional | ParameterAttributes.HasDefault)) != 0;
                return new DefinedParameter(Assembly.Reader.GetString(parameter.Name), isOptional);
            }
        }

        return null;
    }
}

internal sealed record DefinedParameter(string Name, bool IsOptional);
