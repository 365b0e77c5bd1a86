namespace SchemaBuildTasks.Programs;

/// <summary>Ends the analysis of any program. It counts steps, so a slow machine gives the same result as a fast one.</summary>
internal sealed class StepBudget(CancellationToken cancellation)
{
    public const int MostSteps = 2_000_000;
    public const int DeepestCall = 48;

    /// <summary>How often one method may be on the stack.</summary>
    public const int MostRecursions = 3;

    /// <summary>How many objects of one type have their methods interpreted after code that is not followed has got them.</summary>
    public const int MostOfOneType = 16;

    public int Spent { get; private set; }

    /// <summary>Throws a <see cref="BudgetSpentException"/> past the limit.</summary>
    public void Spend(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent = Spent + steps <= MostSteps ? Spent + steps : throw new BudgetSpentException();
    }
}

internal sealed class BudgetSpentException : Exception;
