using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The step after the compiler that checks settings against what the code reads, and writes the schemas for editors.</summary>
/// <param name="Files">The result for each file that has settings, or a mistake about them.</param>
/// <param name="Products">The schemas for editors.</param>
/// <param name="Summary">A line for the log; null when the step was not made.</param>
internal sealed record FoundBindings(List<FileResult> Files, List<Product> Products, string? Summary)
{
    /// <summary>Why the check is not whole.</summary>
    public List<Diagnostic> Problems { get; init; } = [];

    public static FoundBindings Find(
        RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs, ResultCache cache, ProgramState program,
        ProjectDeployments deployments)
    {
        if (program.Model is not { } model)
        {
            return new([], [], null);
        }

        var found = new FoundBindings([], [], null);
        try
        {
            var files = CheckOf(request, plan, schemas, inputs, program).Run(deployments.All);
            found = new(files, request.FindsBindings ? EditorFiles.ProductsOf(request, program, schemas, inputs, cache) : [], null);
        }
        catch (Exception failure) when (failure is DiagnosticException || AssemblyFile.ShowsDamage(failure))
        {
            program.Fail(failure);
        }

        inputs.AddRange(program.LookedUp);
        var problems = model.Gaps.Where(gap => gap.CutsTheCheckShort).Select(gap => NotFollowed(gap, request)).Take(1);
        return found with { Summary = "Bindings: " + program.Summary, Problems = program.Failure is { } failed ? [failed] : [.. problems] };
    }

    /// <summary>Each read, each that could not be followed, and how much of each file has a reader.</summary>
    public static List<string> List(RunRequest request, Plan plan, SchemaSet schemas, ProjectDeployments deployments)
    {
        var inputs = new InputSet();
        using var program = new ProgramState(request, inputs, request.OpenCache());
        var check = CheckOf(request, plan, schemas, inputs, program);
        check.Run([]);
        return program.Failure is { } failure
            ? ["No bindings were found, because " + failure.Detail, .. deployments.Lines(request, null)]
            : [.. request.FindsBindings ? BindingListing.Of(program.Model!, check, request) : [],
                .. deployments.Lines(request, program.Model)];
    }

    private static ProgramCheck CheckOf(RunRequest request, Plan plan, SchemaSet schemas, InputSet inputs, ProgramState program)
    {
        var files = new DataFiles(request, inputs, ResultCache.None(), schemas.Mon);
        var settings = new ProgramSettings(request, plan, program, files, inputs);
        return new ProgramCheck(request, program.Model!, settings, new DeploymentCheck(request, program.Model!, settings, schemas));
    }

    private static Diagnostic NotFollowed(Gap gap, RunRequest request) => Diagnostic.Warning(
        Codes.CodeNotFollowed, request.Declaration(), $"some of what the program reads was not checked: at {gap.Place}, {gap.Reason}");
}
