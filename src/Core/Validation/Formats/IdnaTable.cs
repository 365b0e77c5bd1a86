namespace SchemaBuildTasks.Validation;

/// <summary>The traits of every code point, from a table of its own so that no answer depends on the runtime or on ICU.</summary>
internal static partial class IdnaTable
{
    private const int TraitBits = 14;

    public static IdnaTraits Of(int codePoint)
    {
        var runs = Runs;
        int low = 0, high = runs.Length;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle] >> TraitBits <= codePoint ? (middle, high) : (low, middle);
        }

        return (IdnaTraits)(runs[low] & ((1 << TraitBits) - 1));
    }

    /// <summary>The traits that at least one of the code points has.</summary>
    public static IdnaTraits OfAny(int[] codePoints)
    {
        var traits = IdnaTraits.None;
        foreach (var codePoint in codePoints)
        {
            traits |= Of(codePoint);
        }

        return traits;
    }
}
