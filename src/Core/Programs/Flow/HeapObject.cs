using System.Reflection;

namespace SchemaBuildTasks.Programs;

/// <summary>An object, array or struct that the program was seen to make, or the static fields of a type.</summary>
/// <param name="type">Unknown for a struct that is only a variable.</param>
/// <param name="stretch">The <see cref="Heap.Stretch"/> in which it was made.</param>
internal sealed class HeapObject(TypeName type, int stretch)
{
    public TypeName Type { get; } = type;

    /// <summary>By name; an array's items by position. A field that is not here is unknown.</summary>
    public Dictionary<string, AbstractValue> Fields { get; } = [];

    /// <summary>The stretch of code in which a store replaces a field's value. Anywhere else, the field may have either.</summary>
    public int FreshIn { get; set; } = stretch;

    /// <summary>The number of items of an array, when it is known.</summary>
    public int? Length { get; init; }

    /// <summary>Its type and that type's bases, as far as they have code to follow.</summary>
    public List<DefinedType> Lineage => field ??= Platform.Owns(Type.Assembly) ? [] : Type.Define()?.Lineage() ?? [];

    /// <summary>The value of a property that only stores it, or whose setter was not followed.</summary>
    public AbstractValue? Property(string name) => Fields.GetValueOrDefault(FieldBehind(name));

    public static string FieldBehind(string property) => $"<{property}>k__BackingField";

    public bool IsReadOnly(string name) => Lineage.Exists(owner => owner.Fields.Exists(one => one.Name == name && one.Is(FieldAttributes.InitOnly)));
}
