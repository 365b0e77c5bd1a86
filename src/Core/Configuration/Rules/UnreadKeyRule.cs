using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// A key that nothing reads is reported where there is evidence of a slip: a name close to it, or a member that it was meant for.
/// </summary>
internal sealed class UnreadKeyRule(RuleContext context)
{
    private const string Unread = "nothing reads this key";

    /// <summary>With <c>ErrorOnUnknownConfiguration</c>, the binder throws on a key that is not the name of some property.</summary>
    public static SettingFinding? Refusal(Setting key, List<Reader> ofParent)
    {
        var bound = ofParent.FindAll(reader => reader is { Type.Kind: BoundKind.Class } && !reader.Read.Is(ReadTraits.Guess));
        var refusing = bound.FindAll(reader => Refuses(reader, key.Name));
        var isSure = refusing.Count == bound.Count || refusing.Exists(reader => reader.Read.IsOfEveryStart);
        if (refusing is not [var first, ..] || !isSure || Placeholders.AreIn(key.Name))
        {
            return null;
        }

        var nearest = NearMiss.FindSlip(key.Name, first.Names.FindAll(name => key.Parent!.Child(name) is null));
        var detail =
            $"{first.Type!.Display} has no such property, and ErrorOnUnknownConfiguration is set{NearMiss.Suggest(nearest)}{first.Note}";
        return key.AtKey(Codes.PropertyNotAllowed, Effect.Throws, detail).Softened(when: first.Read.Is(ReadTraits.Caught));
    }

    /// <summary>What there is to say of a key that no reader takes.</summary>
    public SettingFinding? Check(Setting key, List<Reader> ofParent)
    {
        var named = ofParent.FindAll(reader => reader.Read.Place is not null || reader.Read.Kind != ReadKind.Library);
        if (named.Count == 0 || Placeholders.AreIn(key.Name) || context.Model.Mentions(key.Name))
        {
            return null;
        }

        var bound = named.FindAll(reader => reader is { Type.Kind: BoundKind.Class } && !reader.Read.Is(ReadTraits.Guess));
        return Unsettable(key, bound) ?? Slip(key, named) ?? (key.Parent!.Parent is null ? null : Renamed(key, bound) ?? Stray(key, bound));
    }

    private static bool Refuses(Reader reader, string key)
    {
        var type = reader.Type!;
        var isGenerated = reader.Read.Is(ReadTraits.Generated);
        var mayBeDerived = !isGenerated && reader is { Property.MayBeFilled: true } && !type.Is(TypeTraits.Sealed);

        // The reflection binder goes by the names of all properties of the instance, also where an attribute gives one another key.
        // Generated code goes by the keys of the declared type.
        var properties = type.Properties.Concat(type.OtherMembers.Where(member => member.Is(PropertyTraits.Hidden)));
        var isKnown =
            properties.Any(property => key.Equals(isGenerated ? property.Key : property.Name, StringComparison.OrdinalIgnoreCase));
        return reader.Read.Is(ReadTraits.RefusesUnknownKeys) && !reader.TakesAnything && !mayBeDerived && !isKnown;
    }

    private static SettingFinding? Stray(Setting key, List<Reader> bound) =>
        bound.Count > 0 && key.Parent!.Holder?.Kind != ValueKind.Array
            ? key.AtKey(Codes.UnreadKey, Effect.Unproven, Unread + bound[0].Note)
            : null;

    private SettingFinding? Unsettable(Setting key, List<Reader> bound)
    {
        foreach (var reader in context.KnowsEveryReader ? bound.FindAll(one => one.Type!.Is(TypeTraits.Own)) : [])
        {
            var type = reader.Type!;
            var member = type.Find(key.Name)
                ?? type.OtherMembers.FirstOrDefault(one => one.Key.Equals(key.Name, StringComparison.OrdinalIgnoreCase));
            if (member is not null)
            {
                var why = member.Is(PropertyTraits.Field) ? "is a field, and the binder sets only properties"
                    : member.Is(PropertyTraits.Hidden) ? "has no public getter, so the binder passes over it"
                    : "has no public setter, so the binder cannot set it";
                return key.AtKey(Codes.UnboundSetting, Effect.Ignores, $"{type.Display}.{member.Name} {why}{reader.Note}");
            }
        }

        return null;
    }

    private SettingFinding? Slip(Setting key, List<Reader> named)
    {
        List<string> absent = [.. named.SelectMany(reader => reader.Names).Where(name => key.Parent!.Child(name)?.Place?.Document != key.Place!.Value.Document)];
        if (NearMiss.FindSlip(key.Name, absent) is not { } nearest)
        {
            return null;
        }

        var (meant, reader) = (key.Parent!.PathOf(nearest), named.Find(one => one.Names.Contains(nearest))!);
        context.Meant.Add(meant);

        // Where several files agree and none has the code's spelling, the slip is in the code.
        var stack = context.Settings.Stack;
        var isInTheCode = !reader.HasArrived && !stack.Has(meant) && stack.Layers.Count(layer => layer.Keys.Find(key.Path) is not null) > 1;
        return (isInTheCode ? CodeKeyRule.AtRead(reader.Read, meant, key.Path) : null)
            ?? key.SlipFor(nearest, Unread, absent).Adding(reader.Note);
    }

    /// <summary>After a rename, a key that nothing reads is left beside a property that no file sets.</summary>
    private SettingFinding? Renamed(Setting key, List<Reader> bound)
    {
        if (bound is not [var reader, ..] || !reader.Type!.Is(TypeTraits.Own) || !context.KnowsEveryReader || KeyWords.IsComment(key.Name))
        {
            return null;
        }

        var section = key.Parent!;
        var unset = reader.Type.Properties
            .Where(property =>
                property.Type.Kind != BoundKind.Any && !property.Is(PropertyTraits.Assigned) && !context.MayHave(section, property.Key))
            .ToList();
        var isLastKey = section.Children.All(other =>
            other == key || KeyWords.IsComment(other.Name) || bound.Exists(one => one.Enter(other.Name) is not null));

        // A secret is left out of the files on purpose.
        var meant = unset.Find(property =>
            KeyWords.ShareAWord(key.Name, property.Key) && Takes(property, key) && IsSecret(property) == Secrets.IsSecretKey(key.Name))
            ?? (isLastKey && unset is [var only] && Takes(only, key) && !IsSecret(only) ? only : null);
        if (meant is null)
        {
            return null;
        }

        context.Meant.Add(section.PathOf(meant.Key));
        var detail = $"{Unread}, and no file sets {reader.Type.Display}.{meant.Name}{NearMiss.Suggest(meant.Key)}{reader.Note}";
        return key.AtKey(Codes.UnboundSetting, Effect.Ignores, detail);

        static bool IsSecret(BoundProperty property) => property.Is(PropertyTraits.Secret) || Secrets.IsSecretKey(property.Key);
    }

    /// <summary>Whether a property could be given what a key holds.</summary>
    public static bool Takes(BoundProperty property, Setting key) => property.Type.Kind switch
    {
        BoundKind.Any => true,
        BoundKind.Scalar or BoundKind.Enum when property.Type.IsText =>
            key.Children.Count == 0 && key.Leaf?.Kind is not (ValueKind.True or ValueKind.False),
        BoundKind.Scalar or BoundKind.Enum =>
            key.Children.Count == 0 && (RuleContext.TextOf(key) is not { } text || Converter.Refusal(key, text, property.Type) is null),
        BoundKind.Class => key.Children.Exists(child => property.Type.Find(child.Name) is not null),
        _ => key.Text is null,
    };
}
