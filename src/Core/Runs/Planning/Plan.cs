using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>What a request asks for, with globs expanded and mistakes set aside.</summary>
internal sealed record Plan(List<Source> Sources, List<SchemaPackage> Packages, List<DataFile> Files, PlannedOutputs Outputs, List<Diagnostic> Problems)
{
    public static Plan Of(RunRequest request, InputSet inputs)
    {
        var problems = new List<Diagnostic>(request.Problems);
        var outputs = new PlannedOutputs();
        var sources = new SourcePlanner(request, inputs, outputs, problems).Plan();
        var packages = InstalledPackages.Find(request, inputs, problems);
        packages.ForEach(package => sources.AddRange(package.Sources));
        var files = new DataPlanner(request, sources, inputs, outputs, problems).Plan();
        return new Plan(sources, packages, files, outputs, problems);
    }
}
