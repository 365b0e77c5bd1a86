using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Runs;

/// <summary>The things that can be done with a request, each as a list of steps. They throw only when they are cancelled.</summary>
internal static class Run
{
    private const int FilesPerThread = 8;

    /// <summary>Checks every file, and writes the outputs.</summary>
    public static RunResult Validate(RunRequest request) => Guard(request, () =>
    {
        var (first, wroteAnInput) = ValidateOnce(request);
        if (!wroteAnInput)
        {
            return first;
        }

        // An output may be a file that the run had read or missed. The same build then reports on its new content.
        var (second, _) = ValidateOnce(request);
        second.Record!.Summary.Follow(first.Record!.Summary);
        return second;
    });

    /// <summary>Says which schema each file has. Nothing is validated, fetched or written.</summary>
    public static RunResult List(RunRequest request, CompiledProgram? lastBuilt = null) => Guard(request, () =>
    {
        var inputs = new InputSet();
        var plan = Plan.Of(request, inputs);
        using var schemas = new SchemaSet(request with { Offline = true }, plan, inputs, ResultCache.None());
        var files = Assign(request, plan, schemas, inputs);

        // A mistake in the set-up is only a warning here, since the list is how one finds it.
        var deployments = ProjectDeployments.Of(request, inputs);
        var problems =
            plan.Problems.Concat(schemas.Resolvers.Problems).Concat(deployments.Problems).DistinctBy(problem => problem.Identity);
        List<string> lines = [.. schemas.Lines(), .. Listing.Of(files, request)];
        if ((request.FindsBindings && files.Length > 0) || deployments.All.Count + deployments.PassedOver.Count > 0)
        {
            var built = request with { Program = request.Program ?? lastBuilt };
            var views = request.ContentRoots.Select(root => At(root, built)).DefaultIfEmpty(built);
            lines.AddRange(built.Program is not null
                ? views.SelectMany(view => FoundBindings.List(view, plan, schemas, deployments)).Distinct()
                : [.. deployments.Lines(request, null), "Build the project to see what its code reads from configuration"]);
        }

        return new RunResult([.. problems.Select(problem => problem.AsWarning())], lines);
    });

    /// <summary>Says which settings are in effect for the request's program. Nothing is validated, fetched or written.</summary>
    public static RunResult ListSettings(RunRequest request, SettingsChoice choice) =>
        Guard(request, () => SettingsListing.Of(request, choice));

    /// <summary>Fetches every remote schema again, and rewrites the lock file. Nothing is validated.</summary>
    public static RunResult UpdateLock(RunRequest request) => Guard(request, () =>
    {
        var inputs = new InputSet();
        var plan = Plan.Of(request, inputs);
        using var schemas = new SchemaSet(request, plan, inputs, ResultCache.None(), fetchesAgain: true);
        var results = Array.ConvertAll(Assign(request, plan, schemas, inputs), FileResult.Of);
        var report = ReportOf(request, plan, schemas, results, new Exceptions(request, inputs), earlier: []);
        if (WaitsForCompiler(schemas, results) && schemas.Resolvers.Remote is { } remote)
        {
            report.AddRange(LockedUrls.FetchAgain(request.LockFile, remote));
        }

        report.AddRange(SaveLock(request, schemas, results, report));
        return new RunResult(report.Diagnostics, schemas.Lines());
    });

    /// <summary>Writes the baseline, from the validations that were made with <see cref="RunRequest.AcceptsFindings"/>.</summary>
    public static RunResult UpdateBaseline(RunRequest request, List<AcceptedFindings> runs) =>
        Guard(request, () => BaselineUpdate.Write(request, runs));

    /// <summary>Makes one schema of a schema and all that it refers to.</summary>
    public static RunResult Bundle(RunRequest request, SchemaName name) => Guard(request, () =>
    {
        var inputs = new InputSet();
        var plan = Plan.Of(request, inputs);
        using var schemas = new SchemaSet(request, plan, inputs, ResultCache.None());
        var schema = schemas.Resolvers.Loader.Resolve(name.Key, name.Written, request.Dialect);
        var report = ReportOf(request, plan, schemas, [], new Exceptions(request, inputs), earlier: []);
        report.AddRange(
            schema.Closure.Diagnostics.Select(problem =>
                problem.Location == SchemaLinker.Unplaced ? problem.At(request.Declaration()) : problem));
        report.AddRange(SaveLock(request, schemas, [], report));
        return new RunResult(report.Diagnostics, schemas.Lines()) { Content = report.HasErrors ? [] : Resolution.Bundle.Write(schema) };
    });

