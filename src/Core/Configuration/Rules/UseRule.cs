using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>A value must do for the calls that it reaches.</summary>
internal sealed class UseRule(RuleContext context)
{
    public void Check(Setting setting, List<Reader> readers)
    {
        var uses = readers.FindAll(reader => reader is { IsAtItsKey: true, Read.IsUse: true }).ConvertAll(reader => reader.Read);
        if (uses.Count == 0 || RuleContext.TextOf(setting) is not { } text)
        {
            return;
        }

        var live = uses.FindAll(use => context.Settings.Meets(use.Conditions, setting) != false);
        var verdicts = live.ConvertAll(use => Judge(setting, text, use, uses));
        var accepting = live.Where((use, i) => verdicts[i]?.Effect != Effect.Throws && use.Kind != ReadKind.Choice).ToList();
        var findings = live.Select((use, i) => use.Is(ReadTraits.Guess) || MayGoElsewhere(use, verdicts[i], accepting) ? null : Weighed(verdicts[i], use, setting));
        context.Add(findings.OfType<SettingFinding>().OrderBy(finding => finding.Effect).FirstOrDefault());
    }

    /// <summary>A value that reaches several alternatives passes if any of them takes it.</summary>
    private static bool MayGoElsewhere(Read use, SettingFinding? verdict, List<Read> accepting) =>
        verdict?.Effect == Effect.Throws && !use.Is(ReadTraits.Unavoidable) && accepting.Exists(other => !other.Is(ReadTraits.Unavoidable));

    private static SettingFinding? OfChoice(Setting setting, string text, Read choice, List<Read> uses)
    {
        if (Offers(choice, text))
        {
            return null;
        }

        if (choice.Is(ReadTraits.Exhaustive))
        {
            return Converter.NoneOf(setting, text, [.. choice.Texts]).Adding($"; the code at {choice.Place} throws on any other");
        }

        var nearest = choice.Texts.FirstOrDefault(one => one.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? NearMiss.FindSlip(text, [.. choice.Texts]);
        return nearest is null || setting.IsSecret || uses.Exists(other => other.Kind != ReadKind.Choice || Offers(other, text))
            ? null
            : setting.AtValue(Codes.ValueNotAllowed, Effect.Misreads, $"the code at {choice.Place} has no branch for {SafeText.Quote(text)}{NearMiss.Suggest(nearest)}");
    }

    private static bool Offers(Read choice, string text) =>
        choice.Texts.Contains(text, choice.Is(ReadTraits.IgnoresCase) ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    private SettingFinding? Judge(Setting setting, string text, Read use, List<Read> uses) => use.Kind switch
    {
        ReadKind.Parse => Converter.Refusal(setting, text, use.Type!, use.Is(ReadTraits.IgnoresCase) ? Conversion.ParseIgnoringCase : Conversion.Parse)
            ?.Adding(Reader.NoteOn(use)) ?? ValueRule.InDays(setting, use.Type!)?.Adding(Reader.NoteOn(use)),

        // A value that every usual environment replaces reaches no call.
        _ when !context.Settings.IsInUse => null,
        ReadKind.Choice => OfChoice(setting, text, use, uses),
        _ => null,
    };

    private SettingFinding? Weighed(SettingFinding? finding, Read use, Setting setting) =>
        finding?.Softened(when: use.Is(ReadTraits.Caught) || context.Settings.Meets(use.Conditions, setting) is null);
}
