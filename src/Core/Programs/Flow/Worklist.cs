namespace SchemaBuildTasks.Programs;

/// <summary>
/// The blocks that are still to be run, the lowest first, so that the paths of a condition have met before the code after it runs.
/// A loop whose condition is known is run round by round. Any other is run until what is known no longer changes.
/// </summary>
internal sealed class Worklist(int instructions)
{
    private const int MostRounds = 64;

    // After so many rounds of joining, a place that still changes is unknown.
    private const int MostJoins = 2;

    private readonly Block?[] blocks = new Block?[instructions];
    private readonly List<Block> pending = [];

    /// <summary><paramref name="closesOpenLoop"/> is true for a jump back that the run may or may not make.</summary>
    public void Add(int index, FrameState state, bool closesOpenLoop = false)
    {
        var block = index < blocks.Length
            ? blocks[index] ??= new Block(index)
            : throw new BadImageFormatException("a jump leaves the method");
        block.IsOpenLoop |= closesOpenLoop;
        if (block.Arriving is null)
        {
            block.Arriving = state.Copy();
            pending.Insert(pending.FindLastIndex(other => other.Start > index) + 1, block);
        }
        else
        {
            block.Arriving.Join(state, ValueSet.Union);
        }
    }

    /// <summary>Null when all is done. A loop over a list may have <paramref name="extraRounds"/>.</summary>
    public FrameState? Take(int extraRounds, out int index)
    {
        while (pending is [.., var block])
        {
            pending.RemoveAt(pending.Count - 1);
            var state = block.Arriving!;
            (block.Arriving, index) = (null, block.Start);
            if (block.Last is not { } last || (!block.IsOpenLoop && ++block.Rounds < MostRounds + extraRounds))
            {
                block.Last = state.Copy();
                return state;
            }

            if (last.Join(state, block.Joins++ < MostJoins ? ValueSet.Union : Widen))
            {
                return last.Copy();
            }
        }

        index = 0;
        return null;
    }

    private static AbstractValue Widen(AbstractValue known, AbstractValue arriving)
    {
        var saysItAll = Array.Exists(known.Members, member => member is UnknownValue) || ValueSet.Union(known, arriving) == known;
        return saysItAll ? known : ValueSet.Union(ValueSet.Union(known, arriving), AbstractValue.Unknown);
    }

    private sealed class Block(int start)
    {
        public int Start { get; } = start;

        public FrameState? Arriving { get; set; }

        public FrameState? Last { get; set; }

        public bool IsOpenLoop { get; set; }

        public int Rounds { get; set; }

        public int Joins { get; set; }
    }
}
