namespace SchemaBuildTasks.Validation;

/// <summary>A regular expression of a schema, with the meaning that ECMA-262 gives it under the unicode flag. Thread-safe.</summary>
internal sealed class Pattern
{
    /// <summary>The time that all the matching in one file may take.</summary>
    public const int BudgetSeconds = 5;

    // Work is charged to the budget by the step: reading the clock would cost as much as most matches do, and a busy machine would fail builds.
    public const long StepsPerSecond = 100_000_000;
    public const long BudgetSteps = BudgetSeconds * StepsPerSecond;

    // Far more than building an instruction takes, so that the budget bounds the memory of a file's automata too.
    private const int StepsPerInstruction = 100;

    private readonly PatternNode tree;

    // Built on first use, since data meets few of a large schema's patterns. Threads that race build equal ones.
    private LeadingLookaheads.Part[]? linear;
    private BacktrackingProgram? program;

    private Pattern(string source, PatternNode tree)
    {
        Source = source;
        this.tree = tree;
    }

    public string Source { get; }

    /// <summary>Reads a pattern, or says what is wrong with it and where.</summary>
    public static Pattern? TryCreate(string source, out string? problem) =>
        PatternParser.Parse(source, out problem) is { } tree ? new Pattern(source, tree) : null;

    /// <summary>Whether the text is an ECMA-262 regular expression, as <c>format: regex</c> asks. Other engines' syntax is not.</summary>
    public static bool IsStrictlyValid(string source) => PatternParser.Parse(source, PatternSyntax.Browser, out _) is not null;

    /// <summary>Searches the whole text. Null, which is neither a pass nor a mismatch, means that the budget has run out.</summary>
    /// <param name="utf8">UTF-8, in which a lone surrogate has its three-byte form.</param>
    /// <param name="stepsLeft">What is left of the file's budget. It is zero after a null.</param>
    public bool? IsMatch(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        var found = stepsLeft > 0 ? Search(utf8, ref stepsLeft) : null;
        stepsLeft = found.HasValue ? stepsLeft : 0;
        return found;
    }

    private bool? Search(ReadOnlySpan<byte> utf8, ref long stepsLeft)
    {
        if (!Automaton.CanExpress(tree))
        {
            return Backtrack(utf8, ref stepsLeft);
        }

        stepsLeft -= linear is null ? tree.UnrolledSize * StepsPerInstruction : 0;
        foreach (var part in linear ??= LeadingLookaheads.Split(tree))
        {
            var found = part.Matcher.Search(utf8, ref stepsLeft);
            if (found != part.MustMatch)
            {
                return found is null ? null : false;
            }
        }

        return true;
    }

    // A method of its own, so that the backtracker's types load only when a pattern needs them.
    private bool? Backtrack(ReadOnlySpan<byte> utf8, ref long stepsLeft) =>
        new Backtracker(program ??= new BacktrackingProgram(tree), utf8).Search(ref stepsLeft);
}
