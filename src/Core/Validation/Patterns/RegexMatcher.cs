using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SchemaBuildTasks.Validation;

/// <summary>Matches by backtracking, against the clock, what an automaton cannot express. Thread-safe.</summary>
internal sealed class RegexMatcher(PatternNode tree)
{
    // A Regex has one timeout for life. The shared one gets a short one, and a match that outlasts it gets a Regex of its own.
    private const double FirstTrySeconds = 0.1;

    private readonly Regex _regex = Create(RegexTranslator.Translate(tree), FirstTrySeconds);

    public bool? IsMatch(ReadOnlySpan<byte> utf8, ref long ticksLeft)
    {
        var text = CodePoints.Decode(utf8);
        var found = TryMatch(_regex, text, ref ticksLeft);
        if (found is null && ticksLeft > 0)
        {
            var seconds = Math.Min((double)ticksLeft / Stopwatch.Frequency, Pattern.BudgetSeconds);
            found = TryMatch(Create(_regex.ToString(), Math.Max(seconds, 0.001)), text, ref ticksLeft);
        }

        return found;
    }

    private static Regex Create(string translation, double seconds) => new(translation, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(seconds));

    private static bool? TryMatch(Regex regex, string text, ref long ticksLeft)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            return regex.IsMatch(text);
        }
        catch (Exception e) when (e is RegexMatchTimeoutException or OutOfMemoryException)
        {
            // The choices to go back to, which a long text has many of, can fill the memory before the time is up.
            return null;
        }
        finally
        {
            ticksLeft -= Stopwatch.GetTimestamp() - start;
        }
    }
}
