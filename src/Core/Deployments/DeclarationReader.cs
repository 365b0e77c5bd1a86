using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>Puts declared files together into deployments.</summary>
internal sealed class DeclarationReader(DeployedProject project, DeploymentFiles files)
{
    private readonly List<Deployment> deployments = [];
    private readonly List<Diagnostic> diagnostics = [];
    private readonly Dictionary<string, Manifest> manifests = new(Paths.Comparer);

    public DeclaredDeployments Read(IReadOnlyList<DeclaredFile> items)
    {
        var recognized = items.Select(item => (Item: item, File: Recognize(item))).ToList();
        foreach (var group in recognized.GroupBy(each => (each.Item.Name, Declaration: DeclarationOf(each.Item))))
        {
            var readable = group.Select(each => each.File).OfType<RecognizedFile>().ToList();
            var isWhole = readable.Count == group.Count();
            if (group.Key.Name is not { } name)
            {
                ReadEach(readable, isWhole);
            }
            else if (isWhole)
            {
                Try(() => ReadTogether(name, readable));
            }
        }

        return new DeclaredDeployments(deployments, [.. diagnostics.DistinctBy(diagnostic => diagnostic.Identity)]);
    }

    private static string? DeclarationOf(DeclaredFile item) => item.Name is null ? $"{item.Place}{item.Service}" : null;

    private static bool IsList(RecognizedFile file) => file.Kind is DeploymentKind.EnvFile or DeploymentKind.AppService;

    private static bool HasContainers(RecognizedFile file) => file.Kind is DeploymentKind.Compose or DeploymentKind.Kubernetes;

    private static List<Variable> VariablesOf(IEnumerable<RecognizedFile> group) =>
    [
        .. group.Where(IsList)
            .SelectMany(file => file.Document is { } list ? AppServiceSettings.Read(list.Root) : EnvFile.ReadForEitherTool(file.Source)),
    ];

    private RecognizedFile? Recognize(DeclaredFile item)
    {
        RecognizedFile? file = null;
        Try(() => file = RecognizedFile.Of(item, files, diagnostics));
        if (file is { Kind: DeploymentKind.Kubernetes })
        {
            manifests[item.Path] = new Manifest(file.Document!);
        }

        return file;
    }

    /// <summary>Files with no name: each is its own deployment, but the service need be in only one of an item's files.</summary>
    private void ReadEach(List<RecognizedFile> group, bool isWhole)
    {
        var owners = new Dictionary<ContainerSpec, RecognizedFile>();
        foreach (var file in group)
        {
            if (HasContainers(file))
            {
                isWhole &= Try(() => ContainersOf([file], ManifestsBeside(file)).ForEach(container => owners[container] = file));
            }
            else
            {
                Try(() => ReadTogether(file.FileName, [file]));
            }
        }

        var servesOthers = group.Exists(file => ManifestsBeside(file).Any(manifest => manifest.Containers.Count > 0));
        if (!group.Exists(HasContainers) || (owners.Count == 0 && servesOthers))
        {
            return;
        }

        // When a file is broken, the service may be in that one.
        Try(() =>
        {
            foreach (var container in ServiceChoice.Choose([.. owners.Keys], group[0].Item, isWhole ? diagnostics : []))
            {
                Try(() => Add(container.ToDeployment([]), [owners[container]]));
            }
        });
    }

    private void ReadTogether(string name, List<RecognizedFile> group)
    {
        var item = (group.Find(file => file.Item.Service is not null) ?? group[0]).Item;
        var dockerfile = group.FindLast(file => file.Kind == DeploymentKind.Dockerfile);
        var image = dockerfile is null ? null : DockerfileContainer.Choose(dockerfile.Item.Path, item.Service, project, files);
        var first = group.FindIndex(HasContainers);
        if (first < 0)
        {
            var bare = image?.ToDeployment([]) ?? new Deployment(name, group[0].Source.Span(0, 0)) { Kind = group[0].Kind };
            Add(bare with { Name = name, Variables = Variable.InEffect(bare.Variables, VariablesOf(group)) }, group);
            return;
        }

        var containers = ContainersOf(group, []);
        containers.ForEach(container => container.DeclaredImage = image?.DeclaredImage);
        var chosen = ServiceChoice.Choose(containers, item, diagnostics);
        var (before, after) = (VariablesOf(group.Take(first)), VariablesOf(group.Skip(first)));
        foreach (var container in chosen)
        {
            var deployment = container.ToDeployment(before);
            var variables = Variable.InEffect(deployment.Variables, after);
            Add(deployment with { Name = chosen.Count == 1 ? name : $"{name}/{deployment.Name}", Variables = variables }, group);
        }
    }

    private List<ContainerSpec> ContainersOf(List<RecognizedFile> group, IEnumerable<Manifest> beside)
    {
        var composeFiles = PathsOf(DeploymentKind.Compose);
        var services = composeFiles.Count == 0 ? [] : ComposeProject.Load(FolderOf(composeFiles[0]), composeFiles, files);
        var own = PathsOf(DeploymentKind.Kubernetes).ConvertAll(path => manifests[path]);
        var sources = new ConfigSources(own, beside);
        return
        [
            .. services.Select(service => new ComposeService(service, project, files)),
            .. own.SelectMany(manifest => manifest.Containers)
                .GroupBy(container => container.Identity)
                .Select(parts => new KubernetesContainer([.. parts], sources, project, files, diagnostics)),
        ];

        List<string> PathsOf(DeploymentKind kind) => [.. group.Where(file => file.Kind == kind).Select(file => file.Item.Path)];
    }

    private IEnumerable<Manifest> ManifestsBeside(RecognizedFile file) => manifests
        .Where(each => file.Kind == DeploymentKind.Kubernetes && Paths.Comparer.Equals(FolderOf(each.Key), FolderOf(file.Item.Path)))
        .Select(each => each.Value);

    private string FolderOf(string path) => Path.IsPathRooted(path) ? Path.GetDirectoryName(path)! : project.Folder;

    private void Add(Deployment deployment, List<RecognizedFile> group) => deployments.Add(deployment with
    {
        IsDeclared = true,
        Files = [.. group.Select(file => file.Item.Path).Union(deployment.Files, Paths.Comparer)],
        Environment = group.Select(file => file.Item.Environment).LastOrDefault(name => name is not null),
        Supplied = [.. group.SelectMany(file => file.Item.Supplied).Distinct()],
    });

    private bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
            return false;
        }
    }
}
