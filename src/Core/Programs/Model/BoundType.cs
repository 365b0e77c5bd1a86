namespace SchemaBuildTasks.Programs;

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

[Flags]
internal enum TypeTraits
{
    None = 0,
    NullableValue = 1,
    CanBeNull = 2,

    /// <summary>A base class is not at hand, so any key may be one of its properties.</summary>
    HasUnknownProperties = 4,

    /// <summary>It is a class that derives from a collection.</summary>
    OwnCollection = 8,

    /// <summary>The binder can add to an instance that it may not replace.</summary>
    CanBeAddedTo = 16,

    /// <summary>It has a <c>JsonSchema</c> constant.</summary>
    ExportsSchema = 32,
    Sealed = 64,

    /// <summary>It is of the user's own code.</summary>
    Own = 128,
}

internal sealed record EnumMember(string Name, string Number);

/// <summary>
/// A type as the binder sees it. Types may hold each other, so each is made first and given its content once, afterwards.
/// </summary>
internal sealed class BoundType(BoundKind kind, string name, string display, TypeTraits traits = TypeTraits.None)
{
    public static readonly BoundType Any = new(BoundKind.Any, "?", "?");

    public BoundKind Kind { get; } = kind;

    /// <summary>The full name, without generic arguments; for a nullable value, that of the value.</summary>
    public string Name { get; } = name;

    /// <summary>The name as C# writes it.</summary>
    public string Display { get; } = display;

    public TypeTraits Traits { get; } = traits;

    /// <summary>The type of a list's items or of a dictionary's values.</summary>
    public BoundType? Item { get; private set; }

    /// <summary>The type of a dictionary's keys, or the integer type behind an enum.</summary>
    public BoundType? Key { get; private set; }

    /// <summary>Those with a public getter, which the binder looks at.</summary>
    public IReadOnlyList<BoundProperty> Properties { get; private set; } = [];

    /// <summary>Its public fields, and the properties that the binder passes over.</summary>
    public IReadOnlyList<BoundProperty> OtherMembers { get; private set; } = [];

    public IReadOnlyList<EnumMember> Members { get; private set; } = [];

    public List<string> Names => [.. Members.Select(member => member.Name)];

    public bool IsText => Name == "System.String";

    /// <summary>Whether it is a list that may also be written as Base64 text.</summary>
    public bool IsBytes => Name == TypeName.Array && Item?.Name == "System.Byte";

    public bool IsInteger => IsIntegerName(Name);

    public bool IsFraction => Name is "System.Single" or "System.Double" or "System.Decimal";

    public static bool IsIntegerName(string name) => name is "System.SByte" or "System.Byte" or "System.Int16" or "System.UInt16"
        or "System.Int32" or "System.UInt32" or "System.Int64" or "System.UInt64";

    public bool Is(TypeTraits wanted) => (Traits & wanted) != 0;

    public BoundProperty? Find(string key) =>
        Properties.FirstOrDefault(property => property.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    public void Complete(BoundType? item, BoundType? key, IReadOnlyList<BoundProperty> members, IReadOnlyList<EnumMember> constants)
    {
        (Item, Key, Members) = (item, key, constants);
        Properties = [.. members.Where(member => !member.Is(PropertyTraits.Field | PropertyTraits.Hidden))];
        OtherMembers = [.. members.Where(member => member.Is(PropertyTraits.Field | PropertyTraits.Hidden))];
    }
}
