using System.Globalization;

namespace SchemaBuildTasks.Programs;

/// <summary>The one walk from a type in metadata to what the binder makes of it, and of all that it holds.</summary>
internal sealed class TypeReader(CancellationToken cancellation = default)
{
    private const int LargestName = 16;
    private const int MostTypes = 4000;

    private readonly Dictionary<string, BoundType> known = [];
    private readonly Queue<Action> pending = [];

    /// <summary>Whether the program gives a type a converter of its own while it runs.</summary>
    public Predicate<TypeName> IsConverted { get; init; } = _ => false;

    public Predicate<string> IsOwnCode { get; init; } = _ => false;

    /// <summary>Adds to a property what its class does not show.</summary>
    public Func<DeclaredProperty, BoundProperty, BoundProperty> Describe { get; init; } = (_, property) => property;

    public CancellationToken Cancellation => cancellation;

    /// <summary>
    /// <paramref name="isInstance"/> is true for an object that is there already, whose class may be one that the binder could not make.
    /// </summary>
    public BoundType Of(TypeName type, bool isInstance = false)
    {
        var bound = Find(type, isInstance);
        while (pending.TryDequeue(out var complete))
        {
            complete();
        }

        return bound;
    }

    /// <summary>Its content is there only when <see cref="Of"/> returns.</summary>
    public BoundType Find(TypeName type, bool isInstance = false)
    {
        if (type.Size > LargestName || known.Count > MostTypes)
        {
            return BoundType.Any;
        }

        var key = $"{type} {type.Assembly} {isInstance}";
        return known.TryGetValue(key, out var found) ? found : known[key] = Classify(type, isInstance);
    }

    private static bool IsScalar(TypeName type) => BoundType.IsIntegerName(type.Name) || type.Name is
        "System.String" or "System.Boolean" or "System.Single" or "System.Double" or "System.Decimal" or "System.Char" or "System.TimeSpan"
        or "System.Guid" or "System.DateTime" or "System.DateTimeOffset" or "System.DateOnly" or "System.TimeOnly" or "System.Uri"
        or "System.Version";

    private static bool IsList(TypeName type) =>
        type.Name is TypeName.Array or "System.Collections.ObjectModel.Collection`1"
            or "System.Collections.ObjectModel.ObservableCollection`1"
        || InGenericCollections(type) is "List`1" or "IList`1" or "ICollection`1" or "IEnumerable`1" or "IReadOnlyList`1"
            or "IReadOnlyCollection`1"
            or "LinkedList`1" or "HashSet`1" or "SortedSet`1" or "ISet`1" or "IReadOnlySet`1";

    private static bool IsDictionary(TypeName type) =>
        type.Name == "System.Collections.Concurrent.ConcurrentDictionary`2"
        || InGenericCollections(type) is "Dictionary`2" or "IDictionary`2" or "IReadOnlyDictionary`2" or "SortedDictionary`2"
            or "SortedList`2";

    private static string? InGenericCollections(TypeName type) =>
        type.Name.Split('.') is ["System", "Collections", "Generic", var name] ? name : null;

    private static bool IsReadOnly(TypeName collection) =>
        collection.Name == TypeName.Array || InGenericCollections(collection) is "IEnumerable`1" || collection.Name.Contains("IReadOnly");

    /// <summary>The binder adds items to a class that is one of these. One that can only be enumerated has its properties bound.</summary>
    private static bool TakesItems(TypeName contract) => InGenericCollections(contract) is "ICollection`1" or "IDictionary`2";

    private static bool HasConverter(DefinedType type) =>
        type.Annotations.Exists(annotation => annotation.Name == Annotation.TypeConverter);

    private BoundType Classify(TypeName declared, bool isInstance)
    {
        var type = declared.WithoutNull;
        var traits = type == declared ? TypeTraits.None : TypeTraits.NullableValue | TypeTraits.CanBeNull;
        if (IsScalar(type))
        {
            traits |= type.Name is "System.String" or "System.Uri" or "System.Version" ? TypeTraits.CanBeNull : 0;
            return Make(IsConverted(type) ? BoundKind.Any : BoundKind.Scalar, declared, traits);
        }

        if (OfCollection(declared, type, IsReadOnly(type) ? 0 : TypeTraits.CanBeAddedTo) is { } collection)
        {
            return collection;
        }

        var defined = type.Define();
        traits |= defined is { IsValueType: false } ? TypeTraits.CanBeNull : 0;
        if (defined is null || IsConverted(type) || defined.Lineage().Exists(HasConverter)
            || (type.IsOfTheRuntime && defined.EnumBase is null))
        {
            return Make(BoundKind.Any, declared, traits);
        }

        traits |= IsOwnCode(defined.Assembly.Name) ? TypeTraits.Own : 0;
        if (defined.EnumBase is { } integer)
        {
            var members = defined.Constants.ConvertAll(one =>
                new EnumMember(one.Name, Convert.ToString(one.Value, CultureInfo.InvariantCulture) ?? ""));
            var choice = Make(members.Count > 0 ? BoundKind.Enum : BoundKind.Any, declared, traits);
            choice.Complete(null, Find(integer), [], members);
            return choice;
        }

        traits |= defined is { ExportedSchema: not null, Arguments: [] } ? TypeTraits.ExportsSchema | TypeTraits.CanBeAddedTo : 0;
        return defined.IsAbstract && !isInstance ? Make(BoundKind.Any, declared, traits) : OfClass(declared, defined, traits);
    }

    private static BoundType Make(BoundKind kind, TypeName declared, TypeTraits traits) =>
        new(kind, declared.WithoutNull.Name, declared.Display(), traits);

    private BoundType OfClass(TypeName declared, DefinedType type, TypeTraits traits)
    {
        var root = type.Lineage()[^1].Base;
        if (root.Name.StartsWith("System.Collections.", StringComparison.Ordinal) || type.AllInterfaces.Any(TakesItems))
        {
            return OfCollection(declared, root, traits | TypeTraits.OwnCollection | TypeTraits.CanBeAddedTo)
                ?? Make(BoundKind.Any, declared, traits);
        }

        traits |= root.Name is "System.Object" or "System.ValueType" ? 0 : TypeTraits.HasUnknownProperties;
        var bound = Make(BoundKind.Class, declared, traits | TypeTraits.CanBeAddedTo | (type.IsSealed ? TypeTraits.Sealed : 0));
        pending.Enqueue(() => bound.Complete(null, null, new PropertyReader(type, this).ReadAll(), []));
        return bound;
    }

    private BoundType? OfCollection(TypeName declared, TypeName collection, TypeTraits traits)
    {
        var key = IsDictionary(collection) && collection.Arguments is [var first, _] ? first : null;
        if (key is null && !(IsList(collection) && collection.Arguments.Length == 1))
        {
            return null;
        }

        // The binder passes over a dictionary with any other keys.
        if (key is not null && key.Name != "System.String" && !BoundType.IsIntegerName(key.Name) && key.Define()?.EnumBase is null)
        {
            return Make(BoundKind.Any, declared, TypeTraits.CanBeNull);
        }

        var bound = Make(key is null ? BoundKind.List : BoundKind.Dictionary, declared, traits | TypeTraits.CanBeNull);
        pending.Enqueue(() => bound.Complete(Find(collection.Arguments[^1]), key is null ? null : Find(key), [], []));
        return bound;
    }
}
