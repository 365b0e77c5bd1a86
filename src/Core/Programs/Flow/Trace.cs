namespace SchemaBuildTasks.Programs;

/// <summary>What it takes to get to a block.</summary>
/// <param name="Conditions">The tests that come out so on every way there.</param>
/// <param name="IsUnavoidable">Whether the method cannot return without passing it, when they do.</param>
internal sealed record Guard(List<TestValue> Conditions, bool IsUnavoidable);

/// <summary>The jumps between blocks that one run of a method can make. A block is named by its first instruction.</summary>
internal sealed class Trace
{
    public const int Exit = -1;

    private readonly Dictionary<int, object> jumpsFrom = [];
    private readonly Dictionary<int, object> guards = [];
    private readonly List<Jump> tested = [];

    /// <summary><paramref name="test"/> is true when the jump is made.</summary>
    public void Add(int from, int to, TestValue? test = null, bool isException = false)
    {
        const int MostFromOneBlock = 64;
        var jumps = (List<Jump>)(jumpsFrom.TryGetValue(from, out var known) ? known : jumpsFrom[from] = new List<Jump>());
        var jump = new Jump(to, jumps.Count < MostFromOneBlock ? test : null, isException);
        if (!jumps.Contains(jump))
        {
            jumps.Add(jump);
            tested.AddRange(jump.Test is null ? [] : [jump]);
        }
    }

    public Guard GuardOf(int block) => (Guard)(guards.TryGetValue(block, out var known) ? known : guards[block] = FindGuard(block));

    /// <summary>Whether the method can only throw from a block on, when none of some tests is true.</summary>
    public bool ThrowsUnless(int block, Predicate<TestValue> isOne) =>
        !Leads(block, Exit, jump => jump.Test is not { } test || !isOne(test));

    /// <summary>Whether the method can get from one block to its end and pass another by.</summary>
    public bool MayEndWithout(int block, int after) => block != after && Leads(after, Exit, jump => jump.To != block);

    /// <summary>Whether the method branches on one of some tests.</summary>
    public bool BranchesOn(Predicate<TestValue> isOne) => tested.Exists(jump => isOne(jump.Test!));

    private Guard FindGuard(int block)
    {
        if (block != 0 && !Leads(0, block, _ => true, byExceptions: true))
        {
            return new Guard([], IsUnavoidable: false);
        }

        // A test whose failure throws is no condition: it only ends the runs that are wrong for another reason.
        var conditions = tested.Select(jump => jump.Test!).Distinct()
            .Where(test => block != 0 && !Leads(0, block, jump => jump.Test != test, byExceptions: true))
            .Where(test => Leads(0, Exit, jump => jump.Test != test, byExceptions: true))
            .ToList();
        var isAvoidable = Leads(0, Exit, jump => jump.To != block && (jump.Test is null || !conditions.Contains(jump.Test.Negated)));
        return new Guard(conditions, block == 0 || (!isAvoidable && Leads(0, block, _ => true) && Leads(block, Exit, _ => true)));
    }

    private bool Leads(int from, int to, Predicate<Jump> isOpen, bool byExceptions = false)
    {
        var (reached, seen) = (new List<int> { from }, new HashSet<int> { from });
        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var jump in (List<Jump>?)jumpsFrom.GetValueOrDefault(reached[i]) ?? [])
            {
                if ((byExceptions || !jump.IsException) && isOpen(jump) && seen.Add(jump.To))
                {
                    reached.Add(jump.To);
                }
            }
        }

        return seen.Contains(to);
    }

    private sealed record Jump(int To, TestValue? Test, bool IsException);
}
