using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reading;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Which files the SDK reads for a project. Each file that decides it is given to <c>record</c>.</summary>
internal static class SdkFiles
{
    /// <summary>The nearest <c>global.json</c>, and the tool manifests up to the first that is a root, in a folder or above it.</summary>
    public static List<string> Above(string start, Action<Input> record)
    {
        var files = new List<string>();
        var (hasGlobal, hasRootManifest) = (false, false);
        for (var folder = start; folder is not null && !(hasGlobal && hasRootManifest); folder = Path.GetDirectoryName(folder))
        {
            hasGlobal = hasGlobal || Add(Path.Combine(folder, "global.json"));
            foreach (var manifest in new[] { Path.Combine(folder, ".config", "dotnet-tools.json"), Path.Combine(folder, "dotnet-tools.json") })
            {
                hasRootManifest = hasRootManifest || (Add(manifest) && IsRootManifest(manifest, record));
            }
        }

        return files;

        bool Add(string path)
        {
            var exists = Exists(path, record);
            if (exists)
            {
                files.Add(path);
            }

            return exists;
        }
    }

    /// <summary>Whether <c>App.run.json</c> has a project or a program named <c>App</c> beside it.</summary>
    public static bool HasProgram(string runFile, Action<Input> record) =>
        Array.Exists([".csproj", ".cs", ".fsproj", ".vbproj"], extension => Exists(runFile[..^WellKnownFiles.RunFile.Length] + extension, record));

    public static bool HoldsProfiles(string path, Action<Input> record) => Read(path, record).AsSpan().IndexOf("\"commandName\""u8) >= 0;

    private static bool Exists(string path, Action<Input> record)
    {
        var stamp = Input.Stamp(path);
        record(stamp);
        return stamp.IsFile;
    }

    // The search also ends at a manifest that cannot be read.
    private static bool IsRootManifest(string path, Action<Input> record) =>
        DocumentReader.Read(path, Read(path, record), DataFormat.Json) is not { Count: > 0 } manifest || manifest.Root["isRoot"]?.Kind != ValueKind.False;

    private static byte[] Read(string path, Action<Input> record)
    {
        try
        {
            return FileBytes.Read(path, record) ?? [];
        }
        catch (DiagnosticException)
        {
            return [];
        }
    }
}
