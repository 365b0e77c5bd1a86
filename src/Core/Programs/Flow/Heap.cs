namespace SchemaBuildTasks.Programs;

/// <summary>The fields of all objects. Unlike a variable, a field has one value for the whole program: the join of all that is stored in it.</summary>
internal sealed class Heap(Action<AbstractValue> lose)
{
    private readonly Dictionary<TypeName, HeapObject> statics = [];

    // Fields that were stored to in an object that is not known, which may be any.
    private readonly HashSet<string> aliased = [];
    private int stretches;

    /// <summary>Numbers the code that runs with no branch between, also across calls.</summary>
    public int Stretch { get; set; }

    /// <summary>Grows with every store, so that an earlier result can be told to be stale.</summary>
    public int Version { get; private set; }

    /// <summary>The objects of types that can reach configuration.</summary>
    public List<HeapObject> Relevant { get; } = [];

    /// <summary>The compiler keeps delegates in these, and makes one when it finds none.</summary>
    public static bool IsDelegateCache(Member field) => field.Name.StartsWith("<>9__", StringComparison.Ordinal) || field.Owner.ShortName == "<>O";

    public void Branch() => Stretch = ++stretches;

    public ObjectValue New(TypeName type, int? length = null) => new(new HeapObject(type, Stretch) { Length = length });

    /// <summary>The holder of a type's static fields, and whether it is asked for the first time.</summary>
    public HeapObject StaticsOf(TypeName type, out bool isNew)
    {
        isNew = !statics.TryGetValue(type, out var holder);
        return holder ?? (statics[type] = new HeapObject(type, Stretch));
    }

    /// <summary>Null when nothing is known of it.</summary>
    public AbstractValue? Load(HeapObject holder, Member field) =>
        holder.Fields.GetValueOrDefault(field.Name) is { } value && (value.IsTracked || !aliased.Contains(field.Key)) ? value : null;

    public void Store(HeapObject holder, string name, AbstractValue value)
    {
        var isReplaced = !holder.Fields.TryGetValue(name, out var before) || holder.FreshIn == Stretch;
        holder.Fields[name] = isReplaced ? value : AbstractValue.Join(before!, value, lose);
        Version += holder.Fields[name] == before ? 0 : 1;
    }

    public void StoreInUnknown(Member field, AbstractValue value)
    {
        aliased.Add(field.Key);
        lose(value);
    }

    /// <summary>Forgets the constants that code which is not followed may change. Code that stores configuration is always followed.</summary>
    public void Forget(HeapObject holder)
    {
        holder.FreshIn = -1;
        foreach (var name in holder.Type.IsGenerated ? [] : new List<string>(holder.Fields.Keys))
        {
            if (holder.Fields[name] is { IsTracked: false } and not UnknownValue && !holder.IsReadOnly(name))
            {
                Store(holder, name, AbstractValue.Unknown);
            }
        }
    }
}
