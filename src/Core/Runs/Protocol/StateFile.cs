using SchemaBuildTasks.Files;

namespace SchemaBuildTasks.Runs;

/// <summary>State that ends with its own hash, so that a damaged file, or one that is about something else, reads as no file.</summary>
internal static class StateFile
{
    /// <summary>A reader of the content that was sealed with the same <paramref name="subject"/>, or null.</summary>
    public static BinaryReader? Open(string path, long subject)
    {
        try
        {
            var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            var length = bytes.Length - sizeof(long);
            return length >= 0 && BitConverter.ToInt64(bytes, length) == ContentHash.Combine(ContentHash.Of(bytes, length), subject)
                ? new BinaryReader(new MemoryStream(bytes, 0, length))
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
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
