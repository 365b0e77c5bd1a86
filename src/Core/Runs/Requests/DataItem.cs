using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>Who asked for a check, which decides its <see cref="Severities"/>.</summary>
internal enum CheckOrigin
{
    Declared,

    /// <summary>A default item: the file is checked only if it turns out to have a schema.</summary>
    Default,

    /// <summary>A default item in a hidden folder, such as <c>.github</c>: it is checked only if a catalog matches it.</summary>
    Hidden,

    /// <summary>A default item above the project: it is checked only if the SDK reads it for the project, and only warns.</summary>
    Above,
}

/// <summary>A request to check a data file. What is null follows from the file's name or from the request's defaults.</summary>
internal sealed record DataItem(string Path, CheckOrigin Origin, Declaration Declaration)
{
    public SchemaName? Schema { get; init; }

    public DataFormat? Format { get; init; }

    public Dialect? Dialect { get; init; }

    public bool? AssertFormats { get; init; }

    public bool OnlyWarns { get; init; }

    /// <summary>The codes that are not wanted in this file, errors too.</summary>
    public string[] SilencedCodes { get; init; } = [];

    /// <summary>Whether the user named the file and no schema, and so is told when it has none.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the file tests its schema, which must refuse it.</summary>
    public bool ExpectsInvalid { get; init; }

    /// <summary>Whether a default item has been given something that only a declared one can have.</summary>
    public bool AsksForMore => Schema is not null || OutputFile is not null || ExpectsInvalid;

    /// <summary>Whether the file is read as .NET configuration.</summary>
    public bool? IsConfiguration { get; init; }

    /// <summary>The one section that <see cref="Schema"/> describes.</summary>
    public string Section { get; init; } = "";

    /// <summary>The paths of keys that arrive at run time.</summary>
    public string[] Supplied { get; init; } = [];

    public string? OutputFile { get; init; }

    /// <summary>For a linked file, the full path that it has under the project's folder as the application sees it; otherwise null.</summary>
    public string? LinkedAs { get; init; }

    /// <summary>The path that says what kind of file it is: its link's, unless only its own is well known.</summary>
    public string SeenAs => LinkedAs is { } link && (WellKnownFiles.SchemaOf(link) is not null || WellKnownFiles.SchemaOf(Path) is null) ? link : Path;

    /// <summary>What the host could not make sense of. It is reported if the item comes to be used.</summary>
    public List<Diagnostic> Problems { get; init; } = [];
}
