using System.Collections.Immutable;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>One use of an attribute.</summary>
internal sealed class Annotation(AssemblyFile assembly, CustomAttributeHandle handle)
{
    public const string TypeConverter = "System.ComponentModel.TypeConverterAttribute";

    private readonly CustomAttribute attribute = assembly.Reader.GetCustomAttribute(handle);

    /// <summary>The full name of the attribute's class.</summary>
    public string Name => Type.Name;

    public TypeName Type => Constructor.Owner;

    public Member Constructor => field ??= assembly.MemberAt(attribute.Constructor);

    public List<(string Name, object? Value)> NamedArguments =>
        [.. Decode()?.NamedArguments.Select(argument => (argument.Name ?? "", argument.Value)) ?? []];

    /// <summary>The constructor's arguments; none when they cannot be decoded.</summary>
    public object?[] Arguments => [.. Decode()?.FixedArguments.Select(argument => argument.Value) ?? []];

    /// <summary>The items of a <c>params object[]</c>, with their types.</summary>
    public ImmutableArray<CustomAttributeTypedArgument<TypeName>>? Items =>
        Arguments is [ImmutableArray<CustomAttributeTypedArgument<TypeName>> items] ? items : null;

    public static List<Annotation> AllOf(AssemblyFile assembly, CustomAttributeHandleCollection handles)
    {
        var annotations = new List<Annotation>();
        foreach (var handle in handles)
        {
            annotations.Add(new Annotation(assembly, handle));
        }

        return annotations;
    }

    public object? Named(string name) => Decode()?.NamedArguments.FirstOrDefault(argument => argument.Name == name).Value;

    public bool Sets(string flag) => Named(flag) is true;

    private CustomAttributeValue<TypeName>? Decode()
    {
        try
        {
            return attribute.DecodeValue(assembly.Signatures);
        }
        catch (BadImageFormatException)
        {
            // An argument's enum is in an assembly that is not at hand.
            return null;
        }
    }
}
