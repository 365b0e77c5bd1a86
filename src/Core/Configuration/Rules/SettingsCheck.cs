using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>How much is known of the reader of a value.</summary>
internal enum Knowledge
{
    None,

    /// <summary>Something reads it, and takes any text.</summary>
    Known,
    Checked,
}

/// <summary>Walks the settings in effect together with the program's reads, and asks each rule at each key.</summary>
internal sealed class SettingsCheck(RuleContext context)
{
    // These have no reader in the program's own code, and the built-in schema says what is in them.
    private static readonly string[] HostKeys =
        ["$schema", "Logging", "Kestrel", "AllowedHosts", "Urls", "HTTP_PORTS", "HTTPS_PORTS", "HTTPS_PORT", "DetailedErrors", "Authentication:Schemes"];

    private readonly ValueRule values = new(context);
    private readonly UseRule uses = new(context);
    private readonly UnreadKeyRule unreadKeys = new(context);
    private readonly UnboundSectionRule unboundSections = new(context);

    /// <summary>Each setting that has no keys below it.</summary>
    public Dictionary<Setting, Knowledge> Values { get; } = [];

    /// <summary>The readers of the root: the program's, the host's, and one for each declared section.</summary>
    public static List<Reader> ReadersOf(RuleContext context)
    {
        var ofOthers = (context.IsOfTheHost ? HostKeys : ["$schema"]).Concat(context.DeclaredSections)
            .Select(key => new Read(0, key, ReadKind.Library));
        return [.. context.Reads.Concat(ofOthers).Select(Reader.Of)];
    }

    public void Run()
    {
        CodeKeyRule.Check(context);
        Walk(context.Settings.Root, ReadersOf(context), isExplained: false);
        foreach (var read in context.Reads.Where(read => read.Kind == ReadKind.Library && !read.Is(ReadTraits.Guess)))
        {
            var section = read.Key.Length == 0 ? context.Settings.Root : context.Settings.Root.Find(read.Key);
            if (section is not null && context.Settings.Meets(read.Conditions, section) != false)
            {
                Library.Of(read).Check(section, read, context);
            }
        }
    }

    private static Knowledge KnowledgeOf(Reader reader) => reader switch
    {
        { Takes: false } => Knowledge.None,
        { Read.Kind: ReadKind.Library or ReadKind.Parse } or { Read: { Kind: ReadKind.Call, Name: not "" } } => Knowledge.Checked,
        { Type: { Kind: not BoundKind.Any, IsText: false } } or { IsJudged: true, Property.Constraints.Count: > 0 } => Knowledge.Checked,
        _ => reader.Read.Is(ReadTraits.Exhaustive) ? Knowledge.Checked : Knowledge.Known,
    };

    /// <summary><paramref name="isExplained"/> is true inside a section of which it has been said that nothing reads it.</summary>
    private void Walk(Setting setting, List<Reader> readers, bool isExplained)
    {
        // A declared item has the say on its section, also where a binding of a section around it reaches in.
        if (setting.Parent is not null && context.DeclaredSections.Contains(setting.Path, StringComparer.OrdinalIgnoreCase))
        {
            readers = readers.FindAll(reader => reader.Read.Kind == ReadKind.Library);
        }

        if (setting.Place is not null && setting.Parent is not null)
        {
            Judge(setting, readers.FindAll(reader => context.Sees(reader.Read, setting)));
        }

        foreach (var child in setting.Children)
        {
            var below = Reader.Enter(readers, child.Name).ConvertAll(reader => WithoutDroppedItem(child, reader));
            var isUnread = below.TrueForAll(reader => reader.Property?.Is(PropertyTraits.ReadOnly) == true);
            var finding = child.Place is null || isExplained
                ? null
                : UnreadKeyRule.Refusal(child, readers) ?? (isUnread ? Explain(child, readers) : null);
            context.Add(finding);
            Walk(child, below, isExplained || finding?.Effect < Effect.Unproven);
        }
    }

    private SettingFinding? Explain(Setting unread, List<Reader> ofParent)
    {
        var asKey = unreadKeys.Check(unread, ofParent);
        return asKey?.Effect < Effect.Unproven ? asKey : unboundSections.Check(unread) ?? asKey;
    }

    /// <summary>Validation never sees an item that the binder has dropped.</summary>
    private Reader WithoutDroppedItem(Setting item, Reader reader) =>
        reader is { IsDropped: true, IsValidated: true, Property: null } && values.Drops(item, reader)
            ? reader with { IsValidated = false }
            : reader;

    private void Judge(Setting setting, List<Reader> readers)
    {
        setting.IsMarkedSecret |= readers.Exists(reader => reader.Property?.Is(PropertyTraits.Secret) == true);
        if (setting.Children.Count == 0)
        {
            Values[setting] = readers.Aggregate(Knowledge.None, (most, reader) => KnowledgeOf(reader) > most ? KnowledgeOf(reader) : most);
        }

        var before = context.Findings.Count;
        values.Check(setting, readers);
        if (!context.Findings.Skip(before).Any(finding => finding.Effect == Effect.Throws))
        {
            uses.Check(setting, readers);
        }

        context.Add(UnboundSectionRule.ReadAsOneValue(setting, readers));
    }
}
