using System.Diagnostics;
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
    internal long PatternTicks = Pattern.BudgetSeconds * Stopwatch.Frequency;

    private const int Instalment = 1 << 16;

    private long stepsLeft = BaseSteps + ((long)StepsPerValue * document.Count) + ((long)StepsPerByte * document.Source.Bytes.Length);
    private long instalmentLeft = Instalment;
    private int depth;

    public CancellationToken Cancellation { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long steps, int index)
    {
        if ((instalmentLeft -= steps) < 0)
        {
            Settle(index);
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

    public DiagnosticException PatternTooSlow(PatternRule rule, int index) => new(Codes.PatternTooSlow, document.Span(index).ToLocation(),
        $"matching the pattern {SafeText.Quote(rule.Written.Text)} took more than the file's limit of {Pattern.BudgetSeconds} seconds; simplify its nested repetition ({RuleSource.Of(rule.Written)})");

    private bool HasRoom(Subschema schema, int index)
    {
        if (depth >= Depth)
        {
            throw ReferenceLoops.From(schema) is { } loop ? new DiagnosticException(loop) : new DiagnosticException(Codes.EvaluationTooLong,
                document.FirstCharacter(index).ToLocation(), $"checking this value goes through more than the limit of 20,000 nested schemas ({schema.SourceOf()})");
        }

        // Starting a thread for each item of a wide array would take minutes unless it is paid for.
        const int StepsPerThread = 5_000;
        var hasRoom = RuntimeHelpers.TryEnsureSufficientExecutionStack();
        Spend(hasRoom ? 0 : StepsPerThread, index);
        return hasRoom;
    }

    private void Settle(int index)
    {
        Cancellation.ThrowIfCancellationRequested();
        stepsLeft -= Instalment - instalmentLeft;
        instalmentLeft = stepsLeft < 0 ? 0 : Instalment;
        if (stepsLeft < 0)
        {
            throw new DiagnosticException(Codes.EvaluationTooLong, document.FirstCharacter(index).ToLocation(),
                "checking this file takes more than the limit of 50 million steps, plus 200 for each value and 4 for each byte; the schema probably tries the same alternatives over and over");
        }
    }
}
