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

    /// <summary>The class that declares it.</summary>
    public required DefinedType Owner { get; init; }

    public bool IsSettable { get; init; }

    /// <summary>The string or integer that it starts with, when the code shows one.</summary>
    public object? Default { get; init; }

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

    /// <summary>The type as the binder sees it. With no setter, it can only add to an object or collection that the class made.</summary>
    public BoundType Target => field ??= BoundType.Of(Type) switch
    {
        _ when Find(Annotation.TypeConverter) is not null => BoundType.Any,
        var type when IsSettable || IsParameter || (Fill != Fill.Nothing && type.CanBeAddedTo) => type,
        _ => BoundType.Any,
    };

    /// <summary>Whether its annotations judge the very value that a setting gives it.</summary>
    public bool IsJudged => IsPlain && (IsSettable || !IsParameter || Fill == Fill.Parameter);

    /// <summary>Whether it may hold values before the binder adds to it.</summary>
    public bool MayBeFilled => Fill is Fill.Unknown || (Fill == Fill.Parameter && !IsDemanded);

    /// <summary>The properties with a public getter of a type and its bases.</summary>
    public static List<BindableProperty> AllOf(List<DefinedType> lineage)
    {
        var properties = new List<BindableProperty>();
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
                properties[known] = derived with { Key = next.Key, Overrides = next.Overrides, Annotations = [.. derived.Annotations, .. inherited] };
            }
        }

        var plain = properties.Where(property => property.IsPlain).SelectMany(property => (string[])["get_" + property.Name, "set_" + property.Name]);
        var initialisers = new Initialisers(lineage, plain);
        var constructor = ConstructorOf(lineage[0]);
        return properties.ConvertAll(property =>
        {
            var parameter = ParameterFor(property, constructor, lineage[0]);
            var isParameter = parameter is not null;
            var fill = initialisers.Of(property);
            return property with
            {
                Fill = fill == Fill.Parameter && !isParameter ? Fill.Unknown : fill,
                Default = initialisers.DefaultOf(property),
                IsParameter = isParameter,
                IsDemanded = parameter is { IsOptional: false } && property.Key == property.Name,
            };
        });
    }

    public Annotation? Find(string attribute) => Annotations.Find(annotation => annotation.Name == attribute);

    /// <summary>Whether the binder, or validation, refuses an object for which no setting has it.</summary>
    public bool IsRequired(bool isValidated)
    {
        var required = isValidated ? Find(DataAnnotations.Required) : null;
        if (IsDemanded || required is null || !IsSettable || IsParameter || !BoundType.Of(Type).CanBeNull)
        {
            return IsDemanded;
        }

        var refusesBlank = Type.Name == "System.String" && !required.Sets("AllowEmptyStrings");
        return Fill == Fill.Nothing || (Fill == Fill.Blank && refusesBlank);
    }

    private static List<BindableProperty> DeclaredIn(DefinedType type)
    {
        var properties = new List<BindableProperty>();
        foreach (var handle in type.Definition.GetProperties())
        {
            properties.AddRange(Read(type, type.Assembly.Reader.GetPropertyDefinition(handle)) is { } property ? [property] : []);
        }

        return properties;
    }

    private static BindableProperty? Read(DefinedType type, PropertyDefinition definition)
    {
        var (assembly, accessors) = (type.Assembly, definition.GetAccessors());
        var getter = accessors.Getter.IsNil ? null : assembly.MethodAt(accessors.Getter);
        if (getter is not { IsPublic: true } || assembly.Signatures.OfMethod(definition.Signature, type.Arguments) is not { Parameters: [] } signature)
        {
            return null;
        }

        var setter = accessors.Setter.IsNil ? getter : assembly.MethodAt(accessors.Setter);
        var field = Initialisers.FieldOf(getter) is { } loaded && loaded == Initialisers.FieldOf(setter) ? loaded : null;
        var (name, annotations) = (type.NameOf(definition.Name), Annotation.AllOf(assembly, definition.GetCustomAttributes()));
        return new BindableProperty(name, signature.Result, annotations)
        {
            Key = annotations.Find(annotation => annotation.Name == KeyName)?.Arguments is [string key] && !string.IsNullOrWhiteSpace(key) ? key : name,
            Owner = type,
            IsSettable = setter != getter && setter.IsPublic,
            IsPlain = field is not null || (signature.HasThis && !assembly.HasCode && IsGenerated(getter) && IsGenerated(setter)),
            Field = field,
            Overrides = getter.IsVirtual && (getter.Definition.Attributes & MethodAttributes.NewSlot) == 0,
        };
    }

    private static bool IsGenerated(DefinedMethod accessor) => accessor.Annotations.Exists(annotation => annotation.Name == CompilerGenerated);

    /// <summary>The binder uses a constructor with parameters only when it is a class's one public constructor.</summary>
    private static DefinedMethod? ConstructorOf(DefinedType type) =>
        !type.IsValueType && type.Methods.FindAll(method => method is { IsPublic: true, Name: ".ctor" }) is [var only] ? only : null;

    private static DefinedParameter? ParameterFor(BindableProperty property, DefinedMethod? constructor, DefinedType owner)
    {
        var types = constructor?.Signature.Parameters ?? [];
        for (var i = 0; i < types.Length; i++)
        {
            if (constructor!.ParameterAt(i + 1) is { } parameter && parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase))
            {
                return types[i].Substitute(owner.Arguments, []).Equals(property.Type) ? parameter : null;
            }
        }

        return null;
    }
}
