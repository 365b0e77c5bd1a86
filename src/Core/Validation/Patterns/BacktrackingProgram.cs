namespace SchemaBuildTasks.Validation;

/// <summary>A pattern as linked steps for a <see cref="Backtracker"/>. Repeats count their rounds, so none is written out. Immutable once built.</summary>
internal sealed class BacktrackingProgram
{
    // The groups compiled so far, as their first registers.
    private readonly List<int> captures = [];
    private readonly Dictionary<int, int> groupRegisters = [];

    public BacktrackingProgram(PatternNode tree)
    {
        IsAnchored = tree.IsAnchored;
        Entry = Compile(tree, next: null, backward: false);
    }

    public enum Operation
    {
        Consume,

        /// <summary>A greedy repeat of one character, which needs one choice point however much it takes.</summary>
        ConsumeRun,
        AtStart,
        AtEnd,
        Split,
        Look,
        Atomic,

        // A group has three registers: the two ends of its last capture, and where the current one opened.
        OpenGroup,
        CloseGroup,
        Backreference,

        // A repeat has two registers: the rounds done, and where the current one started.
        EnterRepeat,
        ChooseRound,
        StartRound,
        EndRound,
    }

    public Step? Entry { get; }

    public bool IsAnchored { get; }

    public int RegisterCount { get; private set; }

    /// <summary>Makes steps that match the node and go on to <paramref name="next"/>, where null accepts.</summary>
    private Step? Compile(PatternNode node, Step? next, bool backward)
    {
        var children = node.Children;
        switch (node.Kind)
        {
            case PatternNodeKind.Character:
                return new Step(Operation.Consume, node, next) { Backward = backward };
            case PatternNodeKind.Start:
                return new Step(Operation.AtStart, node, next);
            case PatternNodeKind.End:
                return new Step(Operation.AtEnd, node, next);
            case PatternNodeKind.Look:
                return new Step(Operation.Look, node, next) { Other = Compile(node.Body, null, node.LooksBehind) };
            case PatternNodeKind.Atomic:
                return new Step(Operation.Atomic, node, next) { Other = Compile(node.Body, null, backward) };
            case PatternNodeKind.Backreference:
                return new Step(Operation.Backreference, node, next, RegisterOf(node.Group)) { Backward = backward };
            case PatternNodeKind.Capture:
                var register = RegisterOf(node.Group);
                captures.Add(register);
                var close = new Step(Operation.CloseGroup, node, next, register);
                return new Step(Operation.OpenGroup, node, Compile(node.Body, close, backward), register);
            case PatternNodeKind.Repeat when node.Body.Kind == PatternNodeKind.Character && !node.IsLazy:
                return new Step(Operation.ConsumeRun, node, next) { Backward = backward };
            case PatternNodeKind.Repeat:
                return CompileRepeat(node, next, backward);
            case PatternNodeKind.Choice:
                var entry = Compile(children[^1], next, backward);
                for (var i = children.Length - 2; i >= 0; i--)
                {
                    entry = new Step(Operation.Split, node, Compile(children[i], next, backward)) { Other = entry };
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

    private Step CompileRepeat(PatternNode node, Step? next, bool backward)
    {
        var register = RegisterCount;
        RegisterCount += 2;
        var firstCapture = captures.Count;
        var choose = new Step(Operation.ChooseRound, node, next, register);
        var body = Compile(node.Body, new Step(Operation.EndRound, node, choose, register), backward);
        choose.Other = new Step(Operation.StartRound, node, body, register) { Captures = [.. captures[firstCapture..]] };
        return new Step(Operation.EnterRepeat, node, choose, register);
    }

    private int RegisterOf(int group)
    {
        if (groupRegisters.TryAdd(group, RegisterCount))
        {
            RegisterCount += 3;
        }

        return groupRegisters[group];
    }

    public sealed class Step(Operation operation, PatternNode node, Step? next, int register = 0)
    {
        public Operation Operation => operation;

        public PatternNode Node => node;

        public Step? Next => next;

        /// <summary>The first register of the group or repeat.</summary>
        public int Register => register;

        /// <summary>The second way on from a split, the next round of a repeat, or the body of a lookaround or atomic group.</summary>
        public Step? Other { get; set; }

        /// <summary>Whether it reads from right to left, as everything in a lookbehind does.</summary>
        public bool Backward { get; init; }

        /// <summary>The groups that a new round forgets.</summary>
        public int[] Captures { get; init; } = [];
    }
}
