using System.Diagnostics;

namespace SchemaBuildTasks.Validation;

/// <summary>A regular expression of a schema, with the meaning that ECMA-262 gives it under the unicode flag. Thread-safe.</summary>
internal sealed class Pattern
{
    /// <summary>The time that all the matching in one file may take.</summary>
    public const int BudgetSeconds = 5;

    private readonly PatternNode _tree;

    // Built on first use, since data meets few of a large schema's patterns. Threads that race build equal matchers.
    private DirectMatcher? _direct;
    private RegexMatcher? _regex;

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
        if (ticksLeft > 0)
        {
            var found = Automaton.CanExpress(_tree)
                ? (_direct ??= new DirectMatcher(_tree)).IsMatch(utf8, ref ticksLeft)
                : (_regex ??= new RegexMatcher(_tree)).IsMatch(utf8, ref ticksLeft);
            if (found.HasValue)
            {
                return found;
            }
        }

        ticksLeft = 0;
        return null;
    }
}
