namespace SchemaBuildTasks.Programs;

/// <summary>A read that could not be followed, and why.</summary>
internal sealed record Doubt(CallSite Site, string Reason);

/// <summary>What a program's code reads from configuration.</summary>
/// <param name="isOwnCode">Whether an assembly, by its name, is one of the user's and not a package's.</param>
/// <param name="libraries">The <see cref="Member.Key"/> of each method that hands a section to a library whose rules are known.</param>
internal sealed class ProgramReads(Predicate<string> isOwnCode, HashSet<string> libraries)
{
    private readonly Dictionary<string, List<Read>> byPath = [];
    private readonly List<OptionsValue> validated = [];
    private readonly HashSet<SectionValue> listed = [];
    private readonly HashSet<SectionValue> filtered = [];

    public ConfigurationRoot Host { get; } = new();

    /// <summary>The folder of the <c>appsettings</c> files that the host loads by itself; null when it loads none.</summary>
    public string? HostFolder { get; set; }

    /// <summary>Whether a host was made with no defaults, so that it is not known which host a read is from.</summary>
    public bool HasBareHost { get; set; }

    public List<Read> Reads { get; } = [];

    public List<Doubt> Doubts { get; } = [];

    /// <summary>Why the analysis has no result; null when it has one.</summary>
    public string? WhyNone { get; private set; }

    public bool IsOwnCode(string assembly) => isOwnCode(assembly);

    public bool StopsAt(Member method) => libraries.Contains(method.Key);

    public void Note(CallSite? site, string reason)
    {
        if (site is not null && !Doubts.Exists(doubt => doubt.Site.Method == site.Method && doubt.Site.Offset == site.Offset))
        {
            Doubts.Add(new Doubt(site, reason));
        }
    }

    /// <summary>Records a read. A path that is not known whole loses the section around its unknown part, and gives null.</summary>
    public Read? Add(SectionValue section, ReadKind kind, CallSite? site, TypeName? type = null)
    {
        if (FirstUnknownStep(section) is { } known)
        {
            Note(kind == ReadKind.Section ? null : site, "the key is not a constant");
            Add(known, ReadKind.Lost, site);
            return null;
        }

        byPath.TryAdd(section.Path, []);
        var read = byPath[section.Path].Find(other =>
            other.Root == section.Root && other.Kind == kind && (type is null || type.Equals(other.Type)) && IsSame(other.Site, site));
        if (read is null)
        {
            Reads.Add(read = new Read(section, kind, site) { Type = type });
            byPath[section.Path].Add(read);
        }

        return read;
    }

    /// <summary>Notes that a section's children are gone through, all of them or only some.</summary>
    public void List(SectionValue section, bool onlySome) => (onlySome ? filtered : listed).Add(section with { MayBeNull = false });

    /// <summary>Notes that annotations are enforced, for options of any name when they have none.</summary>
    public void Validate(OptionsValue options) => validated.Add(options);

    /// <summary>Part of the readers is no result, since one that is missing may accept what the others refuse.</summary>
    public void GiveUp(string why)
    {
        WhyNone = why;
        Reads.Clear();
        Doubts.Clear();
    }

    /// <summary>Draws the conclusions that need every read.</summary>
    public void Complete()
    {
        var ofOptions = Reads.FindAll(read => read.Options is not null);
        foreach (var read in ofOptions)
        {
            // A second section that fills the same options may replace the value that an annotation would refuse.
            var options = read.Options!;
            read.IsValidated |= validated.Exists(one => one.Class.Equals(options.Class) && (one.Name is null || one.Name == options.Name))
                && !ofOptions.Exists(other => other.Path != read.Path && MayBeTheSame(other.Options!, options));
        }

        foreach (var section in filtered)
        {
            var prefix = section.Below("*").Path;
            Reads.FindAll(read => read.Root == section.Root && read.Path.StartsWith(prefix, StringComparison.Ordinal))
                .ForEach(read => read.IsSelective = true);
        }
    }

    private static bool MayBeTheSame(OptionsValue one, OptionsValue other) =>
        one.Class.Equals(other.Class) && (one.Name == other.Name || one.Name is null || other.Name is null);

    private static bool IsSame(CallSite? one, CallSite? other) => one?.Method == other?.Method && one?.Offset == other?.Offset
        && one?.Caller?.Method == other?.Caller?.Method && one?.Caller?.Offset == other?.Caller?.Offset;

    /// <summary>The section before the first step that is not known; null when all are.</summary>
    private SectionValue? FirstUnknownStep(SectionValue section)
    {
        var known = new SectionValue(section.Root, "");
        foreach (var step in section.Path.AsSpan().ContainsAny(TextValue.Hole, TextValue.AnyKey) ? section.Path.Split(':') : [])
        {
            // A key of one section's children says nothing of another section's.
            var isEveryChild = step is [TextValue.AnyKey] && listed.Contains(known);
            if (!isEveryChild && step.AsSpan().ContainsAny(TextValue.Hole, TextValue.AnyKey))
            {
                return known;
            }

            known = known.Below(step);
        }

        return null;
    }
}
