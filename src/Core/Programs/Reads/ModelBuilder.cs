using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SchemaBuildTasks.Programs;

/// <summary>Draws the conclusions that need the whole program, and makes the model of them.</summary>
internal sealed class ModelBuilder(ProgramReader reader, TypeReader types)
{
    private readonly Observations seen = reader.Seen;
    private readonly ProgramFiles program = reader.Program;
    private readonly List<ConfigurationRoot> roots = [reader.Seen.Host];
    private readonly List<ObservedRead> ofOptions = reader.Seen.Reads.FindAll(read => read.Options is not null);

    public ProgramModel Build()
    {
        var observed = seen.Reads.Where(read => read.Kind != ReadKind.Choice).Concat(Choices());
        var reads = observed.DistinctBy(IdentityOf).Select(ReadOf).OfType<Read>().DistinctBy(IdentityOf).ToList();
        return new ProgramModel
        {
            Reads = reads,
            Configurations = roots.ConvertAll(root => new ProgramConfiguration([.. SourcesOf(root, [])])),
            Gaps = [.. seen.Gaps.DistinctBy(gap => $"{gap.Site?.Route} {gap.Method?.Member.Key} {gap.Reason}").Select(GapOf).Distinct()],
            UnboundOptions = UnboundOptions(),
            Host = seen.HostKind,
            HostTraits = seen.HostTraits | TraitsOfTheAssemblies(),
            Literals = Literals(),
        };
    }

    private static string IdentityOf(ObservedRead read) =>
        $"{read.Site?.Route} {read.Section.Root.GetHashCode()} {read.Section.Path} {read.Section.IsGuess} {read.Kind} {read.Type} {read.Options} {read.Name} "
        + string.Join(' ', read.Site?.Chain.SelectMany(site => site.Premises).Select(test => test.GetHashCode()) ?? []);

    private static string IdentityOf(Read read) =>
        $"{read.Configuration} {read.Key} {read.Kind} {read.Place} {read.Traits} {read.Type?.Display} {read.Name} {read.Validation is null} "
        + string.Join(' ', read.Conditions);

    private static ReadTraits If(bool holds, ReadTraits trait) => holds ? trait : ReadTraits.None;

    private static bool Asks(TestValue test, SectionValue key, params Question[] questions) =>
        test.Question is SettingTest asked && key.IsAt(asked.Key) && questions.Contains(asked.Question);

    /// <summary>Whether the method of a read throws when the key is not set, as after <c>?? throw</c>.</summary>
    private static bool ThrowsWhenAbsent(ObservedRead read)
    {
        return read.Site is { } site && site.Trace.BranchesOn(IsSet) && site.Trace.ThrowsUnless(site.Block, IsSet);

        bool IsSet(TestValue test) =>
            test is { Answer: true, Question: SettingTest { WhenAbsent: false } }
            && Asks(test, read.Section, Question.IsSet, Question.IsNotBlank);
    }

    /// <summary>The comparisons of one setting in one run of a method are one choice.</summary>
    private IEnumerable<ObservedRead> Choices() =>
        from read in seen.Reads
        where read is { Kind: ReadKind.Choice, Site: not null }
        group read by $"{read.Site!.Trace.GetHashCode()} {read.Section.Root.GetHashCode()} {read.Section.Path.ToUpperInvariant()}" into comparisons
        let first = comparisons.First()
        let isOne = (Predicate<TestValue>)(test => test.Answer && Asks(test, first.Section, Question.Equals, Question.EqualsIgnoringCase))
        let isExhaustive = first.Site!.Trace.BranchesOn(isOne)
            && comparisons.All(one => one.Site!.Trace.ThrowsUnless(one.Site.Block, isOne))
        select first with
        {
            Texts = [.. comparisons.SelectMany(one => one.Texts).Distinct()],
            Traits = comparisons.Aggregate(If(isExhaustive, ReadTraits.Exhaustive), (traits, one) => traits | one.Traits),
        };

    /// <summary>The real section, for one in options. Null when none fills them, or several do.</summary>
    private SectionValue? Resolve(SectionValue section)
    {
        if (section.Root.Options is not { } options)
        {
            return section;
        }

        var filling = ofOptions.FindAll(read => read.Options!.MayBe(options));
        var isOne = filling.Count > 0 && filling.TrueForAll(read => read.Section.IsAt(filling[0].Section) && read.Options == options);
        return !isOne ? null : section.Path.Length == 0 ? filling[0].Section : filling[0].Section.Below(section.Path);
    }

