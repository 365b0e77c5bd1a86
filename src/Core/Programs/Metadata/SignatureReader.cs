using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// Decodes the types in one assembly's signatures and attributes. The library's own decoder has no limit on nesting, so a
/// damaged signature could overflow the stack, and as generic code it would have to be compiled in every build.
/// </summary>
internal sealed class SignatureReader(AssemblyFile assembly) : ICustomAttributeTypeProvider<TypeName>
{
    private const int DeepestType = 64;

    // In the order of their codes, and then the commonest of the rest.
    private static readonly TypeName[] Primitives = Array.ConvertAll(
        "? Void Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double String Object".Split(' '),
        name => new TypeName("System." + name, []));

    private readonly Dictionary<int, object> named = [];

    private MetadataReader Reader => assembly.Reader;

    /// <summary><paramref name="context"/> has the generic arguments of the type around, when they are known.</summary>
    public TypeName Read(EntityHandle handle, TypeName[] context)
    {
        if (handle is not { IsNil: false, Kind: HandleKind.TypeSpecification })
        {
            return Named(handle);
        }

        var blob = Reader.GetBlobReader(Reader.GetTypeSpecification((TypeSpecificationHandle)handle).Signature);
        return ReadType(ref blob, context, 0);
    }

    /// <summary>The signature of a method or a property; null for that of a field.</summary>
    public Signature? OfMethod(BlobHandle handle, TypeName[]? context = null)
    {
        var blob = Reader.GetBlobReader(handle);
        return ReadMethod(ref blob, context ?? [], 0);
    }

    public TypeName OfField(BlobHandle handle)
    {
        var blob = Reader.GetBlobReader(handle);
        return blob.ReadSignatureHeader().Kind == SignatureKind.Field ? ReadType(ref blob, [], 0) : TypeName.Unknown;
    }

    public TypeName[] OfInstantiation(BlobHandle handle)
    {
        var blob = Reader.GetBlobReader(handle);
        blob.ReadSignatureHeader();
        return ReadTypes(ref blob, blob.ReadCompressedInteger(), [], 0);
    }

