using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Deployments;

/// <summary>
/// A file that is declared as a deployment, or as a part of one. <paramref name="Path"/> is full, or is a name for standard input.
/// <paramref name="Place"/> is where it is declared, and is the same for all the files that one item or wildcard gives.
/// </summary>
internal sealed record DeclaredFile(string Path, Location Place)
{
    /// <summary>Files that share a name are one deployment, in order.</summary>
    public string? Name { get; init; }

    public string? Service { get; init; }

    public string? Environment { get; init; }

    public IReadOnlyList<string> Supplied { get; init; } = [];
}
