using System.Reflection;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// An object, array or struct that the program was seen to make, or the static fields of a type. <see cref="Memory"/> has its content.
/// </summary>
internal sealed class HeapObject(TypeName type)
{
    private readonly Dictionary<string, Cell> cells = [];

    public TypeName Type { get; } = type;

    /// <summary>
    /// Holds what a field is before anything is stored in it: null, or unknown. It is empty where the object does not exist.
    /// </summary>
    public Cell Default => field ??= new Cell(this, "");

    /// <summary>Holds the <see cref="ItemsValue"/> of an array or a collection.</summary>
    public Cell Items => field ??= this["<items>"];

    /// <summary>The fields that were used on some path.</summary>
    public List<Cell> Fields => [.. cells.Values];

    /// <summary>Its type and that type's bases, as far as they have code to follow.</summary>
    public List<DefinedType> Lineage => field ??= Platform.Owns(Type.Assembly) ? [] : Type.Define()?.Lineage() ?? [];

    public Cell this[string name] => cells.TryGetValue(name, out var cell) ? cell : cells[name] = new Cell(this, name);

    /// <summary>The field behind a property that only stores its value, or whose setter was not followed.</summary>
    public Cell Property(string name) => this[$"<{name}>k__BackingField"];
}

/// <summary>One field of one object.</summary>
internal sealed class Cell(HeapObject holder, string name)
{
    private bool? isReadOnly;

    public HeapObject Holder { get; } = holder;

    public string Name { get; } = name;

    /// <summary>For <see cref="Memory"/> alone.</summary>
    public AbstractValue? Content { get; set; }

    /// <summary>The step at which one value last took the place of another.</summary>
    public long ReplacedAt { get; set; }

    public bool IsReadOnly => isReadOnly ??=
        Holder.Lineage.Exists(type => type.Fields.Exists(one => one.Name == Name && one.Is(FieldAttributes.InitOnly)));
}
