namespace SchemaBuildTasks.Validation;

/// <summary>RFC 5893, section 2: what every label must keep to when any label of the name is right-to-left.</summary>
internal static class BidiRule
{
    private const IdnaTraits RunsRightToLeft = IdnaTraits.RightToLeft | IdnaTraits.ArabicNumber;
    private const IdnaTraits Numbers = IdnaTraits.EuropeanNumber | IdnaTraits.ArabicNumber;

    public static bool IsRightToLeft(int[] label) => (IdnaTable.OfAny(label) & RunsRightToLeft) != 0;

    public static bool IsKeptBy(int[] label)
    {
        var end = label.Length - 1;
        while (end > 0 && (IdnaTable.Of(label[end]) & IdnaTraits.NonSpacing) != 0)
        {
            end--;
        }

        var (first, last, any) = (IdnaTable.Of(label[0]), IdnaTable.Of(label[end]), IdnaTable.OfAny(label));
        return (first & IdnaTraits.RightToLeft) != 0
            ? (any & IdnaTraits.LeftToRight) == 0 && (any & Numbers) != Numbers && (last & (IdnaTraits.RightToLeft | Numbers)) != 0
            : (first & IdnaTraits.LeftToRight) != 0 && (any & RunsRightToLeft) == 0 && (last & (IdnaTraits.LeftToRight | IdnaTraits.EuropeanNumber)) != 0;
    }
}
