using System.Runtime.CompilerServices;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

/// <summary>How much work and depth one document's validation may take. Steps are counted, so a verdict is the same on every machine.</summary>
internal sealed class Budget(Document document)
{
    public const long BaseSteps = 50_000_000;
    public const int StepsPerValue = 200;
    public const int StepsPerByte = 4;
    public const int Depth = 20_000;

    /// <summary>What is left of the time for slow pattern matches.</summary>
    internal long PatternSteps = Pattern.BudgetSteps;

    private const int StepsBetweenChecks = 1 << 16;

    private long stepsLeft = BaseSteps + ((long)StepsPerValue * document.Count) + ((long)StepsPerByte * document.Source.Bytes.Length);
    private long stepsUntilCheck = StepsBetweenChecks;
    private int depth;

    public CancellationToken Cancellation { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long steps, int index)
    {
        if ((stepsUntilCheck -= steps) < 0)
        {
            CheckStepsAndCancellation(index);
        }
    }

    /// <summary>Goes one level deeper. False, with nothing changed, when the thread has too little stack: see <see cref="NewStack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter(Subschema schema, int index)
    {
        const int LevelsBetweenChecks = 8;
        if (depth % LevelsBetweenChecks == LevelsBetweenChecks - 1 && !HasRoom(schema, index))
        {
            return false;
        }

        depth++;
        Spend(1, index);
        return true;
    }

    public void Leave() => depth--;

    public DiagnosticException PatternTooSlow(PatternRule rule, int index)
    {
        var pattern = SafeText.Quote(rule.Written.Text);
        var problem = $"matching the pattern {pattern} took more than the file's limit of {Pattern.BudgetSeconds} seconds";
        var advice = $"simplify its nested repetition ({RuleSource.Of(rule.Written)})";
        return new DiagnosticException(Codes.PatternTooSlow, document.Span(index).ToLocation(), $"{problem}; {advice}");
    }

    private DiagnosticException TooDeep(Subschema schema, int index)
    {
        if (ReferenceLoops.From(schema) is { } loop)
        {
            return new DiagnosticException(loop);
        }

        return TooLong(index, $"checking this value goes through more than the limit of 20,000 nested schemas ({schema.SourceOf()})");
    }

    private DiagnosticException TooLong(int index, string message) =>
        new(Codes.EvaluationTooLong, document.FirstCharacter(index).ToLocation(), message);

    private bool HasRoom(Subschema schema, int index)
    {
        if (depth >= Depth)
        {
            throw TooDeep(schema, index);
        }

        // Starting a thread for each item of a wide array would take minutes unless it is paid for.
        const int StepsPerThread = 5_000;
        var hasRoom = RuntimeHelpers.TryEnsureSufficientExecutionStack();
        Spend(hasRoom ? 0 : StepsPerThread, index);
        return hasRoom;
    }

    private void CheckStepsAndCancellation(int index)
    {
        Cancellation.ThrowIfCancellationRequested();
        stepsLeft -= StepsBetweenChecks - stepsUntilCheck;
        stepsUntilCheck = stepsLeft < 0 ? 0 : StepsBetweenChecks;
        if (stepsLeft < 0)
        {
            const string Problem = "checking this file takes more than the limit of 50 million steps, plus 200 for each value and 4 for each byte";
            throw TooLong(index, $"{Problem}; the schema probably tries the same alternatives over and over");
        }
    }
}
