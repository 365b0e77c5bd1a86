namespace SchemaBuildTasks.Files;

/// <summary>
/// Waits for a file that another process, such as a virus scanner, has open for a moment. Any other failure is thrown at once.
/// </summary>
internal sealed class RetryPolicy(int milliseconds)
{
    private const int LongestPause = 250;

    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int DeletePending = unchecked((int)0x8007012F);
    private const int MappedByAnother = unchecked((int)0x800704C8);
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;

    /// <summary>For a file that the build needs: as long as MSBuild's <c>Copy</c> waits.</summary>
    public static RetryPolicy Full { get; } = new(10_000);

    /// <summary>For a file that only saves work.</summary>
    public static RetryPolicy Brief { get; } = new(100);

    public T Read<T>(Func<T> read) => Retry(read, IsHeld);

    /// <summary>Replaces or deletes the file at <paramref name="path"/>.</summary>
    public void Change(string path, Action change) => Retry(
        () =>
        {
            change();
            return true;
        },
        failure => IsHeld(failure) || (failure is UnauthorizedAccessException && MayBeOpen(path)));

    private static bool IsHeld(Exception failure) =>
        failure is IOException { HResult: SharingViolation or LockViolation or DeletePending or MappedByAnother or WouldBlockOnLinux or WouldBlockOnMacOS };

    // Windows denies access to whoever would replace an open file, just as it does for a folder or a read-only file.
    private static bool MayBeOpen(string path) =>
        Path.DirectorySeparatorChar == '\\' && !Directory.Exists(path) && new FileInfo(path) is not { Exists: true, IsReadOnly: true };

    private T Retry<T>(Func<T> attempt, Func<Exception, bool> mayPass)
    {
        var waited = 0;
        while (true)
        {
            try
            {
                return attempt();
            }
            catch (Exception failure) when (waited < milliseconds && mayPass(failure))
            {
                var pause = Math.Min(waited + 10, LongestPause);
                Thread.Sleep(pause);
                waited += pause;
            }
        }
    }
}
