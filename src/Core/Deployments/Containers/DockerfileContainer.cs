using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>A declared Dockerfile's image, run with nothing added.</summary>
internal sealed class DockerfileContainer(string name, SourceSpan place, DeployedProject project, DeploymentFiles files)
    : ContainerSpec(name, place, project, files)
{
    /// <summary>The stage that has the service's name, or else the last that starts the project, or else the last.</summary>
    public static DockerfileContainer Choose(string path, string? service, DeployedProject project, DeploymentFiles files)
    {
        var dockerfile = files.Dockerfile(path)!;
        if (service is not null && dockerfile.StageNamed(service) is >= 0 and var named)
        {
            return Of(named);
        }

        var lastToFirst = Enumerable.Range(0, dockerfile.Stages.Count).Reverse().Select(Of);
        return lastToFirst.FirstOrDefault(container => container.WhyNotTheProject() is null) ?? Of(dockerfile.Stages.Count - 1);

        DockerfileContainer Of(int stage) => new(Path.GetFileName(path), dockerfile.Stages[stage].From.Span, project, files)
        {
            DeclaredImage = new Image(dockerfile, stage, Path.IsPathRooted(path) ? Path.GetDirectoryName(path)! : project.Folder, []),
        };
    }

    protected override Deployment ReadOwn() => new(Name, Place) { Kind = DeploymentKind.Dockerfile, IsContainer = true };
}
