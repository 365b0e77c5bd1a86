using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>What one read of the program makes of one key: it passes through on its way down, or takes the key as some type.</summary>
/// <param name="Read">The place in the code.</param>
/// <param name="Depth">How many keys below the root this one is.</param>
internal sealed record Reader(Read Read, int Depth)
{
    private const string Options = Platform.Options;

    /// <summary>Null on the way down, and for what is not converted.</summary>
    public BoundType? Type { get; private init; }

    public BindableProperty? Property { get; private init; }

    /// <summary>Whether the annotations of <see cref="Property"/> are enforced.</summary>
    public bool IsJudged { get; private init; }

    /// <summary>Whether the annotations inside <see cref="Type"/> are enforced.</summary>
    public bool IsValidated { get; private init; }

    /// <summary>Whether it is in an item of a collection, which the binder drops when something in it does not convert.</summary>
    public bool IsDropped { get; private init; }

    /// <summary>Whether the object may hold values before the binder adds to it.</summary>
    public bool MayBeFilled { get; private init; }

    public bool HasArrived => Depth >= Read.Steps.Length;

    /// <summary>Whether the key is one that the read takes as one of many, and not by its name.</summary>
    public bool IsOneOfMany => Depth > 0 && Depth == Read.Steps.Length && Read.Steps[^1] is [TextValue.AnyKey];

    /// <summary>Whether it may read any key below this one.</summary>
    public bool TakesAnything => HasArrived && (Read.Kind is ReadKind.Lost or ReadKind.Library || Type is { Kind: BoundKind.Any } || HasHiddenProperties);

    /// <summary>The keys right below this one that it names.</summary>
    public List<string> Names => HasArrived
        ? Type?.Properties.ConvertAll(property => property.Key) ?? []
        : Read.Steps[Depth] is [TextValue.AnyKey] ? [] : [Read.Steps[Depth]];

    private bool HasHiddenProperties => Type is { Kind: BoundKind.Class, HasAllItsProperties: false };

    public static Reader Of(Read read) => new Reader(read, 0).Arrive();

    /// <summary>The same read at a key below this one; null when it does not read that key.</summary>
    public Reader? Enter(string key)
    {
        var below = this with { Depth = Depth + 1, Property = null, IsJudged = false };
        if (!HasArrived)
        {
            var step = Read.Steps[Depth];
            return step is [TextValue.AnyKey] || step.Equals(key, StringComparison.OrdinalIgnoreCase) ? below.Arrive() : null;
        }

        if (Type?.Item is { } item && Read.Kind == ReadKind.Binding)
        {
            return below with { Type = item, IsDropped = !Read.KeepsEveryItem, MayBeFilled = MayBeFilled && Type.Kind == BoundKind.Dictionary };
        }

        if (Type?.Properties.Find(property => property.Key.Equals(key, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return below.At(named);
        }

        // Much code is given the whole configuration, and reads only a section of its own. That is no claim on the others.
        return TakesAnything && Depth > 0 ? below with { Type = Type is null ? null : BoundType.Any } : null;
    }

    private Reader At(BindableProperty property) => this with
    {
        Type = property.Target,
        Property = property,
        IsJudged = IsValidated && property.IsJudged,
        IsValidated = IsValidated && OptsIn(property),
        MayBeFilled = MayBeFilled || property.MayBeFilled,
    };

    private static bool OptsIn(BindableProperty property) =>
        property.Find(Options + (property.Target.Item is null ? "ValidateObjectMembersAttribute" : "ValidateEnumeratedItemsAttribute")) is not null;

    private Reader Arrive()
    {
        // Text that is parsed and also used in another way may be tested first, as for "auto".
        if (!HasArrived || Read.Type is not { } type || Read is { IsParsed: true, IsUsed: true })
        {
            return this;
        }

        var bound = Read.IsFilled || Read.Options is not null ? BoundType.OfInstance(type) : BoundType.Of(type);
        var isConverted = Read.Kind == ReadKind.Binding || bound.Kind is BoundKind.Scalar or BoundKind.Enum;
        return this with { Type = isConverted ? bound : BoundType.Any, IsValidated = Read.IsValidated && bound.Item is null, MayBeFilled = Read.IsFilled };
    }
}
