using System.Reflection;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>A type's definition, with the generic arguments that it is used with.</summary>
internal sealed class DefinedType(AssemblyFile assembly, TypeDefinitionHandle handle, TypeName[] arguments)
{
    private const int MostBases = 64;

    public AssemblyFile Assembly { get; } = assembly;

    public TypeDefinitionHandle Handle { get; } = handle;

    public TypeName[] Arguments { get; } = arguments;

    public TypeDefinition Definition { get; } = assembly.Reader.GetTypeDefinition(handle);

    public TypeName Name => field ??= Assembly.Signatures.Read(Handle, []).With(Arguments);

    public TypeName Base => field ??= Assembly.Signatures.Read(Definition.BaseType, Arguments);

    public bool IsValueType => Base.Name is "System.ValueType" or "System.Enum";

    /// <summary>Also true of an interface.</summary>
    public bool IsAbstract => (Definition.Attributes & TypeAttributes.Abstract) != 0;

    public bool IsInterface => (Definition.Attributes & TypeAttributes.Interface) != 0;

    public bool IsSealed => (Definition.Attributes & TypeAttributes.Sealed) != 0;

    /// <summary>Its own and those of its bases.</summary>
    public IEnumerable<TypeName> AllInterfaces => Lineage().SelectMany(type => type.Interfaces).Distinct();

    public bool IsStatic => IsAbstract && IsSealed;

    public List<Annotation> Annotations => Annotation.AllOf(Assembly, Definition.GetCustomAttributes());

    public List<TypeName> Interfaces
    {
        get
        {
            var interfaces = new List<TypeName>();
            foreach (var one in Definition.GetInterfaceImplementations())
            {
                interfaces.Add(Assembly.Signatures.Read(Assembly.Reader.GetInterfaceImplementation(one).Interface, Arguments));
            }

            return interfaces;
        }
    }

    public List<DefinedMethod> Methods => field ??= ReadMethods();

    public List<DefinedField> Fields => field ??= ReadFields();

    /// <summary>The integer type behind an enum; null for any other type.</summary>
    public TypeName? EnumBase => Base.Name == "System.Enum" ? Fields.Find(one => !one.Is(FieldAttributes.Static))?.Type : null;

    /// <summary>Its public constants, which for an enum are its members.</summary>
    public List<DefinedField> Constants => Fields.FindAll(one => one.Is(FieldAttributes.Literal) && one.IsPublic);

    public string? ExportedSchema => Constants.Find(constant => constant.Name == "JsonSchema")?.Value as string;

    public DefinedType With(TypeName[] genericArguments) =>
        genericArguments.Length + Arguments.Length == 0 ? this : new(Assembly, Handle, genericArguments);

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

    public bool IsAssignableTo(TypeName type) =>
        type.Name == "System.Object"
        || Lineage().Exists(one => one.Name.Equals(type) || one.Base.Equals(type) || one.Interfaces.Contains(type));

    /// <summary>The method of this very type that a reference names, or null.</summary>
    public DefinedMethod? Declared(Member reference) =>
        reference.Signature is { } wanted
            ? Methods.Find(method => method.Name == reference.Name && method.Signature.Matches(wanted))
            : null;

    public string NameOf(StringHandle name) => Assembly.Reader.GetString(name);

    private List<DefinedMethod> ReadMethods()
    {
        var methods = new List<DefinedMethod>();
        foreach (var one in Definition.GetMethods())
        {
            methods.Add(Assembly.MethodAt(one));
        }

        return methods;
    }

    private List<DefinedField> ReadFields()
    {
        var fields = new List<DefinedField>();
        foreach (var one in Definition.GetFields())
        {
            fields.Add(new DefinedField(Assembly, Assembly.Reader.GetFieldDefinition(one)));
        }

        return fields;
    }
}

/// <summary>A field's definition.</summary>
internal sealed class DefinedField(AssemblyFile assembly, FieldDefinition definition)
{
    public string Name { get; } = assembly.Reader.GetString(definition.Name);

    public TypeName Type => assembly.Signatures.OfField(definition.Signature);

    public bool IsPublic => (definition.Attributes & FieldAttributes.FieldAccessMask) == FieldAttributes.Public;

    /// <summary>The value of a constant.</summary>
    public object? Value
    {
        get
        {
            var constant = assembly.Reader.GetConstant(definition.GetDefaultValue());
            return assembly.Reader.GetBlobReader(constant.Value).ReadConstant(constant.TypeCode);
        }
    }

    public bool Is(FieldAttributes flag) => (definition.Attributes & flag) != 0;
}
