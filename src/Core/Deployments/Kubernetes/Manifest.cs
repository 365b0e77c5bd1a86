using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

/// <summary>A Kubernetes object.</summary>
internal sealed record Resource(Value Body)
{
    public string Kind => Body["kind"]?.Text ?? "";

    public string Name => Body["metadata"]?["name"]?.Text ?? "";

    /// <summary>Null when it is left to whoever applies the file.</summary>
    public string? Namespace => Body["metadata"]?["namespace"] is { Kind: ValueKind.String } name ? name.Text : null;
}

/// <summary>A container as one workload writes it.</summary>
internal sealed record PodContainer(Resource Workload, Value Pod, Value Body)
{
    // Knative lets the only container go without a name.
    public string Name => Body["name"]?.Text ?? Workload.Name;

    /// <summary>Equal for a container and a later patch of it.</summary>
    public string Identity => $"{Workload.Kind}/{Workload.Namespace}/{Workload.Name}/{Name}";
}

/// <summary>The containers, ConfigMaps and Secrets of one file.</summary>
internal sealed class Manifest
{
    private readonly ILookup<(string, string), Resource> resources;

    public Manifest(Document document)
    {
        var all = document.Roots.SelectMany(Flatten).ToList();
        resources = all.ToLookup(resource => (resource.Kind, resource.Name));
        foreach (var workload in all.Where(resource => !IsHelmTest(resource)))
        {
            if (PodOf(workload) is { } pod)
            {
                Containers.AddRange((pod["containers"]?.Items ?? []).Select(container => new PodContainer(workload, pod, container)));
            }
        }
    }

    /// <summary>Init containers are not among them.</summary>
    public List<PodContainer> Containers { get; } = [];

    public Resource? Find(string kind, string name, string? inNamespace) =>
        resources[(kind, name)].LastOrDefault(resource => resource.Namespace == inNamespace)
        ?? resources[(kind, name)].LastOrDefault(resource => resource.Namespace is null || inNamespace is null);

    private static IEnumerable<Resource> Flatten(Value value) =>
        value["kind"]?.Text.EndsWith("List", StringComparison.Ordinal) == true && value["items"] is { } items
            ? items.Items.SelectMany(Flatten)
            : [new Resource(value)];

    // Every other workload, such as Deployment, StatefulSet, Job or an operator's own, has its pod in the same place.
    private static Value? PodOf(Resource workload) => workload.Kind switch
    {
        "Pod" => workload.Body["spec"],
        "PodTemplate" => workload.Body["template"]?["spec"],
        "CronJob" => workload.Body["spec"]?["jobTemplate"]?["spec"]?["template"]?["spec"],
        _ => workload.Body["spec"]?["template"]?["spec"],
    };

    private static bool IsHelmTest(Resource resource) =>
        resource.Body["metadata"]?["annotations"]?["helm.sh/hook"]?.Text.StartsWith("test", StringComparison.Ordinal) == true;
}
