using System.Globalization;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// The model of a run's program: the one that an earlier run stored, while the assemblies are as they were, or else a new one.
/// </summary>
internal sealed class ProgramState(RunRequest request, InputSet inputs, ResultCache cache) : IDisposable
{
    private readonly List<Input> lookedUp = [];
    private readonly object gate = new();
    private ProgramModel? model;
    private AssemblySet? assemblies;

    /// <summary>Null when the run checks nothing against code. Thread-safe.</summary>
    public ProgramModel? Model
    {
        get
        {
            lock (gate)
            {
                return model ??= request is { ReadsProgram: true, Program: { } program } ? Recall(program) ?? Analyse(program) : null;
            }
        }
    }

    /// <summary>Why there is no model worth the name; null when there is one.</summary>
    public Diagnostic? Failure { get; private set; }

    /// <summary>Changes whenever the model may.</summary>
    public long Fingerprint { get; private set; }

    /// <summary>What was done, for the log.</summary>
    public string Summary { get; private set; } = "up to date";

    /// <summary>For the rules that look up, in metadata, a name that the settings give.</summary>
    public AssemblySet Assemblies => assemblies ??= new AssemblySet(request.Program!.Assembly, request.Program.References, lookedUp);

    /// <summary>The assemblies that were opened for that.</summary>
    public List<Input> LookedUp => lookedUp;

    private string RepositoryRoot => field ??= Checkout.RootOf(request.Folder) ?? request.Folder;

    /// <summary>Which code is the user's own depends on the folder of packages.</summary>
    private long SummariesKey => ContentHash.Of("summaries " + request.PackageFolder);

    public void Dispose() => assemblies?.Dispose();

    private long KeyOf(CompiledProgram program) => ContentHash.Of(
        string.Join(
            '\n',
            [program.Assembly, program.Documentation, program.Framework, request.PackageFolder, RepositoryRoot, .. program.References]));

    private ProgramModel? Recall(CompiledProgram program)
    {
        var key = KeyOf(program);
        if (cache.RecallUnchanged(key) is null)
        {
            return null;
        }

        // Asking for the summaries keeps them for the next edit of code.
        using var summaries = cache.Recall(SummariesKey);
        using var stored = cache.Recall(key)!;
        Use(Dependencies.Read(stored));
        return new ModelReader(stored).Read();
    }

    private ProgramModel Analyse(CompiledProgram program)
    {
        var read = new List<Input>();
        using var files = new ProgramFiles(new AssemblySet(program.Assembly, program.References, read), request.PackageFolder)
        {
            Documentation = program.Documentation,
            Framework = program.Framework,
            RepositoryRoot = RepositoryRoot,
        };
        try
        {
            using var stored = cache.Recall(SummariesKey);
            var summaries = new Summaries(files.Assemblies, files.IsOwnCode, stored);
            var made = ProgramAnalysis.Run(files, summaries, request.Cancellation);
            var dependencies = new Dependencies(
                ContentHash.Of(StateFile.Seal(KeyOf(program), writer => Input.WriteAll(writer, read))), read);
            Use(dependencies);
            cache.Keep(SummariesKey, summaries.Write);
            cache.Keep(KeyOf(program), writer =>
            {
                dependencies.Write(writer);
                new ModelWriter(writer).Write(made);
            });
            Summary = string.Create(
                CultureInfo.InvariantCulture, $"{made.Reads.Count} reads found, {summaries.Scanned.Count} assemblies scanned");
            return made;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Fail(failure);
            return new ProgramModel();
        }
    }

    /// <summary>The application may be sound, so this only warns. Nothing is recorded, and the next build tries again.</summary>
    public void Fail(Exception failure)
    {
        var cause = failure is DiagnosticException expected
            ? expected.Diagnostic
            : Report.Fault(Location.StartOf(request.Program!.Assembly), failure);
        Failure = cause.Adding("; the settings were not checked against the code").AsWarning();
        Summary = "none";
        inputs.MarkIncomplete(when: true);
    }

    private void Use(Dependencies dependencies)
    {
        Fingerprint = dependencies.Fingerprint;
        inputs.AddRange(dependencies.Inputs);
    }
}
