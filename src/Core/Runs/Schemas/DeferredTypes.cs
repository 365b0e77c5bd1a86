using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Stands in for <see cref="TypeSchemas"/> before the compiler has run. What meets it is left to the run after the compiler.</summary>
internal sealed class DeferredTypes : ISchemaResolver
{
    public static bool AreUsedBy(SchemaClosure closure)
    {
        foreach (var request in closure.Requests)
        {
            if (request.Failure is { } failure && Raised(failure))
            {
                return true;
            }
        }

        return false;
    }

    public static bool Raised(Diagnostic diagnostic) => diagnostic is { Code: Codes.UnknownDotnetType, Detail: "" };

    public SchemaContent? Resolve(SchemaRequest request) => request.Uri.StartsWith(TypeSchemas.Prefix, StringComparison.Ordinal)
        ? throw new DiagnosticException(Codes.UnknownDotnetType, SchemaLinker.Unplaced, "")
        : null;
}
