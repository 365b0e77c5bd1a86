using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>One configuration of a program, as one deployment starts it.</summary>
/// <param name="Deployment">What starts it.</param>
/// <param name="Environment">The environment that it starts in.</param>
/// <param name="Configuration">Its position in the model.</param>
/// <param name="Rules">Its settings have the deployment's layers.</param>
internal sealed record DeployedContext(Deployment Deployment, HostEnvironment Environment, int Configuration, RuleContext Rules)
{
    public ProgramModel Model => Rules.Model;

    public Settings Settings => Rules.Settings;

    /// <summary>The readers of the root.</summary>
    public List<Reader> Readers => field ??= SettingsCheck.ReadersOf(Rules);

    /// <summary>Those of this very configuration. The others only share a file with it.</summary>
    public List<Reader> OwnReaders => field ??= Readers.FindAll(reader => reader.Read.Configuration == Configuration);

    /// <summary>Whether something that is not in the layers may supply any key.</summary>
    public bool MayGetMore =>
        Deployment.MaySetMore
        || !Environment.IsKnown
        || !Settings.IsWhole
        || Settings.HasUnknownSource(Model, Configuration, hasUserSecrets: !Deployment.IsContainer);

    /// <summary>The variables and arguments that the user wrote, under each key that they have.</summary>
    public IEnumerable<KeyedVariable> Variables =>
        Settings.Layers.SelectMany(layer => layer.Variables).Where(one => !Deployment.ImageVariables.Contains(one.Variable));

    /// <summary>Whether a variable or argument gives a setting its value.</summary>
    public bool Sets(Setting setting) => Settings.LayerOf(setting.Leaf) is { Variables.Count: > 0 };
}