    private Read? ReadOf(ObservedRead read)
    {
        var site = read.Site;
        var isRequired = read.Kind is ReadKind.Text or ReadKind.Binding or ReadKind.Section && ThrowsWhenAbsent(read);
        var isProperty = read is { Kind: ReadKind.Section, Traits: ReadTraits.OnlyTested };
        if ((isProperty && !isRequired) || Resolve(read.Section) is not { } section)
        {
            return null;
        }

        var isOnlyTested = read.Kind == ReadKind.Text
            && !seen.Used.Contains(read.Section)
            && site?.Trace.BranchesOn(test => Asks(test, section, Question.IsSet, Question.IsNotBlank)) == true;
        var isCaught = read.Options is { } options ? IsCaught(options, read.Throws) : IsCaught(site, read.Throws);

        // A comparison's own tests come before it in a switch, and are no condition of it.
        var conditions = ConditionsOf(read.Conditions.Union(site?.Conditions ?? []))
            .FindAll(one =>
                read.Kind != ReadKind.Choice
                || one.Question < Question.Equals
                || !one.Key.Equals(section.Path, StringComparison.OrdinalIgnoreCase));
        roots.AddRange(roots.Contains(section.Root) ? [] : [section.Root]);
        return new Read(roots.IndexOf(section.Root), section.Path, read.Kind)
        {
            Place = site is null ? null : program.PlaceOf(site),
            Type = read.Type is null
                ? null
                : types.Of(read.Type, isInstance: read.Options is not null || read.Traits.HasFlag(ReadTraits.Filled)),
            Traits = read.Traits
                | If(site is { IsCertain: true } && IsFromTheEntryPoint(site), ReadTraits.Certain)
                | If(site is { IsUnavoidable: true }, ReadTraits.Unavoidable)
                | If(isCaught, ReadTraits.Caught)
                | If(isRequired, ReadTraits.Required)
                | If(read.Section.IsGuess || section.IsGuess || MayBeForOthers(section), ReadTraits.Guess)
                | If(read.Options is not null, ReadTraits.Options)
                | If(isOnlyTested, ReadTraits.OnlyTested)
                | If(site?.Chain.Any(one => program.IsOwnCode(one.Method.Assembly.Name)) == true, ReadTraits.FromOwnCode),
            Conditions = conditions,
            Validation = read.Kind == ReadKind.Binding ? ValidationOf(read) : null,
            Name = read.Name,
            Texts = read.Texts,
            Version = read.Version,
        };
    }

    private bool IsFromTheEntryPoint(CallSite site) => site.Chain.Last().Method == program.Assemblies.Own!.EntryPoint;

    /// <summary>Whether the read is of only some of a section's children.</summary>
    private bool MayBeForOthers(SectionValue section) =>
        seen.Filtered.Any(parent =>
            parent.Root == section.Root && section.Path.StartsWith(parent.Below(Read.AnyKey).Path, StringComparison.Ordinal));

    private List<Condition> ConditionsOf(CallSite? site) => ConditionsOf(site?.Conditions ?? []);

    private List<Condition> ConditionsOf(IEnumerable<TestValue> tests) =>
    [
        .. from test in tests
           let asked = (SettingTest)test.Question
           let key = asked.Key is null ? null : Resolve(asked.Key)
           where asked.Key is null || key is { IsVague: false }
           select new Condition(asked.Question, key?.Path ?? "", asked.Text, test.Answer) { WhenAbsent = asked.WhenAbsent },
    ];

    /// <summary>An empty <paramref name="exception"/> stands for one of the program's own choosing, which any handler may catch.</summary>
    private bool IsCaught(CallSite? site, string exception) =>
        site is not null
        && (site.IsInATaskSetAside || site.Handlers.Any(handler => !seen.LastResorts.Contains(handler) && MayCatch(handler.CaughtType, exception)));

    private static bool MayCatch(string? caught, string thrown) =>
        caught is null or "System.Object" or "System.Exception" or "System.SystemException" or "System.AggregateException"
        || thrown.Length == 0
        || caught == thrown
        || (thrown == "System.FormatException" && caught is "System.OverflowException" or "System.UriFormatException" or "System.ArgumentException");

    /// <summary>Options are bound where they are first used.</summary>
    private bool IsCaught(OptionsName options, string exception) =>
        seen.OptionsUses.FindAll(use => use.MakesThem && use.Options.MayBe(options)) is [_, ..] uses
        && uses.TrueForAll(use => IsCaught(use.Site, exception));

