using System.Reflection;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>A type's definition, with the generic arguments that it is used with.</summary>
internal sealed class DefinedType(AssemblyFile assembly, TypeDefinitionHandle handle, TypeName[] arguments)
{
    private const int MostBases = 64;

    public AssemblyFile Assembly { get; } = assembly;

    public TypeName[] Arguments { get; } = arguments;

    public TypeDefinition Definition { get; } = assembly.Reader.GetTypeDefinition(handle);

    public TypeName Name => Assembly.Signatures.Read(handle, []).With(Arguments);

    public TypeName Base => Assembly.Signatures.Read(Definition.BaseType, Arguments);

    public bool IsValueType => Base.Name is "System.ValueType" or "System.Enum";

    /// <summary>Also true of an interface.</summary>
    public bool IsAbstract => Definition.Attributes.HasFlag(TypeAttributes.Abstract);

    public bool IsStatic => IsAbstract && Definition.Attributes.HasFlag(TypeAttributes.Sealed);

    public IEnumerable<TypeName> Interfaces =>
        Definition.GetInterfaceImplementations().Select(one => Assembly.Signatures.Read(Assembly.Reader.GetInterfaceImplementation(one).Interface, Arguments));

    public IEnumerable<MethodDefinition> Methods => Definition.GetMethods().Select(Assembly.Reader.GetMethodDefinition);

    /// <summary>The integer type behind an enum; null for any other type.</summary>
    public TypeName? EnumBase => Base.Name != "System.Enum" ? null
        : Fields.Where(one => !one.Attributes.HasFlag(FieldAttributes.Static)).Select(one => one.DecodeSignature(Assembly.Signatures, [])).FirstOrDefault();

    /// <summary>Its public constants, which for an enum are its members.</summary>
    public IEnumerable<(string Name, object? Value)> Constants => Fields
        .Where(one => one.Attributes.HasFlag(FieldAttributes.Literal) && (one.Attributes & FieldAttributes.FieldAccessMask) == FieldAttributes.Public)
        .Select(one => (NameOf(one.Name), ValueOf(one.GetDefaultValue())));

    public string? ExportedSchema => Constants.FirstOrDefault(constant => constant.Name == "JsonSchema").Value as string;

    private IEnumerable<FieldDefinition> Fields => Definition.GetFields().Select(Assembly.Reader.GetFieldDefinition);

    public DefinedType With(TypeName[] genericArguments) => new(Assembly, handle, genericArguments);

    /// <summary>This type and its bases, as far as they are at hand and are not the runtime's.</summary>
    public List<DefinedType> Lineage()
    {
        List<DefinedType> lineage = [this];
        while (lineage.Count < MostBases && lineage[^1].Base is { IsOfTheRuntime: false } next && next.Define() is { } defined)
        {
            lineage.Add(defined);
        }

        return lineage;
    }

    public string NameOf(StringHandle name) => Assembly.Reader.GetString(name);

    public List<Annotation> Annotations(CustomAttributeHandleCollection handles) => [.. handles.Select(one => new Annotation(Assembly, one))];

    private object? ValueOf(ConstantHandle value)
    {
        var constant = Assembly.Reader.GetConstant(value);
        return Assembly.Reader.GetBlobReader(constant.Value).ReadConstant(constant.TypeCode);
    }
}
