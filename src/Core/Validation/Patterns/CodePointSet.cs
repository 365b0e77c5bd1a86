namespace SchemaBuildTasks.Validation;

/// <summary>An immutable set of code points, surrogates included.</summary>
internal sealed class CodePointSet
{
    /// <summary>One past the last code point.</summary>
    public const int Limit = 0x110000;

    private const string SpacePairs = "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff";

    public CodePointSet(int[] edges) => Edges = edges;

    public static CodePointSet All { get; } = new([0, Limit]);

    public static CodePointSet Digit { get; } = FromPairs("09");

    public static CodePointSet Word { get; } = FromPairs("09AZ__az");

    public static CodePointSet Space { get; } = FromPairs(SpacePairs);

    public static CodePointSet NotLineEnd { get; } = FromPairs("\n\n\r\r\u2028\u2029").Complement();

    /// <summary>In ascending order, the first code point of each range and the first one after it.</summary>
    public int[] Edges { get; }

    public static CodePointSet Range(int first, int last) => new([first, last + 1]);

    /// <summary>Makes a set from the first and last character of each range. The ranges ascend and do not touch.</summary>
    public static CodePointSet FromPairs(string pairs)
    {
        var edges = new int[pairs.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i] = pairs[i] + (i & 1);
        }

        return new CodePointSet(edges);
    }

    public static CodePointSet Union(List<CodePointSet> sets)
    {
        var count = 0;
        foreach (var set in sets)
        {
            count += set.Edges.Length / 2;
        }

        var starts = new int[count];
        var ends = new int[count];
        count = 0;
        foreach (var set in sets)
        {
            for (var i = 0; i < set.Edges.Length; i += 2)
            {
                starts[count] = set.Edges[i];
                ends[count++] = set.Edges[i + 1];
            }
        }

        // Which start goes with which end does not matter: there is a gap wherever as many ranges have ended as have started.
        Array.Sort(starts);
        Array.Sort(ends);
        var edges = new List<int>();
        for (var i = 0; i < count; i++)
        {
            edges.Add(starts[i]);
            while (i + 1 < count && starts[i + 1] <= ends[i])
            {
                i++;
            }

            edges.Add(ends[i]);
        }

        return new CodePointSet(edges.ToArray());
    }

    /// <summary>How many of the ascending values are no greater than the code point.</summary>
    public static int Rank(int[] values, int codePoint)
    {
        int low = 0, high = values.Length;
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (values[middle] <= codePoint)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public bool Contains(int codePoint) => (Rank(Edges, codePoint) & 1) != 0;

    public CodePointSet Complement()
    {
        var edges = new List<int>(Edges.Length + 2);
        var start = 0;
        for (var i = 0; i <= Edges.Length; i += 2)
        {
            var end = i < Edges.Length ? Edges[i] : Limit;
            if (start < end)
            {
                edges.Add(start);
                edges.Add(end);
            }

            start = i < Edges.Length ? Edges[i + 1] : Limit;
        }

        return new CodePointSet(edges.ToArray());
    }

    public CodePointSet Except(CodePointSet other) => Union([Complement(), other]).Complement();
}
