using System.Reflection;
using System.Reflection.Metadata;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>A property as the binder sees it.</summary>
internal sealed record BindableProperty(string Name, TypeName Type, List<Annotation> Annotations)
{
    private const string KeyName = "Microsoft.Extensions.Configuration.ConfigurationKeyNameAttribute";
    private const string CompilerGenerated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";

    public required string Key { get; init; }

    public bool IsSettable { get; init; }

    /// <summary>Whether its accessors only load and store a field, so that annotations judge the very value that was bound.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The field behind a plain property, when the assembly has the code that shows it.</summary>
    public string? Field { get; init; }

    public Fill Fill { get; init; }

    /// <summary>Whether the binder passes it to the constructor.</summary>
    public bool IsParameter { get; init; }

    /// <summary>Whether it is a parameter with no default, without which the binder cannot make the object.</summary>
    public bool IsDemanded { get; init; }

    private bool Overrides { get; init; }

    /// <summary>The properties with a public getter of a type and its bases.</summary>
    public static List<BindableProperty> AllOf(List<DefinedType> lineage)
    {
        var properties = new List<BindableProperty>();
        foreach (var next in lineage.SelectMany(type => type.Definition.GetProperties().Select(handle => Read(type, handle))).OfType<BindableProperty>())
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
                properties[known] = derived with { Key = next.Key, Overrides = next.Overrides, Annotations = [.. derived.Annotations, .. inherited] };
            }
        }

        var plain = properties.Where(property => property.IsPlain).SelectMany(property => (string[])["get_" + property.Name, "set_" + property.Name]);
        var initialisers = new Initialisers(lineage, plain);
        var parameters = ParametersOf(lineage[0]);
        return properties.ConvertAll(property =>
        {
            var isParameter = parameters.TryGetValue(property.Name, out var parameter) && parameter.Type.ToString() == property.Type.ToString();
            var fill = initialisers.Of(property);
            return property with
            {
                Fill = fill == Fill.Parameter && !isParameter ? Fill.Unknown : fill,
                IsParameter = isParameter,
                IsDemanded = isParameter && !parameter.IsOptional && property.Key == property.Name,
            };
        });
    }

    public Annotation? Find(string attribute) => Annotations.Find(annotation => annotation.Name == attribute);

    private static bool IsPublic(MethodDefinition method) => (method.Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public;

    private static BindableProperty? Read(DefinedType type, PropertyDefinitionHandle handle)
    {
        var reader = type.Assembly.Reader;
        var definition = reader.GetPropertyDefinition(handle);
        var accessors = definition.GetAccessors();
        var signature = definition.DecodeSignature(type.Assembly.Signatures, type.Arguments);
        if (accessors.Getter.IsNil || signature.ParameterTypes.Length > 0)
        {
            return null;
        }

        var getter = reader.GetMethodDefinition(accessors.Getter);
        if (!IsPublic(getter))
        {
            return null;
        }

        var setter = accessors.Setter.IsNil ? getter : reader.GetMethodDefinition(accessors.Setter);
        var field = Initialisers.FieldOf(type, getter) is { } loaded && loaded == Initialisers.FieldOf(type, setter) ? loaded : null;
        var (name, annotations) = (type.NameOf(definition.Name), type.Annotations(definition.GetCustomAttributes()));
        return new BindableProperty(name, signature.ReturnType, annotations)
        {
            Key = annotations.Find(annotation => annotation.Name == KeyName)?.Arguments is [string key] && !string.IsNullOrWhiteSpace(key) ? key : name,
            IsSettable = !accessors.Setter.IsNil && IsPublic(setter),
            IsPlain = field is not null || (signature.Header.IsInstance && !type.Assembly.HasCode && IsGenerated(getter) && IsGenerated(setter)),
            Field = field,
            Overrides = getter.Attributes.HasFlag(MethodAttributes.Virtual) && !getter.Attributes.HasFlag(MethodAttributes.NewSlot),
        };

        bool IsGenerated(MethodDefinition accessor) =>
            type.Annotations(accessor.GetCustomAttributes()).Exists(annotation => annotation.Name == CompilerGenerated);
    }

    /// <summary>The binder uses a constructor with parameters only when it is a class's one public constructor.</summary>
    private static Dictionary<string, (TypeName Type, bool IsOptional)> ParametersOf(DefinedType type)
    {
        var parameters = new Dictionary<string, (TypeName, bool)>(StringComparer.OrdinalIgnoreCase);
        if (!type.IsValueType && type.Methods.Where(method => IsPublic(method) && type.NameOf(method.Name) == ".ctor").ToList() is [var constructor])
        {
            var types = constructor.DecodeSignature(type.Assembly.Signatures, type.Arguments).ParameterTypes;
            foreach (var handle in constructor.GetParameters())
            {
                var parameter = type.Assembly.Reader.GetParameter(handle);
                if (parameter.SequenceNumber > 0 && parameter.SequenceNumber <= types.Length)
                {
                    var isOptional = (parameter.Attributes & (ParameterAttributes.Optional | ParameterAttributes.HasDefault)) != 0;
                    parameters[type.NameOf(parameter.Name)] = (types[parameter.SequenceNumber - 1], isOptional);
                }
            }
        }

        return parameters;
    }
}
