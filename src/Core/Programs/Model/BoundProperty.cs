namespace SchemaBuildTasks.Programs;

/// <summary>What a class's own code puts in a property before the binder does. Each is less certain than the one before.</summary>
internal enum Fill
{
    Nothing,

    /// <summary>An empty string.</summary>
    Blank,

    /// <summary>A new object or collection, which is as the binder would have made it.</summary>
    New,

    /// <summary>The constructor's parameter of the same name.</summary>
    Parameter,
    Unknown,
}

[Flags]
internal enum PropertyTraits
{
    None = 0,
    Settable = 1,
    InitOnly = 2,

    /// <summary>The binder passes it to the constructor.</summary>
    Parameter = 4,

    /// <summary>It is a parameter with no default, without which the binder cannot make the object.</summary>
    Demanded = 8,

    /// <summary>Its getter gives the very value that was bound.</summary>
    Plain = 16,

    /// <summary>Code outside the constructor sets it, as <c>PostConfigure</c> does, so that the setting may not be the last word.</summary>
    Assigned = 32,

    /// <summary>It is <c>[Required]</c>, and validation would find it unset if no setting had it.</summary>
    Required = 64,

    /// <summary>It has C#'s <c>required</c>, which the binder does not heed.</summary>
    RequiredMember = 128,

    /// <summary>Validation goes on into its members or items.</summary>
    Validated = 256,
    Secret = 512,
    Field = 1024,

    /// <summary>It has no public getter.</summary>
    Hidden = 2048,

    /// <summary>It only gives out a field, and the binder can neither set it nor add to it.</summary>
    ReadOnly = 4096,
}

/// <summary>A property as the binder sees it.</summary>
/// <param name="Name">As it is declared.</param>
/// <param name="Key">As settings name it.</param>
/// <param name="Type">Of what the binder can put there.</param>
/// <param name="Traits">The rest.</param>
internal sealed record BoundProperty(string Name, string Key, BoundType Type, PropertyTraits Traits)
{
    public Fill Fill { get; init; }

    /// <summary>
    /// The string, integer, boolean or enum member that it starts with, as a setting would write it; null when that is not known.
    /// </summary>
    public string? Default { get; init; }

    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>Its <c>JsonPropertyName</c>.</summary>
    public string? JsonName { get; init; }

    public string? Description { get; init; }

    /// <summary>Null unless it is in the user's own code.</summary>
    public CodePlace? Place { get; init; }

    /// <summary>Whether its constraints judge the very value that a setting gives it.</summary>
    public bool IsJudged =>
        Is(PropertyTraits.Plain) && (Is(PropertyTraits.Settable) || !Is(PropertyTraits.Parameter) || Fill == Fill.Parameter);

    /// <summary>Whether it may hold values before the binder adds to it.</summary>
    public bool MayBeFilled => Fill is Fill.Unknown || (Fill == Fill.Parameter && !Is(PropertyTraits.Demanded));

    public bool Is(PropertyTraits wanted) => (Traits & wanted) != 0;

    /// <summary>Whether the binder, or validation, refuses an object for which no setting has it.</summary>
    public bool IsRequired(bool isValidated) => Is(PropertyTraits.Demanded) || (isValidated && Is(PropertyTraits.Required));
}

internal enum ConstraintKind
{
    NotBlank,
    Url,
    Email,
    Base64,
    Pattern,
    Length,
    Range,

    /// <summary>A range with integer bounds, which rounds a fraction before it compares.</summary>
    RoundedRange,
    DurationRange,
    Allowed,
    Denied,
}

/// <summary>What one data annotation asks of a value.</summary>
/// <param name="Kind">Which.</param>
/// <param name="Texts">The pattern, the two durations, or the listed values. An enum's are names.</param>
internal sealed record Constraint(ConstraintKind Kind, params IReadOnlyList<string> Texts)
{
    public double Least { get; init; } = double.NegativeInfinity;

    public double Most { get; init; } = double.PositiveInfinity;

    public bool ExcludesLeast { get; init; }

    public bool ExcludesMost { get; init; }
}
