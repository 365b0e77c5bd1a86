using System.Text;
using SchemaBuildTasks.Files;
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
            return new Run(request, host).Complete();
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

    private List<RunMessage> Complete()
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
            return List(outcomes);
        }

        if (run.Settings.Mode == RunMode.Validate)
        {
            Save(outcomes, schemas.Sources.UsesTypes);
            run.Say(RunMessageKind.Progress, Report.Summary(outcomes));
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
        var sawAll = !report.HasErrors && !schemas.Sources.UsesTypes && !Array.Exists(outcomes, outcome => outcome.IsDeferred) && run.Request.Settings["KeepsLockEntries"].Length == 0;
        report.AddRange(chain.Remote?.Finish(sawAll) ?? []);
        foreach (var catalog in catalogs)
        {
            run.Inputs.AddRange(catalog.Inputs);
            run.Inputs.MarkIncomplete(when: catalog.IsVolatile);
        }

        return outcomes;
    }

    private List<RunMessage> List(FileOutcome[] outcomes)
    {
        foreach (var outcome in outcomes.OrderBy(outcome => outcome.Path, StringComparer.Ordinal))
        {
            outcome.Listing.ForEach(line => run.Say(RunMessageKind.Answer, $"{run.Relative(outcome.Path)}: {line}"));
        }

        if (Array.TrueForAll(outcomes, outcome => outcome.Listing.Count == 0))
        {
            run.Say(RunMessageKind.Answer, $"{Path.GetFileName(run.Request.Settings.Include)} has no data files");
        }

        return [.. run.Setup.Diagnostics.DistinctBy(problem => problem.Identity).Select(problem => Report.MessageOf(problem.AsWarning())), .. run.Lines];
    }

    private void Save(FileOutcome[] outcomes, bool sourcesUseTypes)
    {
        var inputs = run.Inputs.ToList();
        var guard = new OutputGuard(run, plan, inputs);
        var written = outputs.WriteAll(guard);
        report.AddRange(outputs.Diagnostics);
        if (run.Settings.ErrorLog is { } log)
        {
            var sarif = Sarif.Write(report.Diagnostics, run.Request.ProjectFolder, run.Request.HelpLink);
            outputs.TryWrite(guard, run.Request.Settings, "SchemaErrorLog", log, sarif, run.Request.IsAfterCompiler ? [] : written);
            report.AddRange(outputs.Diagnostics);
        }

        if (!run.Request.IsAfterCompiler)
        {
            written.Add(SaveDeferral(outcomes, sourcesUseTypes));
            SaveForEditors(inputs);
        }

        if (!run.Inputs.HasConflicts)
        {
            run.Memory.Save();
        }

        // With no stamp the next build runs again, which is how a diagnostic comes back until it is fixed.
        if (report.Diagnostics.Count == 0 && !run.Inputs.IsIncomplete && !run.Settings.Debug)
        {
            inputs.AddRange(written);
            AtomicFile.Write(run.Request.StampFile, PassStamp.Of(run.Request, inputs));
        }
        else if (File.Exists(run.Request.StampFile))
        {
            File.Delete(run.Request.StampFile);
        }
    }

    private Input SaveDeferral(FileOutcome[] outcomes, bool sourcesUseTypes)
    {
        var path = Deferral.PathFor(run.Request);
        var deferred = Array.FindAll(outcomes, outcome => outcome.IsDeferred);
        if (deferred.Length > 0 || sourcesUseTypes)
        {
            var content = new Deferral([.. deferred.Select(outcome => outcome.Path)], report.Diagnostics).ToBytes();
            AtomicFile.WriteIfChanged(path, content);
            return Input.Stamp(path).WithContent(content);
        }

        if (File.Exists(path))
        {
            File.Delete(path);
        }

        return Input.Stamp(path);
    }

    /// <summary>For tools that compare times or watch files: the files that were read, and a mark that is newer than all of them.</summary>
    private void SaveForEditors(List<Input> inputs)
    {
        var paths = new List<string>();
        foreach (var input in inputs)
        {
            if (input.IsFile && !Paths.IsUnderAny(input.Path, run.Settings.BuildFolders))
            {
                paths.Add(input.Path);
            }
        }

        paths.Sort(StringComparer.Ordinal);
        AtomicFile.WriteIfChanged(Path.Combine(run.Request.StateFolder, "inputs.txt"), Encoding.UTF8.GetBytes(string.Join('\n', paths)));
        if (!report.HasErrors)
        {
            AtomicFile.Write(Path.Combine(run.Request.StateFolder, "checked"), []);
        }
    }
}
