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

    public static List<SchemaPackage> Find(RunRequest request, InputSet inputs, List<Diagnostic> problems)
    {
        var packages = new List<SchemaPackage>();
        foreach (var item in request.Restored is { } restored ? [.. request.Packages, .. Restored(restored, inputs)] : request.Packages)
        {
            try
            {
                packages.Add(SchemaPackage.Read(item, inputs));
            }
            catch (DiagnosticException failure)
            {
                problems.Add(failure.Diagnostic);
            }
        }

        return packages;
    }

    private static List<PackageItem> Restored(RestoredPackages restored, InputSet inputs)
    {
        inputs.Add(Input.Stamp(restored.AssetsFile));
        if (FileBytes.Read(restored.AssetsFile) is not { } bytes || bytes.AsSpan().IndexOf("/SchemaBuildTasks/manifest.json\""u8) < 0)
        {
            return [];
        }

        return DocumentReader.Read(restored.AssetsFile, bytes, DataFormat.Json) is { Count: > 0 } assets ? [.. WithManifests(assets.Root, restored)] : [];
    }

    private static IEnumerable<PackageItem> WithManifests(Value assets, RestoredPackages restored)
    {
        var used = assets["targets"]?[restored.Framework] ?? assets["targets"]?[restored.Moniker];
        var folders = assets["packageFolders"]?.Properties ?? [];
        foreach (var (name, library) in assets["libraries"]?.Properties ?? [])
        {
            var id = name.Text.Split('/')[0];
            var hasManifest = (library["files"]?.Items ?? []).Any(file => file.Text == ManifestPlace);
            var isUsed = used is null || used.Value[name.Text] is not null;
            if (hasManifest && isUsed && !IsExcluded(assets, id, restored.Framework))
            {
                var places = folders.Select(folder => Paths.Full(folder.Key.Text, $"{library["path"]?.Text}/{ManifestPlace}")).ToList();
                yield return new PackageItem(places.Find(File.Exists) ?? places[0], "the package " + id, restored.DeclarationOf(id));
            }
        }
    }

    /// <summary>
    /// Whether the project's own reference leaves out the package's <c>buildTransitive</c> assets.
    /// NuGet imports them for <c>Build</c> too, which is all that a global reference includes, and excluding them excludes both.
    /// </summary>
    private static bool IsExcluded(Value assets, string id, string alias) => (assets["project"]?["frameworks"]?.Properties ?? [])
        .Where(framework => (framework.Value["targetAlias"] ?? framework.Key).Text == alias)
        .SelectMany(framework => framework.Value["dependencies"]?.Properties ?? [])
        .Where(dependency => dependency.Key.Text.Equals(id, StringComparison.OrdinalIgnoreCase))
        .Select(dependency => dependency.Value["include"]?.Text ?? "All")
        .Any(included => included != "All" && !included.Contains("Build", StringComparison.Ordinal));
}
