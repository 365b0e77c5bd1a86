namespace SchemaBuildTasks.Files;

/// <summary>State that ends with its own hash, so that a damaged file, or one that is about something else, reads as no file.</summary>
internal static class StateFile
{
    /// <summary>A reader of the content that was sealed with the same <paramref name="subject"/>, or null.</summary>
    public static BinaryReader? Open(string path, long subject)
    {
        try
        {
            return Open(File.Exists(path) ? File.ReadAllBytes(path) : [], subject);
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
}
