using System.Runtime.InteropServices;

namespace SchemaBuildTasks.Validation;

/// <summary>
/// Remembers the moves of a simulation, so that a character costs one look-up: a deterministic automaton, built as the text needs
/// it. For patterns without lookarounds. Thread-safe: states are added under a lock and read without one.
/// </summary>
internal sealed class TransitionCache
{
    // Transitions and instruction numbers together, which come to about a megabyte.
    private const int Capacity = 128 * 1024;

    // What is charged for a cell, so that the budget bounds the memory of a file's caches, and how many look-ups count as one step.
    private const int StepsPerCell = 25;
    private const int BytesPerStep = 4;

    private static readonly State Matched = new([], 0, acceptsAtEnd: true);
    private static readonly State Failed = new([], 0, acceptsAtEnd: false);

    private readonly Automaton _automaton;
    private readonly Simulation _simulation;
    private readonly Dictionary<string, State> _states = [];
    private readonly State _start;

    // No set of the pattern tells apart the code points between two of these edges, so they share a column of transitions.
    private readonly int[] _edges;
    private readonly byte[] _asciiColumns = new byte[0x80];

    private int _size;

    public TransitionCache(Automaton automaton)
    {
        _automaton = automaton;
        _simulation = new Simulation(automaton);
        var sets = new HashSet<CodePointSet>();
        var edges = new HashSet<int>();
        foreach (var instruction in automaton.Instructions)
        {
            if (instruction.Node?.Set is { } set && sets.Add(set))
            {
                edges.UnionWith(set.Edges);
            }
        }

        _edges = [.. edges];
        Array.Sort(_edges);
        for (var c = 0; c < _asciiColumns.Length; c++)
        {
            _asciiColumns[c] = (byte)CodePointSet.Rank(_edges, c);
        }

        _start = new State([], _edges.Length + 1, _simulation.Follow(automaton.Entry, [], 0));
    }

    // Without lookarounds, all that matters of a position is whether it is the start (0), the end (2) or neither (1).
    private static ReadOnlySpan<byte> AnyText => "--"u8;

    /// <summary>Null when the text needs more states than there is room for, or the steps run out.</summary>
    public bool? Search(ReadOnlySpan<byte> text, ref long stepsLeft)
    {
        var state = _start;
        var position = 0;
        while (state is not null && position < text.Length && state.Next.Length > 0)
        {
            var codePoint = text[position] < 0x80 ? text[position++] : CodePoints.ReadForward(text, ref position);
            var column = codePoint is >= 0 and < 0x80 ? _asciiColumns[codePoint] : CodePointSet.Rank(_edges, codePoint);
            state = state.Next[column] ?? AddTransition(state, column, codePoint, ref stepsLeft);
        }

        stepsLeft -= position / BytesPerStep;
        return state?.AcceptsAtEnd;
    }

    private State? AddTransition(State from, int column, int codePoint, ref long stepsLeft)
    {
        lock (_states)
        {
            if (_size > Capacity || stepsLeft < 0)
            {
                return null;
            }

            var size = _size;
            _simulation.StepsLeft = stepsLeft;
            _simulation.Pending = from.Pending;
            var target = Matched;
            if (!_simulation.Follow(_automaton.Entry, AnyText, from == _start ? 0 : 1))
            {
                _simulation.Consume(codePoint);
                target = _simulation.Pending.IsEmpty && _automaton.IsAnchored ? Failed : PendingState();
            }

            stepsLeft = _simulation.StepsLeft - ((long)(_size - size) * StepsPerCell);
            Volatile.Write(ref from.Next[column], target);
            return target;
        }
    }

    private State PendingState()
    {
        var pending = _simulation.Pending.ToArray();
        Array.Sort(pending);
        var key = new string(MemoryMarshal.Cast<int, char>(pending));
        if (!_states.TryGetValue(key, out var state))
        {
            _states[key] = state = new State(pending, _edges.Length + 1, _simulation.Follow(_automaton.Entry, AnyText, 2));
            _size += pending.Length + state.Next.Length;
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