    public TypeName GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) => Named(handle);

    public TypeName GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) => Named(handle);

    public TypeName GetTypeFromSerializedName(string name)
    {
        var parts = (name ?? "").Replace('+', '.').Split(',', StringSplitOptions.TrimEntries);
        return In(parts.Length > 1 ? parts[1] : assembly.Name, parts[0]);
    }

    public PrimitiveTypeCode GetUnderlyingEnumType(TypeName type) =>
        Enum.TryParse<PrimitiveTypeCode>(type.Define()?.EnumBase?.ShortName, out var code) ? code : throw new BadImageFormatException();

    public TypeName GetPrimitiveType(PrimitiveTypeCode typeCode) => Primitive((SignatureTypeCode)typeCode);

    public TypeName GetSZArrayType(TypeName elementType) => new(TypeName.Array, [elementType]);

    public TypeName GetSystemType() => new("System.Type", []);

    public bool IsSystemType(TypeName type) => type.Name == "System.Type";

    private static TypeName Primitive(SignatureTypeCode code) => code switch
    {
        <= SignatureTypeCode.String => Primitives[(int)code],
        SignatureTypeCode.Object => Primitives[^1],
        _ => new("System." + code, []),
    };

    private TypeName In(string assemblyName, string name)
    {
        DefinedType? found = null;
        return new(name, [], assemblyName, () => found ??= assembly.Set.Find(assemblyName, name));
    }

    private TypeName Named(EntityHandle handle)
    {
        var token = MetadataTokens.GetToken(handle);
        return (TypeName)(named.TryGetValue(token, out var known) ? known : named[token] = handle switch
        {
            { IsNil: false, Kind: HandleKind.TypeDefinition } => OfDefinition((TypeDefinitionHandle)handle),
            { IsNil: false, Kind: HandleKind.TypeReference } => OfReference((TypeReferenceHandle)handle),
            _ => TypeName.Unknown,
        });
    }

    private TypeName OfDefinition(TypeDefinitionHandle handle)
    {
        var defined = new DefinedType(assembly, handle, []);
        return new(assembly.NameOf(handle), [], assembly.Name, () => defined);
    }

    private TypeName OfReference(TypeReferenceHandle handle)
    {
        var reference = Reader.GetTypeReference(handle);
        var name = assembly.Join(reference.Namespace, reference.Name);
        for (var depth = 0; reference.ResolutionScope.Kind == HandleKind.TypeReference && depth < DeepestType; depth++)
        {
            reference = Reader.GetTypeReference((TypeReferenceHandle)reference.ResolutionScope);
            name = $"{assembly.Join(reference.Namespace, reference.Name)}.{name}";
        }

        var scope = reference.ResolutionScope;
        return In(scope.Kind == HandleKind.AssemblyReference ? assembly.NameOf((AssemblyReferenceHandle)scope) : assembly.Name, name);
    }

    private Signature? ReadMethod(ref BlobReader blob, TypeName[] context, int depth)
    {
        var header = blob.ReadSignatureHeader();
        if (header.Kind is not (SignatureKind.Method or SignatureKind.Property))
        {
            return null;
        }

        var arity = header.IsGeneric ? blob.ReadCompressedInteger() : 0;
        var count = blob.ReadCompressedInteger();
        return new Signature(header.IsInstance, ReadType(ref blob, context, depth), ReadTypes(ref blob, count, context, depth), arity);
    }

    private TypeName[] ReadTypes(ref BlobReader blob, int count, TypeName[] context, int depth)
    {
        var types = count <= blob.RemainingBytes ? new TypeName[count] : throw new BadImageFormatException("a signature is cut short");
        for (var i = 0; i < count; i++)
        {
            types[i] = ReadType(ref blob, context, depth);
        }

        return types;
    }

    private TypeName ReadType(ref BlobReader blob, TypeName[] context, int depth)
    {
        var code = ++depth <= DeepestType ? blob.ReadSignatureTypeCode() : SignatureTypeCode.Invalid;
        switch (code)
        {
            case SignatureTypeCode.TypeHandle:
                return Named(blob.ReadTypeHandle());
            case SignatureTypeCode.GenericTypeInstance:
                return ReadType(ref blob, context, depth).With(ReadTypes(ref blob, blob.ReadCompressedInteger(), context, depth));
            case SignatureTypeCode.SZArray:
                return GetSZArrayType(ReadType(ref blob, context, depth));
            case SignatureTypeCode.GenericTypeParameter or SignatureTypeCode.GenericMethodParameter:
                var (position, ofMethod) = (blob.ReadCompressedInteger(), code == SignatureTypeCode.GenericMethodParameter);
                return !ofMethod && position < context.Length ? context[position] : TypeName.Parameter(position, ofMethod);
            case SignatureTypeCode.RequiredModifier or SignatureTypeCode.OptionalModifier:
                blob.ReadTypeHandle();
                return ReadType(ref blob, context, depth);
            case SignatureTypeCode.Sentinel or SignatureTypeCode.Pinned:
                return ReadType(ref blob, context, depth);
            case SignatureTypeCode.ByReference or SignatureTypeCode.Pointer:
                return new("&", [ReadType(ref blob, context, depth)]);
            case SignatureTypeCode.FunctionPointer:
                ReadMethod(ref blob, context, depth);
                return TypeName.Unknown;
            case SignatureTypeCode.Array:
                ReadType(ref blob, context, depth);
                blob.ReadCompressedInteger();
                SkipNumbers(ref blob);
                SkipNumbers(ref blob);
                return TypeName.Unknown;
            case > SignatureTypeCode.Invalid and <= SignatureTypeCode.Object:
                return Primitive(code);
            default:
                throw new BadImageFormatException("a signature makes no sense");
        }

        static void SkipNumbers(ref BlobReader blob)
        {
            for (var count = blob.ReadCompressedInteger(); count > 0; count--)
            {
                blob.ReadCompressedInteger();
            }
        }
    }
}
