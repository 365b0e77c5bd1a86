using System.Text;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Explaining;

/// <summary>Finds text that patterns allow and that is close to some that they refuse. It gives up on patterns that are slow.</summary>
internal sealed class PatternSuggestions
{
    private const int LongestText = 100;

    private long stepsLeft = Pattern.StepsPerSecond / 4;

    /// <summary>The same text in another case, or the nearest of the words that a pattern lists; otherwise null.</summary>
    public string? Find(string text, IReadOnlyList<PatternRule> patterns)
    {
        if (text.Length > LongestText || patterns.Count == 0)
        {
            return null;
        }

        string[] otherCases = [text.ToLowerInvariant(), text.ToUpperInvariant()];
        var words = patterns.SelectMany(pattern => PatternWords.Of(pattern.Written.Text)).Where(word => Advice.HaveSameDigits(word, text));
        return NearMiss.Find(text, words) ?? Array.Find(otherCases, other => other != text && AnyMatches(other, patterns));
    }

    public bool AnyMatches(string text, IReadOnlyList<PatternRule> patterns)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        return patterns.Any(rule => rule.Pattern?.IsMatch(utf8, ref stepsLeft) == true);
    }
}
