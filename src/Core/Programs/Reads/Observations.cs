namespace SchemaBuildTasks.Programs;

/// <summary>A read as the interpreter meets it. What depends on the rest of the program is added when the model is made.</summary>
internal sealed record ObservedRead(SectionValue Section, ReadKind Kind, CallSite? Site)
{
    public TypeName? Type { get; init; }

    public ReadTraits Traits { get; init; }

    /// <summary>The options that it fills.</summary>
    public OptionsName? Options { get; init; }

    /// <summary>See <see cref="Read.Name"/>.</summary>
    public string Name { get; init; } = "";

    /// <summary>See <see cref="Read.Texts"/>.</summary>
    public IReadOnlyList<string> Texts { get; init; } = [];

    public Version? Version { get; init; }

    /// <summary>
    /// What must hold for this value to get to the site, besides the site's own conditions. Ask only when the analysis has ended.
    /// </summary>
    public IEnumerable<TestValue> Conditions { get; init; } = [];

    /// <summary>The class of the exception for a bad value.</summary>
    public string Throws { get; init; } = "System.InvalidOperationException";
}

/// <summary>A call that enforces annotations: those of options, or of the object that was bound from a section.</summary>
internal sealed record ObservedValidation(OptionsName? Options, SectionValue? Section, CallSite? Site, bool IsDeep = true);

/// <summary>A place where options are asked for. <paramref name="MakesThem"/> is false where they are only injected.</summary>
internal sealed record ObservedOptionsUse(OptionsName Options, CallSite? Site, bool MakesThem);

internal sealed record ObservedGap(CallSite? Site, string Reason)
{
    public bool MayReadAnything { get; init; }

    /// <summary>The method that it is in, where there is no call to point at.</summary>
    public DefinedMethod? Method { get; init; }

    /// <summary>The call that was left at a limit.</summary>
    public Member? LeftCall { get; init; }
}

/// <summary>All that the interpreter has seen a program do with its configuration.</summary>
internal sealed class Observations(Interpreter interpreter)
{
    // A read is kept, and judged in every build, so it costs more than an instruction.
    private const int StepsPerRead = 200;

    private readonly Dictionary<OptionsName, ConfigurationRoot> options = [];

    public ConfigurationRoot Host { get; } = new();

    public HostKind HostKind { get; set; }

    public HostTraits HostTraits { get; set; }

    public List<ObservedRead> Reads { get; } = [];

    public List<ObservedValidation> Validations { get; } = [];

    public List<ObservedOptionsUse> OptionsUses { get; } = [];

    public List<ObservedGap> Gaps { get; } = [];

    /// <summary>The handlers around the host's whole run. They only log before the program ends.</summary>
    public HashSet<Handler> LastResorts { get; } = [];

    /// <summary>The sections whose children are gone through.</summary>
    public HashSet<SectionValue> Listed { get; } = [];

    /// <summary>Those of them whose children are told apart by their keys.</summary>
    public HashSet<SectionValue> Filtered { get; } = [];

    /// <summary>The settings whose text is used for more than a test.</summary>
    public HashSet<SectionValue> Used { get; } = [];

    /// <summary>The types that the program gives a converter. An unknown one stands for all.</summary>
    public HashSet<TypeName> Converted { get; } = [];

    public SectionValue SectionOf(OptionsName name) =>
        new(options.TryGetValue(name, out var root) ? root : options[name] = new ConfigurationRoot { Options = name });

    /// <summary>
    /// Returns false for a path that is not known whole. Anything may then be read in the section around its unknown part.
    /// </summary>
    public bool Add(ObservedRead read)
    {
        interpreter.Budget.Spend(StepsPerRead);
        interpreter.Risks += read.Kind is ReadKind.Value or ReadKind.Binding or ReadKind.Parse or ReadKind.Call ? 1 : 0;
        if (KnownPartOf(read.Section) is not { } known)
        {
            Reads.Add(read);
            return true;
        }

        if (read.Kind < ReadKind.Parse)
        {
            Reads.Add(new ObservedRead(known, ReadKind.Escape, read.Site));
            Gaps.AddRange(
                read.Kind == ReadKind.Section ? [] : [new(read.Site, "the key is not a constant") { MayReadAnything = known.Path == "" }]);
        }

        return false;
    }

    /// <summary>The section before the first step that is not known; null when all are.</summary>
    private SectionValue? KnownPartOf(SectionValue section)
    {
        var known = new SectionValue(section.Root);
        foreach (var step in section.Path.AsSpan().ContainsAny(TextValue.Hole, TextValue.Each) ? section.Path.Split(':') : [])
        {
            // A key of one section's children says nothing of another section's.
            var isEveryChild = step == Read.AnyKey && (Listed.Contains(known) || section.Root.Options is not null || IsInABoundList(known));
            if (!isEveryChild && step.AsSpan().ContainsAny(TextValue.Hole, TextValue.Each))
            {
                return known;
            }

            known = known.Below(step);
        }

        return null;
    }

    private bool IsInABoundList(SectionValue section) => Reads.Exists(read =>
        read.Kind == ReadKind.Binding
        && read.Section.Root == section.Root
        && section.Path.StartsWith(read.Section.Path, StringComparison.Ordinal));
}
