namespace SchemaBuildTasks.Programs;

/// <summary>The steps that some part of a program may cost. Once they are spent, its calls are passed over.</summary>
internal sealed class Allowance(int steps)
{
    public long Spent { get; set; }

    public bool IsSpent => Spent > steps;
}

/// <summary>Ends the analysis of any program. It counts steps, so a slow machine gives the same result as a fast one.</summary>
internal sealed class StepBudget(CancellationToken cancellation)
{
    /// <summary>Past this, no more calls are followed, whoever would pay.</summary>
    public const int MostSteps = 8_000_000;

    public const int DeepestCall = 48;

    /// <summary>How often one method may be on the stack.</summary>
    public const int MostRecursions = 3;

    public long Spent { get; private set; }

    /// <summary>The one that pays for the code that is being followed.</summary>
    public Allowance Current { get; set; } = new(int.MaxValue);

    /// <summary>Throws an <see cref="AllowanceSpentException"/> past the limit.</summary>
    public void Spend(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += steps;
        Current.Spent += steps;
        if (Current.IsSpent)
        {
            throw new AllowanceSpentException();
        }
    }
}

internal sealed class AllowanceSpentException : Exception;
