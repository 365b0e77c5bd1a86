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
internal sealed class FileResult(string path)
{
    public string Path { get; } = path;

    public FileStatus Status { get; private set; }

    public List<Diagnostic> Mistakes { get; } = [];

    /// <summary>What is wrong with the schemas and the set-up, which other files may report too.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>The mistakes that were counted and not put into words.</summary>
    public int Omitted { get; set; }

    public bool OmitsErrors { get; set; }

    /// <summary>Why a check of it was not made.</summary>
    public string WhyNot { get; private set; } = "its schema could not be used";

    public Obstacle Obstacle { get; private set; } = Obstacle.UnusableSchema;

    /// <summary>Whether one of its checks could not be made, whatever came of the others.</summary>
    public bool LacksACheck { get; set; }

    public bool WaitsForCompiler { get; set; }

    public bool MayHaveIgnoreComments { get; init; }

    public bool IsOfADeployment { get; init; }

    /// <summary>What only a strict run reports, whether or not this is one.</summary>
    public List<Diagnostic> Withheld { get; } = [];

    /// <summary>The outputs that are made from it.</summary>
    public List<Product> Products { get; } = [];

    /// <summary>What is known of a file before it is validated.</summary>
    public static FileResult Of(AssignedFile file)
    {
        var result = new FileResult(file.Path) { MayHaveIgnoreComments = file.Content?.MayHaveIgnoreComments == true };
        foreach (var assignment in file.Assignments)
        {
            result.Mistakes.AddRange(assignment.Mistakes);
            result.Problems.AddRange(assignment.Problems);
            result.WaitsForCompiler |= assignment.Readiness == Readiness.WaitsForCompiler;
            result.LacksACheck |= assignment.Readiness is Readiness.BrokenSchema or Readiness.NotChecked;
            if (assignment.WhyNot.Length > 0)
            {
                (result.WhyNot, result.Obstacle) = (assignment.WhyNot, assignment.Obstacle);
            }

            var isCounted = assignment.Readiness == Readiness.LeftAlone
                ? assignment.Check.Item.IsNamed
                : assignment.Readiness != Readiness.Ready;
            result.Reach(isCounted ? FileStatus.NotChecked : FileStatus.LeftAlone);
        }

        return result;
    }

    /// <summary>The diagnostic for an exception that ended the work on a file.</summary>
    public static Diagnostic Explain(Exception failure, DataFile file) => failure is DiagnosticException expected
        ? Severities.OfUnreadableFile(expected.Diagnostic, file)
        : Report.Fault(Location.StartOf(file.Path), failure);

    public void Reach(FileStatus status) => Status = status > Status ? status : Status;
}
