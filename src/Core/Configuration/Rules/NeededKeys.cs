using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>Why the program wants a key.</summary>
internal enum Need
{
    /// <summary>Without it, every start throws, or the first use of its options does.</summary>
    Always,

    /// <summary>The code that throws without it may never run.</summary>
    Sometimes,

    /// <summary>It is a C# <c>required</c> member, which the binder leaves unset.</summary>
    Declared,
}

/// <summary>A key that the settings lack.</summary>
/// <param name="Section">Where it belongs. No layer need have that either.</param>
/// <param name="Key">Its name there.</param>
/// <param name="Need">How badly it is wanted.</param>
/// <param name="Reader">Who wants it.</param>
internal sealed record MissingKey(Setting Section, string Key, Need Need, Reader Reader)
{
    public string Path => Section.PathOf(Key);
}

/// <summary>Finds the keys that the program wants and the settings lack.</summary>
internal sealed class NeededKeys(RuleContext context, bool listsSetKeys)
{
    private readonly List<MissingKey> missing = [];

    /// <summary>Each once, with its gravest need.</summary>
    public static List<MissingKey> MissingFrom(RuleContext context) => Find(context, listsSetKeys: false);

    /// <summary>The same, with those that are set too.</summary>
    public static List<MissingKey> AllOf(RuleContext context) => Find(context, listsSetKeys: true);

    private static List<MissingKey> Find(RuleContext context, bool listsSetKeys)
    {
        var search = new NeededKeys(context, listsSetKeys);
        var wanting = context.Reads.FindAll(read =>
            (read.Kind == ReadKind.Binding || read.Is(ReadTraits.Required)) && !read.Is(ReadTraits.Guess | ReadTraits.Caught));
        wanting.ForEach(read => search.Visit(context.Settings.Root, Reader.Of(read)));
        return [.. search.missing.OrderBy(key => key.Need).DistinctBy(key => key.Path, StringComparer.OrdinalIgnoreCase)];
    }

    private bool IsAbsent(Setting? setting) =>
        listsSetKeys
        || setting is null
        || (setting is { IsSupplied: false, Text: null, Leaf: null or { Kind: ValueKind.Null } } && setting.Children.TrueForAll(IsAbsent));

    private static bool DefaultBreaksAConstraint(BoundProperty property, Setting section) =>
        property is { IsJudged: true, Default: { } start }
        && property.Constraints.Any(constraint => ConstraintCheck.OfText(section, start, constraint, property.Type) is not null);

    private void Visit(Setting setting, Reader reader)
    {
        if ((setting.IsSupplied && !listsSetKeys) || context.Meant.Contains(setting.Path)
            || context.DeclaredSections.Contains(setting.Path, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        var isOnItsWay = !reader.HasArrived && reader.NextStep is not null;
        foreach (var child in isOnItsWay ? [setting.Child(reader.NextStep!) ?? new Setting(reader.NextStep!, setting)] : setting.Children)
        {
            if (reader.Enter(child.Name) is { } below)
            {
                Visit(child, below);
            }
        }

        if (reader.IsAtItsKey && reader.Read.Is(ReadTraits.Required) && IsAbsent(setting) && setting.Parent is { } parent)
        {
            Add(parent, setting.Name, reader, reader.Read.Conditions);
        }

        // The binder makes no object of a section with nothing in it, but options are made anyway.
        var isMade = setting.Children.Count > 0 || (reader.Read.Is(ReadTraits.Options) && reader.IsAtItsKey);
        if (isMade && reader is { Type.Kind: BoundKind.Class, MayBeFilled: false })
        {
            AddProperties(setting, reader);
        }
    }

    private void AddProperties(Setting section, Reader reader)
    {
        var isValidated = reader is { IsValidated: true, Read.Validation.IsCaught: false };
        foreach (var property in reader.Type!.Properties.Where(one => IsAbsent(section.Child(one.Key)) && !context.Meant.Contains(section.PathOf(one.Key))))
        {
            var isLeftToTheBinder = !property.Is(PropertyTraits.Assigned);
            if (property.Is(PropertyTraits.Demanded))
            {
                Add(section, property.Key, reader, reader.Read.Conditions);
            }
            else if (isValidated
                && isLeftToTheBinder
                && (property.Is(PropertyTraits.Required) || DefaultBreaksAConstraint(property, section)))
            {
                Add(section, property.Key, reader, [.. reader.Read.Conditions, .. reader.Read.Validation!.Conditions]);
            }
            else if (isLeftToTheBinder && property is { Fill: Fill.Nothing } && property.Is(PropertyTraits.RequiredMember))
            {
                Add(section, property.Key, reader, reader.Read.Conditions, Need.Declared);
            }
        }
    }

    private void Add(Setting section, string key, Reader reader, IReadOnlyList<Condition> conditions, Need? need = null)
    {
        var runs = context.Settings.Meets(conditions, section);
        var isAlways = runs == true && reader.Read.Is(ReadTraits.Certain) && !reader.Read.Is(ReadTraits.OneOfSeveral) && !reader.IsDropped;

        // That a value is used somewhere says nothing, unless every start gets there.
        var isStated = reader.Read.Kind is ReadKind.Section or ReadKind.Binding;
        if (runs != false && (isAlways || isStated))
        {
            missing.Add(new MissingKey(section, key, need ?? (isAlways ? Need.Always : Need.Sometimes), reader));
        }
    }
}
