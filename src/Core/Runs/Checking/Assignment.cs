using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

internal enum Readiness
{
    Ready,

    /// <summary>A default item that turned out to have no schema.</summary>
    LeftAlone,

    WaitsForCompiler,

    /// <summary>The schema has a mistake, or is not found.</summary>
    BrokenSchema,

    NotChecked,
}

/// <summary>The kind of reason why a check is not made.</summary>
internal enum Obstacle
{
    RemoteNotAllowed,
    UnusableSchema,
    UnreadableFile,
    RivalSchemas,
    NoSchema,

    /// <summary>The file is a schema, or says that it has none.</summary>
    NotData,
}

/// <summary>What a check comes to before any data is validated: its schema, or why it cannot be made.</summary>
internal sealed record Assignment(Check Check, Readiness Readiness)
{
    /// <summary>Null for a check that is ready when the file is MON, which has its own types.</summary>
    public SchemaChoice? Choice { get; init; }

    public KnownSchema? Schema { get; init; }

    public string WhyNot { get; init; } = "";

    public Obstacle Obstacle { get; init; } = Obstacle.UnusableSchema;

    /// <summary>What is wrong with the file itself.</summary>
    public IReadOnlyList<Diagnostic> Mistakes { get; init; } = [];

    /// <summary>What is wrong with the schema and the set-up.</summary>
    public IReadOnlyList<Diagnostic> Problems { get; init; } = [];
}

/// <summary>A data file with the assignment of each of its checks. It has no content when it was not opened.</summary>
internal sealed record AssignedFile(string Path, List<Assignment> Assignments, DataContent? Content = null);
