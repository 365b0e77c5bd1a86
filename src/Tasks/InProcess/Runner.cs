using Microsoft.Build.Framework;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>Runs a request inside MSBuild.</summary>
internal static class Runner
{
    public static List<RunMessage> Run(RunRequest request, IBuildEngine engine, CancellationToken cancellation) =>
        Runs.Run.Execute(request, new RunHost(new ItemLocator(request.Settings.Include).Locate) { Registries = RegistriesOf(engine), Cancellation = cancellation });

    // The key is a type of this copy of the library, since projects in one build may use different versions of it.
    private static Dictionary<long, SchemaLoader> RegistriesOf(IBuildEngine engine)
    {
        if (engine is not IBuildEngine4 node)
        {
            return [];
        }

        if (node.GetRegisteredTaskObject(typeof(SchemaLoader), RegisteredTaskObjectLifetime.Build) is not Dictionary<long, SchemaLoader> registries)
        {
            node.RegisterTaskObject(typeof(SchemaLoader), registries = [], RegisteredTaskObjectLifetime.Build, allowEarlyCollection: false);
        }

        return registries;
    }
}
