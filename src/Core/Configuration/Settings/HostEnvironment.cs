using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Programs;

namespace SchemaBuildTasks.Configuration;

/// <summary>The environment that a deployment starts a program in.</summary>
/// <param name="Name">Empty when it is not known.</param>
/// <param name="SetBy">The variable or argument that names it; null when none does.</param>
internal sealed record HostEnvironment(string Name, Variable? SetBy = null)
{
    public const string OfAnyHost = "DOTNET_ENVIRONMENT";
    public const string OfWebHost = "ASPNETCORE_ENVIRONMENT";

    public bool IsKnown => Name.Length > 0;

    public static HostEnvironment Of(Deployment deployment, ProgramModel model)
    {
        var variable = NamedForTheHost(deployment, model) ?? NamedForTheCode(deployment, model);
        if (model.Has(HostTraits.SetsEnvironment) || variable is { Value: null or "" } or { IsSecret: true })
        {
            return new(deployment.Environment ?? "");
        }

        return new(variable?.Value ?? deployment.Environment ?? LayerStack.Production, variable);
    }

    /// <summary>The host decides before it adds the files and the variables that have no prefix.</summary>
    private static Variable? NamedForTheHost(Deployment deployment, ProgramModel model)
    {
        var sources = model.Configurations[0].Sources;
        List<ConfigurationSource> prefixed =
        [
            .. from source in sources
               where source is { Kind: SourceKind.Variables, Name: "DOTNET_" or "ASPNETCORE_" }
               where source.Place is null || model.Host != HostKind.Web
               select source,
        ];

        // The arguments come right after DOTNET_, so the variables that ConfigureWebHostDefaults adds win over them.
        var afterDotNet = prefixed.FindIndex(source => source.Name == "DOTNET_") + 1;
        prefixed.InsertRange(afterDotNet, sources.Where(source => source.Kind == SourceKind.CommandLine));
        return prefixed.SelectMany(source => DeploymentLayers.KeysOf(deployment, source, model))
            .LastOrDefault(one => one.Key.Equals("environment", StringComparison.OrdinalIgnoreCase))?.Variable;
    }

    /// <summary>A program that builds its own configuration reads one of the usual variables by itself.</summary>
    private static Variable? NamedForTheCode(Deployment deployment, ProgramModel model) =>
        deployment.Variables.FirstOrDefault(variable => variable.Name is OfAnyHost or OfWebHost && model.Spells(variable.Name));
}
