namespace SchemaBuildTasks.Reporting;

/// <summary>Finds the name that a mistyped one was probably meant to be.</summary>
internal static class NearMiss
{
    private const int LongestName = 256;

    /// <summary>The nearest candidate within about one slip for every three characters, ignoring case.</summary>
    public static string? Find(string name, IEnumerable<string> candidates) =>
        Find(name, candidates, Math.Clamp(name.Length / 3, name.Length > 2 ? 1 : 0, 4));

    /// <summary>
    /// For a name that may well be meant as it is, so that only a very near one is evidence. <c>Server2</c> is no slip for <c>Server1</c>.
    /// </summary>
    public static string? FindSlip(string name, List<string> candidates)
    {
        var letters = WithoutDigits(name);
        return Find(
            name, candidates.FindAll(other => Math.Max(name.Length, other.Length) > 3 && WithoutDigits(other) != letters), name.Length < 12
                ? 1
                : 2);
    }

    /// <summary>For a fix: a very near candidate with the same digits, when no other is as near.</summary>
    public static string? FindSure(string name, IEnumerable<string> candidates)
    {
        var most = name.Length switch { < 3 => 0, < 8 => 1, _ => 2 };
        var nearest = candidates.Where(other => other != name).GroupBy(other => Distance(name, other, most)).MinBy(alike => alike.Key);
        var isAlone = nearest?.Key <= most && nearest.Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1;
        return isAlone && nearest!.First().Where(char.IsAsciiDigit).SequenceEqual(name.Where(char.IsAsciiDigit)) ? nearest!.First() : null;
    }

    public static string? Find(string name, IEnumerable<string> candidates, int slips)
    {
        string? nearest = null;
        foreach (var candidate in candidates)
        {
            var distance = candidate == name ? int.MaxValue : Distance(name, candidate, slips);
            if (distance <= slips)
            {
                nearest = candidate;
                slips = distance - 1;
            }
        }

        return nearest;
    }

    /// <summary>The words that end a message with a suggestion, or nothing.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates) => Suggest(Find(name, candidates));

    public static string Suggest(string? nearest) => nearest is null ? "" : $"; did you mean \"{SafeText.Shorten(nearest, LongestName)}\"?";

    private static string WithoutDigits(string name) => string.Concat(name.ToUpperInvariant().Split("0123456789".ToCharArray()));

    /// <summary>Insertions, deletions, replacements and swaps of neighbours; more than <paramref name="most"/> when it gives up.</summary>
    private static int Distance(string a, string b, int most)
    {
        if (Math.Abs(a.Length - b.Length) > most || a.Length > LongestName)
        {
            return int.MaxValue;
        }

        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[] older = new int[b.Length + 1], previous = new int[b.Length + 1], row = new int[b.Length + 1];
        for (var j = 0; j <= b.Length; j++)
        {
            previous[j] = j;
        }

        for (var i = 1; i <= a.Length; i++)
        {
            var least = row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }

                least = Math.Min(least, row[j]);
            }

            if (least > most)
            {
                return int.MaxValue;
            }

            (older, previous, row) = (previous, row, older);
        }

        return previous[b.Length];
    }
}
