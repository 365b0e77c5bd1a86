using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>One run, from a request to the lines of its result: plan, resolve, check, write, report.</summary>
internal sealed class Run
{
    private const int FilesPerThread = 8;

    private readonly RunContext run;
    private readonly Plan plan = new();
    private readonly Report report;
    private readonly OutputSet outputs;

    private Run(RunRequest request, RunHost host)
    {
        run = new RunContext(request, host);
        report = new Report(run.Settings);
        outputs = new OutputSet(run, plan);
    }

    /// <summary>Throws only when it is cancelled.</summary>
    public static List<RunMessage> Execute(RunRequest request, RunHost host)
    {
        try
        {
            using var turn = FolderLock.Take(request.SharedFolder, host.Cancellation);
            return new Run(request, host).Complete(firstTry: null);
        }
        catch (DiagnosticException failure)
        {
            return [Report.MessageOf(failure.Diagnostic)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [Report.MessageOf(Diagnostic.Error(Codes.OutputNotWritten, Location.StartOf(request.Settings.Include), "the results cannot be saved: " + failure.Message))];
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return [Report.MessageOf(Report.Fault(request.Settings.Include, fault))];
        }
    }

    /// <param name="firstTry">What was found before the outputs were written, when they are also inputs.</param>
    private List<RunMessage> Complete(FileOutcome[]? firstTry)
    {
        new SourcePlanner(run, plan).AddAll();
        new DataPlanner(run, plan).AddAll();
        var reportedBefore = run.Request.IsAfterCompiler ? TakeOverFromFirstRun() : [];
        var chain = new Chain(run, plan);
        using var remote = chain.Remote;
        var schemas = new SchemaSet(run, chain, hasSources: plan.Sources.Count > 0);
        var outcomes = CheckFiles(chain, schemas);
        if (run.Settings.Mode == RunMode.Validate && plan.Sources.Count > 0 && !chain.IsBroken && !schemas.Sources.Diagnostics.Exists(problem => problem.Severity == Severity.Error))
        {
            new SourceOutputs(run, plan, chain, outputs, schemas.Sources).OfferAll();
        }

        schemas.Finish();
        if (run.Settings.Mode == RunMode.List)
        {
            return Listing.Of(run, outcomes);
        }

        if (run.Settings.Mode == RunMode.Validate)
        {
            if (!Save(outcomes, schemas.Sources.UsesTypes, reportedBefore) && firstTry is null)
            {
                return new Run(run.Request, run.Host).Complete(outcomes);
            }

            run.Say(RunMessageKind.Progress, Report.Summary(outcomes, firstTry ?? []));
        }

        var messages = report.Diagnostics.FindAll(diagnostic => !reportedBefore.Contains(diagnostic)).ConvertAll(Report.MessageOf);
        messages.AddRange(run.Lines);
        return messages;
    }

    /// <summary>Narrows the plan to what waited for the compiler, and returns what has been reported already.</summary>
    private HashSet<Diagnostic> TakeOverFromFirstRun()
    {
        var path = Deferral.PathFor(run.Request);
        run.Read(path, out _);
        if (Deferral.Load(path) is not { } deferral)
        {
            return [];
        }

        plan.Files.RemoveAll(file => !deferral.Files.Contains(file.Path));
        report.AddRange(deferral.Reported);
        return [.. deferral.Reported];
    }

    private FileOutcome[] CheckFiles(Chain chain, SchemaSet schemas)
    {
        var catalogs = run.Request.OfType("SchemaCatalog").ConvertAll(item =>
            Catalog.Load(Uris.SchemeLength(item.Include) > 0 ? item.Include : run.Setup.Full(item.Include), chain.Remote, run.Host.Locate(item)));
        if (chain.Remote is not null)
        {
            schemas.Prefetch(plan.Files);
        }

        var chooser = new SchemaChooser(run, chain, schemas, catalogs);
        var outcomes = new FileOutcome[plan.Files.Count];
        AllCores.For(outcomes.Length, FilesPerThread, i => outcomes[i] = new FileChecker(run, schemas, chooser, outputs, plan.Files[i]).Run());

        report.AddRange(run.Setup.Diagnostics);
        catalogs.ForEach(catalog => report.AddRange(catalog.Diagnostics));
        report.AddRange(schemas.Sources.Diagnostics);
        report.Add(outcomes);

        // A URL that only a type's schema or another framework refers to is not seen here, and must stay in the lock file.
        var usesTypes = schemas.Sources.UsesTypes || Array.Exists(outcomes, outcome => outcome.IsDeferred);
        if (usesTypes && run.Settings.Mode == RunMode.UpdateLock && chain.Remote is not null)
        {
            report.AddRange(LockedUrls.FetchAgain(run.Settings.LockFile, chain.Remote));
        }

        var sawAll = !report.HasErrors && !usesTypes && run.Request.Settings["KeepsLockEntries"].Length == 0;
        report.AddRange(chain.Remote?.Finish(sawAll) ?? []);
        foreach (var catalog in catalogs)
        {
            run.Inputs.AddRange(catalog.Inputs);
            run.Inputs.MarkIncomplete(when: catalog.IsVolatile);
        }

        return outcomes;
    }

    /// <summary>Returns whether the result stands, which it does not when an output is a file that the run had read or missed.</summary>
    private bool Save(FileOutcome[] outcomes, bool sourcesUseTypes, HashSet<Diagnostic> reportedBefore)
    {
        var inputs = run.Inputs.ToList();
        var guard = new OutputGuard(run, plan, inputs);
        var written = outputs.WriteAll(guard);
        var stands = !written.Exists(run.Inputs.Contradicts);
        report.AddRange(outputs.Diagnostics);
        if (run.Settings.ErrorLog is { } log)
        {
            var sarif = ErrorLog.Of(run, report.Diagnostics, reportedBefore, inputs);
            outputs.TryWrite(guard, run.Request.Settings, "SchemaErrorLog", log, sarif, run.Request.IsAfterCompiler ? [] : written);
            report.AddRange(outputs.Diagnostics);
        }

        new RunRecord(run, report).Save(inputs, written, outcomes, sourcesUseTypes);
        return stands;
    }
}
