using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>The deployments of a run, declared and found. Each file that is read or looked for is an input of the run.</summary>
/// <param name="All">The declared ones come first.</param>
/// <param name="Problems">What is wrong with the declared files.</param>
/// <param name="PassedOver">What was found and is not checked.</param>
internal sealed record ProjectDeployments(List<Deployment> All, List<Diagnostic> Problems, List<PassedOver> PassedOver)
{
    public static ProjectDeployments Of(RunRequest request, InputSet inputs) =>
        request.HasDeployments ? Read(request, path => FileBytes.Read(path, inputs.Add)) : new([], [], []);

    /// <summary>A line for each, and for each that is passed over. With no program, the environment is not known.</summary>
    public IEnumerable<string> Lines(RunRequest request, ProgramModel? model)
    {
        foreach (var deployment in All)
        {
            var environment = model is null ? "" : HostEnvironment.Of(deployment, model).Name;
            var where = environment.Length > 0 ? "the environment " + environment : "an environment that is not known";
            var files = deployment.Files.Count == 0 ? "" : ", from " + string.Join(", ", deployment.Files.Select(request.Relative));
            var more = deployment.MaySetMore ? "; it may set more than its files show" : "";
            var isLaid = model?.Configurations.Any(one => one.Sources.Any(DeploymentLayers.IsOfADeployment)) != false;
            var ending = isLaid ? more : "; not checked: the program is not known to read variables as configuration";
            yield return $"Deployment {deployment.Name} ({(deployment.IsDeclared ? "declared" : "found")}): {where}{files}{ending}";
        }

        foreach (var one in PassedOver)
        {
            yield return $"{request.Relative(one.Place.File)}: {one}";
        }
    }

    private static ProjectDeployments Read(RunRequest request, Func<string, byte[]?> read)
    {
        var name = request.ProgramName ?? Path.GetFileNameWithoutExtension(request.Program?.Assembly) ?? "";
        var project = new DeployedProject(request.Folder, request.ProjectFile, name);
        var declared = request.Deployments.Count == 0 ? new([], []) : DeclaredDeployments.Read(request.Deployments, project, read);
        var found = request.FindsDeployments ? FoundDeployments.Find(project, Checkout.RootOf(request.Folder), read) : new([], []);
        var taken = declared.Deployments.Select(deployment => deployment.Place.ToLocation().ToString()).ToHashSet();
        return new(
            [
                .. request.Environment is { } environment ? [OfFilesAlone(environment, request)] : Array.Empty<Deployment>(),
                .. declared.Deployments,
                .. found.Deployments.Where(deployment => !taken.Contains(deployment.Place.ToLocation().ToString())),
            ],
            [.. declared.Diagnostics],
            [.. found.PassedOver.Where(one => !taken.Contains(one.Place.ToString()))]);
    }

    private static Deployment OfFilesAlone(string environment, RunRequest request) =>
        new(environment, SourceText.FromString(request.Declaration().File, "").Span(0, 0))
        {
            Kind = DeploymentKind.EnvFile,
            IsDeclared = true,
            Environment = environment,
        };
}
