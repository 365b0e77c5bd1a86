using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// A section has no effect although the code wants what is in it: it is never bound, bound by another name, or read as one value.
/// </summary>
internal sealed class UnboundSectionRule(RuleContext context)
{
    private const string Unread = "nothing reads this section";

    /// <summary>The reads of the user's own code whose section no file has.</summary>
    private List<Read> Unmet => field ??= context.Reads.FindAll(read =>
        read.Kind is ReadKind.Binding or ReadKind.Value or ReadKind.Text
        && read.Is(ReadTraits.FromOwnCode) && !read.Is(ReadTraits.Guess) && !read.Key.Contains(Read.AnyKey)
        && (read.Key.Length == 0 ? !FillsAProperty(read.Type) : !context.Settings.Stack.Has(read.Key) && context.Settings.Root.Find(read.Key) is null));

    /// <summary><c>GetValue</c> converts text, so it gives null for a section.</summary>
    public static SettingFinding? ReadAsOneValue(Setting section, List<Reader> readers)
    {
        var single = readers.Find(reader => reader is { IsAtItsKey: true, Read: { Kind: ReadKind.Value, Type.Kind: >= BoundKind.List } });
        if (single is null || section is not { Children.Count: > 0, Text: null } || single.Read.Is(ReadTraits.Guess))
        {
            return null;
        }

        var type = single.Read.Type!.Display;
        var detail = $"GetValue<{type}> at {single.Read.Place} gives null for a section; call GetSection and then Get<{type}>";
        return section.AtKey(Codes.UnboundSetting, Effect.Ignores, detail);
    }

    /// <summary>What there is to say of a section that no reader takes.</summary>
    public SettingFinding? Check(Setting section)
    {
        if (section.Children.Count == 0 || !context.KnowsEveryReader || section.Parent!.Holder?.Kind == Documents.ValueKind.Array)
        {
            return null;
        }

        if (Unmet.Find(read => IsElsewhere(read, section)) is { } moved)
        {
            var home = moved.Kind == ReadKind.Binding && IsNamed(moved.Steps[^1], section)
                ? moved.Key
                : string.Join(':', moved.Steps[..^1]);
            return Finding(
                section, home, $"{Unread}; the code at {moved.Place} reads one of this name at {SafeText.Quote(home)}, which no file has");
        }

        // A name in the code may be read by code that was not reached.
        if (context.Model.Mentions(section.Name))
        {
            return null;
        }

        if (Unmet.Find(read => read.Kind == ReadKind.Binding && HasTheKeysOf(read.Type!, section, read.Path)) is { } misnamed)
        {
            var where = misnamed.Key.Length == 0
                ? "the root of the configuration"
                : $"the section {SafeText.Quote(misnamed.Key)}, which no file has";
            return Finding(
                section,
                misnamed.Key,
                $"{Unread}, which has the keys of {misnamed.Type!.Display}; the code at {misnamed.Place} binds that to {where}");
        }

        var unbound = context.IsOfTheHost ? context.Model.UnboundOptions.FirstOrDefault(use => HasTheKeysOf(use.Type, section, "")) : null;
        return unbound is null
            ? null
            : Finding(section, "", $"{Unread}, which has the keys of {unbound.Type.Display}; the code at {unbound.Place} asks for those options, and nothing binds them");
    }

    private static bool IsNamed(string name, Setting section) => name.Equals(section.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsElsewhere(Read read, Setting section) => read.Steps switch
    {
        [.., var name] when read.Type is { Kind: BoundKind.Class } type => IsNamed(name, section) && HasTheKeysOf(type, section, name),
        [.., var name, var key] => IsNamed(name, section) && section.Child(key) is not null,
        _ => false,
    };

    /// <summary>Most keys must fit. One or two may do so by chance, so then the names must have something in common too.</summary>
    private static bool HasTheKeysOf(BoundType type, Setting section, string boundName)
    {
        var keys = section.Children.FindAll(key => !KeyWords.IsComment(key.Name));
        var fitting = keys.Count(key => type.Find(key.Name) is { } property && UnreadKeyRule.Takes(property, key));
        var sharesAName = KeyWords.ShareAWord(section.Name, $"{type.Display} {boundName}");
        var isWholeClass = fitting > 1 && fitting == keys.Count && fitting == type.Properties.Count;
        return type.Is(TypeTraits.Own) && fitting > 0 && 3 * fitting >= 2 * keys.Count && (sharesAName || isWholeClass || fitting > 2);
    }

    private bool FillsAProperty(BoundType? type) =>
        type is null || type.Properties.Any(property => context.Settings.Stack.Has(property.Key));

    private SettingFinding Finding(Setting section, string meant, string detail)
    {
        context.Meant.Add(meant);
        return section.AtKey(Codes.UnboundSetting, Effect.Ignores, detail);
    }
}
