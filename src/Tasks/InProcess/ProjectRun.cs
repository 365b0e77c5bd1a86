using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Tasks;

/// <summary>A project's run, in the task or in the worker: from its items and properties to the lines of the log.</summary>
/// <param name="project">What the targets ask for.</param>
/// <param name="locate">Where an item, or the value of it that has the given name, is written.</param>
internal sealed class ProjectRun(ProjectRequest project, Func<ProjectItem, string, Location> locate)
{
    public ProjectRun(ProjectRequest project)
        : this(project, new ItemLocator(project.Settings.Include).Locate)
    {
    }

    /// <summary>Throws only when it is cancelled.</summary>
    public List<LogLine> Execute(Dictionary<long, SchemaLoader> sharedLoaders, CancellationToken cancellation)
    {
        try
        {
            var request = new RequestTranslator(project, locate).Translate() with { SharedLoaders = sharedLoaders, Cancellation = cancellation };
            return project.Settings["Mode"] switch
            {
                "List" => List(request),
                "UpdateLock" => LinesOf(Run.UpdateLock(request)),
                "UpdateBaseline" => LinesOf(Run.UpdateBaseline(request, new BuildState(project, request).TakeFindings())),
                _ => Validate(request),
            };
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return [LineOf(Report.Failure(Location.StartOf(project.Settings.Include), failure))];
        }
    }

    private static List<LogLine> LinesOf(RunResult result) =>
        [.. result.Diagnostics.ConvertAll(LineOf), .. result.Lines.ConvertAll(line => new LogLine(LogLineKind.Answer, SafeText.Escape(line)))];

    private static LogLine LineOf(Diagnostic diagnostic)
    {
        var kind = diagnostic.Severity == Severity.Error ? LogLineKind.Error : LogLineKind.Warning;
        var at = diagnostic.Location;
        return new LogLine(kind, diagnostic.Message, diagnostic.Code, at.File, at.Line, at.Column, at.EndLine, at.EndColumn);
    }

    private List<LogLine> List(RunRequest request)
    {
        var result = Run.List(request, new BuildState(project, request).LastProgram());
        if (result.Lines.Count == 0)
        {
            result.Lines.Add($"{Path.GetFileName(project.Settings.Include)} has no data files");
        }

        return LinesOf(result);
    }

    private List<LogLine> Validate(RunRequest request)
    {
        var result = Run.Validate(request);
        var lines = LinesOf(result);
        if (result.Record is { } record)
        {
            new BuildState(project, request).Save(record, result.HasErrors, result.Diagnostics.ConvertAll(LineOf));
            result.Accepted?.Save(BuildState.FindingsOf(project, project.Settings["TargetFramework"]));
            var unsaved = record.Written.FindAll(file => file.IsUnsaved);
            lines.AddRange(unsaved.ConvertAll(file => new LogLine(LogLineKind.Unsaved, Path.GetFileName(file.Path))));
            lines.AddRange(record.Summary.Lines().ConvertAll(line => new LogLine(LogLineKind.Progress, line)));
        }

        return lines;
    }
}
