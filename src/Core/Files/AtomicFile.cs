namespace SchemaBuildTasks.Files;

/// <summary>Writes a file so that a reader, or a killed build, never sees half of it.</summary>
internal static class AtomicFile
{
    private const int Tries = 5;

    /// <summary>Leaves a file that has this content alone, so that its time stays and nothing after it is rebuilt.</summary>
    public static void WriteIfChanged(string path, byte[] content)
    {
        if (!Holds(path, content))
        {
            Write(path, content);
        }
    }

    public static void Write(string path, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var temporary = path + "." + Path.GetRandomFileName() + ".tmp";
        try
        {
            File.WriteAllBytes(temporary, content);
            Replace(temporary, path);
        }
        catch (Exception) when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    public static void DeleteIfPresent(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private static bool Holds(string path, byte[] content) =>
        new FileInfo(path) is { Exists: true } file && file.Length == content.Length && File.ReadAllBytes(path).SequenceEqual(content);

    // On Windows a virus scanner or another build may have the old file open for a moment.
    private static void Replace(string temporary, string path)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
#if NET
                File.Move(temporary, path, overwrite: true);
#else
                File.Delete(path);
                File.Move(temporary, path);
#endif
                return;
            }
            catch (Exception failure) when (attempt < Tries && failure is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(20 * attempt);
            }
        }
    }
}
