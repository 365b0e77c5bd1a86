namespace SchemaBuildTasks.Files;

/// <summary>
/// State that ends with its own hash, so that a damaged file, or one that is about something else, reads as no file.
/// State only saves work, so nothing here throws when the disk refuses.
/// </summary>
internal static class StateFile
{
    /// <summary>A reader of the content that was sealed with the same <paramref name="subject"/>, or null.</summary>
    public static BinaryReader? Open(string path, long subject) => Open(TryRead(path) ?? [], subject);

    /// <summary>The content; empty when there is no such file, and null when it cannot be read.</summary>
    public static byte[]? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? AtomicFile.Read(path, RetryPolicy.Brief) : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static BinaryReader? Open(byte[] bytes, long subject)
    {
        var length = bytes.Length - sizeof(long);
        var isSealed = length >= 0 && BitConverter.ToInt64(bytes, length) == ContentHash.Combine(ContentHash.Of(bytes, length), subject);
        return isSealed ? new BinaryReader(new MemoryStream(bytes, 0, length)) : null;
    }

    public static byte[] Seal(long subject, Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        writer.Write(ContentHash.Combine(ContentHash.Of(bytes.GetBuffer(), (int)bytes.Length), subject));
        return bytes.ToArray();
    }

    /// <summary>Gives the file a new time, whatever it holds.</summary>
    public static bool TryWrite(string path, byte[] content) => Try(() => AtomicFile.Write(path, content, RetryPolicy.Brief));

    public static bool TryWriteIfChanged(string path, byte[] content) =>
        Try(() => AtomicFile.WriteIfChanged(path, content, RetryPolicy.Brief));

    /// <summary>Windows keeps a deleted file until the last process closes it, and that counts as a failure.</summary>
    public static bool TryDelete(string path) => Try(() => AtomicFile.DeleteIfPresent(path, RetryPolicy.Brief)) && !File.Exists(path);

    private static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
