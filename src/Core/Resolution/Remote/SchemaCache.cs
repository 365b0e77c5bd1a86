using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>
/// Downloaded documents, each in a file named by its hash. Builds share it with no lock: a file is written atomically,
/// all writers of one name write the same bytes, and a reader checks them.
/// </summary>
internal sealed class SchemaCache(RemoteOptions options)
{
    private const string Version = "v1";

    public string Folder => field ??= options.CacheDirectory.Length > 0 ? options.CacheDirectory : Path.Combine(UserFolder(), "SchemaBuildTasks");

    /// <summary>The text with this hash; null when its file is missing, unreadable or damaged.</summary>
    public byte[]? Read(string hash)
    {
        try
        {
            if (FileBytes.Read(PathOf(hash)) is not { } bytes)
            {
                return null;
            }

            var text = CommittedFile.WithLineFeeds(bytes);
            return Sha256.Of(text) == hash ? text : null;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>Returns why the text could not be stored, or null.</summary>
    public string? Write(string hash, byte[] text)
    {
        try
        {
            if (Read(hash) is null)
            {
                AtomicFile.Write(PathOf(hash), text);
            }

            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Read(hash) is null ? failure.Message : null;
        }
    }

    public Input Stamp(string hash) => Input.Stamp(PathOf(hash));

    // No extension, so that a cache inside a project is not taken for its data, schemas or content.
    private string PathOf(string hash) => Path.Combine(Folder, Version, hash);

    private string UserFolder()
    {
        if (options.GetEnvironmentVariable(OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME") is { } chosen && Path.IsPathFullyQualified(chosen))
        {
            return chosen;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length <= 1 ? Path.GetTempPath() : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }
}
