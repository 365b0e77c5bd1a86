using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>Who gets the addresses under <c>Urls</c>.</summary>
internal enum WebServer
{
    /// <summary>The program is no web application, so the key is its own.</summary>
    None,

    /// <summary>There may be no server, or the code may give it other addresses.</summary>
    Unknown,

    Kestrel,

    /// <summary>It takes addresses that Kestrel refuses.</summary>
    HttpSys,
}

/// <summary>
/// Looks through the project around a file for a reason why what seems a mistake is none. It is asked only when there is something
/// to report, so a clean file costs nothing. It goes by text, since there is no assembly yet, and a clue only ever excuses.
/// </summary>
/// <param name="path">Where the application sees the file.</param>
/// <param name="buildFolders">The folders to stay out of.</param>
/// <param name="record">Is given each file that excused something.</param>
internal sealed class ProjectClues(string path, List<string> buildFolders, Action<Input> record)
{
    private static readonly string[] Code = ["**/*.cs", "**/*.fs", "**/*.vb", "Properties/launchSettings.json"];

    private static readonly string[] OwnAddresses =
        ["UseUrls", "Urls.Add", "Urls.Clear", ".Listen(", ".ListenAnyIP", ".ListenLocalhost", ".ListenUnixSocket", "Run(\"http", "RunAsync(\"http"];

    private readonly Dictionary<string, List<ReadFile>> files = [];
    private string? projectFolder;

    /// <summary>Whether the result depends on more than the file itself.</summary>
    public bool WasAsked => files.Count > 0;

    private string ProjectFolder => projectFolder ??= FindProjectFolder();

    public WebServer Server()
    {
        var projects = Read(ProjectFolder, "*.*proj");
        projects.ForEach(project => record(project.Input));
        if (AnyHas(projects, ["Microsoft.NET.Sdk.Web\"", "Microsoft.NET.Sdk.Web'"]))
        {
            return Mentions("UseHttpSys") ? WebServer.HttpSys : Mentions(OwnAddresses) ? WebServer.Unknown : WebServer.Kestrel;
        }

        return projects.Count == 0 || AnyHas(projects, ["\"Microsoft.AspNetCore.App\""]) ? WebServer.Unknown : WebServer.None;
    }

    /// <summary>Whether the project's code or launch profiles hold any of these texts.</summary>
    public bool Mentions(params string[] texts) => Array.Exists(Code, glob => AnyHas(Read(ProjectFolder, glob), texts));

    /// <summary>Whether a settings file, of any environment, gives something to a key.</summary>
    public bool AnyLayerHas(string key)
    {
        var folder = WellKnownFiles.IsAppSettings(path) ? Path.GetDirectoryName(path)! : ProjectFolder;
        return Record(Read(folder, "appsettings*.json").Find(layer => layer.Settings.Find(key) is { Text.Length: > 0 } or { Children.Count: > 0 }));
    }

    private static void TryRead(string file, List<ReadFile> found)
    {
        try
        {
            Input? input = null;
            if (FileBytes.Read(file, read => input = read) is { } bytes)
            {
                found.Add(new ReadFile(input!, bytes));
            }
        }
        catch (DiagnosticException)
        {
            // It gives no clue.
        }
    }

    private bool AnyHas(List<ReadFile> among, string[] texts)
    {
        var wanted = Array.ConvertAll(texts, Encoding.UTF8.GetBytes);
        return Record(among.Find(file => Array.Exists(wanted, text => file.Bytes.AsSpan().IndexOf(text) >= 0)));
    }

    private bool Record(ReadFile? clue)
    {
        if (clue is not null)
        {
            record(clue.Input);
        }

        return clue is not null;
    }

    private string FindProjectFolder()
    {
        var own = Path.GetDirectoryName(path)!;
        for (var folder = own; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Read(folder, "*.*proj").Count > 0)
            {
                return folder;
            }
        }

        return own;
    }

    private List<ReadFile> Read(string folder, string glob)
    {
        var key = folder + "\n" + glob;
        if (!files.TryGetValue(key, out var found))
        {
            files[key] = found = [];
            Glob.Expand(folder, glob, buildFolders).ForEach(file => TryRead(file, found));
        }

        return found;
    }

    private sealed record ReadFile(Input Input, byte[] Bytes)
    {
        public Setting Settings => field ??= HostingRules.SettingsOf(ConfigurationFile.Read(Input.Path, Bytes, DataFormat.Json));
    }
}
