namespace SchemaBuildTasks.Programs;

/// <summary>How two paths' values for one place become one.</summary>
internal delegate AbstractValue Merge(AbstractValue first, AbstractValue second);

/// <summary>
/// The fields of all objects on one path. It never changes: a write makes a new one that knows the one before. The cells themselves hold
/// the content of whichever memory was last read, so a read on the same path costs nothing, and a change of path only what the two
/// wrote since they parted. Not thread-safe.
/// </summary>
internal sealed class Memory
{
    private readonly Memory origin;
    private readonly Memory? before;
    private readonly Cell? cell;
    private readonly AbstractValue? value;
    private readonly AbstractValue? replaced;
    private readonly int writes;

    // Of the origin: the memory whose content the cells hold.
    private Memory? current;

    public Memory() => current = origin = this;

    private Memory(Memory before, Cell cell, AbstractValue value)
    {
        (origin, writes, replaced) = (before.origin, before.writes + 1, cell.Content);
        (this.before, this.cell, this.value) = (before, cell, value);
        (cell.Content, origin.current) = (value, this);
    }

    /// <summary>Null when nothing was stored there.</summary>
    public AbstractValue? this[Cell wanted]
    {
        get
        {
            if (origin.current != this)
            {
                MakeCurrent();
            }

            return wanted.Content;
        }
    }

    /// <summary>Two sets that are equal may still differ in their premises.</summary>
    public Memory With(Cell target, AbstractValue stored) =>
        this[target] is var old && (stored is ValueSet ? ReferenceEquals(old, stored) : old == stored)
            ? this
            : new Memory(this, target, stored);

    /// <summary><paramref name="hasGrown"/> says whether a field of an object that this path has may now hold more.</summary>
    public Memory Join(Memory other, Merge merge, out bool hasGrown)
    {
        hasGrown = false;
        var (ofMine, ofTheirs) = WritesSinceParting(this, other);
        var cells = ofMine.Concat(ofTheirs).Select(write => write.cell!).Distinct().ToList();
        var (myValues, theirValues) = (cells.ConvertAll(ValueOrDefault), cells.ConvertAll(other.ValueOrDefault));
        var joined = other;
        for (var i = 0; i < cells.Count; i++)
        {
            var (mine, theirs) = (myValues[i], theirValues[i]);
            var merged = mine is null || theirs is null ? mine ?? theirs : merge(mine, theirs);
            hasGrown |= mine is not null && merged != mine;
            joined = merged is null || ReferenceEquals(merged, theirs) ? joined : joined.With(cells[i], merged);
        }

        return joined;
    }

    /// <summary>Each list has the latest first.</summary>
    private static (List<Memory> OfOne, List<Memory> OfOther) WritesSinceParting(Memory one, Memory other)
    {
        List<Memory> ofOne = [], ofOther = [];
        while (one != other)
        {
            if (one.writes >= other.writes)
            {
                ofOne.Add(one);
                one = one.before!;
            }
            else
            {
                ofOther.Add(other);
                other = other.before!;
            }
        }

        return (ofOne, ofOther);
    }

    private AbstractValue? ValueOrDefault(Cell wanted) => this[wanted] ?? this[wanted.Holder.Default];

    private void MakeCurrent()
    {
        var (undone, redone) = WritesSinceParting(origin.current!, this);
        undone.ForEach(write => write.cell!.Content = write.replaced);
        redone.Reverse();
        redone.ForEach(write => write.cell!.Content = write.value);
        origin.current = this;
    }
}
