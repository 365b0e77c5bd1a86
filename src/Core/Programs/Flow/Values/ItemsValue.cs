namespace SchemaBuildTasks.Programs;

/// <summary>The items of an array, a list or another sequence.</summary>
/// <param name="All">In order.</param>
/// <param name="IsCounted">False when each of them stands for any number of items.</param>
internal sealed record ItemsValue(AbstractValue[] All, bool IsCounted = true) : AbstractValue
{
    public const int MostAdded = 2048;

    public static readonly ItemsValue Empty = new([]);

    /// <summary>Whether some of them may be absent. A loop still visits each, but their number and positions are not known.</summary>
    public bool HasGaps { get; init; }

    public override ItemsValue Items => this;

    public override bool IsTracked => true;

    public int? Length => IsCounted && !HasGaps ? All.Length : null;

    /// <summary>An item at a position that is not known.</summary>
    public AbstractValue Any => All.Length == 0 ? Unknown : ValueSet.Of(All);

    public static ItemsValue Repeating(AbstractValue item) => new([item], IsCounted: false);

    public ItemsValue Union(ItemsValue other)
    {
        var shared = 0;
        while (shared < Math.Min(All.Length, other.All.Length) && All[shared] == other.All[shared])
        {
            shared++;
        }

        if (shared == All.Length && shared == other.All.Length)
        {
            return this with { IsCounted = IsCounted && other.IsCounted, HasGaps = HasGaps || other.HasGaps };
        }

        var rest = All[shared..].Concat(other.All[shared..]).Select(item => item.AsGuess()).Distinct();
        return new ItemsValue([.. All[..shared], .. rest], IsCounted && other.IsCounted) { HasGaps = true };
    }

    public bool Equals(ItemsValue? other) =>
        other is not null && IsCounted == other.IsCounted && HasGaps == other.HasGaps && (All == other.All || All.SequenceEqual(other.All));

    public override int GetHashCode() => All.Length;
}
