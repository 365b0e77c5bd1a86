using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>The deployments that declared files give, and what is wrong with those files or their declarations.</summary>
internal sealed record DeclaredDeployments(IReadOnlyList<Deployment> Deployments, IReadOnlyList<Diagnostic> Diagnostics)
{
    public static DeclaredDeployments Read(IReadOnlyList<DeclaredFile> items, DeployedProject project, Func<string, byte[]?> read) =>
        new DeclarationReader(project, new DeploymentFiles(read)).Read(items);
}
