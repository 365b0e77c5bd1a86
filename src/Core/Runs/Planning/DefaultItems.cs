using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Decides which default items are the project's business, and which of those can only warn.</summary>
internal static class DefaultItems
{
    private static readonly string[] Companions = [".deps.json", ".runtimeconfig.json", ".staticwebassets.endpoints.json"];
    private static readonly string[] Binaries = [".dll", ".exe", ".pdb"];

    /// <summary>Those above the project come first, so that a file which is also linked still only warns.</summary>
    public static List<DataItem> ThatApply(List<DataItem> items, RunRequest request, InputSet inputs)
    {
        var readBySdk = items.Exists(item => item.Origin == CheckOrigin.Above) ? SdkFiles.Above(request.Folder, inputs.Add) : [];
        var published = PublishedFolders(items, request, inputs);
        var (above, others) = (new List<DataItem>(), new List<DataItem>());
        foreach (var item in items)
        {
            var isPublishedCopy = item is { AsksForMore: false, IsNamed: false } && Paths.IsUnderAny(item.Path, published);
            if (item.Origin == CheckOrigin.Declared || IsNotTheProjects(item, request) || isPublishedCopy)
            {
                continue;
            }

            if (item.Origin != CheckOrigin.Above)
            {
                var isNeverRead = IsStrayRunFile(item, inputs) && SdkFiles.HoldsProfiles(item.Path, inputs.Add);
                others.Add(isNeverRead ? Lenient(item) : item);
            }
            else if (readBySdk.Exists(path => Paths.Comparer.Equals(path, item.Path)))
            {
                above.Add(Lenient(item));
            }
        }

        return [.. above, .. others];
    }

    /// <summary>Whether the file is a <c>*.run.json</c> that no program beside it is named after, so that the SDK never reads it.</summary>
    public static bool IsStrayRunFile(DataItem item, InputSet inputs) =>
        item.SeenAs.EndsWith(WellKnownFiles.RunFile, StringComparison.OrdinalIgnoreCase) && !SdkFiles.HasProgram(item.SeenAs, inputs.Add);

    private static DataItem Lenient(DataItem item) => item.AsksForMore ? item : item with { OnlyWarns = true };

    /// <summary>The folders that <c>dotnet publish -o</c> has filled with copies: each has a program beside one of the SDK's files for it.</summary>
    private static List<string> PublishedFolders(List<DataItem> items, RunRequest request, InputSet inputs)
    {
        var folders = new List<string>();
        foreach (var item in items)
        {
            if (ProgramOf(item.Path, request) is { } stem && Path.GetDirectoryName(stem) is { } folder && IsInner(folder) && Array.Exists(Binaries, Exists))
            {
                folders.Add(folder);
            }

            bool Exists(string extension)
            {
                var stamp = Input.Stamp(stem + extension);
                inputs.Add(stamp);
                return stamp.IsFile;
            }
        }

        return folders;

        bool IsInner(string folder) => !request.NamedFolders.Append(request.Folder).Any(named => named == folder || Paths.IsUnder(named, folder));
    }

    /// <summary>The path, less its extension, of the program that a file would lie beside if it were published; null for most files.</summary>
    private static string? ProgramOf(string path, RunRequest request)
    {
        foreach (var ending in Companions)
        {
            if (path.EndsWith(ending, StringComparison.Ordinal))
            {
                return path[..^ending.Length];
            }
        }

        // A single file has no such companion.
        return WellKnownFiles.IsAppSettings(path) && request.ProgramName is { } name ? Path.Combine(Path.GetDirectoryName(path)!, name) : null;
    }

    /// <summary>Whether the build or a package links the file into the project.</summary>
    private static bool IsNotTheProjects(DataItem item, RunRequest request) => item.LinkedAs is not null
        && (Paths.IsUnderAny(item.Path, request.BuildFolders) || (request.PackageFolder is { } packages && Paths.IsUnder(item.Path, packages)));
}
