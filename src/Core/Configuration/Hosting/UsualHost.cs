using System.Text;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The project around a settings file, for a run that has no program. Its host is taken to be the usual one, unless a source file plainly
/// says otherwise. It is asked only when there is something to report, and can only excuse.
/// </summary>
/// <param name="path">Where the application sees the file.</param>
/// <param name="buildFolders">The folders to stay out of.</param>
/// <param name="record">Is given each file that was read.</param>
internal sealed class UsualHost(string path, List<string> buildFolders, Action<Input> record)
{
    private static readonly string[] OwnAddresses =
        ["UseUrls", "Urls.Add", "Urls.Clear", ".Listen(", ".ListenAnyIP", ".ListenLocalhost", ".ListenUnixSocket", "Run(\"http", "RunAsync(\"http", "Run($\"", "RunAsync($\""];

    private string Folder => field ??= FindProjectFolder();

    private string Code => field ??= WithoutComments(TextOf("**/*.cs") + TextOf("**/*.fs") + TextOf("**/*.vb"));

    public HostFacts Facts() => new(
        Server() is WebServer.Kestrel && Has("UseHttpSys")
            ? WebServer.HttpSys
            : Server() is WebServer.Kestrel && Has(OwnAddresses) ? WebServer.Unknown
            : Server(),
        name => Has($"\"{name}\"", $"\"{name}:", $":{name}:", $"nameof({name})"),
        name =>
            Has(
                name + "\"", name.StartsWith("appsettings", StringComparison.Ordinal)
                    ? "EnvironmentName.ToLower"
                    : $"\"{name.Split('.')[0]}.{{"));

    /// <summary>By the project file alone.</summary>
    public WebServer Server() => TextOf("*.*proj") switch
    {
        var text when text.Contains("Microsoft.NET.Sdk.Web\"") || text.Contains("Microsoft.NET.Sdk.Web'") => WebServer.Kestrel,
        var text => text.Length == 0 || text.Contains("\"Microsoft.AspNetCore.App\"") ? WebServer.Unknown : WebServer.None,
    };

    public bool ProfilesHave(string text) => TextOf("Properties/launchSettings.json").Contains(text);

    /// <summary>The settings files beside this one, or else in the project's folder.</summary>
    public LayerStack Stack() => new(
    [
        .. Read(WellKnownFiles.IsAppSettings(path) ? Path.GetDirectoryName(path)! : Folder, "appsettings*.json")
            .Select(file =>
                Layer.Of(ConfigurationFile.Read(file.Path, file.Bytes, DataFormat.Json), LayerStack.EnvironmentOf(file.Path) ?? "")),
    ]);

    private static string WithoutComments(string code) =>
        string.Join(
            '\n', code.Split('\n')
                .Select(line => line.TrimStart() is ['/', '/' or '*', ..] or ['*' or '\'', ..] ? "" : line.Split(" //")[0]));

    private bool Has(params string[] texts) => Array.Exists(texts, Code.Contains);

    private string TextOf(string glob) => string.Concat(Read(Folder, glob).Select(file => Encoding.UTF8.GetString(file.Bytes) + "\n"));

    private string FindProjectFolder()
    {
        var own = Path.GetDirectoryName(path)!;
        for (var folder = own; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Glob.Expand(folder, "*.*proj", buildFolders).Count > 0)
            {
                return folder;
            }
        }

        return own;
    }

    private List<FileContent> Read(string folder, string glob)
    {
        var found = new List<FileContent>();
        foreach (var file in Glob.Expand(folder, glob, buildFolders))
        {
            try
            {
                found.AddRange(FileBytes.Read(file, record) is { } bytes ? [new FileContent(file, bytes)] : []);
            }
            catch (DiagnosticException)
            {
                // It says nothing.
            }
        }

        return found;
    }

    private sealed record FileContent(string Path, byte[] Bytes);
}
