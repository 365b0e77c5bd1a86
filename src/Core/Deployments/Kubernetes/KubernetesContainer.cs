using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>A container of a workload. It has several <paramref name="parts"/> when later files add to it.</summary>
internal sealed class KubernetesContainer(
    List<PodContainer> parts, ConfigSources sources, DeployedProject project, DeploymentFiles files, List<Diagnostic> diagnostics)
    : ContainerSpec(parts[0].Name, (parts[0].Body["name"] ?? parts[0].Body).Span, project, files)
{
    // Held back until the container is chosen, since another program's mistakes are not this project's.
    private readonly HashSet<Diagnostic> mistakes = [];

    protected override List<Word>? Entrypoint => WordsOf("command");

    protected override List<Word>? Command => WordsOf("args");

    protected override string? WorkingFolder => Last("workingDir")?.Text;

    protected override IEnumerable<string> Mounts => Items("volumeMounts").Select(mount => mount["mountPath"]?.Text).OfType<string>();

    private ContainerEnvironment Environment => field ??= ReadEnvironment();

    private bool HasSidecar =>
        parts.Exists(part => part.Pod["containers"]?.Count > 1 || part.Pod["initContainers"]?.Items.Any(KeepsRunning) == true);

    /// <summary>It also goes by <c>workload/container</c>, and by its workload's name if it is the only one there.</summary>
    public override bool IsAlsoCalled(string service) =>
        service == $"{parts[0].Workload.Name}/{Name}" || (service == parts[0].Workload.Name && parts[0].Pod["containers"]?.Count == 1);

    public override Deployment ToDeployment(List<Variable> below)
    {
        var deployment = base.ToDeployment(below);
        diagnostics.AddRange(mistakes);
        return deployment;
    }

    protected override Deployment ReadOwn()
    {
        var variables = Environment.Variables;
        return new Deployment(Name, Place)
        {
            Kind = DeploymentKind.Kubernetes,
            IsContainer = !parts.Exists(part => IsWindows(part.Pod)),
            Variables = variables,
            MaySetMore = Environment.MaySetMore || MountsJson(),
            Files = [.. parts.Select(part => part.Body.Document.Name), .. variables.Select(each => each.ValueSpan.Source.Name)],
            Ports = ReadPorts(),
            UsesHostNetwork = parts.Exists(part => part.Pod["hostNetwork"]?.Kind == ValueKind.True),
            HasSidecar = HasSidecar,
        };
    }

    private static bool IsWindows(Value pod) => (pod["os"]?["name"] ?? pod["nodeSelector"]?["kubernetes.io/os"])?.Text == "windows";

    private static bool KeepsRunning(Value initContainer) => initContainer["restartPolicy"]?.Text == "Always";

    private Value? Last(string field) => parts.Select(part => part.Body[field]).LastOrDefault(value => value is not null);

    private IEnumerable<Value> Items(string field) => parts.SelectMany(part => ItemsOf(part.Body[field], field));

    private IEnumerable<Value> ItemsOf(Value? list, string field)
    {
        if (list is { Kind: not (ValueKind.Array or ValueKind.Null), Tag: null } wrong)
        {
            var message = $"{field} of the container {SafeText.Quote(Name)} must be a list";
            throw new DiagnosticException(Codes.InvalidDeployment, wrong.Location, message);
        }

        return list?.Items ?? [];
    }

    private List<Word>? WordsOf(string field) =>
        ItemsOf(Last(field), field).Select(Environment.Expand).ToList() is [_, ..] words ? words : null;

    private ContainerEnvironment ReadEnvironment()
    {
        var environment = new ContainerEnvironment(sources, parts[0].Workload.Namespace, mistakes);
        Items("envFrom").ToList().ForEach(environment.AddAll);
        Items("env").ToList().ForEach(environment.Add);
        return environment;
    }

    private List<PublishedPort> ReadPorts()
    {
        var ports = new List<PublishedPort>();
        foreach (var item in Items("ports").Where(item => item["protocol"]?.Text is null or "TCP"))
        {
            if (item["containerPort"] is not { } number || !ushort.TryParse(number.Text, out var port))
            {
                return [];
            }

            ports.Add(new PublishedPort(port, number.Span));
        }

        return ports;
    }

    /// <summary>Whether a mounted ConfigMap or Secret holds a JSON file, wherever it is mounted.</summary>
    private bool MountsJson()
    {
        var mounted = Items("volumeMounts").Select(mount => mount["name"]?.Text).ToHashSet();
        return parts.SelectMany(part => part.Pod["volumes"]?.Items ?? [])
            .Where(volume => mounted.Contains(volume["name"]?.Text))
            .Select(volume => Environment.Read("Secret", volume["secret"]) ?? Environment.Read("ConfigMap", volume["configMap"]))
            .Any(entries => entries?.Keys.Any(key => key.EndsWith(".json", StringComparison.OrdinalIgnoreCase)) == true);
    }
}
