using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// Checks the settings that a deployment puts in effect: against the program's model, the host's rules and declared schemas.
/// </summary>
internal sealed class DeploymentCheck(RunRequest request, ProgramModel model, ProgramSettings settings, SchemaSet schemas)
{
    private MisspeltVariableRule Spelling =>
        field ??= new(model, settings.ReadersOfAll(), new([.. settings.Stacks.SelectMany(one => one.Layers)]));

    /// <summary><paramref name="contexts"/> are those of this deployment, one for each configuration.</summary>
    public List<SettingFinding> Run(Deployment deployment, List<DeployedContext> contexts)
    {
        var ofNames = deployment.Variables.Select(variable => Spelling.Check(variable, deployment))
            .Append(EnvironmentRule.Check(deployment, HostEnvironment.Of(deployment, model), model, settings.Stacks[0]))
            .OfType<SettingFinding>()
            .ToList();
        var explained = ofNames.Select(finding => finding.Location.ToString()).ToHashSet();
        var others = contexts.SelectMany(context => new DeploymentRules(context, Spelling).Run(
            laid => OfSchemas(laid, context.Configuration, mayGetMore: context.MayGetMore)));
        List<SettingFinding> findings =
            [.. ofNames, .. others.Where(finding => finding.Effect == Effect.Throws || !explained.Contains(finding.Location.ToString()))];
        return findings.ConvertAll(finding => finding.Softened(when: !deployment.IsDeclared));
    }

    /// <summary>What schemas find in settings that have more layers than files. Each file's own check has seen only the files.</summary>
    public IEnumerable<SettingFinding> OfSchemas(Settings laid, int configuration, bool mayGetMore)
    {
        var found = new List<Diagnostic>();
        var others = laid.Layers.Where(layer => layer.Source?.Kind != SourceKind.JsonFile).SelectMany(layer => layer.Keys.Children);
        if (!others.Any(key => key.Children.Count > 0 || !CommonVariables.Has(key.Name)))
        {
            return [];
        }

        if (configuration == 0 && model.Host != HostKind.None)
        {
            found.AddRange(Validate(schemas.Resolvers.Loader.Resolve(SchemaKey.Parse(WellKnownFiles.AppSettings)), laid.Root, true));
            var host = new HostContext(() => HostFacts.Of(model, () => WebServer.Unknown), () => laid.Stack, _ => mayGetMore);
            HostingRules.Check(laid.Root, host, found, hasServer: model.Host == HostKind.Web);
        }

        var checks = laid.Roots.SelectMany(root => settings.ChecksOf(root.Document.Name));
        foreach (var check in checks.Where(one => one is { IsDeclared: true, IsConfiguration: true, Schema: not null }))
        {
            var section = check.Item.Section.Length == 0 ? laid.Root : laid.Root.Find(check.Item.Section);
            if (section is not null && schemas.Get(check.Schema!, check, toValidate: true) is { IsUsable: true, Schema: { } schema })
            {
                found.AddRange(Validate(schema, section, check.AssertFormats).Select(one => check.Item.OnlyWarns ? one.AsWarning() : one));
            }
        }

        return found.Select(AsFinding);
    }

    private static SettingFinding AsFinding(Diagnostic found) =>
        new(found.Code, found.Severity == Severity.Error ? Effect.Throws : Effect.Ignores, found.Location, found.Detail, found.DataPath)
        {
            Fix = found.Fix,
        };

    private List<Diagnostic> Validate(ResolvedSchema schema, Setting section, bool assertFormats)
    {
        var options = new ValidationOptions { AssertFormats = assertFormats, Cancellation = request.Cancellation };
        return new SectionCheck(schema, new ConfigurationOptions(), options).Run(section, appliesRequired: false, int.MaxValue).Diagnostics;
    }
}
