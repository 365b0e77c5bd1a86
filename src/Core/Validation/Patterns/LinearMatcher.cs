namespace SchemaBuildTasks.Validation;

/// <summary>Matches with an automaton, in time linear in the text. Thread-safe.</summary>
internal sealed class LinearMatcher(PatternNode tree)
{
    // Below this much text, compiling and filling the cache would take longer than it saves.
    private const int BytesBeforeCaching = 16 * 1024;

    private readonly Automaton automaton = new(tree);
    private Simulation? idleSimulation;
    private TransitionCache? cache;

    // Only a hint, so threads may lose each other's updates.
    private int bytesSeen;

    /// <summary>Null when the steps run out.</summary>
    public bool? Search(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        if (cache is null && !automaton.LooksAround && (bytesSeen += utf8.Length + 1) > BytesBeforeCaching)
        {
            cache = new TransitionCache(automaton);
        }

        if (cache?.Search(utf8, ref stepsLeft) is { } known)
        {
            return known;
        }

        var simulation = Interlocked.Exchange(ref idleSimulation, null) ?? new Simulation(automaton);
        simulation.StepsLeft = stepsLeft;
        var found = simulation.Search(utf8);
        stepsLeft = simulation.StepsLeft;
        Volatile.Write(ref idleSimulation, simulation);
        return found;
    }
}
