using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>A file, service or profile that is not checked. <paramref name="Reason"/> follows the word "because".</summary>
internal sealed record PassedOver(string Name, Location Place, string Reason)
{
    public bool IsUnreadable { get; init; }

    public override string ToString() => SafeText.Escape($"{Name} is passed over, because {Reason}");
}

/// <summary>The deployments that need no set-up: launch profiles, and the Compose services that build the project.</summary>
internal sealed record FoundDeployments(IReadOnlyList<Deployment> Deployments, IReadOnlyList<PassedOver> PassedOver)
{
    // Both in Compose's order of preference.
    private static readonly string[] ComposeNames = ["compose.yaml", "compose.yml", "docker-compose.yml", "docker-compose.yaml"];

    private static readonly string[] OverrideNames =
        ["compose.override.yml", "compose.override.yaml", "docker-compose.override.yml", "docker-compose.override.yaml"];

    /// <summary>Looks in the project's folder and above it, up to <paramref name="repositoryRoot"/> if there is one.</summary>
    public static FoundDeployments Find(DeployedProject project, string? repositoryRoot, Func<string, byte[]?> read)
    {
        var files = new DeploymentFiles(read);
        var (deployments, passedOver) = (new List<Deployment>(), new List<PassedOver>());
        Try("launchSettings.json", () => LaunchSettings.Read(project, files, deployments, passedOver));
        for (var folder = project.Folder; ; folder = Path.GetDirectoryName(folder)!)
        {
            Try("the Compose file", () => ReadCompose(folder));
            if (repositoryRoot is null || !Paths.IsUnder(folder, repositoryRoot))
            {
                return new FoundDeployments(deployments, passedOver);
            }
        }

        void ReadCompose(string folder)
        {
            if (FirstThatExists(folder, ComposeNames, files) is not { } main)
            {
                return;
            }

            List<string> usual = FirstThatExists(folder, OverrideNames, files) is { } overrides ? [main, overrides] : [main];
            foreach (var definition in ComposeProject.LoadFolder(folder, usual, files))
            {
                Try(definition.Name, () => ReadService(new ComposeService(definition, project, files)));
            }
        }

        void ReadService(ComposeService service)
        {
            if ((service.HasBuild ? service.WhyNotTheProject() : "it has no build") is { } reason)
            {
                passedOver.Add(new PassedOver(service.Name, service.Place.ToLocation(), reason));
            }
            else
            {
                deployments.Add(service.ToDeployment([]));
            }
        }

        void Try(string name, Action step)
        {
            try
            {
                step();
            }
            catch (DiagnosticException failure)
            {
                var reason = "it can't be read: " + failure.Diagnostic.Message;
                passedOver.Add(new PassedOver(name, failure.Diagnostic.Location, reason) { IsUnreadable = true });
            }
        }
    }

    private static string? FirstThatExists(string folder, string[] names, DeploymentFiles files)
    {
        var name = Array.Find(names, name => files.Exists(Path.Combine(folder, name)));
        return name is null ? null : Path.Combine(folder, name);
    }
}
