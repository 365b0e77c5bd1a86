using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Deployments;

internal enum DeploymentKind
{
    LaunchProfile,
    Compose,
    Kubernetes,
    EnvFile,
    Dockerfile,
    AppService,
}

/// <summary>One way to start the program. <paramref name="Place"/> is the service, container or profile, or the start of a file.</summary>
internal sealed record Deployment(string Name, SourceSpan Place)
{
    public required DeploymentKind Kind { get; init; }

    public bool IsDeclared { get; init; }

    /// <summary>Whether the program runs in a Linux container.</summary>
    public bool IsContainer { get; init; }

    /// <summary>The user's variables that are in effect: one for each name. Names that differ in case are different variables.</summary>
    public IReadOnlyList<Variable> Variables { get; init; } = [];

    /// <summary>The arguments that the program gets, without the words that start it.</summary>
    public IReadOnlyList<Argument> Arguments { get; init; } = [];

    /// <summary>Whether something that can't be read, such as an absent file or a start script, may supply any key.</summary>
    public bool MaySetMore { get; init; }

    /// <summary>The files that it was read from.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The TCP ports. There are none if any one of them can't be known.</summary>
    public IReadOnlyList<PublishedPort> Ports { get; init; } = [];

    /// <summary>The image that the Dockerfile's stage is built on.</summary>
    public string? BaseImage { get; init; }

    /// <summary>What one of Microsoft's runtime images sets, under <see cref="Variables"/>. Empty for any other image.</summary>
    public IReadOnlyList<Variable> ImageVariables { get; init; } = [];

    public bool UsesHostNetwork { get; init; }

    /// <summary>Whether the pod has another container, which can reach this one on localhost.</summary>
    public bool HasSidecar { get; init; }

    /// <summary>A launch profile's <c>applicationUrl</c>.</summary>
    public Argument? ApplicationUrl { get; init; }

    /// <summary>The environment that the declaration names, for when no variable does.</summary>
    public string? Environment { get; init; }

    /// <summary>The keys that the declaration says arrive some other way.</summary>
    public IReadOnlyList<string> Supplied { get; init; } = [];
}

/// <summary>A word of a command line. <paramref name="Text"/> is null when it can't be known, or comes from a Secret.</summary>
internal sealed record Argument(string? Text, SourceSpan Span);

/// <summary><paramref name="Port"/> is the one in the container.</summary>
internal sealed record PublishedPort(int Port, SourceSpan Span);