    /// <summary>Gives the resolved data of the request's one file as JSON. No schema checks it.</summary>
    public static RunResult Convert(RunRequest request) => Guard(request, () =>
    {
        var (item, inputs) = (request.Data[0], new InputSet());
        var format = item.Format ?? DataFormats.OfFile(item.Path);
        var files = new DataFiles(request, inputs, ResultCache.None(), new MonFiles(request.MonBuiltinPath, inputs, ResultCache.None()));
        var document = files.Open(item.Path)?.Parse(format, asConfiguration: false) ?? throw new FileNotFoundException(null, item.Path);
        var result = new RunResult([.. document.Diagnostics], []);
        return result.HasErrors ? result : result with { Content = JsonWriter.WriteAll(document.Roots, format) };
    });

    private static (RunResult Result, bool WroteAnInput) ValidateOnce(RunRequest request)
    {
        var inputs = new InputSet();
        var cache = ResultCache.Open(request);
        var deferral = Deferral.Load(request, inputs);
        var plan = Plan.Of(request, inputs);
        var exceptions = new Exceptions(request, inputs);
        using var schemas = new SchemaSet(request, plan, inputs, cache);

        using var program = new ProgramState(request, inputs, cache);
        var files = new DataFiles(request, inputs, cache, schemas.Mon);
        var validator = new FileValidator(request, files, schemas, inputs, cache, exceptions, program);
        var wanted = deferral.Narrow(plan.Files).FindAll(file => request.IsWanted(file.Path));
        var results = Check(request, wanted, schemas, files, validator);
        var report = ReportOf(request, plan, schemas, results, exceptions, deferral.Reported);
        report.AddRange(SaveLock(request, schemas, results, report));


        // The run before the compiler reads them too: a broken file stops the build early, and editors learn of the inputs from that run.
        var deployments = ProjectDeployments.Of(request, inputs);
        report.AddRange(deployments.Problems);
        var bindings = FindBindings(request, plan, schemas, inputs, cache, program, deployments);
        report.AddRange(bindings.Problems);
        report.AddBindings(bindings.Files);

        var ofSources = SourceOutputs.Make(request, plan, schemas, inputs, cache);
        report.AddRange(ofSources.Problems);
        schemas.Record();

        deferral.Coverage.Add(request, [.. results, .. bindings.Files], schemas, notesEveryFile: exceptions.UsesBaseline);
        var hasSettings = (request.FindsBindings && (results.Length > 0 || request.SettingsSchema is not null))
            || deployments.All.Count > 0;
        var isLastRun = !Deferral.IsFollowed(request, hasSettings, WaitsForCompiler(schemas, results));
        var notes = isLastRun && !request.AcceptsFindings ? report.AddUnusedExceptions(deferral.Coverage) : [];

        var read = inputs.ToList();
        var writer = new OutputWriter(request, plan, read, cache);
        var outputs = writer.Write([.. results.SelectMany(result => result.Products), .. ofSources.Products, .. bindings.Products]);
        var wroteAnInput = outputs.Written.Exists(inputs.Contradicts);
        report.AddRange(outputs.Problems);

        var log = writer.WriteErrorLog([.. report.Diagnostics, .. report.Silenced], deferral.Reported);
        report.AddRange(log.Problems);

        var left =
            deferral.Save(request, results, hasSettings, WaitsForCompiler(schemas, results), [.. report.Diagnostics, .. report.Silenced]);
        cache.SaveUnless(inputs.HasConflicts);

        var isRepeatable = report.IsRepeatable && !inputs.IsIncomplete && !request.Debug && !request.AcceptsFindings;
        var summary = new Summary(results, bindings.Summary, deferral.Unreported(report.Silenced).Count) { Bound = bindings.Files };
        var record = new RunRecord(
            summary, read, [.. outputs.Written, .. log.Written, .. left], [.. plan.Outputs.Origins.Keys], isRepeatable);
        var result = new RunResult(deferral.Unreported(report.Diagnostics), [.. schemas.Lines(), .. notes])
        {
            Record = record,
            Silenced = report.Silenced,
            Accepted = request.AcceptsFindings ? new(exceptions.Accepted, deferral.Coverage) : null,
        };
        return (result, wroteAnInput);
    }

