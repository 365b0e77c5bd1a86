using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Gathers a run's diagnostics in a stable order: each mistake once, and no more for one file than the request wants.</summary>
internal sealed class Report(RunRequest request, Exceptions exceptions)
{
    private readonly Dictionary<string, int> places = [];
    private readonly HashSet<string> silenced = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Those that the project has accepted.</summary>
    public List<Diagnostic> Silenced { get; } = [];

    public bool HasErrors => Diagnostics.Exists(IsError);

    /// <summary>Whether all that it says follows from the run's inputs. Advice on the set-up also looks at the project file and at other files.</summary>
    public bool IsRepeatable => Diagnostics.TrueForAll(found => !IsError(found) && (found.Code[3] == '3' || SchemaLint.Raised(found)));

    /// <summary>The diagnostic for an exception that ended a whole run.</summary>
    public static Diagnostic Failure(Location location, Exception failure) => failure switch
    {
        DiagnosticException expected => expected.Diagnostic,
        IOException or UnauthorizedAccessException => Diagnostic.Error(Codes.OutputNotWritten, location, "a file cannot be used: " + failure.Message),
        _ => Fault(location, failure),
    };

    public static Diagnostic Fault(Location location, Exception fault)
    {
        var cause = $"{fault.GetType().Name} in {fault.TargetSite?.DeclaringType?.Name}: {SafeText.Shorten(fault.Message, 300)}";
        return Diagnostic.Error(Codes.InternalFault, location, $"SchemaBuildTasks could not go on with this file ({cause})");
    }

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            if (IfNew(diagnostic) is { } wanted)
            {
                Add(wanted);
            }
        }
    }

    public void AddRange(FileResult[] results)
    {
        foreach (var result in results)
        {
            AddRange(result.Problems);
        }

        Array.ForEach(Array.FindAll(results, result => result.Mistakes.Count > 0), AddMistakes);
    }

    /// <summary>A found binding adds nothing where another check has spoken, unless that one only warned.</summary>
    public void AddBindings(List<FileResult> files)
    {
        foreach (var file in files.FindAll(file => file.Mistakes.Count > 0))
        {
            var taken = Diagnostics.Concat(Silenced).ToLookup(diagnostic => diagnostic.Location.ToString());
            file.Mistakes.RemoveAll(mistake =>
                mistake.Code != Codes.MissingProperty && taken[mistake.Location.ToString()].Any(other => other.Severity <= mistake.Severity));
            AddMistakes(file);
        }
    }

    /// <summary>Returns a line for each exception that silences nothing, or in strict mode reports it.</summary>
    public List<string> AddUnusedExceptions(Coverage coverage)
    {
        var unused = exceptions.Unused(coverage);

        // What one framework does not need, another may.
        if (request is { Strict: true, State: null or { Siblings: null } })
        {
            AddRange(unused);
            return [];
        }

        return unused.ConvertAll(one => $"{one.Location}: message {one.Code}: {one.Message}");
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error;

    private void Add(Diagnostic diagnostic)
    {
        if (places.TryAdd(diagnostic.Identity, Diagnostics.Count))
        {
            Diagnostics.Add(diagnostic);
        }
        else
        {
            Diagnostics[places[diagnostic.Identity]] = diagnostic;
        }
    }

    private void AddMistakes(FileResult result)
    {
        var mistakes = result.Mistakes.Select(IfNew).OfType<Diagnostic>().ToList();
        var byUrgency = mistakes.OrderBy(mistake => !IsError(mistake)).DistinctBy(mistake => mistake.Identity).ToList();
        var shown = byUrgency.Take(request.MaxErrors).ToHashSet();
        mistakes.FindAll(shown.Contains).ForEach(Add);

        var more = result.Omitted + byUrgency.Count - shown.Count;
        if (more > 0 && shown.Count > 0)
        {
            var severity = result.OmitsErrors || byUrgency.Skip(shown.Count).Any(IsError) ? Severity.Error : Severity.Warning;
            var (noun, verb) = more == 1 ? ("mistake", "is") : ("mistakes", "are");
            var detail = $"{more} more {noun} in {Path.GetFileName(result.Path)} {verb} not shown; SchemaMaxErrors is {request.MaxErrors}";
            AddRange([new Diagnostic(Codes.TooManyDiagnostics, severity, mistakes.Last(shown.Contains).Location, detail)]);
        }
    }

    /// <summary>The diagnostic as it is to be shown, or null. A mistake that one check only warns of is new again when another makes it an error.</summary>
    private Diagnostic? IfNew(Diagnostic diagnostic)
    {
        var wanted = Severities.InReport(diagnostic, request);
        if (wanted is not null && exceptions.Silence(diagnostic) is { } accepted)
        {
            Silenced.AddRange(silenced.Add(diagnostic.Identity) ? [diagnostic.Suppression == accepted.Suppression ? diagnostic : accepted] : []);
            return null;
        }

        if (wanted is null || !places.TryGetValue(wanted.Identity, out var place))
        {
            return wanted;
        }

        return IsError(wanted) && !IsError(Diagnostics[place]) ? wanted : null;
    }
}
