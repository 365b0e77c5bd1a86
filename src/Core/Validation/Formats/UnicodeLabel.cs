namespace SchemaBuildTasks.Validation;

/// <summary>
/// One label of an international host name: RFC 5891, section 4.2, with the context rules of RFC 5892, appendix A.
/// Normalization is not checked, because .NET leaves that to the operating system.
/// </summary>
internal static class UnicodeLabel
{
    private const int MiddleDot = 0x00B7;
    private const int GreekKeraia = 0x0375;
    private const int HebrewGeresh = 0x05F3;
    private const int HebrewGershayim = 0x05F4;
    private const int ZeroWidthNonJoiner = 0x200C;
    private const int ZeroWidthJoiner = 0x200D;
    private const int KatakanaMiddleDot = 0x30FB;

    public static bool IsValid(int[] label)
    {
        if (label is [] or ['-', ..] or [.., '-'] or [_, _, '-', '-', ..] || Has(label, 0, IdnaTraits.Mark))
        {
            return false;
        }

        for (var i = 0; i < label.Length; i++)
        {
            if (!Has(label, i, IdnaTraits.Allowed) || !FitsContext(label, i))
            {
                return false;
            }
        }

        return true;
    }

    // The rule against mixing the two sets of Arabic-Indic digits is not here, because the bidi rule implies it.
    private static bool FitsContext(int[] label, int i) => label[i] switch
    {
        MiddleDot => i > 0 && label.AsSpan(i - 1) is ['l', _, 'l', ..],
        GreekKeraia => Has(label, i + 1, IdnaTraits.Greek),
        HebrewGeresh or HebrewGershayim => Has(label, i - 1, IdnaTraits.Hebrew),
        ZeroWidthNonJoiner => Has(label, i - 1, IdnaTraits.Virama) || SeparatesJoiningLetters(label, i),
        ZeroWidthJoiner => Has(label, i - 1, IdnaTraits.Virama),
        KatakanaMiddleDot => (IdnaTable.OfAny(label) & IdnaTraits.KanaOrHan) != 0,
        _ => true,
    };

    private static bool SeparatesJoiningLetters(int[] label, int i) =>
        Has(label, Neighbour(label, i, -1), IdnaTraits.JoinsNext) && Has(label, Neighbour(label, i, 1), IdnaTraits.JoinsPrevious);

    private static int Neighbour(int[] label, int i, int step)
    {
        do
        {
            i += step;
        }
        while (Has(label, i, IdnaTraits.Transparent));

        return i;
    }

    private static bool Has(int[] label, int i, IdnaTraits trait) => i >= 0 && i < label.Length && (IdnaTable.Of(label[i]) & trait) != 0;
}
