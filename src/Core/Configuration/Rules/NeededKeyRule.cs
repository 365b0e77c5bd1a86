using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// A needed key is absent. That is certain only in a declared deployment; elsewhere it takes a sign that the key was forgotten.
/// </summary>
internal static class NeededKeyRule
{
    /// <summary>For an environment's files. <paramref name="deployed"/> are all the deployments of their configuration.</summary>
    public static void Check(RuleContext context, int configuration, List<DeployedContext> deployed)
    {
        var settings = context.Settings;
        var declared = deployed.FindAll(one => one.Deployment.IsDeclared && LoadsJust(one, settings));
        context.Findings.RemoveAll(found => found.Code == Codes.UnfilledValue && declared.Exists(one => Replaces(one, found, context)));
        if (settings.Layers.Count == 0 || !settings.IsWhole || settings.Environment.Contains('.'))
        {
            return;
        }

        foreach (var key in NeededKeys.MissingFrom(context))
        {
            // A declared deployment has the say on its environment.
            if (declared.Exists(one => Sets(one, key.Path) || (key.Need == Need.Always && !one.MayGetMore)))
            {
                continue;
            }

            var mayArrive = IsSecret(key) || deployed.Exists(one => one.Deployment.MaySetMore || Sets(one, key.Path));
            var forgotten = mayArrive ? null : Forgotten(key, context, configuration);
            context.Add(forgotten ?? (key.Need == Need.Declared ? null : Describe(key, Effect.Unproven, "")));
        }
    }

    public static IEnumerable<SettingFinding> Check(DeployedContext context)
    {
        var missing = context.Deployment.IsDeclared && !context.MayGetMore ? NeededKeys.MissingFrom(context.Rules) : [];
        return from key in missing
               where key.Need == Need.Always && key.Reader.Read.Configuration == context.Configuration
               select AtDeployment(context, key.Section, key.Key, "missing", key.Reader);
    }

    /// <summary>A blank value that the program refuses is left to be filled in, unless nothing more can come.</summary>
    public static SettingFinding? OfBlank(SettingFinding unfilled, DeployedContext context)
    {
        var setting = SettingOf(unfilled, context.Settings);
        if (setting is not { IsSupplied: false, Text: { } text } || !string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var reader = ProgramKeys.At(context.OwnReaders, setting.Path).Find(one => AlwaysRefusesBlank(one, setting, context.Settings));
        if (reader is not null && context.Sets(setting))
        {
            var blank = unfilled with { Effect = Effect.Throws, Detail = "this value is blank, which the program refuses" + reader.Note };
            return blank.Softened(when: context.MayGetMore);
        }

        var isFinal = reader is not null && context.Deployment.IsDeclared && !context.MayGetMore;
        return isFinal ? AtDeployment(context, setting.Parent!, setting.Name, "blank", reader!) : null;
    }

    private static bool AlwaysRefusesBlank(Reader reader, Setting setting, Settings settings)
    {
        var read = reader.Read;
        var isSure = read.Is(ReadTraits.Certain) && !read.Is(ReadTraits.Guess | ReadTraits.Caught | ReadTraits.OneOfSeveral);
        var isJudged = reader is { IsJudged: true, Property.Constraints.Count: > 0, Read.Validation.IsCaught: false };
        var isConverted = reader.Type is { Kind: BoundKind.Scalar or BoundKind.Enum, IsText: false };
        return isSure && !reader.IsDropped && (isJudged || isConverted) && settings.Meets(read.Conditions, setting) == true;
    }

    private static Setting? SettingOf(SettingFinding finding, Settings settings) =>
        settings.Root.Find(finding.DataPath.Replace("]", "").Replace('[', ':').Replace('.', ':'));

    private static bool LoadsJust(DeployedContext deployed, Settings files) => files.Environment.Length == 0
        ? deployed.Environment.IsKnown && !files.Stack.HasFileFor(deployed.Environment.Name)
        : files.Environment.Equals(deployed.Environment.Name, StringComparison.OrdinalIgnoreCase);

    private static bool Sets(DeployedContext deployed, string key) =>
        deployed.Settings.Root.Find(key) is { IsSupplied: true }
        || deployed.Settings.Layers.Exists(layer => layer.Variables.Count > 0 && layer.Keys.Find(key) is not null)
        || deployed.Deployment.Supplied.Any(name => (key + ":").StartsWith(name + ":", StringComparison.OrdinalIgnoreCase));

    private static bool Replaces(DeployedContext deployed, SettingFinding finding, RuleContext files) =>
        SettingOf(finding, files.Settings) is { } setting && Sets(deployed, setting.Path);

    /// <summary>A secret is left out of the files on purpose.</summary>
    private static bool IsSecret(MissingKey key) =>
        key.Path.Split(':').Any(Secrets.IsSecretKey) || key.Reader.Type?.Find(key.Key)?.Is(PropertyTraits.Secret) == true;

    private static SettingFinding? Forgotten(MissingKey key, RuleContext context, int configuration)
    {
        var (settings, model) = (context.Settings, context.Model);
        var holders = key.Section.Parent is null ? [] : settings.Layers.FindAll(layer => layer.Keys.Find(key.Section.Path) is not null);
        if (holders.Count == 0 || key.Need == Need.Sometimes || settings.HasUnknownSource(model, configuration, hasUserSecrets: true))
        {
            return null;
        }

        if (settings.Stack.Layers.Find(layer => layer.Keys.Find(key.Path) is not null && !settings.Layers.Contains(layer)) is { } other)
        {
            var isForgotten = key.Need == Need.Always && holders[^1].Environment.Length > 0;
            var evidence = $", and {Path.GetFileName(other.Root!.Value.Document.Name)} has it";
            return isForgotten ? Describe(key, Effect.MayThrow, evidence) : null;
        }

        // It is reported once, in the lowest file that has the section.
        var hasOtherSource = model.Has(HostTraits.HasUserSecrets)
            || model.Configurations[configuration].Sources.Any(source => source.Kind == SourceKind.Unreadable)
            || settings.Stack.Layers.Exists(layer => layer.Root is null);
        var inLowestFile = key with { Section = holders[0].Keys.Find(key.Section.Path)! };
        return hasOtherSource ? null : Describe(inLowestFile, Effect.MayThrow, " from every file");
    }

    private static SettingFinding Describe(MissingKey key, Effect effect, string evidence)
    {
        var problem = $"the required key {SafeText.Quote(key.Key)} is missing{evidence}";
        return key.Section.AtKey(Codes.MissingProperty, effect,
            $"{problem}; if it arrives at run time, name it in Supplied{key.Reader.Note}");
    }

    private static SettingFinding AtDeployment(DeployedContext context, Setting section, string key, string state, Reader reader)
    {
        var variable = DeploymentLayers.VariableFor(section.PathOf(key), context.Model.Configurations[context.Configuration]);
        var isSection = reader.Type is { Kind: BoundKind.Class } type && type.Find(key) is { } property
            ? property.Type.Kind >= BoundKind.List
            : reader.Read.Kind == ReadKind.Section;
        var remedy = variable is null ? "add it to a settings file"
            : isSection ? $"set the variables that start with {variable}__"
            : "set the variable " + variable;
        var problem = $"the required key {SafeText.Quote(key)} is {state} in the environment {context.Environment.Name}";
        var detail = $"{problem}; {remedy}, or name the key in Supplied{reader.Note}";
        return new SettingFinding(Codes.MissingProperty, Effect.Throws, context.Deployment.Place.ToLocation(), detail, section.DataPath);
    }
}