    private Validation? ValidationOf(ObservedRead read)
    {
        // A second section that fills the same options may replace the value that an annotation would refuse.
        if (read.Options is { } filled
            && ofOptions.Exists(other => other.Section.Path != read.Section.Path && other.Options!.MayBe(filled)))
        {
            return null;
        }

        var found = seen.Validations.Find(one => IsAsSureAs(one.Site, read.Site) && (one.Options is { } options
            ? options.Class.Equals(read.Options?.Class) && (options.Name is null || options.Name == read.Options!.Name)
            : read.Section.IsAt(one.Section)));
        var isCaught = found is { IsDeep: true } ? IsCaught(read.Options!, Platform.Options + "OptionsValidationException")
            : IsCaught(found?.Site, "System.ComponentModel.DataAnnotations.ValidationException");
        return found is null ? null : new Validation(ConditionsOf(found.Site), found.IsDeep, isCaught);
    }

    /// <summary>Whether a call is made whenever another is, but for conditions on the settings.</summary>
    private static bool IsAsSureAs(CallSite? site, CallSite? other) =>
        (site?.Chain ?? []).All(one => one.Trace.GuardOf(one.Block).IsUnavoidable
            || (other?.Chain ?? []).Any(shared => shared.Trace == one.Trace && !one.Trace.MayEndWithout(one.Block, after: shared.Block)));

    private IEnumerable<ConfigurationSource> SourcesOf(ConfigurationRoot root, List<ConfigurationRoot> around) =>
        root.Sources.SelectMany(source =>
        source.Chained is { } inner ? (around.Contains(inner) ? [] : SourcesOf(inner, [.. around, root]))
        : source.Site is not { } site ? [source.Source]
        : [source.Source with { Place = program.PlaceOf(site), Conditions = ConditionsOf(site), IsCertain = source.Source.IsCertain && site.IsUnavoidable }]);

    private Gap GapOf(ObservedGap gap)
    {
        var assembly = gap.LeftCall?.Owner.Assembly ?? (gap.Site?.Method ?? gap.Method)?.Assembly.Name ?? program.Assemblies.Own!.Name;
        var isOwnCode = program.IsOwnCode(assembly);
        var place = !isOwnCode ? new CodePlace($"{assembly} {gap.Site?.Method.Name}")
            : gap.Site is { } site ? program.PlaceOf(site)
            : gap.Method is { } method ? program.PlaceOf(method, 0)
            : new CodePlace(assembly);
        return new Gap(place, gap.Reason)
        {
            Library = isOwnCode ? "" : assembly,
            MayReadAnything = isOwnCode && (gap.MayReadAnything || gap.LeftCall is not null),
            CutsTheCheckShort = isOwnCode && gap.LeftCall is not null,
        };
    }

    private List<OptionsUse> UnboundOptions() =>
    [
        .. seen.OptionsUses
            .Where(use => use.Site is not null && program.IsOwnCode(use.Options.Class.Assembly))
            .Where(use => !seen.Reads.Exists(read => read.Kind == ReadKind.Binding && use.Options.Class.Equals(read.Type)))
            .OrderBy(use => !use.MakesThem)
            .DistinctBy(use => use.Options.Class)
            .Select(use => new OptionsUse(types.Of(use.Options.Class, isInstance: true), program.PlaceOf(use.Site!))),
    ];

    private HostTraits TraitsOfTheAssemblies()
    {
        var hasSecrets = program.Assemblies.Own!.Annotations.Exists(one =>
            one.Name == Platform.Configuration + "UserSecrets.UserSecretsIdAttribute");
        return (hasSecrets ? HostTraits.HasUserSecrets : 0)
            | (program.MajorVersionOf(Platform.Configuration + "Json") < 10 ? HostTraits.ReadsNullAsEmpty : 0)
            | (program.MajorVersionOf(Platform.Configuration + "Binder") < 10 ? HostTraits.HasBinderBefore10 : 0)
            | (program.MajorVersionOf(Platform.Configuration + "Binder") < 9 ? HostTraits.HasOldBinder : 0);
    }

    private long[] Literals()
    {
        var hashes = new HashSet<long>();
        foreach (var metadata in program.OwnAssemblies.ConvertAll(assembly => assembly.Reader))
        {
            try
            {
                for (var handle = metadata.GetNextHandle(default(UserStringHandle)); !handle.IsNil; handle = metadata.GetNextHandle(handle))
                {
                    const int LongestName = 200;
                    var text = metadata.GetUserString(handle);
                    hashes.UnionWith(text.Length > LongestName ? [] : [ProgramModel.HashOfLiteral(text, ignoresCase: false)]);
                    hashes.UnionWith(text.Length > LongestName ? [] : text.Split(':').Select(part => ProgramModel.HashOfLiteral(part)));
                }
            }
            catch (BadImageFormatException)
            {
                // The strings before the damage still count.
            }
        }

        return [.. hashes.Order()];
    }
}
