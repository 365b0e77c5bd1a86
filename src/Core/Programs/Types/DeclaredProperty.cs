using System.Reflection;
using System.Reflection.Metadata;

namespace SchemaBuildTasks.Programs;

/// <summary>A property as metadata has it.</summary>
internal sealed record DeclaredProperty(DefinedType Owner, string Name, TypeName Type, List<Annotation> Annotations)
{
    private const string KeyName = Platform.Configuration + "ConfigurationKeyNameAttribute";

    public DefinedMethod? Getter { get; private init; }

    public DefinedMethod? Setter { get; private init; }

    public required string Key { get; init; }

    /// <summary>Whether the compiler wrote its accessors.</summary>
    public bool IsAutomatic => Getter is { Signature.HasThis: true } getter && IsGenerated(getter) && IsGenerated(Setter ?? getter);

    public bool IsInitOnly => Setter is { } setter && HasModifier(setter);

    private bool Overrides { get; init; }

    /// <summary>Those of a type and its bases.</summary>
    public static List<DeclaredProperty> AllOf(List<DefinedType> lineage)
    {
        var properties = new List<DeclaredProperty>();
        foreach (var next in lineage.SelectMany(DeclaredIn))
        {
            var known = properties.FindIndex(other => other.Name == next.Name);
            if (known < 0)
            {
                properties.Add(next);
            }
            else if (properties[known] is { Overrides: true } derived)
            {
                // The binder takes the key from the first declaration, and validation takes the annotations of all.
                var inherited = next.Annotations.Where(annotation => derived.Find(annotation.Name) is null);
                properties[known] = derived with
                {
                    Key = next.Key,
                    Overrides = next.Overrides,
                    Annotations = [.. derived.Annotations, .. inherited],
                    Setter = derived.Setter ?? next.Setter,
                };
            }
        }

        return properties;
    }

    public Annotation? Find(string attribute) => Annotations.Find(annotation => annotation.Name == attribute);

    private static bool IsGenerated(DefinedMethod accessor) =>
        accessor.Annotations.Exists(annotation => annotation.Name == "System.Runtime.CompilerServices.CompilerGeneratedAttribute");

    // The result of an init accessor is the only one that the compiler gives a required modifier.
    private static bool HasModifier(DefinedMethod setter)
    {
        var signature = setter.Assembly.Reader.GetBlobReader(setter.Definition.Signature);
        signature.ReadSignatureHeader();
        signature.ReadCompressedInteger();
        return signature.ReadSignatureTypeCode() == SignatureTypeCode.RequiredModifier;
    }

    private static IEnumerable<DeclaredProperty> DeclaredIn(DefinedType type)
    {
        var assembly = type.Assembly;
        foreach (var handle in type.Definition.GetProperties())
        {
            var definition = assembly.Reader.GetPropertyDefinition(handle);
            if (assembly.Signatures.OfMethod(definition.Signature, type.Arguments) is not { Parameters: [] } signature)
            {
                continue;
            }

            var (name, accessors) = (type.NameOf(definition.Name), definition.GetAccessors());
            var annotations = Annotation.AllOf(assembly, definition.GetCustomAttributes());
            var getter = accessors.Getter.IsNil ? null : assembly.MethodAt(accessors.Getter);
            yield return new DeclaredProperty(type, name, signature.Result, annotations)
            {
                Key = annotations.Find(one => one.Name == KeyName)?.Arguments is [string key] && !string.IsNullOrWhiteSpace(key)
                    ? key
                    : name,
                Getter = getter,
                Setter = accessors.Setter.IsNil ? null : assembly.MethodAt(accessors.Setter),
                Overrides = getter is { IsVirtual: true } && (getter.Definition.Attributes & MethodAttributes.NewSlot) == 0,
            };
        }
    }
}
