using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>The field or method that a token names. Its types still have the generic parameters of the code that names it.</summary>
internal sealed class Member(AssemblyFile assembly, EntityHandle handle, TypeName owner, string name, BlobHandle signature)
{
    private bool hasLooked;

    public TypeName Owner { get; } = owner;

    public string Name { get; } = name;

    /// <summary>The same for all overloads, in every assembly.</summary>
    public string Key => field ??= Owner.Name + "::" + Name;

    /// <summary>The arguments of a generic method.</summary>
    public TypeName[] TypeArguments { get; private init; } = [];

    /// <summary>Null for a field.</summary>
    public Signature? Signature => field ??= assembly.Signatures.OfMethod(signature);

    public TypeName FieldType => field ??= assembly.Signatures.OfField(signature);

    /// <summary>Null when it is not at hand.</summary>
    public DefinedMethod? Definition
    {
        get
        {
            if (!hasLooked)
            {
                hasLooked = true;
                field = handle.Kind == HandleKind.MethodDefinition ? assembly.MethodAt((MethodDefinitionHandle)handle) : Owner.Define()?.Declared(this);
            }

            return field;
        }
    }

    /// <summary>Reads it anew; <see cref="AssemblyFile.MemberAt"/> keeps the result.</summary>
    public static Member Read(AssemblyFile assembly, EntityHandle handle)
    {
        var (reader, types) = (assembly.Reader, assembly.Signatures);
        switch (handle.Kind)
        {
            case HandleKind.FieldDefinition:
                var field = reader.GetFieldDefinition((FieldDefinitionHandle)handle);
                return new(assembly, handle, types.Read(field.GetDeclaringType(), []), reader.GetString(field.Name), field.Signature);
            case HandleKind.MethodDefinition:
                var method = reader.GetMethodDefinition((MethodDefinitionHandle)handle);
                return new(assembly, handle, types.Read(method.GetDeclaringType(), []), reader.GetString(method.Name), method.Signature);
            case HandleKind.MemberReference:
                var member = reader.GetMemberReference((MemberReferenceHandle)handle);
                return new(assembly, handle, types.Read(member.Parent, []), reader.GetString(member.Name), member.Signature);
            case HandleKind.MethodSpecification:
                var instantiation = reader.GetMethodSpecification((MethodSpecificationHandle)handle);
                return assembly.MemberAt(instantiation.Method).With(types.OfInstantiation(instantiation.Signature));
            default:
                throw new BadImageFormatException("a token names no member");
        }
    }

    private Member With(TypeName[] typeArguments) => new(assembly, handle, Owner, Name, signature) { TypeArguments = typeArguments };
}

/// <summary>What a method takes and returns.</summary>
internal sealed record Signature(bool HasThis, TypeName Result, TypeName[] Parameters, int GenericArity)
{
    public bool HasResult => Result.Name != "System.Void";

    public bool Matches(Signature other) =>
        HasThis == other.HasThis && GenericArity == other.GenericArity && Result.Equals(other.Result) && Parameters.SequenceEqual(other.Parameters);
}
