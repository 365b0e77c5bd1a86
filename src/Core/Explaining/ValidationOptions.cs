using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Explaining;

internal sealed class ValidationOptions
{
    public bool AssertFormats { get; init; } = true;

    /// <summary>How many diagnostics to put into words. The others are only counted.</summary>
    public int MostDiagnostics { get; init; } = int.MaxValue;

    /// <summary>Leaves out the findings for which it returns false, before any is counted or worded.</summary>
    public Predicate<Finding>? Keep { get; init; }

    /// <summary>Replaces each finding, or leaves it out by returning null. It comes before <see cref="Keep"/>.</summary>
    public Func<Finding, Finding?>? Revise { get; init; }

    /// <summary>Whether the root stands for a section that is not written at all, so that all it lacks is one mistake.</summary>
    public bool RootIsAbsent { get; init; }

    /// <summary>The documents of a stream that the schema is for; null for all.</summary>
    public StreamPart? Part { get; init; }

    public CancellationToken Cancellation { get; init; }
}
