using System.Globalization;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What came of each data file, and of the search for bindings if there was one.</summary>
internal sealed class Summary(FileResult[] results, string? bindings, int silenced)
{
    private readonly HashSet<string> validatedBefore = [];

    /// <summary>The files that a program was found to load.</summary>
    public List<FileResult> Bound { get; init; } = [];

    /// <summary>What came of the search for bindings; null when there was none.</summary>
    public string? Bindings => bindings;

    /// <summary>How many files a schema or the program has checked, in this run or in one that it recalled.</summary>
    public int Validated => PathsOf(FileStatus.Validated).Union(PathsOf(FileStatus.UpToDate)).Union(CheckedByProgram).Count();

    public List<FileResult> NotChecked => Unchecked(FileStatus.NotChecked);

    /// <summary>The files that turned out to have no schema.</summary>
    public List<FileResult> LeftAlone => Unchecked(FileStatus.LeftAlone);

    /// <summary>The settings files that no program's code was held against.</summary>
    public List<string> SettingsWithoutCode =>
    [
        .. results.Select(result => result.Path)
            .Where(WellKnownFiles.IsAppSettings)
            .Except(Bound.Select(file => file.Path), Paths.Comparer),
    ];

    /// <summary>The words that count the accepted findings, or nothing.</summary>
    public string Silenced => silenced == 0
        ? ""
        : string.Create(CultureInfo.InvariantCulture, $", {silenced} {(silenced == 1 ? "finding" : "findings")} silenced");

    private IEnumerable<string> CheckedByProgram => Bound.Where(file => file.Status >= FileStatus.UpToDate).Select(file => file.Path);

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
        Silenced);

    private List<FileResult> Unchecked(FileStatus status) =>
        [.. results.Where(result => StatusOf(result) == status).ExceptBy(CheckedByProgram, result => result.Path)];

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
