using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Mon;

/// <summary>Counts the copies and checks of one file before they are made, and throws a <see cref="DiagnosticException"/> past a limit.</summary>
internal sealed class Budget
{
    private const int MostSteps = 200_000_000;
    private const int StepsPerCopy = 5;

    private long steps;

    /// <summary>What aliases, spreads and defaults have added to the values that are written out in the file.</summary>
    public Extent Created { get; private set; }

    public void Copy(Extent extent, SourceSpan cause, string by = "aliases and spreads")
    {
        Created += extent;
        if (Created.Values > Limits.ExpandedValues || Created.Bytes > Limits.FileBytes)
        {
            var limit = Created.Values > Limits.ExpandedValues ? "values than the limit of 10 million" : "text than the limit of 256 MiB";
            throw new DiagnosticException(Codes.ExpansionTooLarge, cause.ToLocation(), $"{by} create more {limit}");
        }
    }

    /// <summary>Takes back the copies of an attempt that is thrown away. The time that they took stays spent.</summary>
    public void Restore(Extent before, SourceSpan attempted)
    {
        var wasted = Created.Values - before.Values;
        Created = before;
        if ((steps += wasted * StepsPerCopy) > MostSteps)
        {
            throw TooLong(attempted);
        }
    }

    public void Spend(int count, MonValue on)
    {
        if ((steps += count) > MostSteps)
        {
            throw TooLong(on.Span);
        }
    }

    private static DiagnosticException TooLong(SourceSpan span) =>
        new(Codes.EvaluationTooLong, span.ToLocation(), "resolving the values and checking their types takes more steps than the limit of 200 million");
}
