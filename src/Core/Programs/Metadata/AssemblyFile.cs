using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Programs;

/// <summary>One assembly, read into memory.</summary>
internal sealed class AssemblyFile : IDisposable
{
    private const int DeepestType = 32;

    private readonly Dictionary<int, object> members = [];
    private readonly Dictionary<int, object> methods = [];
    private bool? hasCode;

    private AssemblyFile(string path, PEReader image, AssemblySet set)
    {
        Image = image;
        Path = path;
        Name = System.IO.Path.GetFileNameWithoutExtension(path);
        Set = set;
        Reader = image.GetMetadataReader();
        Signatures = new SignatureReader(this);
    }

    public string Path { get; }

    /// <summary>The simple name, by which other assemblies refer to it.</summary>
    public string Name { get; }

    public AssemblySet Set { get; }

    public PEReader Image { get; }

    public MetadataReader Reader { get; }

    public SignatureReader Signatures { get; }

    /// <summary>Whether its methods have their real bodies, which those of a reference assembly do not.</summary>
    public bool HasCode => hasCode ??=
        Reader.IsAssembly
            && !Annotations.Exists(annotation => annotation.Name == "System.Runtime.CompilerServices.ReferenceAssemblyAttribute");

    public List<Annotation> Annotations => field ??= Annotation.AllOf(this, Reader.GetAssemblyDefinition().GetCustomAttributes());

    /// <summary>Null for a library.</summary>
    public DefinedMethod? EntryPoint => Image.PEHeaders.CorHeader!.EntryPointTokenOrRelativeVirtualAddress is var token && token >> 24 == 6
        ? MethodAt(MetadataTokens.MethodDefinitionHandle(token & 0xFFFFFF))
        : null;

    private Dictionary<string, DefinedType> Types => field ??= ReadTypes();

    /// <summary>Null when there is no such file, or it is not a .NET assembly.</summary>
    public static AssemblyFile? Read(string path, AssemblySet set)
    {
        if (FileBytes.Read(path) is not { } bytes)
        {
            return null;
        }

        var image = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(bytes));
        try
        {
            return new AssemblyFile(path, image, set);
        }
        catch (Exception failure) when (ShowsDamage(failure))
        {
            image.Dispose();
            return null;
        }
    }

    /// <summary>
    /// Whether an exception is about bytes that make no sense. The metadata library throws many kinds for those; a fault of ours is none.
    /// </summary>
    public static bool ShowsDamage(Exception failure) =>
        failure is BadImageFormatException or InvalidDataException
        || (failure is ArgumentException or InvalidOperationException or InvalidCastException or IndexOutOfRangeException or OverflowException
            && CameFromTheLibrary(failure));

    public DefinedType? Find(string name) => Types.GetValueOrDefault(name.Replace('+', '.'));

    public IEnumerable<string> TypeNames(bool publicOnly) =>
        from type in Types
        let visibility = type.Value.Definition.Attributes & TypeAttributes.VisibilityMask
        where !type.Key.Contains('<') && !type.Key.Contains('`')
        where !publicOnly || visibility is TypeAttributes.Public or TypeAttributes.NestedPublic
        select type.Key;

    public List<string> ReferenceNames()
    {
        var names = new List<string>();
        foreach (var handle in Reader.AssemblyReferences)
        {
            names.Add(NameOf(handle));
        }

        return names;
    }

    /// <summary>The name of the assembly that a type has moved to, or null.</summary>
    public string? ForwardOf(string name)
    {
        foreach (var handle in Reader.ExportedTypes)
        {
            var exported = Reader.GetExportedType(handle);
            var isInside = (name + ".").StartsWith(Join(exported.Namespace, exported.Name) + ".", StringComparison.Ordinal);
            if (isInside && exported.Implementation.Kind == HandleKind.AssemblyReference)
            {
                return NameOf((AssemblyReferenceHandle)exported.Implementation);
            }
        }

        return null;
    }

    public string NameOf(AssemblyReferenceHandle handle) => Reader.GetString(Reader.GetAssemblyReference(handle).Name);

    /// <summary>The full name, with a dot before the name of a nested type.</summary>
    public string NameOf(TypeDefinitionHandle handle, int depth = 0)
    {
        var type = Reader.GetTypeDefinition(handle);
        return type.GetDeclaringType() is { IsNil: false } outer && depth < DeepestType
            ? $"{NameOf(outer, depth + 1)}.{Reader.GetString(type.Name)}"
            : Join(type.Namespace, type.Name);
    }

    public string Join(StringHandle space, StringHandle name) =>
        Reader.GetString(space) is { Length: > 0 } prefix ? $"{prefix}.{Reader.GetString(name)}" : Reader.GetString(name);

    /// <summary>The text that an <c>ldstr</c> loads.</summary>
    public string TextAt(int token) => Reader.GetUserString(MetadataTokens.UserStringHandle(token & 0xFFFFFF));

    public Member MemberAt(EntityHandle handle)
    {
        var token = MetadataTokens.GetToken(handle);
        return (Member)(members.TryGetValue(token, out var known) ? known : members[token] = Member.Read(this, handle));
    }

    public DefinedMethod MethodAt(MethodDefinitionHandle handle)
    {
        var token = MetadataTokens.GetToken(handle);
        return (DefinedMethod)(methods.TryGetValue(token, out var known) ? known : methods[token] = new DefinedMethod(this, handle));
    }

    public MethodBodyBlock BodyAt(int address) => Image.GetMethodBody(address);

    public void Dispose() => Image.Dispose();

    private static bool CameFromTheLibrary(Exception failure) =>
        new System.Diagnostics.StackTrace(failure).GetFrames()
            .Select(frame => frame.GetMethod()?.DeclaringType?.Assembly)
            .FirstOrDefault(assembly => assembly != typeof(object).Assembly) == typeof(MetadataReader).Assembly;

    private Dictionary<string, DefinedType> ReadTypes()
    {
        var types = new Dictionary<string, DefinedType>();
        foreach (var handle in Reader.TypeDefinitions)
        {
            types.TryAdd(NameOf(handle), new DefinedType(this, handle, []));
        }

        return types;
    }
}
