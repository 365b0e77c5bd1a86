using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>
/// Finds the schemas that referenced projects and restored packages bring. NuGet imports only one .props and one
/// .targets of a package, and a library may need both for itself, so a package's manifest is found in the list of files
/// that restore wrote and not through an import.
/// </summary>
internal static class InstalledPackages
{
    private const string ManifestPlace = "buildTransitive/SchemaBuildTasks/" + SchemaPackage.ManifestName;

    public static void AddTo(List<SchemaPackage> packages, RunContext run)
    {
        foreach (var item in run.Request.OfType("ProjectReference"))
        {
            Add(packages, run.Setup.Full(item["Manifest"]), "the project " + Path.GetFileNameWithoutExtension(item.Include), item, run);
        }

        if (run.Setup.PathOf(run.Request.Settings, "AssetsFile") is not { } path)
        {
            return;
        }

        run.Inputs.Add(Input.Stamp(path));
        if (FileBytes.Read(path) is { } bytes && bytes.AsSpan().IndexOf("/SchemaBuildTasks/manifest.json\""u8) >= 0 && DocumentReader.Read(path, bytes, DataFormat.Json) is { Count: > 0 } assets)
        {
            AddRestored(packages, assets.Root, run);
        }
    }

    private static void AddRestored(List<SchemaPackage> packages, Value assets, RunContext run)
    {
        var settings = run.Request.Settings;
        var used = assets["targets"]?[settings["TargetFramework"]] ?? assets["targets"]?[settings["TargetMoniker"]];
        foreach (var (name, library) in assets["libraries"]?.Properties ?? [])
        {
            var id = name.Text.Split('/')[0];
            if ((library["files"]?.Items ?? []).Any(file => file.Text == ManifestPlace) && (used is null || used.Value[name.Text] is not null) && !IsExcluded(assets, id, settings["TargetFramework"]))
            {
                var places = (assets["packageFolders"]?.Properties ?? []).Select(folder => Paths.Full(folder.Key.Text, $"{library["path"]?.Text}/{ManifestPlace}")).ToList();
                Add(packages, places.Find(File.Exists) ?? places[0], "the package " + id, new RunItem("PackageReference", id, settings.Include, []), run);
            }
        }
    }

    /// <summary>Whether the project's own reference leaves out the package's <c>buildTransitive</c> assets.</summary>
    private static bool IsExcluded(Value assets, string id, string alias) => (assets["project"]?["frameworks"]?.Properties ?? [])
        .Where(framework => (framework.Value["targetAlias"] ?? framework.Key).Text == alias)
        .SelectMany(framework => framework.Value["dependencies"]?.Properties ?? [])
        .Any(dependency => dependency.Key.Text.Equals(id, StringComparison.OrdinalIgnoreCase) && dependency.Value["include"]?.Text is { } included
            && included != "All" && !included.Contains("BuildTransitive", StringComparison.Ordinal));

    private static void Add(List<SchemaPackage> packages, string manifest, string provider, RunItem reference, RunContext run)
    {
        try
        {
            packages.Add(SchemaPackage.Read(manifest, provider, reference, run));
        }
        catch (DiagnosticException failure)
        {
            run.Setup.Diagnostics.Add(failure.Diagnostic);
        }
    }
}
