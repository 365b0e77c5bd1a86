using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>The container that a Compose service runs.</summary>
internal sealed class ComposeService(ServiceDefinition service, DeployedProject project, DeploymentFiles files)
    : ContainerSpec(service.Name, service.Place, project, files)
{
    private (Image? Image, string? WhyUnread)? build;

    public bool HasBuild { get; } = service.Parts("build").Exists(part => !part.IsNull);

    protected override Image? BuiltImage => Build.Image;

    protected override List<Word>? Entrypoint => WordsOf(service.Last("entrypoint"));

    protected override List<Word>? Command => WordsOf(service.Last("command"));

    protected override string? WorkingFolder => service.Last("working_dir")?.Text;

    protected override IEnumerable<string> Mounts =>
        service.Items("volumes").Concat(service.Items("configs")).Concat(service.Items("secrets")).Select(TargetOf).OfType<string>();

    private (Image? Image, string? WhyUnread) Build => build ??= HasBuild ? ReadBuild() : (null, null);

    public override string? WhyNotTheProject() => Build.WhyUnread ?? base.WhyNotTheProject();

    protected override Deployment ReadOwn()
    {
        var envFiles = new List<string?>();
        var environment = ComposeVariables.Read(service.Parts("environment"));
        var fromFiles = ComposeVariables.ReadFiles(service, environment, Files, envFiles);
        var layers = service.Layers.ToList();
        var composeFiles = layers.Select(layer => layer.Body.Value.Document.Name);

        // A service with neither is only a part, which some other file completes.
        var isPart = !HasBuild && service.Last("image") is null;
        return new Deployment(Name, Place)
        {
            Kind = DeploymentKind.Compose,
            IsContainer = service.Last("platform")?.Text.StartsWith("windows", StringComparison.Ordinal) != true,
            Variables = fromFiles.Count == 0 ? environment : [.. fromFiles, .. environment],
            MaySetMore = isPart || envFiles.Contains(null) || Build.WhyUnread is not null || layers.Exists(layer => layer.HasUnknownBase),
            Files = [.. composeFiles, .. service.Body.Scope.EnvFiles, .. envFiles.OfType<string>()],
            Ports = ReadPorts(),
            UsesHostNetwork = service.Last("network_mode")?.Text == "host",
        };
    }

    private static List<Word>? WordsOf(ComposeNode? command)
    {
        if (command is not { } node || node.Value.Kind == ValueKind.Array)
        {
            return command?.Items.Select(item => item.ToWord()).ToList();
        }

        return new ShellLexer(node.Text, Verbatim.Locator(node.Value.Span, node.Text), ShellDialect.Compose, _ => null).Words();
    }

    /// <summary>The path in the container, from <c>source:target:mode</c> or the long form.</summary>
    private static string? TargetOf(ComposeNode mount) => mount.IsMapping ? mount["target"]?.Text : mount.Text.Split(':') switch
    {
        [_] => null,
        [_, .., var target, var mode] when !mode.StartsWith('/') => target,
        var parts => parts[^1],
    };

    private List<PublishedPort> ReadPorts()
    {
        var ports = new Dictionary<int, PublishedPort>();
        foreach (var item in service.Items("ports"))
        {
            // [address:][published:]target[-last][/protocol]
            var target = item.IsMapping ? $"{item["target"]?.Text}/{item["protocol"]?.Text}" : item.Text.Split(':')[^1];
            var range = target.Split('/')[0].Split('-');
            if (!ushort.TryParse(range[0], out var first) || !ushort.TryParse(range[^1], out var last))
            {
                return [];
            }

            var isTcp = target.ToLowerInvariant().Split('/') is [_] or [_, "" or "tcp"];
            for (int port = first; isTcp && port <= last; port++)
            {
                ports.TryAdd(port, new PublishedPort(port, item.Value.Span));
            }
        }

        return [.. ports.Values];
    }

    private (Image?, string?) ReadBuild()
    {
        var context = service.Last("build", "context") is { } named ? named.Path : service.Body.Scope.Folder;
        var name = Unknown.Known(service.Last("build", "dockerfile")?.Text ?? "Dockerfile");
        var target = Unknown.Known(service.Last("build", "target")?.Text ?? "");
        if (context is null || name is null || target is null)
        {
            return (null, "its build is remote, or depends on a variable that no file sets");
        }

        var arguments = ComposeVariables.ValuesOf(ComposeVariables.Read(service.Parts("build", "args")));
        try
        {
            var dockerfile = service.Last("build", "dockerfile_inline") is { } inline
                ? new Dockerfile(SourceText.FromString(inline.Value.Document.Name, inline.Text), inline.Value.Span)
                : Files.Dockerfile(Paths.Full(context, name));
            if (dockerfile is null)
            {
                return (null, $"its Dockerfile {Paths.Full(context, name)} does not exist");
            }

            var stage = target.Length == 0 ? dockerfile.Stages.Count - 1 : dockerfile.StageNamed(target);
            return stage < 0
                ? (null, $"its Dockerfile has no stage {SafeText.Quote(target)}")
                : (Files.Image(dockerfile, stage, context, arguments), null);
        }
        catch (DiagnosticException failure)
        {
            return (null, $"its Dockerfile can't be read: {failure.Diagnostic.Location}: {failure.Diagnostic.Message}");
        }
    }
}
