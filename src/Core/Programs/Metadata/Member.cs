using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>The field or method that a token names.</summary>
internal sealed record Member(TypeName Owner, string Name, MethodSignature<TypeName>? Signature = null)
{
    public static Member Of(AssemblyFile assembly, EntityHandle handle)
    {
        var (reader, types) = (assembly.Reader, assembly.Signatures);
        switch (handle.Kind)
        {
            case HandleKind.FieldDefinition:
                var field = reader.GetFieldDefinition((FieldDefinitionHandle)handle);
                return new(types.Read(field.GetDeclaringType(), []), reader.GetString(field.Name));
            case HandleKind.MethodDefinition:
                var method = reader.GetMethodDefinition((MethodDefinitionHandle)handle);
                return new(types.Read(method.GetDeclaringType(), []), reader.GetString(method.Name), method.DecodeSignature(types, []));
            case HandleKind.MemberReference:
                var member = reader.GetMemberReference((MemberReferenceHandle)handle);
                return new(types.Read(member.Parent, []), reader.GetString(member.Name), member.GetKind() == MemberReferenceKind.Method ? member.DecodeMethodSignature(types, []) : null);
            case HandleKind.MethodSpecification:
                return Of(assembly, reader.GetMethodSpecification((MethodSpecificationHandle)handle).Method);
            default:
                return new(TypeName.Unknown, "");
        }
    }
}
