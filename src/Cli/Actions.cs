using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

namespace SchemaBuildTasks.Cli;

/// <summary>What each command does: it makes a request, runs it, and prints the result.</summary>
internal sealed class Actions(ParseResult parsed, Options options, Shell shell)
{
    private readonly RequestBuilder builder = new(parsed, options, shell);

    public int Check() => Check(ReportKind(), builder.ForChecking(), notes: []);

    public int Fix()
    {
        var (kind, request) = (ReportKind(), builder.ForChecking());
        var trial = request with
        {
            AcceptsFindings = false,
            WritesOutputs = false,
            MaxErrors = int.MaxValue,
            OpenCache = builder.Build is null ? ResultCache.InMemory(sharedFolder: null) : request.OpenCache,
        };
        List<FixedFile> files = [];
        var result = Execute(trial, stoppable => new Fixer(stoppable, path => MayFix(path, request)).Fix(out files));
        if (parsed.GetValue(options.DryRun))
        {
            files.ForEach(file => Diff.Write(file, request, shell));
            result.Diagnostics.ForEach(diagnostic => shell.Complain(shell.LineOf(diagnostic)));
            shell.Complain("Would fix " + Diff.Count(files));
            return ExitCodeOf(result);
        }

        var read = (result.Record?.Read ?? []).ToLookup(input => input.Path, Paths.Comparer);
        var refusals = files.ConvertAll(file => (File: file, Why: FixWriter.TryWrite(file, read[file.Path])));
        var notes = refusals.Where(one => one.Why is not null).Select(one => $"{shell.Relative(one.File.Path)} was not fixed: {one.Why}");
        return Check(kind, request, [.. notes, "Fixed " + Diff.Count([.. refusals.Where(one => one.Why is null).Select(one => one.File)])]);
    }

    public int List()
    {
        var result = Execute(builder.ForFiles(), request => Run.List(request));
        result.Diagnostics.ForEach(diagnostic => shell.Complain(shell.LineOf(diagnostic)));
        result.Lines.ForEach(shell.Say);
        return ExitCodeOf(result);
    }

    public int Bundle()
    {
        var schema = SchemaName.Parse(parsed.GetRequiredValue(options.Root), shell.Folder);
        return Print(Execute(builder.ForSchemas(), request => Run.Bundle(request, schema)));
    }

    public int Convert() => Print(Execute(builder.ForOneFile(), Run.Convert));

    private static int ExitCodeOf(RunResult result)
    {
        if (result.Diagnostics.Exists(found => found.Severity == Severity.Error && IsAboutTheCall(found)))
        {
            return Commands.CalledWrongly;
        }

        return result.HasErrors ? Commands.Failed : 0;
    }

    private static bool IsAboutTheCall(Diagnostic found) =>
        found.Location.File == RequestBuilder.CommandLine
        && found.Code is Codes.MissingFile or Codes.InvalidSetting or Codes.SchemaNotFound;

    private string ReportKind()
    {
        var kind = parsed.GetValue(options.Report) ?? "text";
        return Reports.Kinds.Contains(kind)
            ? kind
            : throw new UsageException($"--report is one of {string.Join(", ", Reports.Kinds)}{NearMiss.Suggest(kind, Reports.Kinds)}");
    }

    private int Check(string kind, RunRequest request, List<string> notes)
    {
        var result = Execute(request, Run.Validate);
        if (result.Accepted is { } accepted && !result.HasErrors)
        {
            var written = Run.UpdateBaseline(request, [accepted]);
            result.Diagnostics.AddRange(written.Diagnostics);
            result.Lines.AddRange(written.Lines);
        }

        result.Lines.AddRange(notes);
        Reports.Write(kind, result, request, shell);
        return ExitCodeOf(result);
    }

    /// <summary>Neither standard input, nor a file of a package or of the build's own.</summary>
    private bool MayFix(string path, RunRequest request) => builder.IsAskedAbout(path)
        && request.Given(path) is null
        && !Paths.IsUnderAny(path, request.BuildFolders.Append(request.PackageFolder).OfType<string>());

    /// <summary>Ctrl+C stops the run between two steps, so that no file is left half written.</summary>
    private RunResult Execute(RunRequest request, Func<RunRequest, RunResult> run)
    {
        using var stop = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        using var progress = shell.IsTerminal ? new Progress(shell, request.Data.Count) : null;
        var result = run(request with { Cancellation = stop.Token, AfterEachFile = progress is null ? null : progress.Advance });
        return builder.Build is { } build ? OfProject(result, build, request) : Wording.Of(result);
    }

    /// <summary>A project is checked whole, since its files bear on each other. The named paths choose whose data is reported on.</summary>
    private RunResult OfProject(RunResult result, RecordedBuild build, RunRequest request)
    {
        result.Diagnostics.RemoveAll(found => found.Code[3] == '3' && !builder.IsAskedAbout(found.Location.File));
        if (NewerCode.Find(build, request) is { } newer)
        {
            result.Lines.Add($"The code is newer than the last build ({shell.Relative(newer)} has changed); build to check against it");
        }

        return result;
    }

    private int Print(RunResult result)
    {
        result.Diagnostics.ForEach(diagnostic => shell.Complain(shell.LineOf(diagnostic)));
        result.Lines.ForEach(shell.Complain);
        foreach (var line in Encoding.UTF8.GetString(result.Content).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            // JSON may hold control characters that a terminal would obey. Their escapes are JSON's own.
            shell.Output.WriteLine(shell.IsTerminal ? SafeText.Escape(line.TrimEnd('\r')) : line.TrimEnd('\r'));
        }

        return ExitCodeOf(result);
    }
}
