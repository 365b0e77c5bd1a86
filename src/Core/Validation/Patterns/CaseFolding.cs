namespace SchemaBuildTasks.Validation;

/// <summary>Unicode's simple case folding, which is what ignoring case means under the unicode flag.</summary>
internal static class CaseFolding
{
    private const int LongS = 0x17F;
    private const int KelvinSign = 0x212A;

    public static bool IsOtherCase(int first, int second)
    {
        int[] cased = Table.Cased, nextCase = Table.NextCase;
        var start = CodePointSet.Rank(cased, first) - 1;
        if (start < 0 || cased[start] != first)
        {
            return false;
        }

        var other = start + nextCase[start];
        while (other != start && cased[other] != second)
        {
            other += nextCase[other];
        }

        return other != start;
    }

    /// <summary>The set with every other case of its members.</summary>
    public static CodePointSet AddOtherCases(CodePointSet set)
    {
        if (set.Edges.Length == 0 || set.Edges[^1] <= 0x80)
        {
            return AddOtherCasesOfAscii(set);
        }

        int[] cased = Table.Cased, nextCase = Table.NextCase;
        List<CodePointSet> parts = [set];
        for (var edge = 0; edge < set.Edges.Length; edge += 2)
        {
            for (var i = CodePointSet.Rank(cased, set.Edges[edge] - 1); i < cased.Length && cased[i] < set.Edges[edge + 1]; i++)
            {
                for (var other = i + nextCase[i]; !set.Contains(cased[other]); other += nextCase[other])
                {
                    parts.Add(CodePointSet.Range(cased[other], cased[other]));
                }
            }
        }

        return parts.Count == 1 ? set : CodePointSet.Union(parts);
    }

    // Unpacking the table takes milliseconds, and most patterns that ignore case are words in ASCII.
    private static CodePointSet AddOtherCasesOfAscii(CodePointSet set)
    {
        List<CodePointSet> parts = [set];
        for (var capital = 'A'; capital <= 'Z'; capital++)
        {
            var small = capital | 0x20;
            if (set.Contains(capital) || set.Contains(small))
            {
                var third = capital == 'K' ? KelvinSign : capital == 'S' ? LongS : small;
                parts.Add(CodePointSet.Range(capital, capital));
                parts.Add(CodePointSet.Range(small, small));
                parts.Add(CodePointSet.Range(third, third));
            }
        }

        return parts.Count == 1 ? set : CodePointSet.Union(parts);
    }

    private static class Table
    {
        // The code points that have other cases, ascending, and for each the distance in that list to the next in its ring of cases.
        public static readonly int[] Cased = UnicodeTables.ReadRunningTotals(UnicodeData.CasedCodePoints);
        public static readonly int[] NextCase = UnicodeTables.ReadNumbers(UnicodeData.StepsToNextCase);
    }
}
