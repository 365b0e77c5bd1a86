namespace SchemaBuildTasks.Validation;

/// <summary>Unicode's simple case folding, which is what ignoring case means under the unicode flag.</summary>
internal static class CaseFolding
{
    // The code points that have other cases, ascending, and for each the distance in that list to the next in its ring of cases.
    private static readonly int[] Cased = UnicodeTables.ReadRunningTotals(UnicodeData.CasedCodePoints);
    private static readonly int[] NextCase = UnicodeTables.ReadNumbers(UnicodeData.StepsToNextCase);

    public static bool IsOtherCase(int first, int second)
    {
        var start = CodePointSet.Rank(Cased, first) - 1;
        if (start < 0 || Cased[start] != first)
        {
            return false;
        }

        var other = start + NextCase[start];
        while (other != start && Cased[other] != second)
        {
            other += NextCase[other];
        }

        return other != start;
    }

    /// <summary>The set with every other case of its members.</summary>
    public static CodePointSet AddOtherCases(CodePointSet set)
    {
        List<CodePointSet> parts = [set];
        for (var edge = 0; edge < set.Edges.Length; edge += 2)
        {
            for (var i = CodePointSet.Rank(Cased, set.Edges[edge] - 1); i < Cased.Length && Cased[i] < set.Edges[edge + 1]; i++)
            {
                for (var other = i + NextCase[i]; !set.Contains(Cased[other]); other += NextCase[other])
                {
                    parts.Add(CodePointSet.Range(Cased[other], Cased[other]));
                }
            }
        }

        return parts.Count == 1 ? set : CodePointSet.Union(parts);
    }
}
