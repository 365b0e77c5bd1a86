using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>A schema file or folder that the project declares, or that a package or a referenced project brings.</summary>
internal sealed record Source(string Path, Dialect Dialect, Declaration Declaration)
{
    /// <summary>The path as the user wrote it.</summary>
    public string Written { get; init; } = Path;

    /// <summary>Globs of the data files that it validates.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>Not empty for a mirror.</summary>
    public string BaseUri { get; init; } = "";

    public string? OutputFile { get; init; }

    public bool Embed { get; init; }

    public bool Pack { get; init; }

    /// <summary>The package or project that brings it; null for the project's own.</summary>
    public string? Provider { get; init; }
}
