using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>What the program around a run provides.</summary>
/// <param name="locate">Where an item, or the value of it that has the given name, is written.</param>
internal sealed class RunHost(Func<RunItem, string, Location> locate)
{
    /// <summary>Registries that the runs of one build share, by the set-up that made them. Lock it to use it.</summary>
    public Dictionary<long, SchemaLoader> Registries { get; init; } = [];

    public CancellationToken Cancellation { get; init; }

    public Location Locate(RunItem item, string name = "") => locate(item, name);
}
