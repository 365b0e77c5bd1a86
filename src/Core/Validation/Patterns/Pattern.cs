using System.Diagnostics;

namespace SchemaBuildTasks.Validation;

/// <summary>A regular expression of a schema, with the meaning that ECMA-262 gives it under the unicode flag. Thread-safe.</summary>
internal sealed class Pattern
{
    /// <summary>The time that all the matching in one file may take.</summary>
    public const int BudgetSeconds = 5;

    // Work is charged to the budget by the step: reading the clock would cost as much as most matches do, and a busy machine would change verdicts.
    private const double StepsPerSecond = 100_000_000;

    // Far more than building an instruction takes, so that the budget bounds the memory of a file's automata too.
    private const int StepsPerInstruction = 100;

    private static readonly double StepsPerTick = StepsPerSecond / Stopwatch.Frequency;
    private static readonly double TicksPerStep = 1 / StepsPerTick;

    private readonly PatternNode _tree;

    // Built on first use, since data meets few of a large schema's patterns. Threads that race build equal matchers.
    private LinearMatcher? _linear;
    private BacktrackingProgram? _program;

    private Pattern(string source, PatternNode tree)
    {
        Source = source;
        _tree = tree;
    }

    public string Source { get; }

    /// <summary>Reads a pattern, or says what is wrong with it and where. Other engines' syntax counts only where ECMA-262 has no reading.</summary>
    public static Pattern? TryCreate(string source, out string? problem)
    {
        var tree = PatternParser.Parse(source, PatternSyntax.Unicode, out problem) ?? PatternParser.Parse(source, PatternSyntax.Foreign, out problem);
        return tree is null ? null : new Pattern(source, tree);
    }

    /// <summary>Whether the text is an ECMA-262 regular expression, as <c>format: regex</c> asks. Other engines' syntax is not.</summary>
    public static bool IsStrictlyValid(string source) => PatternParser.Parse(source, PatternSyntax.Browser, out _) is not null;

    /// <summary>Searches the whole text. Null, which is neither a pass nor a mismatch, means that the budget has run out.</summary>
    /// <param name="utf8">UTF-8, in which a lone surrogate has its three-byte form.</param>
    /// <param name="ticksLeft">What is left of the file's budget, in <see cref="Stopwatch"/> ticks. It is zero after a null.</param>
    public bool? IsMatch(ReadOnlySpan<byte> utf8, ref long ticksLeft)
    {
        var steps = (long)(Math.Min(ticksLeft, int.MaxValue * 1000L) * StepsPerTick);
        var stepsLeft = steps;
        var found = steps <= 0 ? null : _linear is not null ? _linear.Search(utf8, ref stepsLeft) : SearchUnprepared(utf8, ref stepsLeft);
        ticksLeft = found.HasValue ? ticksLeft - (long)((steps - stepsLeft) * TicksPerStep) : 0;
        return found;
    }

    private bool? SearchUnprepared(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        if (!Automaton.CanExpress(_tree))
        {
            return Backtrack(utf8, ref stepsLeft);
        }

        stepsLeft -= _tree.UnrolledSize * StepsPerInstruction;
        return (_linear = new LinearMatcher(_tree)).Search(utf8, ref stepsLeft);
    }

    private bool? Backtrack(ReadOnlySpan<byte> utf8, ref long stepsLeft) =>
        new Backtracker(_program ??= new BacktrackingProgram(_tree), utf8).Search(ref stepsLeft);
}
