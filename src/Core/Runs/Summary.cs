using System.Globalization;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What came of each data file, and of the search for bindings if there was one.</summary>
internal sealed class Summary(FileResult[] results, string? bindings, int silenced)
{
    private readonly HashSet<string> validatedBefore = [];

    public int Validated => PathsOf(FileStatus.Validated).Count;

    public List<FileResult> NotChecked => [.. Array.FindAll(results, result => StatusOf(result) == FileStatus.NotChecked)];

    /// <summary>Counts a file as validated when the same run had validated it already, before it wrote its outputs.</summary>
    public void Follow(Summary earlier) => validatedBefore.UnionWith(earlier.PathsOf(FileStatus.Validated));

    public List<string> Lines() => (bindings, results) switch
    {
        (null, _) => [ToString()],
        (_, []) when silenced == 0 => [bindings],
        _ => [bindings, ToString()],
    };

    public override string ToString() => string.Concat(
        "Schemas: ",
        Count(FileStatus.Validated, " validated, "),
        Count(FileStatus.UpToDate, " up to date, "),
        Count(FileStatus.NotChecked, " not checked"),
        silenced == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $", {silenced} {(silenced == 1 ? "finding" : "findings")} silenced"));

    private string Count(FileStatus status, string words) => PathsOf(status).Count.ToString(CultureInfo.InvariantCulture) + words;

    private List<string> PathsOf(FileStatus status) =>
        [.. Array.ConvertAll(Array.FindAll(results, result => StatusOf(result) == status), result => result.Path)];

    private FileStatus StatusOf(FileResult result)
    {
        // The run after the compiler counts a file that waits for it, whatever other checks it has passed by now.
        if (result.WaitsForCompiler && !result.Mistakes.Exists(mistake => mistake.Severity == Severity.Error))
        {
            return FileStatus.NotChecked;
        }

        return validatedBefore.Contains(result.Path) ? FileStatus.Validated : result.Status;
    }
}
