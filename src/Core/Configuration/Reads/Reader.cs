using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>What one read of the program makes of one key: it passes through on its way down, or takes the key as some type.</summary>
internal sealed record Reader
{
    private readonly string[] steps;

    private Reader(Read read)
    {
        Read = read;
        steps = read.Steps;
    }

    public Read Read { get; }

    /// <summary>How many keys below the root this one is.</summary>
    public int Depth { get; private init; }

    /// <summary>Null on the way down, and for what is not converted.</summary>
    public BoundType? Type { get; private init; }

    public BoundProperty? Property { get; private init; }

    /// <summary>Whether the constraints of <see cref="Property"/> are enforced.</summary>
    public bool IsJudged { get; private init; }

    /// <summary>Whether the constraints inside <see cref="Type"/> are enforced.</summary>
    public bool IsValidated { get; init; }

    /// <summary>Whether it is in an item of a collection, which the binder drops when something in it does not convert.</summary>
    public bool IsDropped { get; private init; }

    /// <summary>Whether the object may hold values before the binder adds to it.</summary>
    public bool MayBeFilled { get; private init; }

    public bool HasArrived => Depth >= steps.Length;

    /// <summary>Whether this is the very key that the read names.</summary>
    public bool IsAtItsKey => Depth == steps.Length;

    /// <summary>Whether the key is one that the read takes as one of many, and not by its name.</summary>
    public bool IsOneOfMany => Depth > 0 && IsAtItsKey && steps[^1] == Read.AnyKey;

    /// <summary>Whether it takes the key's value, as text or converted.</summary>
    public bool Takes =>
        HasArrived && Read.Kind is not (ReadKind.Section or ReadKind.Escape) && Property?.Is(PropertyTraits.ReadOnly) != true;

    /// <summary>Whether it may read any key below this one.</summary>
    public bool TakesAnything => HasArrived
        && (Read.Kind is ReadKind.Escape or ReadKind.Library || Type is { Kind: BoundKind.Any } || Type?.Is(TypeTraits.HasUnknownProperties) == true);

    /// <summary>Whether an item of a collection that does not convert throws. The binder's default is to drop it.</summary>
    public bool KeepsEveryItem => Read.Is(ReadTraits.RefusesUnknownKeys | ReadTraits.Generated);

    /// <summary>The keys right below this one that it names.</summary>
    public List<string> Names =>
        HasArrived ? [.. Type?.Properties.Select(property => property.Key) ?? []] : NextStep is { } step ? [step] : [];

    /// <summary>The key that it goes to next on its way down; null where it takes every child.</summary>
    public string? NextStep => steps[Depth] == Read.AnyKey ? null : steps[Depth];

    /// <summary>Words that end a message, such as <c> (read as SmtpOptions at Program.cs(12))</c>.</summary>
    public string Note => NoteOn(Read);

    public static Reader Of(Read read) => new Reader(read).Arrive();

    public static string NoteOn(Read read) => (read.Type, read.Place) switch
    {
        (null, null) => "",
        ({ } type, null) => $" (read as {type.Display})",
        (var type, { } place) => $" (read{(type is null ? "" : " as " + type.Display)} at {place})",
    };

    /// <summary>What each of some readers makes of a key below theirs.</summary>
    public static List<Reader> Enter(List<Reader> readers, string key)
    {
        var below = new List<Reader>();
        foreach (var reader in readers)
        {
            below.AddRange(reader.Enter(key) is { } entered ? [entered] : []);
        }

        return below;
    }

    /// <summary>The same read at a key below this one; null when it does not read that key.</summary>
    public Reader? Enter(string key)
    {
        if (!HasArrived && NextStep?.Equals(key, StringComparison.OrdinalIgnoreCase) == false)
        {
            return null;
        }

        var below = this with { Depth = Depth + 1, Property = null, IsJudged = false };
        if (!HasArrived)
        {
            return below.Arrive();
        }

        if (Type?.Item is { } item)
        {
            return below with { Type = item, IsDropped = !KeepsEveryItem, MayBeFilled = MayBeFilled && Type.Kind == BoundKind.Dictionary };
        }

        if (Type?.Find(key) is { } named)
        {
            return below.At(named);
        }

        // Much code is given the whole configuration, and reads only a section of its own. That is no claim on the others.
        return TakesAnything && Depth > 0 ? below with { Type = Type is { Kind: BoundKind.Class } ? BoundType.Any : Type } : null;
    }

    private Reader At(BoundProperty property)
    {
        // Generated code sets an init property only where it makes the object with a constructor's arguments.
        var isSkipped = Read.Is(ReadTraits.Generated) && property.Is(PropertyTraits.InitOnly) && !property.Is(PropertyTraits.Parameter);
        return this with
        {
            Type = isSkipped ? BoundType.Any : property.Type,
            Property = property,
            IsJudged = IsValidated && property.IsJudged && !property.Is(PropertyTraits.Assigned),
            IsValidated = IsValidated && Read.Validation!.IsDeep && property.Is(PropertyTraits.Validated),
            MayBeFilled = MayBeFilled || property.MayBeFilled,
        };
    }

    private Reader Arrive()
    {
        if (!HasArrived || Read.Type is not { } type)
        {
            return this;
        }

        var isConverted = Read.Kind == ReadKind.Binding || type.Kind is BoundKind.Scalar or BoundKind.Enum;
        return this with
        {
            Type = isConverted ? type : BoundType.Any,
            IsValidated = Read.Validation is not null && type.Item is null,
            MayBeFilled = Read.Is(ReadTraits.Filled),
        };
    }
}
