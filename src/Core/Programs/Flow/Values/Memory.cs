using System.Collections.Immutable;

namespace SchemaBuildTasks.Programs;

/// <summary>How two paths' values for one place become one.</summary>
internal delegate AbstractValue Merge(AbstractValue first, AbstractValue second);

/// <summary>
/// The fields of all objects on one path. It is immutable, and knows the write that made it, so that joining two paths looks only at
/// what they wrote since they parted.
/// </summary>
internal sealed class Memory
{
    public static readonly Memory Empty = new(ImmutableDictionary<Cell, AbstractValue>.Empty, null, null);

    private readonly ImmutableDictionary<Cell, AbstractValue> values;
    private readonly Memory? before;
    private readonly Cell? written;
    private readonly int writes;

    private Memory(ImmutableDictionary<Cell, AbstractValue> values, Memory? before, Cell? written)
    {
        this.values = values;
        this.before = before;
        this.written = written;
        writes = before is null ? 0 : before.writes + 1;
    }

    /// <summary>Null when nothing was stored there.</summary>
    public AbstractValue? this[Cell cell] => values.TryGetValue(cell, out var value) ? value : null;

    public Memory With(Cell cell, AbstractValue value) => this[cell] == value ? this : new(values.SetItem(cell, value), this, cell);

    /// <summary><paramref name="hasGrown"/> says whether a field of an object that this path has may now hold more.</summary>
    public Memory Join(Memory other, Merge merge, out bool hasGrown)
    {
        hasGrown = false;
        var joined = other;
        foreach (var cell in WrittenSinceParting(other))
        {
            var (mine, theirs) = (ValueOrDefault(cell), other.ValueOrDefault(cell));
            var value = mine is null || theirs is null ? mine ?? theirs : merge(mine, theirs);
            hasGrown |= mine is not null && value != mine;
            joined = value is null || value == theirs ? joined : joined.With(cell, value);
        }

        return joined;
    }

    private AbstractValue? ValueOrDefault(Cell cell) => this[cell] ?? this[cell.Holder.Default];

    private HashSet<Cell> WrittenSinceParting(Memory other)
    {
        var cells = new HashSet<Cell>();
        for (var mine = this; mine != other;)
        {
            (mine, other) = mine.writes >= other.writes ? (mine, other) : (other, mine);
            cells.Add(mine.written!);
            mine = mine.before!;
        }

        return cells;
    }
}
