using Microsoft.Build.Framework;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tasks;

/// <summary>Runs a request inside MSBuild.</summary>
internal static class Runner
{
    public static List<LogLine> Run(ProjectRequest request, IBuildEngine engine, CancellationToken cancellation) =>
        new ProjectRun(request).Execute(LoadersOf(engine), cancellation);

    // The key is a type of this copy of the library, since projects in one build may use different versions of it.
    private static Dictionary<long, SchemaLoader> LoadersOf(IBuildEngine engine)
    {
        if (engine is not IBuildEngine4 node)
        {
            return [];
        }

        if (node.GetRegisteredTaskObject(typeof(SchemaLoader), RegisteredTaskObjectLifetime.Build) is not Dictionary<long, SchemaLoader> loaders)
        {
            node.RegisterTaskObject(typeof(SchemaLoader), loaders = [], RegisteredTaskObjectLifetime.Build, allowEarlyCollection: false);
        }

        return loaders;
    }
}
