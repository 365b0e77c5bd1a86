using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Asks every rule about a deployment's settings, and keeps what the deployment is to blame for.</summary>
internal sealed class DeploymentRules(DeployedContext context, MisspeltVariableRule spelling)
{
    private readonly Dictionary<string, Variable> names = [];
    private readonly Dictionary<string, Variable> values = [];

    /// <summary><paramref name="ofSchemas"/> gives what the built-in schema and the project's own find in the settings.</summary>
    public List<SettingFinding> Run(Func<Settings, IEnumerable<SettingFinding>> ofSchemas)
    {
        foreach (var (_, variable) in context.Variables)
        {
            names[variable.NameSpan.ToLocation().ToString()] = variable;
            values[variable.ValueSpan.ToLocation().ToString()] = variable;
        }

        // A slip explains why a key is missing, but the program fails all the same. So this comes before any is found.
        List<SettingFinding> findings = [.. NeededKeyRule.Check(context), .. OverriddenVariableRule.Check(context)];
        findings.AddRange(context.Configuration == 0 && PortRule.Check(context) is { } unreachable ? [unreachable] : []);
        new SettingsCheck(context.Rules).Run();
        ShorterListRule.Check(context.Rules);
        findings.AddRange(context.Rules.Findings.Select(finding => Revise(finding, mayBeInAFile: true)).OfType<SettingFinding>());
        findings.AddRange(ofSchemas(context.Settings).Select(finding => Revise(finding, mayBeInAFile: false)).OfType<SettingFinding>());
        return HiddenValues.Hide(findings, context.Settings);
    }

    private SettingFinding? Revise(SettingFinding finding, bool mayBeInAFile)
    {
        var place = finding.Location.ToString();
        if (finding.Code == Codes.UnfilledValue && NeededKeyRule.OfBlank(finding, context) is { } blank)
        {
            return blank;
        }

        if (names.GetValueOrDefault(place) is { } named && (named.NameSpan != named.ValueSpan || IsAboutAKey(finding)))
        {
            return AtName(finding, named);
        }

        if (values.GetValueOrDefault(place) is { } variable)
        {
            // DATABASE=postgres is no attempt to set the section of that name.
            var isOfAnother = !CommonVariables.HasSections(variable.Name) && finding is { Code: Codes.WrongType, Effect: Effect.Ignores };
            return isOfAnother && !IsReadAsAList(variable) ? null : finding;
        }

        return mayBeInAFile ? InAFile(finding) : null;
    }

    private static bool IsAboutAKey(SettingFinding finding) =>
        finding.Code is Codes.MistypedKey or Codes.UnreadKey or Codes.UnboundSetting or Codes.MisplacedKey;

    private bool IsReadAsAList(Variable variable) =>
        ProgramKeys.At(context.Readers, variable.Name).Exists(reader => reader.Type is { Kind: BoundKind.List });

    /// <summary>The process has many variables that are not for its configuration, and the rules for keys know nothing of those.</summary>
    private SettingFinding? AtName(SettingFinding finding, Variable variable)
    {
        if (!CommonVariables.HasSections(variable.Name) && IsAboutAKey(finding))
        {
            return null;
        }

        var isUnread = finding.Code == Codes.UnreadKey && context.Rules.KnowsEveryReader && !spelling.IsRead(variable);
        return isUnread && context.Deployment.IsDeclared ? finding with { Code = Codes.UnreadVariable, Effect = Effect.Ignores } : finding;
    }

    /// <summary>A variable may switch on the code that refuses a file's value. A file's keys are judged without any deployment.</summary>
    private SettingFinding? InAFile(SettingFinding finding) => finding switch
    {
        { Code: Codes.MistypedKeyInCode } => finding.DataPath.Contains("__", StringComparison.Ordinal) ? finding : null,
        { Effect: > Effect.Misreads } or { Code: Codes.ShorterList } => null,
        _ when !context.Environment.IsKnown => null,
        _ => finding.Softened(when: context.MayGetMore)
            .Adding($"; the deployment {SafeText.Quote(context.Deployment.Name)} gets this value"),
    };
}
