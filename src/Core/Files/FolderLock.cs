namespace SchemaBuildTasks.Files;

/// <summary>Lets the builds of one project's frameworks take turns. The system releases it when a process dies.</summary>
internal static class FolderLock
{
    private const int PauseMilliseconds = 20;
    private const int Pauses = 3000;

    /// <summary>Null when the lock cannot be had within a minute. It only saves work, so callers go on without it.</summary>
    public static IDisposable? Take(string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(folder, "lock");
        for (var attempt = 0; attempt < Pauses; attempt++)
        {
            try
            {
                Directory.CreateDirectory(folder);
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None, bufferSize: 1);
            }
            catch (IOException) when (File.Exists(path))
            {
                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(PauseMilliseconds);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                break;
            }
        }

        return null;
    }
}