    private static FoundBindings FindBindings(
        RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs, ResultCache cache, ProgramState program,
        ProjectDeployments deployments)
    {
        if (request.ContentRoots.Count == 0)
        {
            return FoundBindings.Find(request, plan, schemas, inputs, cache, program, deployments);
        }

        // Away from the program, the files that were not asked for are only the layers of those that were.
        var asked = plan.Files.Select(file => file.Path).ToHashSet(Paths.Comparer);
        var found = request.ContentRoots
            .ToDictionary(root => root, root => FoundBindings.Find(At(root, request), plan, schemas, inputs, cache, program, deployments));
        var files = found.SelectMany(one => one.Value.Files.Where(
            file => one.Key == request.ContentRoot || file.IsOfADeployment || asked.Contains(file.Path)));
        return found.Values.First() with { Files = [.. files.DistinctBy(file => file.Path, Paths.Comparer)] };
    }

    private static RunRequest At(string contentRoot, RunRequest request) =>
        request with { Program = request.Program! with { Folder = contentRoot } };

    private static AssignedFile[] Assign(RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs)
    {
        schemas.Prefetch(plan.Files);
        var files = new DataFiles(request, inputs, ResultCache.None(), schemas.Mon);
        var assigner = new SchemaAssigner(request, files, schemas);
        return AllCores.Map(plan.Files, FilesPerThread, file => assigner.Assign(file));
    }

    // Both steps for one file at a time, so that no content is kept longer than it is needed.
    private static FileResult[] Check(
        RunRequest request, List<DataFile> planned, SchemaSet schemas, DataFiles files, FileValidator validator)
    {
        schemas.Prefetch(planned);
        var assigner = new SchemaAssigner(request, files, schemas);
        using var memory = new ThreadLocal<ReusedMemory>(() => new ReusedMemory());
        return AllCores.Map(planned, FilesPerThread, file =>
        {
            var result = validator.Validate(file, assigner.Assign(file, memory.Value));
            request.AfterEachFile?.Invoke();
            return result;
        });
    }

    private static Report ReportOf(
        RunRequest request, Plan plan, SchemaSet schemas, FileResult[] results, Exceptions exceptions, List<Diagnostic> earlier)
    {
        var report = new Report(request, exceptions);
        report.AddRange(earlier);
        report.AddRange(exceptions.Problems);
        report.AddRange(plan.Problems);
        report.AddRange(schemas.Problems());
        report.AddRange(results);
        return report;
    }

    private static bool WaitsForCompiler(SchemaSet schemas, FileResult[] results) =>
        schemas.Sources.UsesTypes || Array.Exists(results, result => result.WaitsForCompiler);

    // A URL that only a type's schema or another framework refers to is not seen here, and must stay in the lock file.
    private static IReadOnlyList<Diagnostic> SaveLock(RunRequest request, SchemaSet schemas, FileResult[] results, Report report)
    {
        var sawEveryUrl = !report.HasErrors && !WaitsForCompiler(schemas, results) && !request.SharesLockFile;
        return request.WritesOutputs ? schemas.Resolvers.Remote?.Finish(sawEveryUrl) ?? [] : [];
    }

    private static RunResult Guard(RunRequest request, Func<RunResult> steps)
    {
        try
        {
            using var turn = request.State is { } state ? FolderLock.Take(state.Shared, request.Cancellation) : null;
            using var unsaved = new UnsavedFiles(request.Given);
            using var judged = new JudgedPlaceholders(request.JudgesPlaceholders);
            return steps();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new RunResult([Report.Failure(request.Declaration(), failure)], []);
        }
    }
}
