using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>Decides which default items are the project's business, and which of those can only warn.</summary>
internal static class DefaultItems
{
    /// <summary>Those above the project come first, so that a file which is also linked still only warns.</summary>
    public static List<DataItem> ThatApply(List<DataItem> items, RunRequest request, InputSet inputs)
    {
        var readBySdk = items.Exists(item => item.Origin == CheckOrigin.Above) ? SdkFiles.Above(request.Folder, inputs.Add) : [];
        var (above, others) = (new List<DataItem>(), new List<DataItem>());
        foreach (var item in items)
        {
            if (item.Origin == CheckOrigin.Declared || IsNotTheProjects(item, request))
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

    // An item that was given a schema or an output is a declared one.
    private static DataItem Lenient(DataItem item) => item is { Schema: null, OutputFile: null } ? item with { OnlyWarns = true } : item;

    /// <summary>Whether the build or a package links the file into the project.</summary>
    private static bool IsNotTheProjects(DataItem item, RunRequest request) => item.LinkedAs is not null
        && (Paths.IsUnderAny(item.Path, request.BuildFolders) || (request.PackageFolder is { } packages && Paths.IsUnder(item.Path, packages)));
}
