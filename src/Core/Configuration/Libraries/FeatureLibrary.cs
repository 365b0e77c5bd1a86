using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The flags of Microsoft.FeatureManagement. All of it only warns, since a flag may never be asked for, and code may add filters.
/// </summary>
internal sealed class FeatureLibrary : Library
{
    private const string Name = FeatureCalls.Library;

    private static readonly BoundType Boolean = new(BoundKind.Scalar, "System.Boolean", "bool");

    private static readonly string[] Filters =
    [
        "AlwaysOn", "Percentage", "Targeting", "TimeWindow", "Microsoft.Percentage", "Microsoft.Targeting", "Microsoft.TimeWindow",
    ];

    public override void Check(Setting section, Read read, RuleContext context)
    {
        var isList = section.Name.Equals(FeatureCalls.ListSection, StringComparison.OrdinalIgnoreCase);
        var list = isList ? section : section.Child(FeatureCalls.ListSection);
        foreach (var flag in list?.Child("feature_flags")?.Children ?? [])
        {
            context.AddSlips(flag, Name, "id", "enabled", "conditions", "variants", "allocation", "telemetry");
            context.Add(NotABoolean(flag.Child("enabled"))?.Softened(when: true));
            flag.Find("conditions:client_filters")?.Children.ForEach(filter => CheckFilter(context, filter));
        }

        // A section that is given to the library has the flags themselves, unless it has the usual section in it.
        var flags = section.Child(FeatureCalls.Section) ?? (list is null ? section : null);
        flags?.Children.ForEach(flag => CheckFlag(context, flag, read));
    }

    private static SettingFinding? NotABoolean(Setting? setting) =>
        RuleContext.TextOf(setting) is { } text ? Converter.Refusal(setting!, text, Boolean) : null;

    private static void CheckFlag(RuleContext context, Setting flag, Read read)
    {
        // The program may keep settings of its own among the flags.
        if (context.Reads.Exists(other => other.Kind is ReadKind.Text or ReadKind.Value or ReadKind.Binding && IsAt(other, flag)))
        {
            return;
        }

        var isAsked = read.Texts.Contains(flag.Name, StringComparer.OrdinalIgnoreCase) || context.Model.Mentions(flag.Name);
        List<string> unset = [.. read.Texts.Where(name => !context.MayHave(flag.Parent!, name))];
        if (!isAsked && flag.Place is not null && NearMiss.FindSlip(flag.Name, unset) is { } nearest)
        {
            context.Add(flag.SlipFor(nearest, "the code does not ask for this flag", unset));
        }

        if ((NotABoolean(flag) ?? NotABoolean(flag.Child("EnabledFor"))) is { } finding && !KeyWords.IsComment(flag.Name))
        {
            context.Add(finding.Adding($"; {Name} takes this flag to be off") with { Effect = Effect.Misreads });
        }
        else if (flag.Holder?.Kind == Documents.ValueKind.Array)
        {
            context.Add(
                flag.Expecting(Codes.WrongType, "a boolean or an object", "; filters go in EnabledFor") with { Effect = Effect.Misreads });
        }

        context.AddSlips(flag, Name, "EnabledFor", "RequirementType");
        flag.Child("EnabledFor")?.Children.ForEach(filter => CheckFilter(context, filter));
    }

    private static bool IsAt(Read read, Setting flag) =>
        read.Key.Equals(flag.Path, StringComparison.OrdinalIgnoreCase)
        || read.Key.Equals(flag.Parent!.Path, StringComparison.OrdinalIgnoreCase);

    private static void CheckFilter(RuleContext context, Setting filter)
    {
        context.AddSlips(filter, Name, "Name", "Parameters");
        var setting = filter.Child("Name");
        if (RuleContext.TextOf(setting) is { } name && !Filters.Contains(name, StringComparer.OrdinalIgnoreCase) && !setting!.IsSecret
            && NearMiss.Find(name, Filters, slips: 2) is { } nearest && !context.Model.Mentions(name))
        {
            var detail = $"{Name} has no built-in filter {SafeText.Quote(name)}{NearMiss.Suggest(nearest)}";
            context.Add(setting.AtValue(Codes.UnknownName, Effect.MayThrow, detail));
        }
    }
}
