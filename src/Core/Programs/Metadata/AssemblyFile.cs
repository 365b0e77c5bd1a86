using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Programs;

/// <summary>One assembly, read into memory.</summary>
internal sealed class AssemblyFile : IDisposable
{
    private readonly PEReader image;
    private readonly Dictionary<string, TypeDefinitionHandle> types = [];
    private bool? hasCode;

    private AssemblyFile(string path, PEReader image, AssemblySet set)
    {
        this.image = image;
        Path = path;
        Set = set;
        Reader = image.GetMetadataReader();
        Signatures = new SignatureReader(this);
        foreach (var handle in Reader.TypeDefinitions)
        {
            types.TryAdd(NameOf(handle), handle);
        }
    }

    public string Path { get; }

    public AssemblySet Set { get; }

    public MetadataReader Reader { get; }

    public SignatureReader Signatures { get; }

    /// <summary>Whether its methods have their real bodies, which those of a reference assembly do not.</summary>
    public bool HasCode => hasCode ??= Reader.IsAssembly && !Reader.GetAssemblyDefinition().GetCustomAttributes()
        .Any(handle => new Annotation(this, handle).Name == "System.Runtime.CompilerServices.ReferenceAssemblyAttribute");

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

    /// <summary>Whether an exception is one of those that the metadata reader throws for bytes that make no sense.</summary>
    public static bool ShowsDamage(Exception failure) =>
        failure is BadImageFormatException or ArgumentException or InvalidOperationException or InvalidCastException or IndexOutOfRangeException or OverflowException;

    public DefinedType? Find(string name) => types.TryGetValue(name.Replace('+', '.'), out var handle) ? new DefinedType(this, handle, []) : null;

    public IEnumerable<string> TypeNames(bool publicOnly) => types
        .Where(type => !type.Key.Contains('<') && !type.Key.Contains('`')
            && (!publicOnly || (Reader.GetTypeDefinition(type.Value).Attributes & TypeAttributes.VisibilityMask) is TypeAttributes.Public or TypeAttributes.NestedPublic))
        .Select(type => type.Key);

    /// <summary>The name of the assembly that a type has moved to, or null.</summary>
    public string? ForwardOf(string name)
    {
        foreach (var handle in Reader.ExportedTypes)
        {
            var exported = Reader.GetExportedType(handle);
            if (exported.Implementation.Kind == HandleKind.AssemblyReference && (name + ".").StartsWith(Join(exported.Namespace, exported.Name) + ".", StringComparison.Ordinal))
            {
                return Reader.GetString(Reader.GetAssemblyReference((AssemblyReferenceHandle)exported.Implementation).Name);
            }
        }

        return null;
    }

    /// <summary>The full name, with a dot before the name of a nested type.</summary>
    public string NameOf(TypeDefinitionHandle handle, int depth = 0)
    {
        var type = Reader.GetTypeDefinition(handle);
        return type.GetDeclaringType() is { IsNil: false } outer && depth < Limits.Nesting ? $"{NameOf(outer, depth + 1)}.{Reader.GetString(type.Name)}" : Join(type.Namespace, type.Name);
    }

    public string Join(StringHandle space, StringHandle name) => Reader.GetString(space) is { Length: > 0 } prefix ? $"{prefix}.{Reader.GetString(name)}" : Reader.GetString(name);

    public List<Instruction> BodyOf(MethodDefinition method) =>
        method.RelativeVirtualAddress == 0 ? [] : Instruction.Decode(image.GetMethodBody(method.RelativeVirtualAddress).GetILReader());

    public void Dispose() => image.Dispose();
}
