using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

internal enum BoundKind
{
    /// <summary>What the binder does with it cannot be known, so anything is accepted.</summary>
    Any,
    Scalar,
    Enum,
    List,
    Dictionary,
    Class,
}

/// <summary>A type as the binder sees it. What is inside it is read when it is first asked for.</summary>
internal sealed record BoundType(BoundKind Kind, TypeName Name)
{
    public static readonly BoundType Any = new(BoundKind.Any, TypeName.Unknown);

    private const int LargestName = 16;

    /// <summary>Null for the types that are known by name.</summary>
    public DefinedType? Definition { get; private init; }

    public bool IsNullableValue { get; private init; }

    /// <summary>The type of a list's items or of a dictionary's values.</summary>
    public TypeName? ItemType { get; private init; }

    public BoundType? Item => field ??= ItemType is null ? null : Of(ItemType);

    /// <summary>The type of a dictionary's keys.</summary>
    public BoundType? Key { get; private init; }

    public List<BindableProperty> Properties => field ??= Kind == BoundKind.Class
        ? [.. BindableProperty.AllOf(Definition!.Lineage()).DistinctBy(property => property.Key, StringComparer.OrdinalIgnoreCase)]
        : [];

    /// <summary>The names of an enum's members.</summary>
    public List<string> Names => Definition!.Constants.ConvertAll(member => member.Name);

    /// <summary>With a base class that is not at hand, any key may be one of its properties.</summary>
    public bool HasAllItsProperties => Definition?.Lineage()[^1].Base.Name is "System.Object" or "System.ValueType";

    /// <summary>Whether it is a class that derives from a collection.</summary>
    public bool IsOwnCollection => ItemType is not null && Definition is not null;

    /// <summary>A list that may also be written as Base64 text.</summary>
    public bool IsBytes => Name is { Name: TypeName.Array, Arguments: [{ Name: "System.Byte" }] };

    public bool CanBeNull => IsNullableValue || Kind switch
    {
        BoundKind.Scalar => Name.Name is "System.String" or "System.Uri" or "System.Version",
        BoundKind.List or BoundKind.Dictionary => true,
        _ => Name.Define() is { IsValueType: false },
    };

    public bool CanBeAddedTo => Kind switch
    {
        BoundKind.List or BoundKind.Dictionary => IsOwnCollection || !IsReadOnly(Name),
        _ => Kind == BoundKind.Class || Definition?.ExportedSchema is not null,
    };

    public static BoundType Of(TypeName type) => Classify(type.WithoutNull, mayBeAbstract: false) with { IsNullableValue = type != type.WithoutNull };

    /// <summary>For an object that is there already, whose class may be one that the binder could not make.</summary>
    public static BoundType OfInstance(TypeName type) => Classify(type.WithoutNull, mayBeAbstract: true);

    private static BoundType Classify(TypeName type, bool mayBeAbstract)
    {
        if (type.Size > LargestName)
        {
            return Any;
        }

        if (ScalarSchemas.Converts(type))
        {
            return new(BoundKind.Scalar, type);
        }

        if (OfCollection(type) is { } collection)
        {
            return collection;
        }

        var defined = type.Define();
        if (defined is null || defined.Lineage().Exists(HasConverter) || (type.IsOfTheRuntime && defined.EnumBase is null))
        {
            return new(BoundKind.Any, type);
        }

        var bound = defined switch
        {
            { EnumBase: not null } => new(defined.Constants.Count > 0 ? BoundKind.Enum : BoundKind.Any, type),
            { IsAbstract: true } when !mayBeAbstract => new(BoundKind.Any, type),
            _ => OfClass(defined) with { Name = type },
        };
        return bound with { Definition = defined };
    }

    private static BoundType OfClass(DefinedType type)
    {
        var lineage = type.Lineage();
        if (IsCollection(lineage[^1].Base))
        {
            return lineage[^1].Base.Size > LargestName ? Any : OfCollection(lineage[^1].Base) ?? Any;
        }

        return lineage.Exists(one => one.Interfaces.Exists(IsCollection)) ? Any : new(BoundKind.Class, type.Name);
    }

    private static BoundType? OfCollection(TypeName type)
    {
        if (IsList(type) && type.Arguments is [var item])
        {
            return new(BoundKind.List, type) { ItemType = item };
        }

        if (!IsDictionary(type) || type.Arguments is not [var key, var value])
        {
            return null;
        }

        // The binder passes over a dictionary with any other keys.
        var takesKeys = key.Name == "System.String" || ScalarSchemas.IsInteger(key) || key.Define()?.EnumBase is not null;
        return takesKeys ? new(BoundKind.Dictionary, type) { Key = Of(key), ItemType = value } : new(BoundKind.Any, type);
    }

    private static bool IsCollection(TypeName type) => type.Name.StartsWith("System.Collections.", StringComparison.Ordinal);

    private static bool IsList(TypeName type) =>
        type.Name is TypeName.Array or "System.Collections.ObjectModel.Collection`1" or "System.Collections.ObjectModel.ObservableCollection`1"
        || InGenericCollections(type) is "List`1" or "IList`1" or "ICollection`1" or "IEnumerable`1" or "IReadOnlyList`1"
            or "IReadOnlyCollection`1" or "LinkedList`1" or "HashSet`1" or "SortedSet`1" or "ISet`1" or "IReadOnlySet`1";

    private static bool IsDictionary(TypeName type) => type.Name == "System.Collections.Concurrent.ConcurrentDictionary`2"
        || InGenericCollections(type) is "Dictionary`2" or "IDictionary`2" or "IReadOnlyDictionary`2" or "SortedDictionary`2" or "SortedList`2";

    private static string? InGenericCollections(TypeName type) => type.Name.Split('.') is ["System", "Collections", "Generic", var name] ? name : null;

    private static bool IsReadOnly(TypeName collection) => collection.Name == TypeName.Array
        || InGenericCollections(collection) is "IEnumerable`1"
        || collection.Name.Contains("IReadOnly", StringComparison.Ordinal);

    private static bool HasConverter(DefinedType type) => type.Annotations.Exists(annotation => annotation.Name == Annotation.TypeConverter);
}
