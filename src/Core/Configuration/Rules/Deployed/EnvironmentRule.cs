using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>An environment does not load the file that was written for it.</summary>
internal static class EnvironmentRule
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly List<string> Usual = ["Development", "Staging", LayerStack.Production];

    /// <summary><paramref name="files"/> are those of the host, of every environment.</summary>
    public static SettingFinding? Check(Deployment deployment, HostEnvironment environment, ProgramModel model, LayerStack files)
    {
        if (!environment.IsKnown || model.Has(HostTraits.SetsEnvironment) || model.Host is not (HostKind.Generic or HostKind.Web))
        {
            return null;
        }

        return environment.SetBy is { } variable
            ? WrongValue(variable, deployment, files)
            : deployment.Variables.Select(other => WrongVariable(other, environment, model, files))
                .FirstOrDefault(found => found is not null);
    }

    /// <summary>The files whose names are a slip for a usual environment's, and that no deployment loads.</summary>
    public static IEnumerable<SettingFinding> MisspeltFiles(LayerStack files, ProgramModel model, List<HostEnvironment> deployed) =>
        from layer in files.Layers
        where layer.Root is not null && !Usual.Contains(layer.Environment, StringComparer.OrdinalIgnoreCase)
        let meant = NearMiss.FindSlip(layer.Environment, Usual)
        where meant is not null && !model.Mentions(layer.Environment) && !deployed.Exists(one => layer.IsLoadedIn(one.Name))
        let detail = $"the environment {meant} does not load this file{NearMiss.Suggest(FileOf(layer).Replace(layer.Environment, meant))}"
        select new SettingFinding(Codes.FileNotLoaded, Effect.Ignores, Location.StartOf(layer.Root!.Value.Document.Name), detail);

    /// <summary>Whether Linux passes over a file that Windows would load. Code that adds a file may change the case of its name.</summary>
    public static bool DiffersInCase(Layer file, string environment) =>
        file.Source is { Kind: SourceKind.JsonFile, Place: null }
        && file.Environment != environment
        && file.Environment.Equals(environment, AnyCase);

    private static string FileOf(Layer layer) => Path.GetFileName(layer.Root?.Document.Name) ?? $"appsettings.{layer.Environment}.json";

    private static SettingFinding? WrongValue(Variable variable, Deployment deployment, LayerStack files)
    {
        var name = variable.Value!;
        var loaded = files.Layers.FindAll(layer => layer.Environment.Length > 0 && layer.IsLoadedIn(name));
        if (deployment.IsContainer && loaded is [var file, ..] && loaded.TrueForAll(layer => DiffersInCase(layer, name)))
        {
            return NotLoading(file, "on Linux, where the case of a name counts, ");
        }

        var isUsual = Usual.Contains(name, StringComparer.OrdinalIgnoreCase);
        var meant = loaded.Count > 0 || isUsual ? null : NearMiss.FindSlip(name, files.Environments);
        return meant is null ? null : NotLoading(files.Layers.Find(layer => layer.Environment == meant)!, "");

        SettingFinding NotLoading(Layer layer, string where)
        {
            var detail = $"{where}the environment {SafeText.Quote(name)} does not load {FileOf(layer)}"
                + NearMiss.Suggest(layer.Environment);
            return new(Codes.WrongEnvironment, Effect.Ignores, variable.ValueSpan.ToLocation(), detail, variable.Name)
            {
                Fix = variable.VerbatimValue is { } span ? new Fix(span.ToLocation(), layer.Environment) : null,
            };
        }
    }

    private static SettingFinding? WrongVariable(Variable variable, HostEnvironment environment, ProgramModel model, LayerStack files)
    {
        var isWeb = model.Host == HostKind.Web;
        var meant = isWeb ? NearMiss.FindSlip(variable.Name, [HostEnvironment.OfWebHost, HostEnvironment.OfAnyHost])
            : variable.Name == HostEnvironment.OfWebHost ? HostEnvironment.OfAnyHost
            : NearMiss.FindSlip(variable.Name, [HostEnvironment.OfAnyHost]);
        if (meant is null || variable is not { IsSecret: false, Value: { Length: > 0 } name } || model.Mentions(variable.Name))
        {
            return null;
        }

        var file = files.Layers.Find(layer => layer.Environment.Equals(name, AnyCase));
        if ((file is null && variable.Name == HostEnvironment.OfWebHost) || name.Equals(environment.Name, AnyCase))
        {
            return null;
        }

        var who = variable.Name == HostEnvironment.OfWebHost ? "only a web application reads" : "the host does not read";
        var loss = file is null ? "" : $" and {FileOf(file)} is not loaded";
        var detail = $"{who} this variable, so the environment is {environment.Name}{loss}{NearMiss.Suggest(meant)}";
        return new SettingFinding(Codes.WrongEnvironment, Effect.Ignores, variable.NameSpan.ToLocation(), detail, variable.Name)
        {
            Fix = variable.VerbatimName is { } span ? new Fix(span.ToLocation(), meant) : null,
        };
    }
}
