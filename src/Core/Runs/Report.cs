using System.Globalization;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Gathers a run's diagnostics in a stable order: each mistake once, and no more for one file than the project wants.</summary>
internal sealed class Report(RunSettings settings)
{
    private readonly Dictionary<string, int> places = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public bool HasErrors => Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    public static Diagnostic Fault(string file, Exception fault) => Diagnostic.Error(Codes.InternalFault, Location.StartOf(file),
        $"SchemaBuildTasks could not go on with this file ({fault.GetType().Name} in {fault.TargetSite?.DeclaringType?.Name}: {SafeText.Shorten(fault.Message, 300)})");

    public static string Summary(FileOutcome[] outcomes, FileOutcome[] firstTry)
    {
        var validated = new HashSet<string>();
        foreach (var outcome in firstTry)
        {
            if (outcome.Status == FileStatus.Validated)
            {
                validated.Add(outcome.Path);
            }
        }

        var counts = new int[(int)FileStatus.Validated + 1];
        foreach (var outcome in outcomes)
        {
            // The run after the compiler counts a file that waits for it, whatever other checks it has passed by now.
            var waits = outcome.IsDeferred && !outcome.Mistakes.Exists(mistake => mistake.Severity == Severity.Error);
            counts[(int)(waits ? FileStatus.NotChecked : validated.Contains(outcome.Path) ? FileStatus.Validated : outcome.Status)]++;
        }

        return "Schemas: " + Count(FileStatus.Validated) + " validated, " + Count(FileStatus.UpToDate) + " up to date, " + Count(FileStatus.NotChecked) + " not checked";

        string Count(FileStatus status) => counts[(int)status].ToString(CultureInfo.InvariantCulture);
    }

    public static RunMessage MessageOf(Diagnostic diagnostic) => new(
        diagnostic.Severity == Severity.Error ? RunMessageKind.Error : RunMessageKind.Warning, diagnostic.Message, diagnostic.Code,
        diagnostic.Location.File, diagnostic.Location.Line, diagnostic.Location.Column, diagnostic.Location.EndLine, diagnostic.Location.EndColumn);

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            if (!IsNew(diagnostic))
            {
                continue;
            }

            if (places.TryAdd(diagnostic.Identity, Diagnostics.Count))
            {
                Diagnostics.Add(diagnostic);
            }
            else
            {
                Diagnostics[places[diagnostic.Identity]] = diagnostic;
            }
        }
    }

    public void Add(FileOutcome[] outcomes)
    {
        foreach (var outcome in outcomes)
        {
            AddRange(outcome.Obstacles);
        }

        var invalidSchemas = Diagnostics.FindAll(diagnostic => diagnostic.Code == Codes.InvalidSchema);
        foreach (var outcome in outcomes)
        {
            if (outcome.Mistakes.Count > 0 && !(outcome.IsSchema && invalidSchemas.Exists(diagnostic => diagnostic.Location.File == outcome.Path)))
            {
                AddMistakes(outcome);
            }
        }
    }

    private void AddMistakes(FileOutcome outcome)
    {
        var mistakes = outcome.Mistakes.FindAll(IsNew);
        var byUrgency = mistakes.OrderBy(mistake => mistake.Severity == Severity.Warning).DistinctBy(mistake => mistake.Identity).ToList();
        var shown = byUrgency.Take(settings.MaxErrors).ToHashSet();
        AddRange(mistakes.Where(shown.Contains));
        var more = outcome.Omitted + byUrgency.Count - shown.Count;
        if (more > 0 && shown.Count > 0)
        {
            var hasErrors = outcome.OmitsErrors || byUrgency.Skip(shown.Count).Any(mistake => mistake.Severity == Severity.Error);
            AddRange([new Diagnostic(Codes.TooManyDiagnostics, hasErrors ? Severity.Error : Severity.Warning, mistakes.Last(shown.Contains).Location,
                $"{more} more {(more == 1 ? "mistake" : "mistakes")} in {Path.GetFileName(outcome.Path)} {(more == 1 ? "is" : "are")} not shown; SchemaMaxErrors is {settings.MaxErrors}")]);
        }
    }

    /// <summary>A mistake that one check only warns of is new again when another makes it an error.</summary>
    private bool IsNew(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error
        ? !places.TryGetValue(diagnostic.Identity, out var place) || Diagnostics[place].Severity != Severity.Error
        : !places.ContainsKey(diagnostic.Identity) && Array.IndexOf(settings.SilencedCodes, diagnostic.Code) < 0;
}
