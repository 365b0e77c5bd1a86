using System.Collections.Immutable;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>Decodes the types in one assembly's signatures and attributes. The context is the generic arguments of the type around.</summary>
internal sealed class SignatureReader(AssemblyFile assembly) : ISignatureTypeProvider<TypeName, TypeName[]>, ICustomAttributeTypeProvider<TypeName>
{
    public TypeName Read(EntityHandle handle, TypeName[] context) => handle.IsNil ? TypeName.Unknown : handle.Kind switch
    {
        HandleKind.TypeDefinition => GetTypeFromDefinition(assembly.Reader, (TypeDefinitionHandle)handle, 0),
        HandleKind.TypeReference => GetTypeFromReference(assembly.Reader, (TypeReferenceHandle)handle, 0),
        HandleKind.TypeSpecification => assembly.Reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, context),
        _ => TypeName.Unknown,
    };

    public TypeName GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
        new(assembly.NameOf(handle), [], () => new DefinedType(assembly, handle, []));

    public TypeName GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind)
    {
        var reference = reader.GetTypeReference(handle);
        var name = assembly.Join(reference.Namespace, reference.Name);
        for (var depth = 0; reference.ResolutionScope.Kind == HandleKind.TypeReference && depth < Documents.Limits.Nesting; depth++)
        {
            reference = reader.GetTypeReference((TypeReferenceHandle)reference.ResolutionScope);
            name = $"{assembly.Join(reference.Namespace, reference.Name)}.{name}";
        }

        var scope = reference.ResolutionScope;
        return new(name, [], () => scope.Kind == HandleKind.AssemblyReference
            ? assembly.Set.Find(reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)scope).Name), name)
            : assembly.Find(name));
    }

    public TypeName GetTypeFromSerializedName(string name)
    {
        var parts = (name ?? "").Replace('+', '.').Split(',', StringSplitOptions.TrimEntries);
        return new(parts[0], [], () => parts.Length > 1 ? assembly.Set.Find(parts[1], parts[0]) : assembly.Find(parts[0]));
    }

    public PrimitiveTypeCode GetUnderlyingEnumType(TypeName type) =>
        Enum.TryParse<PrimitiveTypeCode>(type.Define()?.EnumBase?.Name["System.".Length..], out var code) ? code : throw new BadImageFormatException();

    public TypeName GetPrimitiveType(PrimitiveTypeCode typeCode) => new($"System.{typeCode}", []);

    public TypeName GetSZArrayType(TypeName elementType) => new(TypeName.Array, [elementType]);

    public TypeName GetGenericInstantiation(TypeName genericType, ImmutableArray<TypeName> typeArguments) => genericType.With([.. typeArguments]);

    public TypeName GetGenericTypeParameter(TypeName[] genericContext, int index) => index < genericContext.Length ? genericContext[index] : TypeName.Unknown;

    public TypeName GetModifiedType(TypeName modifier, TypeName unmodifiedType, bool isRequired) => unmodifiedType;

    public TypeName GetSystemType() => new("System.Type", []);

    public bool IsSystemType(TypeName type) => type.Name == "System.Type";

    public TypeName GetTypeFromSpecification(MetadataReader reader, TypeName[] genericContext, TypeSpecificationHandle handle, byte rawTypeKind) => TypeName.Unknown;

    public TypeName GetArrayType(TypeName elementType, ArrayShape shape) => TypeName.Unknown;

    public TypeName GetByReferenceType(TypeName elementType) => TypeName.Unknown;

    public TypeName GetFunctionPointerType(MethodSignature<TypeName> signature) => TypeName.Unknown;

    public TypeName GetGenericMethodParameter(TypeName[] genericContext, int index) => TypeName.Unknown;

    public TypeName GetPinnedType(TypeName elementType) => TypeName.Unknown;

    public TypeName GetPointerType(TypeName elementType) => TypeName.Unknown;
}
