using SchemaBuildTasks.Grammars;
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

        var calls = new CallCheck(context, setting, text);
        var verdicts = uses.ConvertAll(use =>
            new Verdict(use, Judge(setting, text, use, uses, calls), context.Settings.Meets(use.Conditions, setting)));

        // A call that is given what another has made never gets a value which that one refuses.
        verdicts = verdicts.FindAll(verdict => !verdicts.Exists(earlier => earlier.Refuses && verdict.Follows(earlier)));
        var findings = from verdict in verdicts
                       where verdict is { Finding: not null, Runs: not false } && !verdict.Use.Is(ReadTraits.Guess)
                       where !verdicts.Exists(other => IsAlternative(verdict, other))
                       select verdict.Finding!.Softened(when: verdict.Use.Is(ReadTraits.Caught) || verdict.Runs is null);
        context.Add(findings.OrderBy(finding => finding.Effect).FirstOrDefault());
    }

    /// <summary>A value that reaches several alternatives passes if any of them takes it.</summary>
    private static bool IsAlternative(Verdict blaming, Verdict other)
    {
        var (use, grammar) = (blaming.Use, blaming.Grammar);
        if (other.Refuses || other.Use.Kind == ReadKind.Choice || blaming.Follows(other))
        {
            return false;
        }

        // Whatever chooses the database may be set otherwise where the program runs, so it does not count which of them it chooses here.
        if (grammar is { Family: not "" } && grammar.Family == other.Grammar?.Family)
        {
            var isOfEveryStart = use.IsOfEveryStart && !use.Is(ReadTraits.Caught) && !IsChosen(use);
            return grammar.IsRivalOf(other.Grammar) && !isOfEveryStart && (blaming.Refuses || other.Finding is null);
        }

        // Unknown code that always gets the value, such as a logger, is no alternative.
        var isUnknown = other.Use is { Kind: ReadKind.Call, Name: "" };
        var isRival = other.Runs != false && (!isUnknown || IsAvoidable(other) || IsChosen(other.Use));
        return blaming.Refuses && IsAvoidable(blaming) && isRival;
    }

    private static bool IsAvoidable(Verdict verdict) =>
        !verdict.Use.Is(ReadTraits.Unavoidable) || verdict.Use.Is(ReadTraits.Caught | ReadTraits.OneOfSeveral) || verdict.Runs is null;

    /// <summary>Whether the environment or another setting decides that the call is made.</summary>
    private static bool IsChosen(Read use) =>
        use.Conditions.Any(condition => !condition.Key.Equals(use.Key, StringComparison.OrdinalIgnoreCase));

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

        var nearest = choice.Texts.FirstOrDefault(one => one.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? NearMiss.FindSlip(text, [.. choice.Texts]);
        return nearest is null || setting.IsSecret || uses.Exists(other => other.Kind != ReadKind.Choice || Offers(other, text))
            ? null
            : setting.AtValue(
                Codes.ValueNotAllowed,
                Effect.Misreads,
                $"the code at {choice.Place} has no branch for {SafeText.Quote(text)}{NearMiss.Suggest(nearest)}");
    }

    private static bool Offers(Read choice, string text) =>
        choice.Texts.Contains(text, choice.Is(ReadTraits.IgnoresCase) ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    private SettingFinding? Judge(Setting setting, string text, Read use, List<Read> uses, CallCheck calls) => use.Kind switch
    {
        ReadKind.Parse =>
            Converter.Refusal(setting, text, use.Type!, use.Is(ReadTraits.IgnoresCase) ? Conversion.ParseIgnoringCase : Conversion.Parse)
            ?.Adding(Reader.NoteOn(use)) ?? ValueRule.InDays(setting, use.Type!)?.Adding(Reader.NoteOn(use)),

        // A value that every usual environment replaces reaches no call.
        _ when !context.Settings.IsInUse => null,
        ReadKind.Choice => OfChoice(setting, text, use, uses),
        _ => calls.Of(use),
    };

    /// <summary>
    /// What one call makes of the value. <paramref name="Runs"/> is null when it is not known whether these settings lead to it.
    /// </summary>
    private sealed record Verdict(Read Use, SettingFinding? Finding, bool? Runs)
    {
        public Grammar? Grammar { get; } = Grammar.Named(Use.Name);

        public bool Refuses => Finding?.Effect == Effect.Throws;

        public bool Follows(Verdict earlier) => Grammar?.Follows.Contains(earlier.Use.Name) == true;
    }
}
