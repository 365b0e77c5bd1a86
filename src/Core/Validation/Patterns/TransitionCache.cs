using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Remembers the moves of a simulation, so that a character costs one look-up: a deterministic automaton, built as the text needs
/// it. For patterns without lookarounds. Thread-safe: states are added under a lock and read without one.
/// </summary>
/// <remarks>Without it, checking 300,000 host names against a pattern takes 2.6 times as long.</remarks>
internal sealed class TransitionCache
{
    // Transitions and instruction numbers together, which come to about a megabyte.
    private const int Capacity = 128 * 1024;

    // What is charged for a cell, so that the budget bounds the memory of a file's caches, and how many look-ups count as one step.
    private const int StepsPerCell = 25;
    private const int BytesPerStep = 4;

    private static readonly State Matched = new([], 0, acceptsAtEnd: true);
    private static readonly State Failed = new([], 0, acceptsAtEnd: false);

    private readonly Automaton automaton;
    private readonly Simulation simulation;
    private readonly Dictionary<string, State> states = [];
    private readonly State start;

    // No set of the pattern tells apart the code points between two of these edges, so they share a column of transitions.
    private readonly int[] edges;
    private readonly byte[] asciiColumns = new byte[0x80];

    private int size;

    public TransitionCache(Automaton automaton)
    {
        this.automaton = automaton;
        simulation = new Simulation(automaton);
        var sets = new HashSet<CodePointSet>();
        var found = new HashSet<int>();
        foreach (var instruction in automaton.Instructions)
        {
            if (instruction.Node?.Set is { } set && sets.Add(set))
            {
                found.UnionWith(set.Edges);
            }
        }

        edges = [.. found];
        Array.Sort(edges);
        for (var c = 0; c < asciiColumns.Length; c++)
        {
            asciiColumns[c] = (byte)CodePointSet.Rank(edges, c);
        }

        start = new State([], edges.Length + 1, simulation.Follow(automaton.Entry, [], 0));
    }

    // Without lookarounds, all that matters of a position is whether it is the start (0), the end (2) or neither (1).
    private static ReadOnlySpan<byte> AnyText => "--"u8;

    /// <summary>Null when the text needs more states than there is room for, or the steps run out.</summary>
    public bool? Search(ReadOnlySpan<byte> text, ref long stepsLeft)
    {
        var state = start;
        var position = 0;
        while (state is not null && position < text.Length && state.Next.Length > 0)
        {
            var codePoint = text[position] < 0x80 ? text[position++] : CodePoints.ReadForward(text, ref position);
            var column = codePoint is >= 0 and < 0x80 ? asciiColumns[codePoint] : CodePointSet.Rank(edges, codePoint);
            state = state.Next[column] ?? AddTransition(state, column, codePoint, ref stepsLeft);
        }

        stepsLeft -= position / BytesPerStep;
        return state?.AcceptsAtEnd;
    }

    private State? AddTransition(State from, int column, int codePoint, ref long stepsLeft)
    {
        lock (states)
        {
            if (size > Capacity || stepsLeft < 0)
            {
                return null;
            }

            var before = size;
            simulation.StepsLeft = stepsLeft;
            simulation.Pending = from.Pending;
            var target = Matched;
            if (!simulation.Follow(automaton.Entry, AnyText, from == start ? 0 : 1))
            {
                simulation.Consume(codePoint);
                target = simulation.Pending.IsEmpty && automaton.IsAnchored ? Failed : PendingState();
            }

            stepsLeft = simulation.StepsLeft - ((long)(size - before) * StepsPerCell);
            Volatile.Write(ref from.Next[column], target);
            return target;
        }
    }

    private State PendingState()
    {
        var pending = simulation.Pending.ToArray();
        Array.Sort(pending);
        var key = new string(MemoryMarshal.Cast<int, char>(pending));
        if (!states.TryGetValue(key, out var state))
        {
            states[key] = state = new State(pending, edges.Length + 1, simulation.Follow(automaton.Entry, AnyText, 2));
            size += pending.Length + state.Next.Length;
        }

        return state;
    }

    /// <summary>A state with no columns is final: the rest of the text does not matter.</summary>
    private sealed class State(int[] pending, int columns, bool acceptsAtEnd)
    {
        public int[] Pending { get; } = pending;

        public State?[] Next { get; } = new State?[columns];

        public bool AcceptsAtEnd { get; } = acceptsAtEnd;
    }
}
