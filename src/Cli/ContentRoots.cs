using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;

namespace SchemaBuildTasks.Cli;

/// <summary>Finds the folders that a program would have to start in, to load the settings that a command line names.</summary>
internal static class ContentRoots
{
    public static List<string> Of(RunRequest request)
    {
        if (request.Program?.Folder is not { } own)
        {
            return [];
        }

        // Deeper in a named folder, settings may be another program's.
        var settings = request.Data.FindAll(item => WellKnownFiles.IsAppSettings(item.Path));
        var ofFolders = settings.Select(item => Path.GetDirectoryName(item.Path)!)
            .Where(folder => request.NamedFolders.Contains(folder) || folder == own || Paths.IsUnder(own, folder))
            .ToList();
        var named = request.Data.FindAll(item => item.IsNamed && item.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase));
        var namesSettings = ofFolders.Count > 0 || settings.Exists(item => item.IsNamed);
        List<string> roots = [.. namesSettings ? [] : (string[])[own], .. ofFolders, .. named.SelectMany(item => Around(item.Path))];
        return [.. roots.Distinct(Paths.Comparer)];
    }

    /// <summary>The file's application, which may load it as <c>config/mail.json</c>, and then its own folder.</summary>
    private static IEnumerable<string> Around(string file)
    {
        var own = Path.GetDirectoryName(file)!;
        var folder = own;
        while (folder is not null && Glob.Expand(folder, "*.??proj|*.runtimeconfig.json|appsettings.json", []).Count == 0)
        {
            folder = Checkout.IsRoot(folder) ? null : Path.GetDirectoryName(folder);
        }

        return [folder ?? own, own];
    }
}
