namespace SchemaBuildTasks.Validation;

/// <summary>The Unicode properties that IDNA2008 asks about. tools/idna-table.py reads the values from this file.</summary>
[Flags]
internal enum IdnaTraits
{
    None = 0,

    /// <summary>PVALID, CONTEXTJ or CONTEXTO. Any other character has no traits at all.</summary>
    Allowed = 1 << 0,
    Mark = 1 << 1,
    Virama = 1 << 2,

    // Bidirectional classes: L; R or AL; EN; AN; NSM.
    LeftToRight = 1 << 3,
    RightToLeft = 1 << 4,
    EuropeanNumber = 1 << 5,
    ArabicNumber = 1 << 6,
    NonSpacing = 1 << 7,

    // Joining types: L or D; R or D; T.
    JoinsNext = 1 << 8,
    JoinsPrevious = 1 << 9,
    Transparent = 1 << 10,

    // Scripts.
    Greek = 1 << 11,
    Hebrew = 1 << 12,
    KanaOrHan = 1 << 13,
}
