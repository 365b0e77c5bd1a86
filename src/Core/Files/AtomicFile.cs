namespace SchemaBuildTasks.Files;

/// <summary>Writes a file so that a reader, or a killed build, never sees half of it. The default policy is RetryPolicy.Full.</summary>
internal static class AtomicFile
{
    /// <summary>Leaves a file that has this content alone, so that its time stays and nothing after it is rebuilt.</summary>
    public static void WriteIfChanged(string path, byte[] content, RetryPolicy? retries = null)
    {
        if (!Holds(path, content, retries))
        {
            Write(path, content, retries);
        }
    }

    /// <summary>A symbolic link stays one, and the file that it leads to is replaced. That file keeps its permissions.</summary>
    public static void Write(string path, byte[] content, RetryPolicy? retries = null)
    {
        path = RealPath.Behind(new FileInfo(path)).FullName;
        var folder = Path.GetDirectoryName(path)!;
        if (folder == "/dev")
        {
            throw new IOException(path + " is a device");
        }

        Directory.CreateDirectory(folder);

        // Short, because .NET Framework refuses a path of more than 260 characters.
        var temporary = Path.Combine(folder, Path.ChangeExtension(Path.GetRandomFileName(), ".tmp"));
        try
        {
            File.WriteAllBytes(temporary, content);
            (retries ?? RetryPolicy.Full).Change(path, () => Replace(temporary, path));
        }
        catch (Exception) when (File.Exists(temporary))
        {
            StateFile.TryDelete(temporary);
            throw;
        }
    }

    public static void DeleteIfPresent(string path, RetryPolicy? retries = null)
    {
        if (File.Exists(path))
        {
            (retries ?? RetryPolicy.Full).Change(path, () => File.Delete(path));
        }
    }

    /// <summary>The content of a file that a build may have written, also while others have it open.</summary>
    public static byte[] Read(string path, RetryPolicy? retries = null) => (retries ?? RetryPolicy.Full).Read(() =>
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
        using var reader = new BinaryReader(stream);
        return reader.ReadBytes((int)Math.Min(stream.Length, int.MaxValue));
    });

    private static bool Holds(string path, byte[] content, RetryPolicy? retries) =>
        RealPath.Behind(new FileInfo(path)) is { Exists: true } file
        && file.Length == content.Length
        && Read(path, retries).SequenceEqual(content);

    private static void Replace(string temporary, string path)
    {
#if NET
        if (!OperatingSystem.IsWindows() && File.Exists(path))
        {
            CopyPermissions(path, temporary);
        }

        File.Move(temporary, path, overwrite: true);
#else
        File.Delete(path);
        File.Move(temporary, path);
#endif
    }

#if NET
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void CopyPermissions(string from, string to)
    {
        try
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Some file systems have none.
        }
    }
#endif
}
