using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Deployments;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>Which settings to list: those of a deployment, or else those of an environment's files.</summary>
/// <param name="Deployment">The name of one of the request's deployments.</param>
/// <param name="Environment">The environment, where no variable sets it.</param>
internal sealed record SettingsChoice(string? Deployment, string? Environment);

/// <summary>Lists the settings that are in effect for a request's program. Nothing is judged.</summary>
internal static class SettingsListing
{
    public static RunResult Of(RunRequest request, SettingsChoice choice)
    {
        var (inputs, cache) = (new InputSet(), request.OpenCache());
        using var program = new ProgramState(request, inputs, cache);
        var deployments = ProjectDeployments.Of(request, inputs);
        var files = new DataFiles(request, inputs, cache, new MonFiles(request.MonBuiltinPath, inputs, cache));
        var settings = new ProgramSettings(request, Plan.Of(request, inputs), program, files, inputs);
        var broken = settings.Documents.Values.Where(file => file is { Count: 0 }).SelectMany(file => file!.Diagnostics);
        var result = new RunResult([.. deployments.Problems, .. broken], []);
        result.Diagnostics.AddRange(program.Failure is { } failure ? [failure.AsError()] : []);
        if (result.HasErrors)
        {
            return result;
        }

        var deployment = Choose(deployments.All, choice, request);
        var environment = deployment is null
            ? choice.Environment ?? LayerStack.Production
            : HostEnvironment.Of(deployment, program.Model!).Name;
        var deployed = (deployment is null ? [] : settings.ContextsOf(deployment)).ToDictionary(one => one.Configuration, one => one.Rules);
        var rows = settings.Distinct().Union(deployed.Keys).Prepend(0).Distinct()
            .SelectMany(one => new SettingRows(deployed.GetValueOrDefault(one) ?? OfFiles(one), one).All())
            .OrderBy(row => !row.IsRead)
            .DistinctBy(row => row.Key, StringComparer.OrdinalIgnoreCase)
            .OrderBy(row => string.Join('\0', row.Key.Split(':').Select(InNumericOrder)), StringComparer.OrdinalIgnoreCase);
        return result with { Settings = new SettingsInEffect(environment, deployment?.Name, [.. rows]) };

        RuleContext OfFiles(int configuration) => settings.ContextOf(configuration, settings.Stacks[configuration].For(environment));
    }

    private static string InNumericOrder(string step) => step.All(char.IsAsciiDigit) ? step.PadLeft(10, '0') : step;

    private static Deployment? Choose(List<Deployment> all, SettingsChoice choice, RunRequest request)
    {
        var fitting = choice.Deployment is { } name ? all.FindAll(one => one.Name == name) : all;
        if (fitting is [var only])
        {
            return only with { Environment = choice.Environment ?? only.Environment };
        }

        if (fitting.Count == 0 && choice.Deployment is null)
        {
            return null;
        }

        var names = all.Count == 0 ? "the program has none" : "there is " + Words.Names([.. all.Select(one => one.Name)], "and");
        throw new DiagnosticException(Codes.InvalidSetting, request.Declaration(), "name exactly one deployment; " + names);
    }
}
