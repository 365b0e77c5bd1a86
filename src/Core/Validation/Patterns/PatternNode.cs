namespace SchemaBuildTasks.Validation;

internal enum PatternNodeKind
{
    Character,
    Start,
    End,
    Sequence,
    Choice,
    Repeat,
    Look,
    Capture,
    Backreference,
    Atomic,
}

/// <summary>A part of a parsed pattern. Flags, word boundaries and line anchors are already spelled out in these few kinds.</summary>
internal sealed class PatternNode
{
    public const int Unbounded = int.MaxValue;

    private PatternNode(PatternNodeKind kind, params PatternNode[] children)
    {
        Kind = kind;
        Children = children;
        IsAnchored = kind is PatternNodeKind.Start or PatternNodeKind.Choice;
        NeedsBacktracking = kind is PatternNodeKind.Backreference or PatternNodeKind.Atomic;
        UnrolledSize = 1 + children.Length;
        foreach (var child in children)
        {
            IsAnchored = kind == PatternNodeKind.Choice ? IsAnchored && child.IsAnchored : IsAnchored || child.IsAnchored;
            NeedsBacktracking |= child.NeedsBacktracking;
            UnrolledSize = Saturate(UnrolledSize + child.UnrolledSize);
        }
    }

    public PatternNodeKind Kind { get; }

    public PatternNode[] Children { get; }

    public PatternNode Body => Children[0];

    public CodePointSet? Set { get; private init; }

    public int Min { get; private init; }

    public int Max { get; private init; }

    /// <summary>The number of the group that this captures or refers to.</summary>
    public int Group { get; private init; }

    public bool IsLazy { get; private init; }

    public bool LooksBehind { get; private init; }

    public bool IsNegated { get; private init; }

    public bool IgnoresCase { get; private init; }

    /// <summary>Whether every match passes through the start of the text, and so begins there.</summary>
    public bool IsAnchored { get; private init; }

    public bool NeedsBacktracking { get; }

    /// <summary>No less than the number of instructions that this takes with its counted repeats written out.</summary>
    public long UnrolledSize { get; private init; }

    public static PatternNode Character(CodePointSet set) => new(PatternNodeKind.Character) { Set = set };

    public static PatternNode Start() => new(PatternNodeKind.Start);

    public static PatternNode End() => new(PatternNodeKind.End);

    public static PatternNode Sequence(params PatternNode[] parts) => parts.Length == 1 ? parts[0] : new(PatternNodeKind.Sequence, parts);

    public static PatternNode Choice(params PatternNode[] options) => options.Length == 1 ? options[0] : new(PatternNodeKind.Choice, options);

    public static PatternNode Repeat(PatternNode body, int min, int max, bool lazy = false) => new(PatternNodeKind.Repeat, body)
    {
        Min = min,
        Max = max,
        IsLazy = lazy,
        IsAnchored = min > 0 && body.IsAnchored,
        UnrolledSize = Saturate(1 + ((body.UnrolledSize + 1) * Math.Max(1, max == Unbounded ? min : max))),
    };

    public static PatternNode Look(PatternNode body, bool behind, bool negated) =>
        new(PatternNodeKind.Look, body) { LooksBehind = behind, IsNegated = negated, IsAnchored = false };

    public static PatternNode Capture(PatternNode body, int group) => new(PatternNodeKind.Capture, body) { Group = group };

    public static PatternNode Backreference(int group, bool ignoreCase) => new(PatternNodeKind.Backreference) { Group = group, IgnoresCase = ignoreCase };

    public static PatternNode Atomic(PatternNode body) => new(PatternNodeKind.Atomic, body);

    private static long Saturate(long size) => Math.Min(size, int.MaxValue);
}
