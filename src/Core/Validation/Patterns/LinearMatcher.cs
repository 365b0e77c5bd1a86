namespace SchemaBuildTasks.Validation;

/// <summary>Matches with an automaton, in time linear in the text. Thread-safe.</summary>
internal sealed class LinearMatcher(PatternNode tree)
{
    // Below this much text, compiling and filling the cache would take longer than it saves.
    private const int BytesBeforeCaching = 16 * 1024;

    private readonly Automaton _automaton = new(tree);
    private Simulation? _idleSimulation;
    private TransitionCache? _cache;

    // Only a hint, so threads may lose each other's updates.
    private int _bytesSeen;

    /// <summary>Null when the steps run out.</summary>
    public bool? Search(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        if (_cache is null && !_automaton.LooksAround && (_bytesSeen += utf8.Length + 1) > BytesBeforeCaching)
        {
            _cache = new TransitionCache(_automaton);
        }

        if (_cache?.Search(utf8, ref stepsLeft) is { } known)
        {
            return known;
        }

        var simulation = Interlocked.Exchange(ref _idleSimulation, null) ?? new Simulation(_automaton);
        simulation.StepsLeft = stepsLeft;
        var found = simulation.Search(utf8);
        stepsLeft = simulation.StepsLeft;
        Volatile.Write(ref _idleSimulation, simulation);
        return found;
    }
}
