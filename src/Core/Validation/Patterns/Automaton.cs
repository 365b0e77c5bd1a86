namespace SchemaBuildTasks.Validation;

/// <summary>
/// A pattern as a nondeterministic automaton over code points, by Thompson's construction. Each lookaround is an automaton of its
/// own in the same list of instructions. Immutable once built.
/// </summary>
internal sealed class Automaton
{
    private const int LargestSize = 30_000;

    // Instruction 0 is the Accept that all the automata share.
    private int count = 1;

    public Automaton(PatternNode tree)
    {
        Instructions = new Instruction[tree.UnrolledSize + 1];
        Entry = Compile(tree, next: 0, backward: false);
        IsAnchored = tree.IsAnchored;
    }

    public enum Operation
    {
        Accept,
        Consume,
        Split,
        AtStart,
        AtEnd,

        /// <summary>A lookaround for one character, which needs no automaton.</summary>
        Peek,

        /// <summary>The lookaround at <see cref="Instruction.Argument"/> in <see cref="Looks"/>.</summary>
        Look,
    }

    public Instruction[] Instructions { get; }

    public int Entry { get; }

    /// <summary>Whether a match can only start at the start of the text.</summary>
    public bool IsAnchored { get; }

    /// <summary>The lookarounds, each one after those inside it.</summary>
    public List<PatternNode> Looks { get; } = [];

    /// <summary>The first instruction of each lookaround. A lookahead's automaton reads backwards, so it accepts where its matches start.</summary>
    public List<int> LookEntries { get; } = [];

    /// <summary>Whether the way on from a position can depend on the text around it.</summary>
    public bool LooksAround { get; private set; }

    public static bool CanExpress(PatternNode tree) => !tree.NeedsBacktracking && tree.UnrolledSize <= LargestSize;

    /// <summary>Adds instructions that match the node and go on to <paramref name="next"/>, and returns the one to start at.</summary>
    private int Compile(PatternNode node, int next, bool backward)
    {
        var children = node.Children;
        switch (node.Kind)
        {
            case PatternNodeKind.Character:
                return Add(Operation.Consume, next, node: node);
            case PatternNodeKind.Start:
                return Add(Operation.AtStart, next);
            case PatternNodeKind.End:
                return Add(Operation.AtEnd, next);
            case PatternNodeKind.Repeat:
                return CompileRepeat(node, next, backward);
            case PatternNodeKind.Look:
                return CompileLook(node, next);
            case PatternNodeKind.Choice:
                var entry = Compile(children[0], next, backward);
                for (var i = 1; i < children.Length; i++)
                {
                    entry = Add(Operation.Split, entry, Compile(children[i], next, backward));
                }

                return entry;
            default:
                for (var i = 0; i < children.Length; i++)
                {
                    next = Compile(children[backward ? i : children.Length - 1 - i], next, backward);
                }

                return next;
        }
    }

    private int CompileRepeat(PatternNode node, int next, bool backward)
    {
        var entry = next;
        var required = node.Min;
        if (node.Max == PatternNode.Unbounded)
        {
            var loop = Add(Operation.Split, next);
            var body = Instructions[loop].Argument = Compile(node.Body, loop, backward);
            entry = required-- > 0 ? body : loop;
        }
        else
        {
            for (var i = node.Min; i < node.Max; i++)
            {
                entry = Add(Operation.Split, next, Compile(node.Body, entry, backward));
            }
        }

        for (; required > 0; required--)
        {
            entry = Compile(node.Body, entry, backward);
        }

        return entry;
    }

    private int CompileLook(PatternNode node, int next)
    {
        LooksAround = true;
        if (node.Body.Kind == PatternNodeKind.Character)
        {
            return Add(Operation.Peek, next, node: node);
        }

        // The copies of a counted repeat share their lookarounds.
        var index = Looks.LastIndexOf(node);
        if (index < 0)
        {
            LookEntries.Add(Compile(node.Body, next: 0, backward: !node.LooksBehind));
            index = Looks.Count;
            Looks.Add(node);
        }

        return Add(Operation.Look, next, index, node);
    }

    private int Add(Operation operation, int next, int argument = 0, PatternNode? node = null)
    {
        Instructions[count] = new Instruction { Operation = operation, Next = next, Argument = argument, Node = node };
        return count++;
    }

    public struct Instruction
    {
        public Operation Operation;
        public int Next;

        /// <summary>The other way on from a split, or the index of a lookaround.</summary>
        public int Argument;
        public PatternNode? Node;
    }
}
