using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>In rising order: a file counts under the highest that any of its checks reached.</summary>
internal enum FileStatus
{
    /// <summary>A default item that turned out to have no schema. It is not counted.</summary>
    LeftAlone,
    NotChecked,
    UpToDate,
    Validated,
}

/// <summary>What the checks of one data file found.</summary>
internal sealed class FileOutcome(string path, bool isListed)
{
    public const string NoSchema = "it names no schema, and neither a well-known name nor a catalog gives it one";

    public string Path { get; } = path;

    public FileStatus Status { get; private set; }

    public List<Diagnostic> Mistakes { get; } = [];

    /// <summary>What is wrong with the schemas and the set-up, which other files may report too.</summary>
    public List<Diagnostic> Obstacles { get; } = [];

    /// <summary>The mistakes that were counted and not put into words.</summary>
    public int Omitted { get; set; }

    public bool OmitsErrors { get; set; }

    /// <summary>Whether a check has to wait for the compiler.</summary>
    public bool IsDeferred { get; set; }

    /// <summary>Whether it was checked only because it is a schema that names its meta-schema.</summary>
    public bool IsSchema { get; set; }

    /// <summary>For each check, its schema and why, or why there is none. Only when the run lists.</summary>
    public List<string> Listing { get; } = [];

    public void Reach(FileStatus status) => Status = status > Status ? status : Status;

    public void NotChecked(string why)
    {
        Reach(FileStatus.NotChecked);
        List("not checked: " + why);
    }

    public void List(string line)
    {
        if (isListed)
        {
            Listing.Add(line);
        }
    }
}
