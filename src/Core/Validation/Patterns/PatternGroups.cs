using System.Globalization;
using System.Text;

namespace SchemaBuildTasks.Validation;

/// <summary>The capturing groups of a pattern, by number and by name.</summary>
internal sealed class PatternGroups
{
    private readonly List<int> positions = [];
    private readonly Dictionary<string, List<int>> numbers = [];

    public int Count => positions.Count;

    /// <summary>Whether the text is an ECMA-262 identifier.</summary>
    public static bool IsName(string text)
    {
        if (!Ascii.IsValid(text))
        {
            return IsUnicodeName(text);
        }

        foreach (var c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('_' or '$'))
            {
                return false;
            }
        }

        return text.Length > 0 && !char.IsAsciiDigit(text[0]);
    }

    /// <summary>Adds the group that opens at the position, and returns its number.</summary>
    public int Add(int position, string? name)
    {
        positions.Add(position);
        if (name is not null)
        {
            numbers.TryAdd(name, []);
            numbers[name].Add(Count);
        }

        return Count;
    }

    public List<int>? NumbersOf(string name) => numbers.GetValueOrDefault(name);

    /// <summary>Where the latest group of that name opens, or -1.</summary>
    public int LastPositionOf(string name) => NumbersOf(name) is { } named ? positions[named[^1] - 1] : -1;

    private static bool IsUnicodeName(string text)
    {
        var first = true;
        foreach (var rune in text.EnumerateRunes())
        {
            var category = Rune.GetUnicodeCategory(rune);
            var starts = Rune.IsLetter(rune) || category == UnicodeCategory.LetterNumber || rune.Value is '_' or '$';
            var continues = rune.Value is '\u00b7' or '\u200c' or '\u200d' || category is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.ConnectorPunctuation;
            if (!starts && (first || !continues))
            {
                return false;
            }

            first = false;
        }

        return true;
    }
}
