using System.Diagnostics;

namespace SchemaBuildTasks.Validation;

/// <summary>Matches on the UTF-8 bytes in linear time. Thread-safe.</summary>
internal sealed class DirectMatcher(PatternNode tree)
{
    // Work is charged to the budget by the step, since reading the clock would cost as much as most matches do.
    private const double StepsPerSecond = 100_000_000;

    // Below this much text, compiling and filling the cache would take longer than it saves.
    private const int BytesBeforeCaching = 16 * 1024;

    private readonly Automaton _automaton = new(tree);
    private Simulation? _idleSimulation;
    private TransitionCache? _cache;

    // Only a hint, so threads may lose each other's updates.
    private int _bytesSeen;

    public bool? IsMatch(ReadOnlySpan<byte> utf8, ref long ticksLeft)
    {
        if (_cache is null && !_automaton.LooksAround && (_bytesSeen += utf8.Length + 1) > BytesBeforeCaching)
        {
            _cache = new TransitionCache(_automaton);
        }

        return _cache?.Search(utf8) ?? Simulate(utf8, ref ticksLeft);
    }

    private bool? Simulate(ReadOnlySpan<byte> utf8, ref long ticksLeft)
    {
        var simulation = Interlocked.Exchange(ref _idleSimulation, null) ?? new Simulation(_automaton);
        var stepsPerTick = StepsPerSecond / Stopwatch.Frequency;
        var steps = simulation.StepsLeft = (long)Math.Min(ticksLeft * stepsPerTick, 1e18);
        var found = simulation.Search(utf8);
        ticksLeft -= (long)((steps - simulation.StepsLeft) / stepsPerTick);
        Volatile.Write(ref _idleSimulation, simulation);
        return found;
    }
}
